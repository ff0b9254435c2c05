package org.flightstamp.internal.validity.tags;

/** How a terminal's counter runs against the monitor's. Refilled in place by the thread that owns it. */
final class TerminalRate {
    /** What an avionic crystal is likely to be off by. */
    static final double USUAL_SIGMA_NS_PER_S = 30e3;

    double gainNsPerS;
    double sigmaNsPerS = Double.POSITIVE_INFINITY;

    /** A rate that the evidence hints at, but that may be another counter's or the sender's own doing. */
    double suspectedNsPerS;

    /**
     * Mode code 17 carries whole counts, and so leaves a remainder. A counter that restarts its tick when it is loaded
     * lags avionic time by all of that, and one whose ticks stay in step lags by none. This is the share made up.
     */
    double madeUp = 0.5;

    double madeUpSigma = 0.5;

    /** Whether the estimate is better than taking the counter to be right. */
    boolean known() {
        return sigmaNsPerS < USUAL_SIGMA_NS_PER_S || Math.abs(gainNsPerS) > 3 * sigmaNsPerS;
    }

    /** Takes an estimate if it is possible and better than the one it has. */
    void offer(double newGainNsPerS, double newSigmaNsPerS) {
        if (newSigmaNsPerS < sigmaNsPerS && Math.abs(newGainNsPerS) < RateSamples.LIMIT_NS_PER_S) {
            gainNsPerS = newGainNsPerS;
            sigmaNsPerS = newSigmaNsPerS;
        }
    }

    /** Of two that say nothing for certain, the more suspicious is the better. */
    boolean betterThan(TerminalRate other) {
        return sigmaNsPerS < other.sigmaNsPerS
                || (sigmaNsPerS == other.sigmaNsPerS && Math.abs(suspectedNsPerS) > Math.abs(other.suspectedNsPerS));
    }

    void copy(TerminalRate other) {
        gainNsPerS = other.gainNsPerS;
        sigmaNsPerS = other.sigmaNsPerS;
        suspectedNsPerS = other.suspectedNsPerS;
        madeUp = other.madeUp;
        madeUpSigma = other.madeUpSigma;
    }

    /** How far a rate lies beyond what {@link #USUAL_SIGMA_NS_PER_S} allows for. */
    static double excessNsPerS(double gainNsPerS) {
        return Math.max(0, Math.abs(gainNsPerS) - 2 * USUAL_SIGMA_NS_PER_S);
    }

    void forget() {
        gainNsPerS = 0;
        sigmaNsPerS = Double.POSITIVE_INFINITY;
        suspectedNsPerS = 0;
    }

    /** To be taken off a tag's nominal time. */
    double errorNs(long sinceLoadNs, long remainderNs) {
        return (known() ? gainNsPerS : 0) * (double) sinceLoadNs / 1e9 + madeUp * (double) remainderNs;
    }

    double sigmaNs(long sinceLoadNs, long remainderNs) {
        double hintNsPerS = Math.max(Math.abs(gainNsPerS) - 2 * sigmaNsPerS, Math.abs(suspectedNsPerS) / 2);
        double rateSigma = known() ? sigmaNsPerS : Math.max(USUAL_SIGMA_NS_PER_S, hintNsPerS);
        return Math.hypot(rateSigma * (double) sinceLoadNs / 1e9, madeUpSigma * (double) remainderNs);
    }
}
