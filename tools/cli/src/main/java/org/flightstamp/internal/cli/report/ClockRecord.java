package org.flightstamp.internal.cli.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.agrona.collections.LongArrayList;
import org.flightstamp.internal.validity.fit.Trace;
import org.flightstamp.internal.validity.segment.Trend;

/** One clock against derived UTC, about once a second. One thread owns it. */
final class ClockRecord {
    private static final int MAX_POINTS = 1_000_000;

    /** A change beyond this, and beyond any crystal's drift, is a reset or a step. */
    private static final double STEP_NS = 5e6;

    /** Whether the clock's zero means nothing, so that its offsets count from the first. */
    final boolean counter;

    private final LongArrayList offsetsNs = new LongArrayList();
    private final DoubleStream.Builder seconds = DoubleStream.builder();
    private double latest = Double.NaN;

    /** The offsets as they ran and about each stretch's line, and the longest stretch's figures. */
    record Fitted(Trace offsetsNs, Trace residualsNs, double offsetNs, double driftPpm, double scatterNs, int steps) {}

    ClockRecord(boolean counter) {
        this.counter = counter;
    }

    void add(double at, long aheadNs) {
        if (!(Math.abs(at - latest) < 0.9) && offsetsNs.size() < MAX_POINTS) {
            latest = at;
            seconds.add(at);
            offsetsNs.addLong(aheadNs);
        }
    }

    int size() {
        return offsetsNs.size();
    }

    /** May be called once. */
    Fitted fit() {
        double[] times = seconds.build().toArray();
        Trace offsets = new Trace(0.01);
        Trace residuals = new Trace(0.01);
        Trend longest = new Trend();
        long longestBaseNs = 0;
        int steps = -1;
        for (int from = 0, to = 1; from < times.length; from = to++, steps++) {
            while (to < times.length
                    && Math.abs((double) (offsetsNs.getLong(to) - offsetsNs.getLong(to - 1)))
                            < STEP_NS + 3e5 * Math.abs(times[to] - times[to - 1])) {
                to++;
            }
            long baseNs = offsetsNs.getLong(from);
            Trend line = new Trend();
            double middle = Arrays.stream(times, from, to).average().orElseThrow();
            IntStream.range(from, to).forEach(i -> line.add(times[i], (double) (offsetsNs.getLong(i) - baseNs)));
            for (int i = from; i < to; i++) {
                offsets.add(times[i], (double) (offsetsNs.getLong(i) - (counter ? baseNs : offsetsNs.getLong(0))));
                residuals.add(
                        times[i],
                        (double) (offsetsNs.getLong(i) - baseNs) - line.mean() - line.slope() * (times[i] - middle));
            }
            longestBaseNs = line.count() > longest.count() ? baseNs : longestBaseNs;
            longest = line.count() > longest.count() ? line : longest;
        }
        return new Fitted(
                offsets,
                residuals,
                counter ? Double.NaN : (double) longestBaseNs + longest.mean(),
                longest.slope() / 1e3,
                longest.scatter(),
                steps);
    }
}
