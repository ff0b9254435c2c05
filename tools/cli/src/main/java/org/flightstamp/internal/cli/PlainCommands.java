package org.flightstamp.internal.cli;

import java.nio.file.Path;
import java.util.OptionalInt;

/** Runs the simplest forms of the two commonest commands without picocli, which takes a tenth of a second to set up. */
final class PlainCommands {
    private PlainCommands() {}

    /** Returns the exit status, or nothing for any other form. */
    static OptionalInt run(Terminal terminal, String... args) {
        boolean json = args.length > 0 && args[args.length - 1].equals("--json");
        int count = args.length - (json ? 1 : 0);
        if (count == 2 && args[0].equals("info") && isPath(args[1])) {
            return OptionalInt.of(InfoCommand.plain(Path.of(args[1]), json, terminal));
        }
        if (count == 4 && args[0].equals("derive") && isPath(args[1]) && args[2].equals("--out") && isPath(args[3])) {
            return OptionalInt.of(DeriveCommand.plain(Path.of(args[1]), Path.of(args[3]), json, terminal));
        }
        return OptionalInt.empty();
    }

    private static boolean isPath(String arg) {
        return !arg.startsWith("-");
    }
}
