package org.flightstamp.internal.validity.fit;

/** A Kalman filter of a clock's offset and rate, where the rate takes a random walk. One thread owns it. */
final class ClockFilter {
    /**
     * How fast the rate may wander, in (ns/s)² per second. The first is a plain crystal at a steady temperature, and the
     * last is one that is warming fast. The ties decide between them.
     */
    static final double[] WANDERS = {20.0 * 20, 100.0 * 100, 500.0 * 500};

    /** Wide enough to take in any clock. */
    private static final double FIRST_RATE_SIGMA_NS_PER_S = 1e6;

    /** What a crystal is likely to be off by, for when one tie is all there is. */
    private static final double TYPICAL_RATE_SIGMA_NS_PER_S = 50e3;

    private static final double GATE_SIGMAS = 6;

    final double wander;
    long localNs;
    long baseOffsetNs;
    double offsetNs;
    double rateNsPerS;
    double offsetVariance;
    double covariance;
    double rateVariance;
    int ties;

    ClockFilter(double wander) {
        this.wander = wander;
    }

    ClockFilter copy() {
        ClockFilter copy = new ClockFilter(wander);
        copy.localNs = localNs;
        copy.baseOffsetNs = baseOffsetNs;
        copy.offsetNs = offsetNs;
        copy.rateNsPerS = rateNsPerS;
        copy.offsetVariance = offsetVariance;
        copy.covariance = covariance;
        copy.rateVariance = rateVariance;
        copy.ties = ties;
        return copy;
    }

    void start(Tie tie) {
        localNs = tie.localNs;
        baseOffsetNs = tie.offsetNs();
        offsetNs = 0;
        rateNsPerS = 0;
        offsetVariance = tie.sigmaNs * tie.sigmaNs;
        covariance = 0;
        rateVariance = FIRST_RATE_SIGMA_NS_PER_S * FIRST_RATE_SIGMA_NS_PER_S;
        ties = 1;
    }

    /** How far the tie lies from the prediction. */
    double surpriseNs(Tie tie) {
        return (double) (tie.offsetNs() - baseOffsetNs) - offsetAt(tie.localNs);
    }

    boolean admits(Tie tie) {
        double variance = varianceAt(tie.localNs) + tie.sigmaNs * tie.sigmaNs;
        return Math.abs(surpriseNs(tie)) <= GATE_SIGMAS * Math.sqrt(variance);
    }

    /** Takes a tie, and returns how unlikely it was, as minus twice its log likelihood. */
    double update(Tie tie) {
        advance(tie.localNs);
        double surpriseNs = surpriseNs(tie);
        double noise = tie.sigmaNs * tie.sigmaNs;
        double variance = offsetVariance + noise;
        offsetNs += offsetVariance / variance * surpriseNs;
        rateNsPerS += covariance / variance * surpriseNs;
        rateVariance = Math.max(0, rateVariance - covariance * covariance / variance);
        covariance *= noise / variance;
        offsetVariance *= noise / variance;
        ties++;
        return Math.log(variance) + surpriseNs * surpriseNs / variance;
    }

    void advance(long toLocalNs) {
        double seconds = secondsTo(toLocalNs);
        offsetNs = offsetAt(toLocalNs);
        offsetVariance = varianceAt(toLocalNs);
        covariance += seconds * rateVariance + wander * seconds * seconds / 2;
        rateVariance += wander * seconds;
        localNs = toLocalNs;
    }

    /** Extrapolates, forward or back. */
    void estimate(long atLocalNs, Estimate out) {
        out.valueNs = atLocalNs + baseOffsetNs + Math.round(offsetAt(atLocalNs));
        out.sigmaNs = ties == 1
                ? Math.hypot(Math.sqrt(offsetVariance), secondsTo(atLocalNs) * TYPICAL_RATE_SIGMA_NS_PER_S)
                : Math.sqrt(varianceAt(atLocalNs));
    }

    double secondsTo(long otherLocalNs) {
        return (double) (otherLocalNs - localNs) / 1e9;
    }

    private double offsetAt(long atLocalNs) {
        return offsetNs + rateNsPerS * secondsTo(atLocalNs);
    }

    private double varianceAt(long atLocalNs) {
        double seconds = secondsTo(atLocalNs);
        double variance = offsetVariance + 2 * seconds * covariance + seconds * seconds * rateVariance;
        return Math.max(0, variance) + wander * Math.abs(seconds * seconds * seconds) / 3;
    }
}
