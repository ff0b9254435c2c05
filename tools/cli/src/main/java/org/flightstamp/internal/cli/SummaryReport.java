package org.flightstamp.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.flightstamp.internal.daemon.json.Json;
import org.flightstamp.internal.validity.SourceSummary;
import org.flightstamp.internal.validity.Summary;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;
import org.flightstamp.internal.validity.time.UtcText;
import org.jspecify.annotations.Nullable;

/** Shows what a recording holds, as text or JSON. */
final class SummaryReport {
    private SummaryReport() {}

    static void print(Summary summary, Terminal terminal) {
        Columns columns = new Columns("source", "protocol", "frames", "first", "last", "basis");
        for (SourceSummary source : summary.sources()) {
            Span span = source.span();
            columns.add(
                    source.info().name(),
                    source.info().label(),
                    source.frames(),
                    Objects.requireNonNullElse(utc(span.first()), "-"),
                    Objects.requireNonNullElse(utc(span.last()), "-"),
                    span.last().basisText());
        }
        columns.print(terminal);
        terminal.result("");
        for (SourceSummary source : summary.sources()) {
            String counts = source.counts().entrySet().stream()
                    .map(count -> ", " + count.getKey().replace('_', ' ') + " " + count.getValue())
                    .collect(Collectors.joining());
            String lost =
                    source.losses().total() > 0 ? "; lost " + source.losses().describe() : "";
            terminal.result(source.info().name() + ": from " + source.info().from() + ", bytes " + source.bytes()
                    + counts + lost);
        }
    }

    static void printReferences(Summary summary, Terminal terminal) {
        summary.marks()
                .forEach(mark -> terminal.result("mark at "
                        + Objects.requireNonNullElse(utc(mark.time()), "an unknown time") + ": " + mark.text()));
        summary.references().forEach(comparison -> terminal.result(comparison.describe()));
    }

    static void printRuns(Summary summary, Terminal terminal) {
        for (Summary.Run run : summary.runs()) {
            terminal.result(run.name() + ": " + run.records() + " records by " + run.software() + ", "
                    + (run.closed() ? "closed" : "cut off or still being recorded")
                    + (run.clockSteps() > 0 ? ", host clock steps " + run.clockSteps() : ""));
        }
    }

    static void write(Summary summary, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("sources");
        for (SourceSummary source : summary.sources()) {
            write(source, json);
        }
        json.writeEndArray();
        Json.array("references", summary.references(), json, comparison -> {
            json.writeStringField("source", comparison.source());
            json.writeStringField("against", comparison.against());
            json.writeNumberField("offset_ns", comparison.offsetNs());
            json.writeNumberField("sigma_ns", comparison.sigmaNs());
            json.writeNumberField("drift_ppm", comparison.driftPpm());
            json.writeBooleanField("agrees", comparison.agrees());
        });
        Json.array("rulings", summary.rulings(), json, ruling -> {
            json.writeStringField("reference", ruling.reference());
            json.writeStringField("standing", ruling.standing().word);
            json.writeStringField("reason", ruling.reason());
            json.writeNumberField("offset_ns", Math.round(ruling.aheadNs()));
            json.writeStringField("first_utc", utc(ruling.span().first()));
            json.writeStringField("last_utc", utc(ruling.span().last()));
        });
        Json.array("marks", summary.marks(), json, mark -> {
            json.writeStringField("text", mark.text());
            Json.time(mark.time(), json);
        });
        json.writeFieldName("events");
        json.writeArray(
                summary.events().toArray(String[]::new), 0, summary.events().size());
        Json.array("runs", summary.runs(), json, run -> {
            json.writeStringField("name", run.name());
            json.writeStringField("software", run.software());
            json.writeNumberField("records", run.records());
            json.writeBooleanField("closed", run.closed());
            json.writeNumberField("clock_steps", run.clockSteps());
        });
    }

    private static void write(SourceSummary source, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", source.info().name());
        json.writeStringField("protocol", source.info().label());
        json.writeNumberField("frames", source.frames());
        json.writeStringField("first_utc", utc(source.span().first()));
        json.writeStringField("last_utc", utc(source.span().last()));
        json.writeStringField("basis", source.span().last().basisText());
        json.writeStringField("from", source.info().from());
        json.writeNumberField("bytes", source.bytes());
        Json.losses(source.losses(), json);
        Json.channels(source.channels(), json);
        json.writeObjectFieldStart("counts");
        for (Map.Entry<String, Long> count : source.counts().entrySet()) {
            json.writeNumberField(count.getKey(), count.getValue());
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private static @Nullable String utc(Stamp stamp) {
        return stamp.known() ? UtcText.of(stamp) : null;
    }
}
