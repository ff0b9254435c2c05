package org.flightstamp.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.flightstamp.internal.analysis.page.Chart;
import org.flightstamp.internal.analysis.page.Figure;
import org.flightstamp.internal.analysis.page.Page;
import org.flightstamp.internal.daemon.json.Json;
import org.flightstamp.internal.replay.Latencies;
import org.flightstamp.internal.replay.latency.Measurement;
import org.flightstamp.internal.replay.latency.Passive;
import org.flightstamp.internal.replay.latency.Sweep;
import org.flightstamp.internal.validity.Summary;
import org.flightstamp.internal.validity.clock.Warnings;
import org.flightstamp.internal.validity.segment.Trend;

/** A latency measurement of either kind, ready to be shown. One thread owns it. */
final class LatencyResult {
    private static final int MAX_CURVES = 8;

    /** The first is the one that limits apply to. */
    final Map<String, Latencies> latencies = new LinkedHashMap<>();

    final List<String> lines = new ArrayList<>();
    final List<Columns> tables = new ArrayList<>();
    final List<Json.Fields> fields = new ArrayList<>();
    long lost;

    private final List<Figure> figures = new ArrayList<>();

    void add(Measurement got) {
        latencies.put("latency", got.latencies());
        lost = got.lost();
        lines.add("sent " + got.sent() + ", received " + got.received() + ", lost " + got.lost() + ", duplicates "
                + got.duplicates() + ", reordered " + got.reordered() + ", jitter " + Warnings.duration(got.jitterNs())
                + (got.unscored() > 0 ? "; " + got.unscored() + " more were too alike to be matched" : ""));
        fields.add(json -> {
            counts(got.sent(), got.received(), json);
            json.writeNumberField("duplicates", got.duplicates());
            json.writeNumberField("reordered", got.reordered());
            json.writeNumberField("unscored", got.unscored());
            json.writeNumberField("jitter_ns", got.jitterNs());
        });
    }

    void addOwnShare(Measurement own) {
        latencies.put("our own share", own.latencies());
        fields.add(json -> Percentiles.write("own_share_ns", own.latencies().histogram, json));
    }

    void add(Sweep sweep) {
        add(sweep.steps().get(0).measurement());
        Columns columns = new Columns("per second", "sent", "lost", "p99");
        sweep.steps()
                .forEach(step -> columns.add(
                        Math.round(step.rateHz()),
                        step.measurement().sent(),
                        step.measurement().lost(),
                        Warnings.duration((double)
                                step.measurement().latencies().histogram.getValueAtPercentile(99))));
        tables.add(columns);
        lines.add(
                Double.isNaN(sweep.lossBeginsHz())
                        ? "no rate that was tried brought on loss"
                        : "loss begins at or below " + Math.round(sweep.lossBeginsHz()) + " a second");
        figures.add(new Chart("Loss by rate", "per second", "%")
                .logX()
                .line(
                        "",
                        sweep.steps().stream()
                                .map(step -> new double[] {step.rateHz(), 100 * step.loss()})
                                .toList()));
        fields.add(json -> {
            Json.number("loss_begins_hz", sweep.lossBeginsHz(), json);
            Json.array("sweep", sweep.steps(), json, step -> {
                json.writeNumberField("rate_hz", step.rateHz());
                counts(step.measurement().sent(), step.measurement().received(), json);
                Percentiles.write("latency_ns", step.measurement().latencies().histogram, json);
            });
        });
    }

