package org.flightstamp.internal.validity.segment;

import java.util.List;

/**
 * A Kalman filter of a clock's offset and rate, where the rate takes a random walk. It runs forward or backward in time.
 * One thread owns it.
 */
public final class ClockFilter {
    /** How many rates of wander there are to choose from. */
    public static final int WANDERS = 3;

    /** Wide enough to take in any clock. */
    private static final double FIRST_RATE_SIGMA_NS_PER_S = 1e6;

    /** How fast the rate wanders, in (ns/s)² per second. */
    public double wander;

    public long localNs;
    public long baseOffsetNs;
    public double offsetNs;
    public double rateNsPerS;
    public double offsetVariance;
    public double covariance;
    public double rateVariance;

    /** The first is a plain crystal at a steady temperature, and the last is one that is warming fast. */
    public static double wander(int choice) {
        return choice == 0 ? 20.0 * 20 : choice == 1 ? 100.0 * 100 : 500.0 * 500;
    }

    public void copy(ClockFilter other) {
        wander = other.wander;
        localNs = other.localNs;
        baseOffsetNs = other.baseOffsetNs;
        offsetNs = other.offsetNs;
        rateNsPerS = other.rateNsPerS;
        offsetVariance = other.offsetVariance;
        covariance = other.covariance;
        rateVariance = other.rateVariance;
    }

    public void start(Tie tie, double newWander) {
        wander = newWander;
        localNs = tie.localNs;
        baseOffsetNs = tie.offsetNs();
        offsetNs = 0;
        rateNsPerS = 0;
        offsetVariance = tie.sigmaNs * tie.sigmaNs;
        covariance = 0;
        rateVariance = FIRST_RATE_SIGMA_NS_PER_S * FIRST_RATE_SIGMA_NS_PER_S;
    }

    /** How far the tie lies from the prediction. */
    public double surpriseNs(Tie tie) {
        return (double) (tie.offsetNs() - baseOffsetNs) - offsetAt(tie.localNs);
    }

    /** The same, in sigmas. */
    public double surprise(Tie tie) {
        return Math.abs(surpriseNs(tie)) / Math.sqrt(varianceAt(tie.localNs) + tie.sigmaNs * tie.sigmaNs);
    }

    /** How unlikely a tie is, as minus twice its log likelihood. */
    public double misfit(Tie tie) {
        double surpriseNs = surpriseNs(tie);
        double variance = varianceAt(tie.localNs) + tie.sigmaNs * tie.sigmaNs;
        return Math.log(variance) + surpriseNs * surpriseNs / variance;
    }

    /** Runs from one tie to another, in either direction, and returns the sum of their misfits. */
    double run(List<Tie> ties, int first, int last, double newWander) {
        int direction = last >= first ? 1 : -1;
        start(ties.get(first), newWander);
        double misfit = 0;
        for (int i = first + direction; i != last + direction; i += direction) {
            misfit += misfit(ties.get(i));
            update(ties.get(i));
        }
        return misfit;
    }

    public void update(Tie tie) {
        advance(tie.localNs);
        double surpriseNs = surpriseNs(tie);
        double noise = tie.sigmaNs * tie.sigmaNs;
        double variance = offsetVariance + noise;
        offsetNs += offsetVariance / variance * surpriseNs;
        rateNsPerS += covariance / variance * surpriseNs;
        rateVariance = Math.max(0, rateVariance - covariance * covariance / variance);
        covariance *= noise / variance;
        offsetVariance *= noise / variance;
    }

    public void advance(long toLocalNs) {
        double seconds = secondsTo(toLocalNs);
        offsetNs = offsetAt(toLocalNs);
        offsetVariance = varianceAt(toLocalNs);
        covariance += seconds * rateVariance + wander * seconds * Math.abs(seconds) / 2;
        rateVariance += wander * Math.abs(seconds);
        localNs = toLocalNs;
    }

    public double secondsTo(long otherLocalNs) {
        return (double) (otherLocalNs - localNs) / 1e9;
    }

    /** Counted from {@link #baseOffsetNs}. */
    public double offsetAt(long atLocalNs) {
        return offsetNs + rateNsPerS * secondsTo(atLocalNs);
    }

    public double varianceAt(long atLocalNs) {
        double seconds = secondsTo(atLocalNs);
        double variance = offsetVariance + 2 * seconds * covariance + seconds * seconds * rateVariance;
        return Math.max(0, variance) + wander * Math.abs(seconds * seconds * seconds) / 3;
    }
}
