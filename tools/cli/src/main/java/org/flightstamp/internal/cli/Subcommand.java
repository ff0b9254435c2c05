package org.flightstamp.internal.cli;

import java.util.concurrent.Callable;
import org.flightstamp.internal.daemon.json.Json;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What the commands share. picocli fills the fields. */
@SuppressWarnings("NullAway.Init")
public abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    private Parser parser;

    @Option(names = "--json", order = 90, description = "Print the result as one JSON object.")
    protected boolean json;

    /** For a command that is run without picocli. */
    final void fill(Terminal terminal, boolean asJson) {
        parser = new Parser(terminal);
        json = asJson;
    }

    protected Terminal terminal() {
        return parser.terminal;
    }

    /** Prints one line, or the object under {@code --json}. */
    protected void result(String line, Json.Fields fields) {
        if (json) {
            terminal().json(Json.object(fields));
        } else {
            terminal().result(line);
        }
    }
}
