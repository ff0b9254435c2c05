package org.flightstamp.internal.validity.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a step in the floor of arrivals. One second below the line of its neighbours shows a step, since nothing
 * arrives early. Seconds above it may only be late, so it takes three that agree. One thread owns it.
 */
final class FloorWatch {
    /** A floor's start is looked at again once it has this many seconds, since at first there was no line to judge by. */
    static final int SETTLED_SECONDS = 16;

    private static final int SECONDS_TO_CONFIRM = 3;
    private static final int EARLY_SECONDS = 8;
    private static final double STEP_SIGMAS = 4;
    private static final double LEAST_STEP_NS = 300e3;

    private final EnvelopeLine line;
    private final Estimate estimate = new Estimate();

    FloorWatch(EnvelopeLine line) {
        this.line = line;
    }

    /**
     * Tests the end of a floor that runs from {@code from} to {@code last}.
     *
     * @param base the number of the list's first second
     */
    @Nullable
    Floor atEnd(List<ArrivalSecond> seconds, int from, int last, int base, double leastNs) {
        int before = last - (last - from >= SECONDS_TO_CONFIRM + 1 ? SECONDS_TO_CONFIRM : 1);
        if (before < from) {
            return null;
        }
        line.fit(seconds, from, before, before);
        double limitNs = limitNs(seconds.get(last), leastNs);
        double lowestNs = Double.POSITIVE_INFINITY;
        double highestNs = Double.NEGATIVE_INFINITY;
        for (int i = before + 1; i <= last; i++) {
            lowestNs = Math.min(lowestNs, line.clearanceNs(seconds.get(i)));
            highestNs = Math.max(highestNs, line.clearanceNs(seconds.get(i)));
        }
        boolean rises = last - before == SECONDS_TO_CONFIRM && lowestNs > limitNs && highestNs < 1.5 * lowestNs;
        if (!rises && lowestNs > -limitNs) {
            return null;
        }
        int first = last;
        while (first > from + 1 && isBeyond(seconds.get(first - 1), lowestNs)) {
            first--;
        }
        return isBeyond(seconds.get(last), lowestNs) ? floor(seconds, first, base, lowestNs, limitNs) : null;
    }

    /** Tests whether a floor's first seconds lie below the rest of it. */
    @Nullable
    Floor atStart(List<ArrivalSecond> seconds, int from, int last, int base, double leastNs) {
        for (int first = Math.min(from + EARLY_SECONDS, last - 2 * SECONDS_TO_CONFIRM); first > from; first--) {
            line.fit(seconds, first, last, last);
            double clearanceNs = line.clearanceNs(seconds.get(first - 1));
            double limitNs = limitNs(seconds.get(first - 1), leastNs);
            if (clearanceNs < -limitNs) {
                return floor(seconds, first, base, -clearanceNs, limitNs);
            }
        }
        return null;
    }

    private boolean isBeyond(ArrivalSecond second, double stepNs) {
        return line.clearanceNs(second) / stepNs > 0.5;
    }

    private double limitNs(ArrivalSecond second, double leastNs) {
        line.estimate(second.firstReading(), estimate);
        return Math.max(Math.max(LEAST_STEP_NS, leastNs), STEP_SIGMAS * estimate.sigmaNs);
    }

    private static Floor floor(List<ArrivalSecond> seconds, int first, int base, double stepNs, double limitNs) {
        return new Floor(base + first, stepNs, limitNs, seconds.get(first).firstArrivalNs());
    }
}
