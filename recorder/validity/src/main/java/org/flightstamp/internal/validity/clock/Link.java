package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.validity.arbiter.Bounds;
import org.flightstamp.internal.validity.arbiter.Claim;
import org.flightstamp.internal.validity.fit.Estimate;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Stamp;

/**
 * The part of a source's delay that one-way timing cannot see.
 *
 * @param latencyNs what the user says it is, taken off every arrival
 * @param sigmaNs how well that is known
 */
public record Link(long latencyNs, double sigmaNs) {
    /** Nothing arrives before it is sent, but what is taken off for time on the line may be this much too long. */
    private static final double MOST_EARLY_NS = 1e6;

    /** The least delay is never taken to be more than this many times its sigma. */
    private static final double MOST_LAG_SIGMAS = 125;

    private static final double STATED_SIGMAS = 3;

    /** {@code unstatedSigmaNs} applies where the rack file gives no latency, and half of it where it gives no sigma. */
    public static Link of(SourceInfo source, double unstatedSigmaNs) {
        boolean stated = source.settings().containsKey(Setting.LATENCY_NS);
        long sigmaNs =
                source.number(Setting.LATENCY_SIGMA_NS, Math.round(stated ? unstatedSigmaNs / 2 : unstatedSigmaNs));
        return new Link(source.number(Setting.LATENCY_NS, 0), (double) sigmaNs);
    }

    /** Turns a device's claim on its own clock into one on the host's. The unseen delay makes it early. */
    void toHost(Claim claim, Estimate arrivals, Grade grade, String source) {
        claim.leaveDevice();
        Bounds bounds = claim.own;
        bounds.noiseNs = Math.hypot(bounds.noiseNs, arrivals.noiseNs);
        bounds.aheadNs += earlyNs() + arrivals.floorNs;
        bounds.behindNs += lateNs(grade) + arrivals.floorNs;
        bounds.slowBehindNs = grade.absurdLagNs - lateNs(grade);
        bounds.rateSigmaNsPerS += arrivals.rateSigmaNsPerS;
        claim.rateNsPerS -= arrivals.rateNsPerS;
        widen(claim, arrivals, source);
    }

    /** Turns a claim on the host's clock into one on a device's. The unseen delay makes it late. */
    void toDevice(Claim claim, Estimate arrivals, Grade grade, String source) {
        Bounds bounds = claim.link;
        bounds.noiseNs = arrivals.noiseNs;
        bounds.aheadNs = lateNs(grade) + arrivals.floorNs;
        bounds.behindNs = earlyNs() + arrivals.floorNs;
        bounds.slowAheadNs = grade.absurdLagNs - lateNs(grade);
        bounds.rateSigmaNsPerS = arrivals.rateSigmaNsPerS;
        claim.rateNsPerS += arrivals.rateNsPerS;
        claim.fromHost = true;
        widen(claim, arrivals, source);
    }

    /** How much sooner than its own time the promptest data may seem to arrive. */
    double earlyNs() {
        return Math.min(sigmaNs, MOST_EARLY_NS) + Math.min((double) Math.abs(latencyNs), STATED_SIGMAS * sigmaNs);
    }

    /** How much later it is likely to, at most. */
    double lateNs(Grade grade) {
        return Math.max(STATED_SIGMAS * sigmaNs, Math.min(grade.plausibleLagNs, MOST_LAG_SIGMAS * sigmaNs));
    }

    private void widen(Claim claim, Estimate arrivals, String source) {
        Stamp time = claim.time;
        claim.arrivalLinks++;
        time.widen(arrivals.noiseNs, Allowance.ARRIVALS, source);
        time.widen(sigmaNs, Allowance.LEAST_DELAY, source);
        time.dispute(arrivals.floorNs, Allowance.DELAY_STEP, source);
        time.flags |= Stamp.ARRIVAL | (arrivals.tieDistanceNs > Claim.HOLDOVER_AFTER_NS ? Stamp.HOLDOVER : 0);
    }
}
