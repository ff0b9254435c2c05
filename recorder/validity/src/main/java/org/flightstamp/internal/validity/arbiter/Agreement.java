package org.flightstamp.internal.validity.arbiter;

import org.flightstamp.internal.validity.time.Stamp;

/** Whether two claims can both be true. */
final class Agreement {
    private static final double NOISE_SIGMAS = 4;

    /** Rates are fitted over different spans, and a floor of arrivals can tilt. */
    private static final double RATE_SLACK_NS_PER_S = 200;

    private static final double ARRIVAL_RATE_SLACK_NS_PER_S = 2_000;

    /** Claims that part by less than this may only have a link whose delay creeps. */
    private static final double LEAST_DRIFT_NS = 2e6;

    private static final double NEAR_SIGMAS = 3;
    private static final double FAR_SIGMAS = 8;

    private Agreement() {}

    /** Whether they conflict: in value, in a drift that has added up, or as two lines of one reference. */
    static boolean conflict(Claim one, Claim other) {
        return one.isSiblingOf(other) || excessNs(one, other) > 0 || driftedNs(one, other) > 0;
    }

    /** How far off one is, if the other is true. */
    static double distanceNs(Claim one, Claim other) {
        return Math.max(Math.abs(one.aheadNs(other)), driftedNs(one, other));
    }

    /** Whether they conflict, but would not if the second had come over a very slow link. */
    static boolean onlySlow(Claim one, Claim slow) {
        double aheadNs = slow.aheadNs(one);
        double slackNs = aheadNs > 0
                ? slow.beside(one).slowAheadNs + (shareLink(one, slow) ? 0 : slow.link.slowAheadNs)
                : slow.beside(one).slowBehindNs;
        double excessNs = excessNs(one, slow);
        return !one.isSiblingOf(slow) && excessNs > 0 && excessNs <= slackNs && driftedNs(one, slow) == 0;
    }

    static boolean differInRate(Claim one, Claim other) {
        double variance = square(one.beside(other).rateSigmaNsPerS) + square(other.beside(one).rateSigmaNsPerS);
        variance += shareLink(one, other) ? 0 : square(one.link.rateSigmaNsPerS) + square(other.link.rateSigmaNsPerS);
        boolean arrival = one.time.has(Stamp.ARRIVAL) || other.time.has(Stamp.ARRIVAL);
        return Math.abs(one.rateNsPerS - other.rateNsPerS)
                > NOISE_SIGMAS * Math.sqrt(variance) + (arrival ? ARRIVAL_RATE_SLACK_NS_PER_S : RATE_SLACK_NS_PER_S);
    }

    /** Whether a third claim tells two that conflict apart, in favour of the first. */
    static boolean prefers(Claim witness, Claim one, Claim other) {
        boolean fitsOne = fits(witness, one);
        boolean fitsOther = fits(witness, other);
        if (!fitsOne || !fitsOther) {
            return fitsOne;
        }
        // A link could be slow enough for either, but would hardly be so by just the distance between them.
        return sigmasApart(witness, one) < NEAR_SIGMAS && sigmasApart(witness, other) > FAR_SIGMAS;
    }

    /** Takes no account of which way a delay errs. */
    static double sigmasApart(Claim one, Claim other) {
        return Math.abs(one.aheadNs(other)) / Math.hypot(one.time.sigmaNs, other.time.sigmaNs);
    }

    private static boolean fits(Claim witness, Claim claim) {
        return witness.equals(claim) || (!conflict(witness, claim) && !differInRate(witness, claim));
    }

    private static double driftedNs(Claim one, Claim other) {
        double driftedNs = Math.max(one.reference.driftedNs, other.reference.driftedNs);
        return driftedNs > LEAST_DRIFT_NS && !one.isSiblingOf(other) && differInRate(one, other) ? driftedNs : 0;
    }

    /** How much further apart they are than two sound claims can be. */
    private static double excessNs(Claim one, Claim other) {
        Claim ahead = one.time.taiNs > other.time.taiNs ? one : other;
        Claim behind = one.time.taiNs > other.time.taiNs ? other : one;
        double variance = square(ahead.beside(behind).noiseNs) + square(behind.beside(ahead).noiseNs);
        double biasSquares = square(ahead.beside(behind).aheadNs) + square(behind.beside(ahead).behindNs);
        if (!shareLink(one, other)) {
            variance += square(ahead.link.noiseNs) + square(behind.link.noiseNs);
            biasSquares += square(ahead.link.aheadNs) + square(behind.link.behindNs);
        }
        return ahead.aheadNs(behind) - NOISE_SIGMAS * Math.sqrt(variance) - Math.sqrt(biasSquares);
    }

    private static boolean shareLink(Claim one, Claim other) {
        return one.fromHost == other.fromHost;
    }

    private static double square(double value) {
        return value * value;
    }
}
