package org.flightstamp.internal.cli.report;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flightstamp.internal.analysis.math.Allan;
import org.flightstamp.internal.analysis.page.Chart;
import org.flightstamp.internal.analysis.page.Page;
import org.flightstamp.internal.analysis.page.TimeLine;
import org.flightstamp.internal.cli.Columns;
import org.flightstamp.internal.cli.Percentiles;
import org.flightstamp.internal.daemon.Software;
import org.flightstamp.internal.journal.Losses;
import org.flightstamp.internal.protocols.ch10.BusFilter;
import org.flightstamp.internal.replay.latency.Passive;
import org.flightstamp.internal.validity.Derivation;
import org.flightstamp.internal.validity.Selection;
import org.flightstamp.internal.validity.SourceSummary;
import org.flightstamp.internal.validity.Summary;
import org.flightstamp.internal.validity.clock.Comparison;
import org.flightstamp.internal.validity.clock.Warnings;
import org.flightstamp.internal.validity.fit.Trace;
import org.flightstamp.internal.validity.stage.Outputs;
import org.flightstamp.internal.validity.time.Stamp;
import org.flightstamp.internal.validity.time.UtcText;

/** One page on a recording. One thread owns it. */
public final class Report {
    private static final int MAX_LINES = 8;
    private static final int MAX_ROWS = 200;
    private static final String SECONDS = "seconds";

    private final Page page;
    private final Summary summary;
    private final Gatherer seen;
    private final Verdict verdict;

    /** The derivation must have made its survey. */
    public Report(Derivation derivation, Summary survey, Path input) {
        Stamp first = survey.span().first();
        seen = new Gatherer(first.taiNs);
        summary = derivation.again(new Outputs(seen, BusFilter.ALL, seen));
        verdict = Verdict.of(summary, seen);
        page = new Page("Timing report: " + input.toAbsolutePath().normalize().getFileName());
        page.verdict(verdict.tone(), verdict.headline(), verdict.reasons());
        page.paragraph(
                (first.known()
                                ? "From " + UtcText.of(first) + " to "
                                        + UtcText.of(survey.span().last()) + ". "
                                : "") + "Written by " + Software.name() + ".");
        coverage(first);
        losses();
        rulings();
        clocks();
        pulses();
        page.heading("Sigma over the flight");
        Map<String, Coverage> sure = new TreeMap<>(seen.coverage);
        sure.put("time-tagged values", seen.tagged);
        draw(() -> new Chart("Sigma", SECONDS, "µs").logY(), sure, one -> one.sigmaNs, 1e3, true);
        if (seen.stamped) {
            latency(Passive.of(derivation, Selection.ALL));
        }
        buses();
        page.heading("Events");
        page.list(
                summary.events().isEmpty()
                        ? List.of("None.")
                        : summary.events().stream().limit(MAX_ROWS).toList());
    }

    public Verdict verdict() {
        return verdict;
    }

    public String html() {
        return page.html();
    }

    private void coverage(Stamp first) {
        Columns marks = new Columns("mark", "UTC");
        if (first.known()) {
            TimeLine line = new TimeLine(
                    seen.seconds(summary.span().last()),
                    "seconds from " + UtcText.of(first).substring(11, 23) + "Z");
            new TreeMap<>(seen.coverage).forEach((name, own) -> bar(line, name, own));
            Stream.of(Map.entry("time tags", seen.tagged), Map.entry("GPS on the bus", seen.blocks))
                    .filter(row -> row.getValue().rows > row.getValue().untimed)
                    .forEach(row -> bar(line, row.getKey(), row.getValue()));
            summary.marks().stream()
                    .filter(mark -> mark.time().known())
                    .forEach(mark -> line.mark(seen.seconds(mark.time()), mark.text()));
            page.add(line);
        }
        summary.marks()
                .forEach(mark -> marks.add(mark.text(), mark.time().known() ? UtcText.of(mark.time()) : "unknown"));
        table(marks);
        Columns gaps = new Columns("longest gaps", "from, s", "length");
        seen.coverage.entrySet().stream()
                .flatMap(source -> source.getValue().gaps().stream().map(gap -> Map.entry(source.getKey(), gap)))
                .sorted(Comparator.comparingDouble(gap -> gap.getValue()[0] - gap.getValue()[1]))
                .limit(10)
                .forEach(gap -> gaps.add(
                        gap.getKey(),
                        number(gap.getValue()[0]),
                        Warnings.duration(1e9 * (gap.getValue()[1] - gap.getValue()[0]))));
        table(gaps);
    }

    private static void bar(TimeLine line, String name, Coverage own) {
        line.row(
                name,
                own.first <= own.last ? List.of(new double[] {own.first, own.last}) : List.of(),
                own.doubtful,
                own.gaps());
    }

    private void losses() {
        page.heading("Losses by cause");
        Columns columns = new Columns("source", "frames", "sender", "kernel", "ring", "disk", "other counts");
        for (SourceSummary source : summary.sources()) {
            Losses lost = source.losses();
            columns.add(
                    source.info().name(),
                    source.frames(),
                    lost.sender(),
                    lost.kernel(),
                    lost.ring(),
                    lost.disk(),
                    source.counts().entrySet().stream()
                            .map(count -> count.getKey().replace('_', ' ') + " " + count.getValue())
                            .collect(Collectors.joining(", ")));
        }
        table(columns);
    }

