package org.flightstamp.internal.validity.tags;

/**
 * Learns a terminal's rate by setting its tags against a steady scale: the UTC that comes with them, or the count of
 * evenly spaced samples. The terminal's error starts afresh at each reset and the scale's does not, which tells the two
 * apart. A Kalman filter; one thread owns it.
 */
final class RateFilter {
    private static final int OFFSET = 0;
    private static final int DRIFT = 1;
    private static final int GAIN = 2;
    private static final int MADE_UP = 3;

    /** Truncation is no white noise: a whole epoch's tags can share most of theirs. */
    private static final int SHARED = 4;

    private static final int STATES = 5;
    private static final double DRIFT_WANDER = 50.0 * 50;
    private static final double GAIN_WANDER = 10.0 * 10;

    /** How far truncation alone can tilt one epoch. */
    private static final double TILT_NS_PER_S = 15e3;

    private static final int MISSES_TO_RESTART = 3;

    /** Surprises are averaged over this many samples, to see whether they lean one way for longer than noise does. */
    private static final int LEAN_SAMPLES = 16;

    private final double stepVariance;
    private final double[] state = new double[STATES];
    private final double[][] covariance = new double[STATES][STATES];
    private final double[] weights = new double[STATES];
    private final double[] spread = new double[STATES];
    private double noiseVariance;
    private double leanNs;
    private double leanVariance;
    private int leans;
    private long longestEpochNs;
    private boolean sawReset;
    private int epochs;
    private int restarts;
    private int misses;
    private int sinceRestart;

    RateFilter(long lsbNs) {
        stepVariance = (double) lsbNs * (double) lsbNs / 12;
    }

    void start(double driftSigmaNsPerS, TerminalRate prior) {
        boolean known = prior.known();
        forget(OFFSET, 0, 0);
        forget(DRIFT, 0, driftSigmaNsPerS);
        forget(GAIN, known ? prior.gainNsPerS : 0, known ? prior.sigmaNsPerS : RateSamples.LIMIT_NS_PER_S / 2);
        forget(MADE_UP, prior.madeUp, prior.madeUpSigma);
        forget(SHARED, 0, 0);
        noiseVariance = stepVariance;
        leanNs = 0;
        leanVariance = 0;
        leans = 0;
        epochs = 0;
        sawReset = false;
        restarts = 0;
        sinceRestart = 0;
    }

    /** The counter has been loaded again, at a time known this well. */
    void newEpoch(double sigmaNs) {
        epochs++;
        sawReset |= sinceRestart >= MISSES_TO_RESTART;
        forget(SHARED, 0, Math.sqrt(stepVariance / 2 + sigmaNs * sigmaNs));
    }

    void advance(double seconds) {
        state[OFFSET] += seconds * state[DRIFT];
        for (int i = 0; i < STATES; i++) {
            covariance[OFFSET][i] += seconds * covariance[DRIFT][i];
        }
        for (int i = 0; i < STATES; i++) {
            covariance[i][OFFSET] += seconds * covariance[i][DRIFT];
        }
        double span = Math.abs(seconds);
        covariance[OFFSET][OFFSET] += DRIFT_WANDER * span * span * span / 3;
        covariance[DRIFT][DRIFT] += DRIFT_WANDER * span;
        covariance[GAIN][GAIN] += GAIN_WANDER * span;
    }

    /** Takes a tag's nominal time less the scale's. */
    void update(double differenceNs, long sinceLoadNs, long remainderNs) {
        weights[OFFSET] = 1;
        weights[GAIN] = (double) sinceLoadNs / 1e9;
        weights[MADE_UP] = (double) remainderNs;
        weights[SHARED] = 1;
        double surpriseNs = differenceNs - dot(state);
        double variance = project() + noiseVariance;
        boolean fits = surpriseNs * surpriseNs <= 25 * variance;
        longestEpochNs = Math.max(longestEpochNs, sinceLoadNs);
        if (sinceRestart > 0 && variance < 2 * noiseVariance) {
            leanNs += (Math.copySign(Math.min(Math.abs(surpriseNs), 5 * Math.sqrt(variance)), surpriseNs) - leanNs)
                    / LEAN_SAMPLES;
            leans = Math.min(leans + 1, 64 * LEAN_SAMPLES);
            leanVariance += (leanNs * leanNs - 2 * variance / (2 * LEAN_SAMPLES - 1) - leanVariance) / leans;
        }
        if (sinceRestart > 0) {
            double excess = Math.min(surpriseNs * surpriseNs, 25 * variance) - (variance - noiseVariance);
            noiseVariance =
                    Math.max(stepVariance, noiseVariance + (Math.min(excess, 9 * noiseVariance) - noiseVariance) / 32);
        }
        if (sinceRestart > 0 && !fits && ++misses < MISSES_TO_RESTART) {
            return;
        }
        if (sinceRestart == 0 || !fits) {
            restarts += fits ? 0 : 1;
            sinceRestart = 0;
            forget(OFFSET, state[OFFSET] + surpriseNs, 1e3 * Math.sqrt(stepVariance));
            surpriseNs = 0;
            variance = project() + noiseVariance;
        }
        misses = 0;
        sinceRestart++;
        for (int i = 0; i < STATES; i++) {
            state[i] += spread[i] * surpriseNs / variance;
            for (int j = 0; j < STATES; j++) {
                covariance[i][j] -= spread[i] * spread[j] / variance;
            }
        }
    }

    /** The monitor's reading less the scale's, at the latest sample. */
    double offsetNs() {
        return state[OFFSET];
    }

    double driftNsPerS() {
        return state[DRIFT];
    }

    double noiseNs() {
        return Math.sqrt(noiseVariance);
    }

    boolean settled() {
        return sinceRestart > 10 && misses == 0;
    }

    /** Whether the scale keeps slipping, and so is no steady one. */
    boolean slips() {
        return restarts > 2 + epochs / 5;
    }

    /** Whether the scale drifts to and fro by more than truncation can explain, which would pass for a rate. */
    boolean wanders() {
        return leanVariance > stepVariance;
    }

    /** Whether it has seen a reset, without which it cannot tell the terminal's rate from the scale's. */
    boolean sawReset() {
        return sawReset;
    }

    void offer(TerminalRate to) {
        // An error that is not noise averages away only from epoch to epoch.
        double tilt =
                Math.max(TILT_NS_PER_S, 3e9 * Math.sqrt(Math.max(0, leanVariance)) / (double) (longestEpochNs + 1));
        to.offer(state[GAIN], Math.sqrt(covariance[GAIN][GAIN] + tilt * tilt / Math.max(1, epochs - 1)));
        if (sawReset()) {
            to.madeUp = Math.max(0, Math.min(1, state[MADE_UP]));
            to.madeUpSigma = Math.sqrt(Math.max(0, covariance[MADE_UP][MADE_UP]));
        }
    }

    private double project() {
        for (int i = 0; i < STATES; i++) {
            spread[i] = dot(covariance[i]);
        }
        return dot(spread);
    }

    private double dot(double[] values) {
        double sum = 0;
        for (int i = 0; i < STATES; i++) {
            sum += weights[i] * values[i];
        }
        return sum;
    }

    private void forget(int index, double value, double sigma) {
        for (int i = 0; i < STATES; i++) {
            covariance[index][i] = 0;
            covariance[i][index] = 0;
        }
        state[index] = value;
        covariance[index][index] = sigma * sigma;
    }
}
