package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.validity.fit.Estimate;
import org.flightstamp.internal.validity.fit.TieTrack;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.Stamp;

/**
 * Ties the host's clock to UTC by one PPS input. gpsd names each pulse's second itself. A bare edge is named by the GNSS
 * report that follows it and, once a few agree, by the count of seconds. One thread owns it.
 */
public final class PulseClock implements Timebase {
    private static final long SECOND_NS = Dates.NS_PER_SECOND;
    private static final int PAIRS_TO_LOCK = 3;
    private static final int PAIRS_TO_OVERRULE = 5;
    private static final int KEPT_EDGES = 16;

    /** A report that comes later than this could as well belong to the next pulse. */
    private static final long MAX_REPORT_DELAY_NS = 950_000_000;

    private static final long ON_THE_SECOND_NS = 5_000_000;
    private static final double MAX_COUNTING_SIGMA_NS = 50e6;

    /** A modem line is polled, and over USB it is reported once a millisecond. */
    private static final double DCD_SIGMA_NS = 1e6;

    private static final double KERNEL_SCATTER_NS = 2_000;

    private final Almanac almanac;
    private final Link link;
    private final TieTrack track;
    private final Estimate estimate = new Estimate();
    private final long[] edgesRawNs = new long[KEPT_EDGES];
    private long edges;
    private boolean coarse;
    private boolean namedBySource;
    private boolean receiverLost;
    private boolean reportWaiting;
    private long reportTaiNs;
    private long reportRawNs;
    private int contradictions;
    private boolean complete;

    PulseClock(Almanac almanac, Link link, boolean keep) {
        this.almanac = almanac;
        this.link = link;
        track = new TieTrack(keep, false);
    }

    /** An edge whose second is given. */
    public void namedEdge(long hostRawNs, long utcNs) {
        namedBySource = true;
        almanac.noteDay((int) Math.floorDiv(utcNs, Dates.NS_PER_DAY), true);
        tie(hostRawNs, almanac.leaps().taiNsOfPosix(utcNs));
    }

    /** An edge alone. {@code polled} marks one that was seen on a modem line, not stamped by the kernel. */
    public void bareEdge(long hostRawNs, boolean polled) {
        coarse = polled;
        if (complete) {
            return;
        }
        edgesRawNs[(int) (edges++ % KEPT_EDGES)] = hostRawNs;
        long countedTaiNs = countedSecond(hostRawNs);
        if (countedTaiNs != Long.MIN_VALUE && !receiverLost && contradictions < PAIRS_TO_OVERRULE) {
            tie(hostRawNs, countedTaiNs);
        }
        // Sources are journalled in turns, so a report can be ahead of its edge.
        pair();
    }

    /** A receiver has first spoken of the second {@code taiNs}, in a report that puts its start by {@code hostRawNs}. */
    void report(long taiNs, long hostRawNs) {
        receiverLost = false;
        reportWaiting = !complete;
        reportTaiNs = taiNs;
        reportRawNs = hostRawNs;
        pair();
    }

    /** Without a fix, a receiver's pulses drift. */
    void receiverLost() {
        receiverLost = true;
    }

    public boolean accepted(long hostRawNs) {
        return track.accepted(hostRawNs - link.latencyNs()) && locked();
    }

    /** How many edges the finished fit rests on. */
    public int acceptedEdges() {
        return locked() ? track.ties() : 0;
    }

    public long latencyNs() {
        return link.latencyNs();
    }

    public int steps() {
        return track.steps();
    }

    @Override
    public void at(long hostRawNs, Stamp out) {
        if (locked() && track.estimate(hostRawNs, estimate)) {
            Timebase.fill(out, coarse ? Basis.PPS_DCD : Basis.PPS, estimate, almanac.leaps());
        } else {
            out.clear();
        }
    }

    void complete() {
        complete = true;
        track.smooth();
    }

    private boolean locked() {
        return track.ties() >= (namedBySource ? 1 : PAIRS_TO_LOCK);
    }

    private long countedSecond(long edgeRawNs) {
        if (!locked()
                || !track.estimate(edgeRawNs - link.latencyNs(), estimate)
                || estimate.sigmaNs > MAX_COUNTING_SIGMA_NS) {
            return Long.MIN_VALUE;
        }
        long secondNs = Math.floorDiv(estimate.valueNs + SECOND_NS / 2, SECOND_NS) * SECOND_NS;
        return (double) Math.abs(estimate.valueNs - secondNs) <= ON_THE_SECOND_NS + 4 * estimate.sigmaNs
                ? secondNs
                : Long.MIN_VALUE;
    }

    private void pair() {
        long edgeRawNs = reportWaiting ? edgeBeforeReport() : Long.MIN_VALUE;
        if (edgeRawNs == Long.MIN_VALUE) {
            return;
        }
        reportWaiting = false;
        long countedTaiNs = countedSecond(edgeRawNs);
        // One late report proves nothing against the count. Several in a row stop the counting, and so get their way.
        contradictions = countedTaiNs != Long.MIN_VALUE && countedTaiNs != reportTaiNs ? contradictions + 1 : 0;
        if (contradictions == 0 || contradictions > PAIRS_TO_OVERRULE) {
            tie(edgeRawNs, reportTaiNs);
        }
    }

    /** The only edge in the window or, among several, the only one that follows another by a second. */
    private long edgeBeforeReport() {
        long any = Long.MIN_VALUE;
        long regular = Long.MIN_VALUE;
        int anyCount = 0;
        int regularCount = 0;
        for (int i = 0; i < Math.min(edges, KEPT_EDGES); i++) {
            long delayNs = reportRawNs - edgesRawNs[i];
            if (delayNs >= 0 && delayNs <= MAX_REPORT_DELAY_NS) {
                any = edgesRawNs[i];
                anyCount++;
                if (hasEdgeNear(any - SECOND_NS)) {
                    regular = any;
                    regularCount++;
                }
            }
        }
        return anyCount == 1 ? any : regularCount == 1 ? regular : Long.MIN_VALUE;
    }

    private boolean hasEdgeNear(long hostRawNs) {
        for (int i = 0; i < Math.min(edges, KEPT_EDGES); i++) {
            if (Math.abs(edgesRawNs[i] - hostRawNs) <= ON_THE_SECOND_NS) {
                return true;
            }
        }
        return false;
    }

    private void tie(long hostRawNs, long taiNs) {
        if (!complete) {
            double biasSigmaNs = coarse ? Math.max(link.sigmaNs(), DCD_SIGMA_NS) : link.sigmaNs();
            track.add(
                    hostRawNs - link.latencyNs(), taiNs, coarse ? DCD_SIGMA_NS / 2 : KERNEL_SCATTER_NS, biasSigmaNs, 0);
        }
    }
}
