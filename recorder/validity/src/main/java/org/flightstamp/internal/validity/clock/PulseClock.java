package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.validity.arbiter.Arbiter;
import org.flightstamp.internal.validity.arbiter.Claim;
import org.flightstamp.internal.validity.arbiter.Claims;
import org.flightstamp.internal.validity.arbiter.Reference;
import org.flightstamp.internal.validity.fit.TieTrack;
import org.flightstamp.internal.validity.segment.Tie;
import org.flightstamp.internal.validity.segment.TieKind;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.Stamp;

/**
 * Makes ties from one PPS input. gpsd names each pulse's second itself. A bare edge is named by the GNSS report that
 * follows it and, once a few agree, by the count of seconds. One thread owns it.
 */
public final class PulseClock implements ClaimSource {
    private static final long SECOND_NS = Dates.NS_PER_SECOND;
    private static final int PAIRS_TO_LOCK = 3;
    private static final int PAIRS_TO_RENAME = 5;

    /** A report that comes later than this could as well belong to the next pulse. */
    private static final long MAX_REPORT_DELAY_NS = 950_000_000;

    /** Reports on both sides of the next pulse come this near to it. */
    private static final long STRADDLE_NS = 200_000_000;

    /** For pulses whose second may be out by one. */
    private static final double UNSURE_SIGMA_NS = 400e6;

    /** A modem line is polled, and over USB it is reported once a millisecond. */
    private static final double DCD_SIGMA_NS = 1e6;

    private static final double KERNEL_SCATTER_NS = 2_000;

    private final Reference reference;
    private final Almanac almanac;
    private final Link link;
    private final HostTime host;
    private final Decisions decisions;
    private final TieTrack track;
    private final Tie tie = new Tie();
    private final PulseNames edges = new PulseNames();
    private final SecondCount count = new SecondCount();
    private long tiedRawNs = Long.MIN_VALUE / 2;
    private boolean tiedInStep;
    private long ties;
    private long longestDelayNs;
    private int sureReports;
    private int renamed;
    private boolean coarse;
    private boolean namedBySource;
    private double statedSigmaNs;
    private boolean receiverLost;
    private boolean reportWaiting;
    private long reportTaiNs;
    private long reportRawNs = Long.MIN_VALUE / 2;
    private int contradictions;
    private boolean complete;

    PulseClock(Reference reference, Link link, RunClocks run) {
        this.reference = reference;
        this.link = link;
        almanac = run.almanac();
        host = run.host();
        decisions = run.decisions();
        track = new TieTrack(TieKind.EDGE, true, run.keepsTies());
    }

    /** An edge whose second is given, by a source that says how well it has stamped it. */
    public void namedEdge(long hostRawNs, long utcNs, double sigmaNs) {
        namedBySource = true;
        statedSigmaNs = sigmaNs;
        almanac.noteDay((int) Math.floorDiv(utcNs, Dates.NS_PER_DAY), true);
        long taiNs = almanac.leaps().taiNsOfPosix(utcNs);
        long countedTaiNs = complete ? SecondCount.NONE : count.secondOf(hostRawNs);
        boolean leap = countedTaiNs != SecondCount.NONE && almanac.noteSlip(countedTaiNs, taiNs, false);
        tie(hostRawNs, leap ? countedTaiNs : taiNs);
    }

    /** An edge alone. {@code polled} marks one that was seen on a modem line, not stamped by the kernel. */
    public void bareEdge(long hostRawNs, boolean polled) {
        coarse = polled;
        if (complete) {
            return;
        }
        edges.add(hostRawNs);
        long countedTaiNs = count.secondOf(hostRawNs);
        if (locked() && countedTaiNs != SecondCount.NONE && !receiverLost && contradictions < PAIRS_TO_RENAME) {
            tie(hostRawNs, countedTaiNs);
        }
        // Sources are journalled in turns, so a report can be ahead of its edge.
        pair();
    }

    /**
     * A receiver has first spoken of the second {@code taiNs}, in a report that puts its start by {@code hostRawNs}. One
     * receiver names the pulses for as long as it keeps reporting. Any other is a reference of its own.
     */
    void report(String receiver, long taiNs, long hostRawNs) {
        if (!complete && (receiver.equals(reference.origin) || hostRawNs - reportRawNs > Claim.HOLDOVER_AFTER_NS)) {
            reference.origin = receiver;
            receiverLost = false;
            reportWaiting = !namedBySource;
            reportTaiNs = taiNs;
            reportRawNs = hostRawNs;
            pair();
        }
    }

    /** Without a fix, a receiver's pulses drift. The report that says so comes after the first such pulse. */
    void receiverLost(String receiver, long hostRawNs) {
        if (receiver.equals(reference.origin) && !receiverLost) {
            receiverLost = true;
            if (!complete && ties > PAIRS_TO_LOCK && tiedRawNs > reportRawNs && hostRawNs - tiedRawNs < SECOND_NS) {
                ties--;
                track.retract();
            }
        }
    }

    void ruleOutOldLeapCount(String receiver) {
        if (receiver.equals(reference.origin) && !namedBySource) {
            track.ruleOutOldLeapCount();
        }
    }

    public boolean accepted(long hostRawNs) {
        return locked() && track.accepted(hostRawNs - link.latencyNs());
    }

    /** How many edges the finished fit rests on. */
    public int acceptedEdges() {
        return locked() ? track.ties() : 0;
    }

    /** How many pulses were first given the second before their own. */
    public int renamed() {
        return renamed;
    }

    /** How many pulses were given a second that the others show to be wrong. */
    public int misnamed() {
        return track.misnamedTies();
    }

