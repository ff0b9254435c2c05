package org.flightstamp.internal.validity.segment;

import java.util.List;
import org.agrona.collections.IntArrayList;

/**
 * Finds steps and ramps too small to show in any one tie. At each place it sets a filter of the ties before against a
 * filter of those after. A break is kept only if a steady oscillator with that break explains the ties better than a
 * restless one without. One thread owns it.
 */
final class FineSplit {
    private static final int WINDOW = 128;

    /** A break this near a window's end is left to the next window, which sees both of its sides. */
    private static final int MARGIN = 32;

    private static final int MAX_BREAKS = 4;

    /** What a change of rate must gain in likelihood, since it is sought in every place and of every size. */
    private static final double RAMP_COST = 32;

    private final ClockFilter filter = new ClockFilter();
    private final Junction junction = new Junction();
    private final IntArrayList trial = new IntArrayList(MAX_BREAKS, -1);
    private final int[] best = new int[MAX_BREAKS];

    /** Adds the index of each tie that follows a break within a range, in order. */
    void split(List<Tie> ties, int from, int to, IntArrayList starts) {
        for (int start = from; start < to; ) {
            int end = Math.min(to, start + WINDOW);
            int count = bestBreaks(ties, start, end);
            int next = end == to ? to : start + WINDOW / 2;
            for (int i = 0; i < count && (end == to || best[i] < end - MARGIN); i++) {
                starts.addInt(best[i]);
                next = Math.max(next, best[i]);
            }
            start = next;
        }
    }

    private int bestBreaks(List<Tie> ties, int from, int to) {
        int count = 0;
        double leastCost = Double.POSITIVE_INFINITY;
        for (int choice = 0; choice < ClockFilter.WANDERS; choice++) {
            double wander = ClockFilter.wander(choice);
            trial.clear();
            double gain = divide(ties, from, to, wander, MAX_BREAKS);
            if (choice == 0 && trial.isEmpty()) {
                return 0;
            }
            double cost = filter.run(ties, from, to - 1, wander) - gain;
            if (cost < leastCost) {
                leastCost = cost;
                count = trial.size();
                for (int i = 0; i < count; i++) {
                    best[i] = trial.getInt(i);
                }
            }
        }
        return count;
    }

    /** Breaks a range where that gains most, and then each side. Returns the gain in all. */
    private double divide(List<Tie> ties, int from, int to, double wander, int breaksLeft) {
        if (breaksLeft <= 0 || to - from < 4) {
            return 0;
        }
        filter.start(ties.get(from), wander);
        for (int i = from + 1; i < to; i++) {
            filter.update(ties.get(i));
            ties.get(i).state.copy(filter);
        }
        int place = -1;
        double gain = 0;
        filter.start(ties.get(to - 1), wander);
        for (int i = to - 2; i >= from + 2; i--) {
            filter.update(ties.get(i));
            junction.compare(ties.get(i - 1).state, filter, wander);
            double here = junction.stepEvidence() - Junction.STEP_EVIDENCE;
            if (Math.min(i - from, to - i) >= CoarseSplit.TIES_TO_CONFIRM && junction.changesRate()) {
                here = Math.max(here, junction.stepEvidence() + junction.rateEvidence() - RAMP_COST);
            }
            if (here > gain) {
                gain = here;
                place = i;
            }
        }
        if (place < 0) {
            return 0;
        }
        int before = trial.size();
        gain += divide(ties, from, place, wander, breaksLeft / 2);
        trial.addInt(place);
        return gain + divide(ties, place, to, wander, breaksLeft - (trial.size() - before));
    }
}