    void add(Passive passive, Summary summary) {
        Latencies all = passive.all.histogram.getTotalCount() > 0 || passive.lines.isEmpty()
                ? passive.all
                : passive.lines.values().iterator().next().latencies;
        latencies.put("all", all);
        Columns holds = new Columns("packets of", "count", "longest span", "over 100 ms", "longest hold", "over 1 s");
        for (Passive.Line line : passive.lines.values()) {
            String name = line.name();
            if (line.latencies.histogram.getTotalCount() > 0) {
                latencies.put(name, line.latencies);
            }
            if (line.packets > 0) {
                holds.add(
                        name,
                        line.packets,
                        Warnings.duration((double) line.longestSpanNs),
                        line.overSpan,
                        line.longestHoldNs > 0 ? Warnings.duration((double) line.longestHoldNs) : "-",
                        line.overHold);
            }
        }
        tables.add(holds);
        passive.ages.forEach((sender, ages) -> latencies.put("age of " + sender, ages));
        passive.recorders.forEach((name, recorder) -> lines.add(name + ": arrivals are timed by " + recorder.reference
                + (recorder.errorNs.count() < 2
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "; its stamps are %s ahead, less its least delay, and drift %+.2f ppm",
                                Warnings.duration(recorder.errorNs.mean()),
                                recorder.errorNs.slope() / 1e3))
                + (recorder.relative ? "; the two clocks do not agree, so latencies are above the least one" : "")));
        summary.references().forEach(comparison -> lines.add(comparison.describe()));
        lost = summary.sources().stream()
                .mapToLong(source ->
                        Math.max(source.losses().total(), source.counts().getOrDefault("missing_datagrams", 0L)))
                .sum();
        fields.add(json -> {
            counts(all.histogram.getTotalCount() + lost, all.histogram.getTotalCount(), json);
            write(passive, json);
        });
    }

    Histogram main() {
        return latencies.values().iterator().next().histogram;
    }

    Columns percentiles() {
        Columns columns = Percentiles.columns("");
        latencies.forEach((name, one) -> Percentiles.add(columns, name, one.histogram));
        return columns;
    }

    void draw(Page page) {
        page.list(lines);
        page.table(percentiles().rows());
        Map<String, Latencies> shown = new LinkedHashMap<>();
        latencies.entrySet().stream()
                .filter(entry ->
                        !entry.getKey().equals("all") && !entry.getKey().startsWith("age of"))
                .limit(MAX_CURVES)
                .forEach(entry -> shown.put(entry.getKey(), entry.getValue()));
        page.add(Percentiles.curve(shown));
        page.add(Percentiles.overTime("Latency over time", shown));
        figures.forEach(page::add);
        tables.stream().map(Columns::rows).filter(rows -> rows.size() > 1).forEach(page::table);
    }

    private static void counts(long sent, long received, JsonGenerator json) throws IOException {
        json.writeNumberField("sent", sent);
        json.writeNumberField("received", received);
        json.writeNumberField("lost", sent - received);
    }

    private static void write(Passive passive, JsonGenerator json) throws IOException {
        Json.array("channels", passive.lines.values(), json, line -> {
            json.writeStringField("source", line.source);
            if (line.channel >= 0) {
                json.writeNumberField("channel", line.channel);
                json.writeNumberField("packets", line.packets);
                json.writeNumberField("longest_span_ns", line.longestSpanNs);
                json.writeNumberField("spans_over_100ms", line.overSpan);
                json.writeNumberField("longest_hold_ns", line.longestHoldNs);
                json.writeNumberField("holds_over_1s", line.overHold);
            }
            Percentiles.write("latency_ns", line.latencies.histogram, json);
        });
        json.writeObjectFieldStart("recorders");
        for (Map.Entry<String, Passive.Recorder> entry : passive.recorders.entrySet()) {
            Trend errorNs = entry.getValue().errorNs;
            json.writeObjectFieldStart(entry.getKey());
            json.writeStringField("reference", entry.getValue().reference);
            json.writeBooleanField("relative", entry.getValue().relative);
            Json.number("stamp_error_ns", errorNs.count() > 0 ? errorNs.mean() : Double.NaN, json);
            Json.number("drift_ppm", errorNs.count() > 1 ? errorNs.slope() / 1e3 : Double.NaN, json);
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeObjectFieldStart("age_ns");
        for (Map.Entry<String, Latencies> entry : passive.ages.entrySet()) {
            Percentiles.write(entry.getKey(), entry.getValue().histogram, json);
        }
        json.writeEndObject();
    }
}
