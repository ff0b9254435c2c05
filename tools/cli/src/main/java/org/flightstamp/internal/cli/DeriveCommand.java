package org.flightstamp.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.flightstamp.internal.cli.table.ParquetFormat;
import org.flightstamp.internal.cli.table.TableFiles;
import org.flightstamp.internal.cli.table.TableFormat;
import org.flightstamp.internal.daemon.Software;
import org.flightstamp.internal.daemon.json.Json;
import org.flightstamp.internal.journal.InputException;
import org.flightstamp.internal.journal.Recording;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.validity.Derivation;
import org.flightstamp.internal.validity.Selection;
import org.flightstamp.internal.validity.Summary;
import org.flightstamp.internal.validity.stage.Outputs;
import org.flightstamp.internal.validity.stage.Tap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "derive",
        description = {
            "Write a table for each source, with every row's time of validity, its sigma and its basis.",
            "Tables go to DIR/<source>/<table>.csv, in order of arrival."
        },
        footer = "%nExample:%n  flightstamp derive journal --out tables")
@SuppressWarnings("NullAway.Init")
final class DeriveCommand extends Subcommand {
    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = InputOptions.INPUT + " Several are put on one time line.")
    private List<Path> inputs;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Where to put the tables. Tables of the same name are replaced.")
    private Path out;

    @Option(
            names = "--online",
            description =
                    "Use only what was known when each row arrived, as the daemon does. Without this, later evidence counts too.")
    private boolean online;

    @Option(names = "--format", paramLabel = "FORMAT", description = "csv (the default) or parquet.")
    private String format = "csv";

    @Option(
            names = "--flight",
            paramLabel = "NAME",
            description =
                    "Add this flight to a campaign, as DIR/flight=NAME/source=S/table=T, which Spark reads as partitions.")
    private @Nullable String flight;

    @Mixin
    private SelectionOptions part;

    @Mixin
    private InputOptions options;

    static int plain(Path input, Path out, boolean json, Terminal terminal) {
        DeriveCommand command = new DeriveCommand();
        command.fill(terminal, json);
        command.inputs = List.of(input);
        command.out = out;
        command.part = new SelectionOptions();
        command.options = new InputOptions();
        return command.call();
    }

    @Override
    public Integer call() {
        if (!format.matches("(?i)csv|parquet")) {
            throw new InputException("--format " + format + ": unknown; use csv or parquet");
        }
        if (flight != null && !SourceInfo.isName(flight)) {
            throw new InputException("--flight " + flight
                    + ": it cannot name a folder; use up to 60 letters and digits, with . _ - or spaces between");
        }
        Recording recording = options.open(inputs);
        Selection selection = part.resolve(recording, options);
        Derivation derivation = options.derivation(recording, terminal(), "deriving");
        try (TableFiles tables = new TableFiles(out, options.filesRead(inputs), format(), flight)) {
            Outputs outputs = selection.outputs(tables, Tap.NONE);
            Summary summary = InputOptions.requireFrames(
                    recording, online ? derivation.online(outputs) : derivation.offline(outputs));
            part.checkSources(summary);
            Map<Path, Long> written = tables.commit();
            if (written.values().stream().allMatch(rows -> rows == 0) && !selection.keepsPackets()) {
                terminal().warning("no row matches the selection; 'flightstamp info' shows what there is");
            }
            if (json) {
                terminal().json(Json.object(object -> {
                    object.writeObjectFieldStart("tables");
                    for (Map.Entry<Path, Long> table : written.entrySet()) {
                        object.writeNumberField(table.getKey().toString(), table.getValue());
                    }
                    object.writeEndObject();
                    SummaryReport.write(summary, object);
                }));
            } else {
                written.forEach((file, rows) -> terminal().result(file + ": " + rows + (rows == 1 ? " row" : " rows")));
            }
        }
        return 0;
    }

    private TableFormat format() {
        return format.equalsIgnoreCase("csv")
                ? TableFormat.CSV
                : new ParquetFormat(Map.of(
                        "software",
                        Software.name(),
                        "mode",
                        online ? "online" : "offline",
                        "inputs",
                        options.filesRead(inputs).stream()
                                .map(file -> String.valueOf(
                                        file.toAbsolutePath().normalize().getFileName()))
                                .collect(Collectors.joining(", "))));
    }
}