    /** Whether the reports come so near the next pulse that they could belong to it. */
    public boolean unsure() {
        return locked() && !namedBySource && sureReports < PAIRS_TO_LOCK;
    }

    public long latencyNs() {
        return link.latencyNs();
    }

    public int steps() {
        return track.steps();
    }

    /** What these pulses alone say, on the line that they are on. */
    public void at(long hostRawNs, Stamp out) {
        Claims claims = decisions.begin();
        addClaims(hostRawNs, claims);
        if (claims.count() == 0) {
            out.clear();
        } else {
            out.copy(claims.get(0).time);
        }
    }

    /** The other references may dispute or overrule even a pulse that fits its own train. */
    @SuppressWarnings("ReferenceEquality")
    public void settle(long hostRawNs, Stamp named) {
        Claims claims = decisions.begin();
        host.addClaims(hostRawNs, null, claims);
        Claim own = null;
        for (int i = 0; i < claims.count() && own == null; i++) {
            own = claims.get(i).reference == reference ? claims.get(i) : null;
        }
        decisions.settle(own, named);
    }

    @Override
    public void addClaims(long hostRawNs, Claims out) {
        int from = out.count();
        if (locked()) {
            out.add(reference, track, hostRawNs, coarse ? Basis.PPS_DCD : Basis.PPS, almanac.leaps());
        }
        for (int i = from; i < out.count(); i++) {
            Claim claim = out.get(i);
            // Pulses that are only being counted on are no witness to their own names.
            claim.jumps |= contradictions > 0;
            if (unsure()) {
                claim.time.dispute(UNSURE_SIGMA_NS);
                claim.own.aheadNs += (double) SECOND_NS;
            }
        }
    }

    /**
     * After a decision: how far off these pulses say that a receiver's clock may be here, if they are
     * its pulses.
     */
    @SuppressWarnings("ReferenceEquality")
    double doubtOfReceiverNs(String receiver, long hostRawNs, Claims claims, Stamp verdict) {
        for (int i = 0; i < claims.count() && receiver.equals(reference.origin); i++) {
            Claim own = claims.get(i);
            if (own.reference == reference && own.present) {
                double doubtNs = own.standing.remains()
                        ? Arbiter.doubtNs(claims, own)
                        : (double) (own.time.taiNs - verdict.taiNs)
                                + (verdict.has(Stamp.DISPUTED) ? verdict.sigmaNs : 0);
                return Math.max(Math.abs(doubtNs), offTheSecondNs(track.rejectedMissNs(hostRawNs)));
            }
        }
        return 0;
    }

    static double offTheSecondNs(double ns) {
        return Math.abs(ns - Math.rint(ns / 1e9) * 1e9);
    }

    void complete() {
        complete = true;
        track.complete();
    }

    private boolean locked() {
        return ties >= (namedBySource ? 1 : PAIRS_TO_LOCK);
    }

    private void pair() {
        long edgeRawNs = reportWaiting ? edges.edgeBefore(reportRawNs) : PulseNames.NONE;
        if (edgeRawNs == PulseNames.NONE) {
            return;
        }
        reportWaiting = false;
        if (reportRawNs - edgeRawNs > SECOND_NS / 2 && count.secondOf(edgeRawNs) == reportTaiNs - SECOND_NS) {
            // The regular edge is spoken for, so a stray one since is this report's own pulse, come early.
            edgeRawNs = edges.latestBefore(reportRawNs);
        }
        long delayNs = reportRawNs - edgeRawNs;
        long countedTaiNs = count.secondOf(edgeRawNs);
        long aheadNs = countedTaiNs == SecondCount.NONE || almanac.noteSlip(countedTaiNs, reportTaiNs, false)
                ? 0
                : reportTaiNs - countedTaiNs;
        if (aheadNs == -SECOND_NS && delayNs < STRADDLE_NS && longestDelayNs > SECOND_NS - STRADDLE_NS) {
            // A slow receiver's report has slipped past the next pulse.
            return;
        }
        if (aheadNs == SECOND_NS && delayNs > SECOND_NS - STRADDLE_NS && longestDelayNs < STRADDLE_NS) {
            // A report cannot come before its pulse, so those that seemed prompt were over a second late.
            renamed += (int) ties;
            track.shift(SECOND_NS);
            count.shift(SECOND_NS);
            countedTaiNs += SECOND_NS;
            sureReports = 0;
            aheadNs = 0;
        }
        // One late report proves nothing against the count. Several in a row start a new line, for the arbiter to
        // judge.
        contradictions = aheadNs != 0 ? contradictions + 1 : 0;
        if (contradictions == 0 || contradictions > PAIRS_TO_RENAME) {
            longestDelayNs = Math.max(longestDelayNs, delayNs);
            sureReports += delayNs <= MAX_REPORT_DELAY_NS ? 1 : 0;
            tie(edgeRawNs, aheadNs == 0 && countedTaiNs != SecondCount.NONE ? countedTaiNs : reportTaiNs);
        }
    }

    private void tie(long hostRawNs, long taiNs) {
        if (complete || hostRawNs <= tiedRawNs || (tiedInStep && hostRawNs - tiedRawNs < SECOND_NS / 2)) {
            return;
        }
        ties++;
        tiedRawNs = hostRawNs;
        tiedInStep = count.name(hostRawNs, taiNs);
        double ownWordNs = Math.max(statedSigmaNs, coarse ? DCD_SIGMA_NS : 0);
        tie.localNs = hostRawNs - link.latencyNs();
        tie.referenceNs = taiNs;
        tie.priorSigmaNs = Math.max(KERNEL_SCATTER_NS, ownWordNs / 2);
        tie.biasSigmaNs = Math.max(link.sigmaNs(), ownWordNs);
        track.add(tie);
    }
}
