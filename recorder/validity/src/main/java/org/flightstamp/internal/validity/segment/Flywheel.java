package org.flightstamp.internal.validity.segment;

import java.util.List;

/**
 * Finds ties that are too perfect to have been measured. A recorder that has lost its time source may go on making the
 * code from its own counter, and then the two keep step exactly, where real ties jitter and drift.
 */
final class Flywheel {
    /** A tick of the counter, and a little more. */
    private static final double EXACT_NS = 150;

    private static final int LEAST_RUN = 3;
    private static final int NEIGHBOURS = 6;
    private static final double LONG_RUN_SECONDS = 10;

    /** How far real ties would have drifted during a run, for it to count. */
    private static final double MISSING_DRIFT_NS = 2_000;

    private Flywheel() {}

    /** Marks such ties, and returns how many there are. */
    static int mark(List<Tie> ties) {
        int marked = 0;
        for (int from = 0, to = 1; from < ties.size(); from = to++) {
            while (to < ties.size() && Math.abs(ties.get(from).gainNsTo(ties.get(to))) <= EXACT_NS) {
                to++;
            }
            double seconds = ties.get(from).secondsTo(ties.get(to - 1));
            if (to - from >= LEAST_RUN
                    && (driftsAndJitters(ties, from - NEIGHBOURS, from, seconds)
                            || driftsAndJitters(ties, to, to + NEIGHBOURS, seconds))) {
                for (int i = from; i < to; i++) {
                    ties.get(i).use = Tie.Use.FLYWHEEL;
                }
                marked += to - from;
            }
        }
        return marked;
    }

    /** Whether the ties in this range jitter, and move one way at a rate that the run would have shown. */
    private static boolean driftsAndJitters(List<Tie> ties, int wantedFrom, int wantedTo, double runSeconds) {
        int from = Math.max(0, wantedFrom);
        int to = Math.min(ties.size(), wantedTo);
        if (to - from < LEAST_RUN + 1) {
            return false;
        }
        double slowestNsPerS = Double.POSITIVE_INFINITY;
        double fastestNsPerS = Double.NEGATIVE_INFINITY;
        double spacingSeconds = ties.get(from).secondsTo(ties.get(to - 1)) / (to - 1 - from);
        for (int i = from + 1; i < to; i++) {
            double nsPerS =
                    ties.get(i - 1).gainNsTo(ties.get(i)) / ties.get(i - 1).secondsTo(ties.get(i));
            slowestNsPerS = Math.min(slowestNsPerS, nsPerS);
            fastestNsPerS = Math.max(fastestNsPerS, nsPerS);
        }
        double meanNsPerS = ties.get(from).gainNsTo(ties.get(to - 1)) / (spacingSeconds * (to - 1 - from));
        // A long run shows a drift that jitter hides from one tie to the next.
        double leastNsPerS = runSeconds < LONG_RUN_SECONDS
                ? Math.max(slowestNsPerS, -fastestNsPerS)
                : Math.abs(meanNsPerS) - (fastestNsPerS - slowestNsPerS) / (to - 1 - from);
        return (fastestNsPerS - slowestNsPerS) * spacingSeconds > EXACT_NS
                && leastNsPerS * runSeconds > MISSING_DRIFT_NS;
    }
}
