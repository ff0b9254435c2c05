package org.flightstamp.internal.cli;

import java.nio.file.Path;
import org.flightstamp.internal.daemon.json.Json;
import org.flightstamp.internal.journal.JournalRecording;
import org.flightstamp.internal.journal.Recording;
import org.flightstamp.internal.validity.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "info",
        description = "Show what a journal or recording file holds: sources, times, counts and losses.",
        footer = "%nExample:%n  flightstamp info flight.c10 --year 2024")
@SuppressWarnings("NullAway.Init")
final class InfoCommand extends Subcommand {
    @Parameters(paramLabel = "INPUT", description = InputOptions.INPUT)
    private Path input;

    @Mixin
    private InputOptions options;

    static int plain(Path input, boolean json, Terminal terminal) {
        InfoCommand command = new InfoCommand();
        command.fill(terminal, json);
        command.input = input;
        command.options = new InputOptions();
        return command.call();
    }

    @Override
    public Integer call() {
        Terminal terminal = terminal();
        Recording recording = options.open(input);
        Summary summary = options.survey(recording, terminal, "reading");
        if (json) {
            terminal.json(Json.object(object -> SummaryReport.write(summary, object)));
        } else {
            SummaryReport.print(summary, terminal);
            SummaryReport.printReferences(summary, terminal);
            if (recording instanceof JournalRecording) {
                SummaryReport.printRuns(summary, terminal);
            }
            summary.sources().forEach(source -> TrafficReport.print(source, terminal));
        }
        return 0;
    }
}
