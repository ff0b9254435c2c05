package org.flightstamp.internal.validity.segment;

import java.util.List;

/**
 * Finds stretches where the ties curve faster than any crystal can. From one tie to the next they look smooth, so they are
 * given their spread over a longer time, as a scatter and as a floor. One thread owns it.
 */
final class Wobble {
    private static final int KINKS = 9;

    /** Noise makes kinks that alternate, and a step makes two. In a curve, most neighbours bend the same way. */
    private static final int LEAST_PAIRS = 5;

    /** The kink of an oscillator whose rate changes by 1 ppm each second, for ties a second apart. */
    private static final double MOST_CRYSTAL_KINK_NS = 400;

    /** A curve is still going where it passes through straight, and has begun before it shows. */
    private static final int REACH = 4;

    private static final double LEAST_GROWTH = 1.7;
    private static final int WINDOW = 48;
    private static final double STEP_KINKS = 20;
    private static final double SPREAD_SIGMAS = 1.4;

    private final Trend line = new Trend();

    /** The ties must have their kinks and their scatter. */
    void widen(List<Tie> ties) {
        int from = -1;
        int last = -1;
        for (int i = 1; i + KINKS < ties.size(); i++) {
            if (curves(ties, i)) {
                if (from >= 0 && i > last + 2 * REACH) {
                    widen(ties, from, last);
                    from = -1;
                }
                from = from < 0 ? i : from;
                last = i + KINKS - 1;
            }
        }
        if (from >= 0) {
            widen(ties, from, last);
        }
    }

    private static boolean curves(List<Tie> ties, int first) {
        double seconds = ties.get(first - 1).secondsTo(ties.get(first + KINKS)) / (KINKS + 1);
        double leastNs = MOST_CRYSTAL_KINK_NS * Math.max(1, seconds * seconds);
        int pairs = 0;
        for (int i = first; i + 1 < first + KINKS; i++) {
            double oneNs = ties.get(i).kinkNs;
            double nextNs = ties.get(i + 1).kinkNs;
            double largerNs = Math.max(Math.abs(oneNs), Math.abs(nextNs));
            boolean counts = largerNs > Math.max(leastNs, ties.get(i).leastSigmaNs);
            pairs += counts && oneNs * nextNs > 0 ? 1 : 0;
        }
        return pairs >= LEAST_PAIRS && growsWithReach(ties, first);
    }

    /** Noise can bend one way by chance. But over twice the distance a curve bends four times as far, and noise no further. */
    private static boolean growsWithReach(List<Tie> ties, int first) {
        int tried = 0;
        int grown = 0;
        for (int i = Math.max(2, first); i < Math.min(first + KINKS, ties.size() - 2); i++) {
            Tie tie = ties.get(i);
            tried++;
            grown += tie.kinkNs(ties.get(i - 2), ties.get(i + 2)) / tie.kinkNs > LEAST_GROWTH ? 1 : 0;
        }
        return 2 * grown > tried;
    }

    private void widen(List<Tie> ties, int firstCurved, int lastCurved) {
        int from = Math.max(0, firstCurved - 1);
        int to = Math.min(ties.size(), lastCurved + 2);
        to = ties.size() - to <= REACH ? ties.size() : to;
        from = from <= REACH ? 0 : from;
        for (int i = from; i < to; i++) {
            int first = i;
            int last = i;
            for (boolean grew = true; grew && last - first < WINDOW; ) {
                boolean back = first > Math.max(0, from - REACH) && !steps(ties, first - 1);
                first -= back ? 1 : 0;
                boolean forward = last + 1 < Math.min(ties.size(), to + REACH) && !steps(ties, last);
                last += forward ? 1 : 0;
                grew = back || forward;
            }
            ties.get(i).floorNs = Math.max(ties.get(i).floorNs, SPREAD_SIGMAS * spreadNs(ties, first, last + 1));
        }
        for (int i = from; i < to; i++) {
            ties.get(i).sigmaNs = Math.max(ties.get(i).sigmaNs, ties.get(i).floorNs);
        }
    }

    /** A step between this tie and the next bends the two opposite ways, by far more than their scatter. */
    private static boolean steps(List<Tie> ties, int index) {
        Tie one = ties.get(index);
        Tie next = ties.get(index + 1);
        double limitNs = STEP_KINKS * Math.max(one.sigmaNs, next.sigmaNs);
        return one.kinkNs * next.kinkNs <= 0 && Math.abs(one.kinkNs - next.kinkNs) > limitNs;
    }

    /** About the straight line that fits best. */
    private double spreadNs(List<Tie> ties, int from, int to) {
        line.clear();
        for (int i = from; i < to; i++) {
            line.add(ties.get(from).secondsTo(ties.get(i)), ties.get(from).gainNsTo(ties.get(i)));
        }
        return to - from > 2 ? line.scatter() : 0;
    }
}
