package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.validity.arbiter.Claims;
import org.flightstamp.internal.validity.arbiter.Reference;
import org.flightstamp.internal.validity.fit.RecentValues;
import org.flightstamp.internal.validity.fit.TieTrack;
import org.flightstamp.internal.validity.segment.Tie;
import org.flightstamp.internal.validity.segment.TieKind;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.Basis;

/** Ties the host's clock to a time server's UTC by timed exchanges. One thread owns it. */
public final class RoundTripClock implements ClaimSource {
    private static final int RECENT = 32;
    private static final double SCATTER_NS = 5_000;
    private static final double HELD_UP = 10;

    private final Reference reference;
    private final Almanac almanac;
    private final Link link;
    private final TieTrack track;
    private final Tie tie = new Tie();
    private final RecentValues delaysNs = new RecentValues(RECENT);
    private long exchanges;
    private boolean complete;

    RoundTripClock(Reference reference, Almanac almanac, Link link, boolean keep) {
        this.reference = reference;
        this.almanac = almanac;
        this.link = link;
        track = new TieTrack(TieKind.MEASURED, false, keep);
    }

    /**
     * Takes the two clocks' readings at the middle of an exchange.
     *
     * @param delayNs the round trip, less the server's own time
     * @param serverSigmaNs how well the server says that it knows UTC
     */
    public void exchange(long hostRawNs, long taiNs, long delayNs, double serverSigmaNs) {
        if (complete) {
            return;
        }
        exchanges++;
        delaysNs.add((double) Math.max(0, delayNs));
        long leastNs = Math.round(delaysNs.ranked(0));
        // An exchange that was held up far longer than most tells nothing, and would pass for scatter in its
        // neighbours.
        if ((double) (delayNs - leastNs) > HELD_UP * Math.max(SCATTER_NS, delaysNs.median() - (double) leastNs)) {
            return;
        }
        tie.localNs = hostRawNs;
        tie.referenceNs = taiNs + link.latencyNs();
        tie.priorSigmaNs = SCATTER_NS;
        // Any delay may lie all on one leg. The part that varies weakens this tie, and the rest biases them all.
        tie.biasSigmaNs = Math.hypot(Math.hypot((double) leastNs / 2 / Math.sqrt(3), serverSigmaNs), link.sigmaNs());
        tie.leastSigmaNs = (double) (exchanges <= 2 ? Math.max(0, delayNs) : delayNs - leastNs) / 2;
        track.add(tie);
    }

    public boolean accepted(long hostRawNs) {
        return track.accepted(hostRawNs);
    }

    public int steps() {
        return track.steps();
    }

    @Override
    public void addClaims(long hostRawNs, Claims out) {
        out.add(reference, track, hostRawNs, Basis.NTP, almanac.leaps());
    }

    void complete() {
        complete = true;
        track.complete();
    }
}
