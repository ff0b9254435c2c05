package org.flightstamp.internal.analysis.resample;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.flightstamp.internal.analysis.Outcome;
import org.flightstamp.internal.analysis.math.Curve;
import org.flightstamp.internal.analysis.math.Stats;
import org.flightstamp.internal.analysis.page.Chart;
import org.flightstamp.internal.analysis.table.Frame;
import org.flightstamp.internal.analysis.table.Series;
import org.flightstamp.internal.analysis.table.TimeColumn;
import org.flightstamp.internal.journal.InputException;
import org.jspecify.annotations.Nullable;

/** Restores a table's time scale, fills its gaps and removes its spikes, after Rhudy (2014). */
public final class Repair {
    private static final int GAPS_SAID = 10;
    private static final int GAPS_LISTED = 10_000;

    /**
     * NaN leaves a number to be found from the data.
     *
     * @param spikes the largest true change from row to row, by column
     * @param maxFilled the most rows that are made up for one gap
     */
    public record Settings(
            @Nullable Series counter,
            double modulus,
            double rateHz,
            Map<String, Double> spikes,
            int maxFilled,
            Blend blend) {}

    private Repair() {}

    public static void run(Frame given, @Nullable TimeColumn time, Settings settings, Outcome outcome) {
        Series counter = settings.counter();
        double[] stamps = time == null ? null : time.seconds;
        Slots slots = counter != null
                ? Slots.ofCounter(given.numbers(counter), settings.modulus(), stamps)
                : Slots.ofTimes(
                        Objects.requireNonNull(stamps),
                        Double.isNaN(settings.rateHz()) ? Stats.period(stamps) : 1 / settings.rateHz());
        if (slots.rows().length < 2 || Double.isNaN(slots.step())) {
            throw new InputException(given.file + ": its " + (counter == null ? "time" : counter.name)
                    + " never goes up; name another column with --counter or --time");
        }
        Frame frame = given.rows(slots.rows());
        double[] have = slots.slots();
        double[] jumps = Stats.steps(have);
        Frame.checkSize(given.file + ", once filled", frame.columns.size(), (long) Arrays.stream(jumps)
                .map(jump -> jump - 1 > settings.maxFilled() ? 1 : jump)
                .sum());
        double[] wanted = IntStream.range(0, have.length)
                .boxed()
                .flatMapToDouble(i -> IntStream.range(
                                0, i == jumps.length || jumps[i] - 1 > settings.maxFilled() ? 1 : (int) jumps[i])
                        .mapToDouble(more -> have[i] + more))
                .toArray();
        Curve seconds = new Curve(have, seconds(slots, stamps, settings, outcome), Double.POSITIVE_INFINITY);
        double[] times = Arrays.stream(wanted).map(seconds::linear).toArray();
        outcome.table.add(
                time != null
                        ? time.write(times)
                        : Series.of(Double.isNaN(settings.rateHz()) ? countName(frame) : "time_s", times));
        outcome.figures.add(() -> new Chart("Steps from row to row", "row", "periods")
                .dots("", Stats.of(jumps.length, i -> i), i -> jumps[i]));
        outcome.figures.add(() -> new Chart("The scale as recorded and restored", "row", "periods")
                .line("restored", Stats.of(have.length, i -> i), i -> have[i])
                .line("recorded", Stats.of(have.length, i -> i), i -> i));
        Blend blend = new Blend(
                settings.blend().held(),
                settings.blend().angles(),
                settings.blend().smooth(),
                settings.blend().cubic(),
                settings.maxFilled() + 1.0);
        double[] shown = Arrays.stream(have).map(seconds::linear).toArray();
        BitSet despiked = new BitSet();
        Map<String, Object> spikes = new LinkedHashMap<>();
        for (Series column : frame.columns) {
            if (counter != null && column.name.equals(counter.name)) {
                outcome.table.add(counts(column.name, frame.numbers(column), slots, wanted));
            } else if (!column.name.matches("filled|despiked") && !isReplaced(column, outcome.table.get(0), time)) {
                Double threshold = settings.spikes().get(column.name);
                Series clean =
                        threshold == null ? column : despike(frame, column, have, threshold, blend, despiked, spikes);
                Series result = (threshold == null
                                ? blend
                                : new Blend(
                                        List.of(),
                                        blend.angles(),
                                        blend.turn(column, frame.numbers(column)) > 0
                                                ? List.of()
                                                : List.of(column.name),
                                        false,
                                        Double.POSITIVE_INFINITY))
                        .at(frame, clean, have, wanted);
                outcome.table.add(result);
                if (threshold != null || settings.spikes().isEmpty()) {
                    Resample.draw(frame, column, shown, result, times, outcome);
                }
            }
        }
        outcome.table.add(Series.ofWhole(
                "filled", wanted.length, i -> Arrays.binarySearch(have, wanted[i]) < 0 ? 1 : 0));
        if (!spikes.isEmpty()) {
            outcome.table.add(Series.ofWhole(
                    "despiked",
                    wanted.length,
                    i -> Arrays.binarySearch(have, wanted[i]) >= 0 && despiked.get(Arrays.binarySearch(have, wanted[i]))
                            ? 1
                            : 0));
            outcome.say("spikes removed: %s", spikes.toString().replaceAll("^.|.$", ""));
        }
        outcome.put(
                "rows_in",
                given.size(),
                "rows",
                wanted.length,
                "filled",
                wanted.length - have.length,
                "dropped",
                given.size() - have.length,
                "modulus",
                slots.modulus(),
                "spikes",
                spikes);
        listGaps(
                frame,
                jumps,
                i -> time == null ? Double.toString(shown[i]) : time.text(shown[i]),
                settings.maxFilled(),
                outcome);
        if (slots.resets() > 0) {
            outcome.warn(
                    "%s: its counter falls %d times where the times show no gap, which was taken for a reset; if it wraps there, give --modulus",
                    given.file, slots.resets());
        }
        if (given.size() > have.length) {
            outcome.warn(
                    "%s: %d rows repeat or go back, and were left out; if the counter was reset, split the table there",
                    given.file, given.size() - have.length);
        }
    }

