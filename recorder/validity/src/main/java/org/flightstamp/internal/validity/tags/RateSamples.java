package org.flightstamp.internal.validity.tags;

import org.flightstamp.internal.validity.fit.RecentValues;

/** Averages measurements of a terminal's rate, one from each reset, and judges them by their scatter. One thread owns it. */
final class RateSamples {
    /** No crystal is further off than this. */
    static final double LIMIT_NS_PER_S = 2000e3;

    private static final int RESETS = 64;
    private static final double OUTLIER_QUARTILE_RANGES = 4;

    private final RecentValues gainsNsPerS = new RecentValues(RESETS);
    private final double leastSigmaNsPerS;
    private double gainNsPerS;
    private double sigmaNsPerS = Double.POSITIVE_INFINITY;

    /** {@code leastSigmaNsPerS} is the bias that the way of measuring may have. */
    RateSamples(double leastSigmaNsPerS) {
        this.leastSigmaNsPerS = leastSigmaNsPerS;
    }

    /** {@code expectedSigmaNsPerS} is 0 where only the scatter can tell how good a measurement is. */
    void add(double measuredNsPerS, double expectedSigmaNsPerS) {
        gainsNsPerS.add(measuredNsPerS);
        double middle = gainsNsPerS.median();
        double reach = OUTLIER_QUARTILE_RANGES
                * (gainsNsPerS.quantile(0.8) - gainsNsPerS.quantile(0.2) + expectedSigmaNsPerS + leastSigmaNsPerS);
        int count = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < gainsNsPerS.size(); i++) {
            double off = gainsNsPerS.get(i) - middle;
            if (Math.abs(off) <= reach) {
                count++;
                sum += off;
                squares += off * off;
            }
        }
        gainNsPerS = middle + sum / count;
        double scatter = count < 2 ? 0 : Math.sqrt(Math.max(0, squares - sum * sum / count) / (count - 1));
        // The scatter of a few measurements is often far too small by chance.
        double each = expectedSigmaNsPerS > 0
                ? Math.max(expectedSigmaNsPerS, scatter)
                : count < 3 ? Double.POSITIVE_INFINITY : scatter * (1 + 3.0 / (count - 2));
        sigmaNsPerS = Math.hypot(each / Math.sqrt(count), leastSigmaNsPerS);
    }

    /** Whether these measurements rule out a rate. */
    boolean contradict(TerminalRate rate) {
        return Math.abs(rate.gainNsPerS - gainNsPerS) > 4 * Math.hypot(rate.sigmaNsPerS, sigmaNsPerS);
    }

    void offer(TerminalRate to) {
        to.offer(gainNsPerS, sigmaNsPerS);
    }
}
