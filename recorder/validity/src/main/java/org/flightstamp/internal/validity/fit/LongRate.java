package org.flightstamp.internal.validity.fit;

import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.validity.segment.Search;

/**
 * A link's rate over minutes, from points on its envelope. Sparse arrivals need that long to show which of two references
 * is ramping. One thread owns it.
 */
final class LongRate {
    static final int SPACING_SECONDS = 32;

    private static final int MOST_POINTS = 16;
    private static final double GOOD_SIGMA_NS_PER_S = 1_000;

    /** How fast two crystals' rates may part, which limits what a long mean says of one moment. */
    private static final double DRIFT_NS_PER_S2 = 3;

    private static final class Point {
        long readingNs;
        long hostNs;
        double sigmaNs;
        int floor;
    }

    private final boolean keep;
    private final List<Point> points = new ArrayList<>();

    double rateNsPerS;
    double sigmaNsPerS;

    LongRate(boolean keep) {
        this.keep = keep;
    }

    void clear() {
        points.clear();
    }

    /** {@code floor} tells apart points that a step lies between. */
    void add(long readingNs, long hostNs, double sigmaNs, int floor) {
        Point point = !keep && points.size() == MOST_POINTS ? points.remove(0) : new Point();
        point.readingNs = readingNs;
        point.hostNs = hostNs;
        point.sigmaNs = sigmaNs;
        point.floor = floor;
        points.add(point);
    }

    /** Measures over the shortest stretch around a reading that is good enough. */
    void measure(long readingNs, int floor) {
        sigmaNsPerS = Double.POSITIVE_INFINITY;
        int from = Search.lastUpTo(points, point -> point.readingNs, readingNs);
        from += isOn(from, floor) ? 0 : 1;
        for (int to = from; isOn(to, floor) && to - from < MOST_POINTS && sigmaNsPerS > GOOD_SIGMA_NS_PER_S; ) {
            boolean forward = isOn(to + 1, floor);
            boolean back = isOn(from - 1, floor);
            if (!forward && !back) {
                return;
            }
            to += forward ? 1 : 0;
            from -= back ? 1 : 0;
            Point first = points.get(from);
            Point last = points.get(to);
            double seconds = (double) (last.readingNs - first.readingNs) / 1e9;
            double sigma = Math.hypot(Math.hypot(first.sigmaNs, last.sigmaNs) / seconds, DRIFT_NS_PER_S2 * seconds);
            if (sigma < sigmaNsPerS) {
                sigmaNsPerS = sigma;
                rateNsPerS = (double) (last.hostNs - first.hostNs) / seconds - 1e9;
            }
        }
    }

    private boolean isOn(int index, int floor) {
        return index >= 0 && index < points.size() && points.get(index).floor == floor;
    }
}