    private static String countName(Frame frame) {
        return frame.columns.stream().anyMatch(column -> column.name.equals("sample") && !isBlank(column))
                ? "sample_number"
                : "sample";
    }

    /** The new scale stands in for the time column, or for an empty column of its name. */
    private static boolean isReplaced(Series column, Series scale, @Nullable TimeColumn time) {
        return column.name.equals(scale.name) && (time != null || isBlank(column));
    }

    private static boolean isBlank(Series column) {
        return IntStream.range(0, column.size()).allMatch(column::isEmpty);
    }

    /** A counter with a rate makes the scale. Stamps are kept unless they close up over the gaps. */
    private static double[] seconds(Slots slots, double @Nullable [] stamps, Settings settings, Outcome outcome) {
        double[] have = slots.slots();
        double[] own = stamps == null
                ? new double[have.length]
                : Arrays.stream(slots.rows()).mapToDouble(row -> stamps[row]).toArray();
        double period =
                !Double.isNaN(settings.rateHz()) ? 1 / settings.rateHz() : stamps == null ? 1 : Slots.period(stamps);
        int known = IntStream.range(0, own.length)
                .filter(i -> !Double.isNaN(own[i]))
                .findFirst()
                .orElse(0);
        for (int i = 0; i < own.length; i++) {
            known = Double.isNaN(own[i]) ? known : i;
            own[i] = own[known] + (have[i] - have[known]) * period;
        }
        double seen = Stats.median(IntStream.range(1, have.length)
                .filter(i -> have[i] - have[i - 1] > 1)
                .mapToDouble(i -> (own[i] - own[i - 1]) / period)
                .toArray());
        outcome.put("rate_hz", stamps == null ? settings.rateHz() : 1 / period);
        boolean rated = !Double.isNaN(settings.rateHz());
        boolean afresh = stamps == null || (settings.counter() != null && (rated || seen < 1.3));
        if (afresh && stamps != null && !rated) {
            outcome.say("the times close up over the counter's gaps, so they were made afresh from it");
        }
        return afresh ? Stats.of(have.length, i -> own[0] + have[i] * period) : own;
    }

    private static Series counts(String name, double[] counts, Slots slots, double[] wanted) {
        double least = Math.min(0, Arrays.stream(counts).min().orElse(0)) < 0 ? -slots.modulus() / 2 : 0;
        return Series.of(name, wanted.length, i -> {
            int found = Arrays.binarySearch(slots.slots(), wanted[i]);
            int row = found >= 0 ? found : -found - 2;
            double count = counts[row] + (wanted[i] - slots.slots()[row]) * slots.step();
            return found < 0 && count - least >= slots.modulus() ? least + (count - least) % slots.modulus() : count;
        });
    }

    private static Series despike(
            Frame frame,
            Series column,
            double[] slots,
            double threshold,
            Blend blend,
            BitSet all,
            Map<String, Object> counts) {
        double[] values = frame.numbers(column);
        double turn = blend.turn(column, values);
        double[] straight = turn > 0 ? Stats.unwrap(values, turn) : values;
        BitSet spikes = Spikes.find(straight, slots, Double.isNaN(threshold) ? Spikes.threshold(straight) : threshold);
        all.or(spikes);
        counts.put(column.name, spikes.cardinality());
        // A spike at either end has only one neighbour to take its value from.
        int first = spikes.nextClearBit(0);
        int last = spikes.previousClearBit(values.length - 1);
        return Series.of(
                column.name,
                values.length,
                row -> row < first
                        ? values[first]
                        : row > last ? values[last] : spikes.get(row) ? Double.NaN : values[row]);
    }

    private static void listGaps(
            Frame frame, double[] jumps, IntFunction<String> times, int maxFilled, Outcome outcome) {
        int[] gaps = IntStream.range(0, jumps.length).filter(i -> jumps[i] > 1).toArray();
        long missing = (long) Arrays.stream(jumps).sum() - jumps.length;
        outcome.say("%d rows; %d are missing in %d gaps", frame.size(), missing, gaps.length);
        Arrays.stream(gaps)
                .limit(GAPS_SAID)
                .forEach(i -> outcome.say(
                        "  after row %d, at %s: %.0f missing%s",
                        frame.line(i),
                        times.apply(i),
                        jumps[i] - 1,
                        jumps[i] - 1 > maxFilled ? ", too many to fill" : ""));
        outcome.put(
                "missing",
                missing,
                "gap_count",
                gaps.length,
                "gaps",
                Arrays.stream(gaps)
                        .limit(GAPS_LISTED)
                        .mapToObj(i -> Outcome.map(
                                "after_row",
                                frame.line(i),
                                "after",
                                times.apply(i),
                                "missing",
                                (long) jumps[i] - 1,
                                "filled",
                                jumps[i] - 1 <= maxFilled))
                        .toList());
    }
}
