package org.flightstamp.internal.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What the commands share. picocli fills the fields. */
@SuppressWarnings("NullAway.Init")
abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Option(names = "--json", order = 90, description = "Print the result as one JSON object.")
    boolean json;

    Terminal terminal() {
        return main.terminal;
    }
}
