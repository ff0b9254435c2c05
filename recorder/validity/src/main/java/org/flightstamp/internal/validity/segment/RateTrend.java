package org.flightstamp.internal.validity.segment;

import java.util.List;

/** Tests whether an oscillator's rate is changing steadily, as it does while it warms. */
public final class RateTrend {
    private static final int LEAST_TIES = 6;
    private static final double SIGNIFICANT_SIGMAS = 2.5;

    private RateTrend() {}

    /** The size of the change in ns/s², from a parabola through a range of ties, or 0 where noise could explain it. */
    public static double of(List<Tie> ties, int from, int to) {
        int count = to - from;
        if (count < LEAST_TIES) {
            return 0;
        }
        Tie first = ties.get(from);
        double meanSeconds = 0;
        for (int i = from; i < to; i++) {
            meanSeconds += first.secondsTo(ties.get(i)) / count;
        }
        double squares = 0;
        double cubes = 0;
        for (int i = from; i < to; i++) {
            double seconds = first.secondsTo(ties.get(i)) - meanSeconds;
            squares += seconds * seconds;
            cubes += seconds * seconds * seconds;
        }
        // The part of the square that no straight line shares.
        double projection = 0;
        double norm = 0;
        double variance = 0;
        for (int i = from; i < to; i++) {
            Tie tie = ties.get(i);
            double seconds = first.secondsTo(tie) - meanSeconds;
            double bend = seconds * seconds - cubes / squares * seconds - squares / count;
            projection += bend * first.gainNsTo(tie);
            norm += bend * bend;
            variance += bend * bend * tie.sigmaNs * tie.sigmaNs;
        }
        return Math.abs(projection) > SIGNIFICANT_SIGMAS * Math.sqrt(variance) ? 2 * Math.abs(projection) / norm : 0;
    }
}
