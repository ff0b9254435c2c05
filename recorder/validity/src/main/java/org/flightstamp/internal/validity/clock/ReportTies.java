package org.flightstamp.internal.validity.clock;

import java.util.Arrays;
import org.flightstamp.internal.validity.arbiter.Claim;
import org.flightstamp.internal.validity.arbiter.Claims;
import org.flightstamp.internal.validity.arbiter.Reference;
import org.flightstamp.internal.validity.fit.Estimate;
import org.flightstamp.internal.validity.fit.Estimates;
import org.flightstamp.internal.validity.fit.TieTrack;
import org.flightstamp.internal.validity.segment.Tie;
import org.flightstamp.internal.validity.segment.TieKind;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.LeapTable;
import org.flightstamp.internal.validity.time.Stamp;

/**
 * Ties a clock to a receiver by the arrivals of its reports. That is coarse, but firm on one side, since no report comes
 * before the instant that it names. One thread owns it.
 */
public final class ReportTies {
    /** A smaller change in how late reports come is the link's, and a larger one the receiver's. */
    static final double LEAST_STEP_NS = 450e6;

    private static final long SPACING_NS = 900_000_000;
    private static final int RECENT = 8;

    /** Wide enough that a change of delay makes no step, and narrow enough that a second does. */
    private static final double SCATTER_NS = 110e6;

    /** Epochs fall on either side of the time that they name, and sentences round it. */
    private static final double SLACK_NS = 25e6;

    private final Reference reference;
    private final Grade grade;
    private final Link link;
    private final TieTrack track;
    private final Tie tie = new Tie();
    private final long[] offsetsNs = new long[RECENT];
    private long ties;
    private long pendingOffsetNs;
    private boolean pending;
    private boolean complete;

    public ReportTies(Reference reference, Link link, boolean keep) {
        this.reference = reference;
        this.link = link;
        grade = Grade.of(reference);
        track = new TieTrack(TieKind.REPORTED, grade == Grade.GNSS, keep);
        tie.priorSigmaNs = SCATTER_NS;
        tie.leastSigmaNs = SCATTER_NS;
    }

    /** Each second's tie is the promptest of the recent reports, leaving out any from before a step. */
    public void add(long namedNs, long arrivalNs) {
        long localNs = arrivalNs - link.latencyNs();
        long offsetNs = pending ? promptest(namedNs - localNs, pendingOffsetNs) : namedNs - localNs;
        pending = ties > 0 && localNs - tie.localNs < SPACING_NS;
        pendingOffsetNs = offsetNs;
        if (pending || complete) {
            return;
        }
        if (ties == 0) {
            Arrays.fill(offsetsNs, offsetNs);
        }
        offsetsNs[(int) (ties++ % RECENT)] = offsetNs;
        long bestNs = offsetNs;
        for (long recentNs : offsetsNs) {
            bestNs = Math.max(bestNs, promptest(offsetNs, recentNs));
        }
        tie.localNs = localNs;
        tie.referenceNs = localNs + bestNs;
        track.add(tie);
    }

    void ruleOutOldLeapCount() {
        track.ruleOutOldLeapCount();
    }

    public boolean isEmpty() {
        return track.isEmpty();
    }

    public void complete() {
        complete = true;
        track.complete();
    }

    /** The first claim that it adds is that of the present line. */
    public void addClaims(long localNs, LeapTable leaps, Claims out) {
        int from = out.count();
        Estimates estimates = out.add(reference, track, localNs, grade.basis, leaps);
        boolean jumps = false;
        for (int i = estimates.count() - 1; i >= 0; i--) {
            Claim claim = out.get(from + i);
            if (i > 0 && Math.abs(claim.aheadNs(out.get(from))) < LEAST_STEP_NS) {
                out.remove(from + i);
            } else {
                jumps |= i > 0;
                bound(claim, estimates.get(i));
            }
        }
        for (int i = from; i < out.count(); i++) {
            out.get(i).jumps = jumps;
        }
    }

    private void bound(Claim claim, Estimate estimate) {
        // The ties' scatter is only nominal, so near them the fit strays by no more than it shows.
        claim.own.noiseNs = claim.time.has(Stamp.HOLDOVER) ? estimate.noiseNs : SLACK_NS / 8;
        claim.own.aheadNs = SLACK_NS / 2 + link.earlyNs() + Math.max(0, -estimate.residualNs);
        claim.own.behindNs = SLACK_NS + link.lateNs(grade) + Math.max(0, estimate.residualNs);
        claim.time.widen(link.sigmaNs(), Allowance.LEAST_DELAY, reference.name);
        claim.time.flags |= Stamp.ARRIVAL;
        claim.arrivalLinks++;
    }

    private static long promptest(long offsetNs, long otherNs) {
        return (double) (otherNs - offsetNs) < LEAST_STEP_NS ? Math.max(offsetNs, otherNs) : offsetNs;
    }
}