    private void rulings() {
        if (summary.rulings().isEmpty()) {
            return;
        }
        page.heading("References set aside or in dispute");
        Columns columns = new Columns("reason", "from, s", "until, s", "largest offset", "what to do");
        summary.rulings()
                .forEach(ruling -> columns.add(
                        ruling.reason(),
                        number(seen.seconds(ruling.span().first())),
                        number(seen.seconds(ruling.span().last())),
                        Warnings.duration(ruling.aheadNs()),
                        ruling.standing().remedy));
        table(columns);
        page.paragraph("For any one row, run 'flightstamp explain' with --at and its time.");
    }

    private void clocks() {
        page.heading("Clocks against derived UTC");
        Map<String, ClockRecord.Fitted> fitted = new TreeMap<>();
        seen.clocks.entrySet().stream()
                .filter(clock -> clock.getValue().size() > 2)
                .forEach(clock -> fitted.put(clock.getKey(), clock.getValue().fit()));
        Columns columns = new Columns("clock", "offset", "drift, ppm", "residual RMS", "steps or wraps");
        fitted.forEach((name, fit) -> columns.add(
                name,
                Warnings.duration(fit.offsetNs()),
                number(fit.driftPpm()),
                Warnings.duration(fit.scatterNs()),
                fit.steps()));
        table(columns);
        page.list(summary.references().stream()
                .limit(MAX_ROWS)
                .map(Comparison::describe)
                .toList());
        draw(
                () -> new Chart("Offset since the start", SECONDS, "ms"),
                fitted,
                ClockRecord.Fitted::offsetsNs,
                1e6,
                false);
        draw(
                () -> new Chart("Residual about a steady drift", SECONDS, "µs"),
                fitted,
                ClockRecord.Fitted::residualsNs,
                1e3,
                false);
    }

    private void pulses() {
        if (!seen.pulses.isEmpty()) {
            page.heading("PPS");
            draw(
                    () -> new Chart("Residual of each pulse", SECONDS, "µs"),
                    seen.pulses,
                    one -> one.residualsNs,
                    1e3,
                    true);
            Chart allan = new Chart("Allan deviation against the host's clock", "tau, s", "")
                    .logX()
                    .logY();
            Columns columns = new Columns("Allan deviation", "1 s", "10 s", "100 s", "1000 s");
            seen.pulses.forEach((name, one) -> {
                allan.line(
                        name,
                        IntStream.iterate(1, tau -> tau < one.phases.length / 3, tau -> tau * 2)
                                .mapToObj(tau -> new double[] {tau, Allan.deviation(one.phases, tau)})
                                .toList());
                columns.add(Stream.concat(
                                Stream.of(name),
                                Stream.of(1, 10, 100, 1000)
                                        .map(tau -> Allan.deviation(one.phases, tau))
                                        .map(value -> value.isNaN() ? "-" : String.format(Locale.ROOT, "%.2e", value)))
                        .toArray());
            });
            page.add(allan);
            table(columns);
        }
    }

    private void latency(Passive passive) {
        page.heading("Latency: arrival less time of validity");
        Columns columns = Percentiles.columns("");
        passive.lines.values().stream()
                .filter(line -> line.latencies.histogram.getTotalCount() > 0)
                .forEach(line -> Percentiles.add(columns, line.name(), line.latencies.histogram));
        passive.ages.forEach((sender, ages) -> Percentiles.add(columns, "age on the bus, " + sender, ages.histogram));
        table(columns);
        passive.recorders.forEach((name, recorder) -> page.list(
                recorder.relative
                        ? List.of(name + " has no clock to be measured by, so its latencies are above the least one.")
                        : List.of()));
    }

    private void buses() {
        Columns columns = new Columns("bus", "messages", "errors", "mean load, %", "peak load, %");
        summary.sources()
                .forEach(source -> source.channels().stream()
                        .filter(channel -> channel.messages() > 0)
                        .forEach(channel -> columns.add(
                                source.info().name() + " channel " + channel.channel() + " " + channel.name(),
                                channel.messages(),
                                channel.errors(),
                                number(100 * channel.load()),
                                number(100 * Math.max(channel.load(), channel.peakLoad())))));
        if (columns.rows().size() > 1) {
            page.heading("Bus load and errors");
            table(columns);
            draw(() -> new Chart("Bus load", SECONDS, "%"), seen.buses, bus -> bus.loadPercent, 1, false);
            draw(() -> new Chart("Bus errors", SECONDS, "a second"), seen.buses, bus -> bus.errors, 1, false);
        }
    }

    /** Up to two charts, which bounds the page's size. */
    private <T> void draw(
            Supplier<Chart> blank, Map<String, T> all, Function<T, Trace> trace, double unit, boolean dots) {
        List<Map.Entry<String, T>> entries = List.copyOf(all.entrySet());
        for (int from = 0; from < Math.min(entries.size(), 2 * MAX_LINES); from += MAX_LINES) {
            Chart chart = blank.get();
            for (Map.Entry<String, T> entry : entries.subList(from, Math.min(entries.size(), from + MAX_LINES))) {
                List<double[]> points =
                        Chart.scaled(trace.apply(entry.getValue()).points(), unit);
                chart = dots ? chart.dots(entry.getKey(), points) : chart.line(entry.getKey(), points);
            }
            page.add(chart);
        }
    }

    private void table(Columns columns) {
        if (columns.rows().size() > 1) {
            page.table(
                    columns.rows().subList(0, Math.min(MAX_ROWS, columns.rows().size())));
        }
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }
}
