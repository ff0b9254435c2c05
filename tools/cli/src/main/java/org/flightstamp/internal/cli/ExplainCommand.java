package org.flightstamp.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.flightstamp.internal.daemon.json.Json;
import org.flightstamp.internal.journal.InputException;
import org.flightstamp.internal.journal.Recording;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.validity.Derivation;
import org.flightstamp.internal.validity.Summary;
import org.flightstamp.internal.validity.table.NearestRows;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.UtcText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "explain",
        description = {
            "Show why a row has its time: each link from the device's clock to UTC, what each adds to the sigma,"
                    + " which references were set aside and why, and what would narrow it.",
            "It explains the row nearest to TIME in each table."
        },
        footer = "%nExample:%n  flightstamp explain flight-12 --at 12:00:05 --source imu")
@SuppressWarnings("NullAway.Init")
final class ExplainCommand extends Subcommand {
    /** A time further outside the recording than this is taken for a slip of the hand. */
    private static final long NEAR_NS = 60 * Dates.NS_PER_SECOND;

    @Parameters(paramLabel = "INPUT", arity = "1..*", description = InputOptions.INPUT)
    private List<Path> inputs;

    @Option(names = "--at", required = true, paramLabel = "TIME", description = "The moment: " + SelectionOptions.TIME)
    private String at;

    @Option(names = "--source", paramLabel = "NAME", description = "Only this source.")
    private @Nullable String source;

    @Option(names = "--table", paramLabel = "NAME", description = "Only this table, such as 1553 or an ICD message.")
    private @Nullable String table;

    @Option(names = "--online", description = "Explain the time that the row had when it arrived.")
    private boolean online;

    @Mixin
    private InputOptions options;

    @Override
    public Integer call() {
        Recording recording = options.open(inputs);
        Derivation derivation = options.derivation(recording, terminal(), "deriving");
        Summary survey = InputOptions.requireFrames(recording, derivation.survey());
        long utcNs = SelectionOptions.utcNs("--at", at, whole -> survey);
        Span span = survey.span();
        if (span.first().known()
                && (utcNs < span.first().utcNs() - NEAR_NS
                        || utcNs > span.last().utcNs() + NEAR_NS)) {
            throw new InputException("--at " + at + ": outside the recording; give a time from "
                    + UtcText.of(span.first()) + " to " + UtcText.of(span.last()));
        }
        NearestRows rows = new NearestRows(utcNs);
        derivation.traced(rows, online);
        List<NearestRows.Found> found = pick(pick(rows.found(), "source", source), "table", table);
        if (json) {
            terminal().json(Json.object(object -> ExplainReport.write(found, utcNs, object)));
        } else {
            ExplainReport.print(found, utcNs, terminal());
        }
        return 0;
    }

    private static List<NearestRows.Found> pick(List<NearestRows.Found> all, String kind, @Nullable String name) {
        List<NearestRows.Found> picked = all.stream()
                .filter(row -> name == null || nameOf(row, kind).equalsIgnoreCase(name))
                .toList();
        if (all.isEmpty()) {
            throw new InputException("no source has any rows to explain; 'flightstamp info' shows what there is");
        }
        if (picked.isEmpty()) {
            throw new InputException("--" + kind + " " + name + ": no such " + kind + " has rows; use one of "
                    + all.stream().map(row -> nameOf(row, kind)).distinct().collect(Collectors.joining(", ")));
        }
        return picked;
    }

    private static String nameOf(NearestRows.Found row, String kind) {
        return kind.equals("source") ? row.source() : row.table();
    }
}
