package org.flightstamp.internal.validity.segment;

import java.util.List;
import org.agrona.collections.IntArrayList;

/**
 * Finds outliers, and the places where ties plainly break off. A tie that misses even the most restless oscillator's
 * prediction is held back, and three such in a row that agree start a new piece. So does any long gap. One thread owns
 * it.
 */
final class CoarseSplit {
    static final int TIES_TO_CONFIRM = 3;

    private static final double GATE_SIGMAS = 6;
    private static final double WANDER = ClockFilter.wander(ClockFilter.WANDERS - 1);

    private final ClockFilter filter = new ClockFilter();
    private final ClockFilter trial = new ClockFilter();

    /** Marks the outliers among {@code ties}, and lists the index of each piece's first tie. */
    void split(List<Tie> ties, IntArrayList starts) {
        starts.clear();
        int held = 0;
        double spacingSeconds = Double.POSITIVE_INFINITY;
        for (int i = 0; i < ties.size(); i++) {
            Tie tie = ties.get(i);
            double seconds = i == 0 ? 0 : ties.get(i - 1).secondsTo(tie);
            boolean gap = tie.afterPause || seconds > Math.max(Junction.GAP_SECONDS, 3 * spacingSeconds);
            spacingSeconds = i == 0 ? spacingSeconds : Math.min(seconds, 1.5 * spacingSeconds);
            tie.use = Tie.Use.USED;
            if (i == 0 || gap || tie.thinned) {
                keepPair(ties, i, held, starts);
                starts.addInt(i);
                filter.start(tie, WANDER);
                held = 0;
            } else if (filter.surprise(tie) <= GATE_SIGMAS && !(held > 0 && followsHeld(ties.get(i - 1), tie))) {
                filter.update(tie);
                held = 0;
            } else if (++held >= TIES_TO_CONFIRM && agree(ties, i + 1 - TIES_TO_CONFIRM, i + 1)) {
                use(ties, i + 1 - TIES_TO_CONFIRM, i + 1, starts);
                filter.copy(trial);
                held = 0;
            } else {
                tie.use = Tie.Use.OUTLIER;
            }
        }
        keepPair(ties, ties.size(), held, starts);
    }

    /** The gate widens while ties are held back, and would soon let the far side of a small step in. */
    private boolean followsHeld(Tie held, Tie tie) {
        double surpriseNs = filter.surpriseNs(tie);
        return Math.abs(surpriseNs - filter.surpriseNs(held)) < Math.abs(surpriseNs) / 2;
    }

    /** Two ties that are still held when the ties stop may be all there is of a new piece. */
    private void keepPair(List<Tie> ties, int end, int held, IntArrayList starts) {
        if (held >= 2 && agree(ties, end - 2, end)) {
            use(ties, end - 2, end, starts);
        }
    }

    private boolean agree(List<Tie> ties, int from, int to) {
        trial.start(ties.get(from), WANDER);
        for (int i = from + 1; i < to; i++) {
            // A ramp may be of any steepness, but two ties alone cannot show one.
            boolean setsRate = i == from + 1 && to - from > 2;
            if (setsRate) {
                trial.rateNsPerS =
                        ties.get(from).gainNsTo(ties.get(i)) / ties.get(from).secondsTo(ties.get(i));
            } else if (trial.surprise(ties.get(i)) > GATE_SIGMAS) {
                return false;
            }
            trial.update(ties.get(i));
        }
        return true;
    }

    private static void use(List<Tie> ties, int from, int to, IntArrayList starts) {
        starts.addInt(from);
        for (int i = from; i < to; i++) {
            ties.get(i).use = Tie.Use.USED;
        }
    }
}
