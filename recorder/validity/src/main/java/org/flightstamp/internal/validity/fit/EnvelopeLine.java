package org.flightstamp.internal.validity.fit;

import java.util.List;
import org.flightstamp.internal.validity.segment.Median;

/** The line that lies under a window of arrivals and nearest to them on average. One thread owns it. */
final class EnvelopeLine {
    /** The delay to allow for while there are too few arrivals to show it. */
    private static final double PRIOR_DELAY_NS = 10e6;

    private static final int FEW_ARRIVALS = 30;
    private static final double RATE_LIMIT_WITH_FEW = 200e-6;
    private static final double RATE_LIMIT = 5000e-6;
    private static final double TYPICAL_RATE_ERROR = 100e-6;
    private static final double RATE_WANDER = 1e-6;
    private static final int NEARBY_SECONDS = 3;

    private final boolean nanoseconds;
    private final LowerHull hull = new LowerHull();
    private final double[] clearancesNs;
    private long throughReading;
    private long throughHostNs;
    private double nsPerUnit;
    private double sigmaNs;
    private double strayNs;
    private long arrivals;

    EnvelopeLine(boolean nanoseconds, int maxSeconds) {
        this.nanoseconds = nanoseconds;
        clearancesNs = new double[maxSeconds];
    }

    /** Fits the seconds from {@code from} to {@code to} inclusive, for use around {@code focus}. */
    void fit(List<ArrivalSecond> seconds, int from, int to, int focus) {
        hull.clear();
        arrivals = 0;
        double sumReading = 0;
        double sumArrivalNs = 0;
        for (int i = from; i <= to; i++) {
            ArrivalSecond second = seconds.get(i);
            for (int corner = 0; corner < second.hull.size(); corner++) {
                hull.add(second.hull.x(corner), second.hull.y(corner));
            }
            arrivals += second.count;
            sumReading += second.sumReading + (double) second.count * (double) (second.firstReading() - hull.x(0));
            sumArrivalNs +=
                    second.sumArrivalNs + (double) second.count * (double) (second.firstArrivalNs() - hull.y(0));
        }
        double count = (double) arrivals;
        rest(sumReading / count);
        double meanDelayNs = (sumArrivalNs - nsPerUnit * sumReading) / count + clearanceNs(hull.x(0), hull.y(0));
        double roughnessNs = floorRoughnessNs(seconds, from, to, focus);
        sigmaNs = roughnessNs + (4 * meanDelayNs + PRIOR_DELAY_NS) / count;
        strayNs = roughnessNs / Math.sqrt(1 + (to - from) / 4.0) + (4 * meanDelayNs + PRIOR_DELAY_NS) / count;
    }

    /** How far the line may stray by chance. The rest of its sigma is a softness of the floor, the same all along. */
    double strayNs() {
        return strayNs;
    }

    long arrivals() {
        return arrivals;
    }

    /** How far above the line an arrival lies. */
    double clearanceNs(long reading, long arrivalNs) {
        return (double) (arrivalNs - throughHostNs) - nsPerUnit * (double) (reading - throughReading);
    }

    /** How far a reading lies outside those that were fitted. */
    double outsideNs(long reading) {
        return nsPerUnit * (double) Math.max(0, Math.max(hull.x(0) - reading, reading - hull.x(hull.size() - 1)));
    }

    long readingAt(long hostRawNs) {
        return throughReading + Math.round((double) (hostRawNs - throughHostNs) / nsPerUnit);
    }

    void estimate(long reading, Estimate out) {
        long first = hull.x(0);
        long last = hull.x(hull.size() - 1);
        double outsideNs = outsideNs(reading);
        double rateError = 2 * sigmaNs / Math.max(1, nsPerUnit * (double) (last - first));
        if (nanoseconds) {
            rateError = Math.min(rateError, TYPICAL_RATE_ERROR + Math.abs(nsPerUnit - 1));
        }
        out.valueNs = throughHostNs + Math.round(nsPerUnit * (double) (reading - throughReading));
        out.sigmaNs = sigmaNs + outsideNs * (rateError + RATE_WANDER);
        out.tieDistanceNs = Math.round(outsideNs);
        out.rateNsPerS = nanoseconds ? (nsPerUnit - 1) * 1e9 : 0;
        out.rateSigmaNsPerS = 2 * strayNs / Math.max(1, nsPerUnit * (double) (last - first)) * 1e9;
    }

    /** How near a second's best arrival comes to the line. */
    double clearanceNs(ArrivalSecond second) {
        double leastNs = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner < second.hull.size(); corner++) {
            leastNs = Math.min(leastNs, clearanceNs(second.hull.x(corner), second.hull.y(corner)));
        }
        return leastNs;
    }

    /** The best line is the hull's edge under the mean reading, unless no real clock has that rate. */
    private void rest(double meanReading) {
        int edge = 0;
        while (edge + 2 < hull.size() && (double) (hull.x(edge + 1) - hull.x(0)) < meanReading) {
            edge++;
        }
        nsPerUnit = hull.size() > 1 ? hull.slope(edge) : 1;
        if (nanoseconds) {
            double limit = arrivals < FEW_ARRIVALS ? RATE_LIMIT_WITH_FEW : RATE_LIMIT;
            nsPerUnit = Math.max(1 - limit, Math.min(1 + limit, nsPerUnit));
        }
        int touch = 0;
        while (touch + 1 < hull.size() && hull.slope(touch) < nsPerUnit) {
            touch++;
        }
        throughReading = hull.x(touch);
        throughHostNs = hull.y(touch);
    }

    /** How near each second's best arrival comes. A soft floor, or one that has shifted hereabouts, shows in this. */
    private double floorRoughnessNs(List<ArrivalSecond> seconds, int from, int to, int focus) {
        int nearbyFrom = Math.max(from, Math.min(focus - 1, to + 1 - NEARBY_SECONDS));
        double nearbyNs = Double.POSITIVE_INFINITY;
        for (int i = from; i <= to; i++) {
            double leastNs = clearanceNs(seconds.get(i));
            clearancesNs[i - from] = leastNs;
            if (i >= nearbyFrom && i < nearbyFrom + NEARBY_SECONDS) {
                nearbyNs = Math.min(nearbyNs, leastNs);
            }
        }
        return Math.max(nearbyNs, Median.of(clearancesNs, to - from + 1));
    }
}
