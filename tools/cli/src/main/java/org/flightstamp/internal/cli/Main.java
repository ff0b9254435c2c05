package org.flightstamp.internal.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.ServiceConfigurationError;
import org.flightstamp.internal.journal.InputException;
import picocli.CommandLine;

/** The flightstamp command. */
public final class Main {
    static final int FAULT = 1;
    static final int BAD_INPUT = 2;
    private static final int BUG = 70;
    private static final int KIND_BITS = 0xF000;
    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xC000;

    private Main() {}

    public static void main(String[] args) {
        int status = run(System.out, System.err, Boolean.getBoolean("flightstamp.terminal"), args);
        if (status == 0 && System.out.checkError() && !outputHasReader()) {
            System.err.println(
                    "error: standard output: not all of it could be written; free some space, and run the command again");
            status = BAD_INPUT;
        }
        System.exit(status);
    }

    /** The reader of a pipe or socket may leave when it has seen enough. */
    private static boolean outputHasReader() {
        try {
            int kind = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & KIND_BITS;
            return kind == PIPE || kind == SOCKET;
        } catch (IOException | UnsupportedOperationException e) {
            return true;
        }
    }

    /** {@code interactive} says that {@code err} is a terminal. Returns the exit status. */
    public static int run(PrintStream out, PrintStream err, boolean interactive, String... args) {
        Terminal terminal = new Terminal(out, err, interactive);
        try {
            OptionalInt plain = PlainCommands.run(terminal, args);
            return plain.isPresent() ? plain.getAsInt() : Parser.run(terminal, out, err, args);
        } catch (RuntimeException | VirtualMachineError | LinkageError | ServiceConfigurationError failure) {
            return report(terminal, failure);
        }
    }

    static int report(Terminal terminal, Throwable failure) {
        if (failure instanceof InputException || failure instanceof CommandLine.TypeConversionException) {
            terminal.error(String.valueOf(failure.getMessage()));
            return BAD_INPUT;
        }
        if (failure instanceof ServiceConfigurationError) {
            terminal.error(
                    "FLIGHTSTAMP_CLASSPATH: " + failure.getMessage() + "; mend that jar, or take it off the path");
            return BAD_INPUT;
        }
        if (failure instanceof InvalidPathException path) {
            terminal.error(path.getInput()
                    + ": this system cannot have a file of that name; rename it, or use a UTF-8 locale");
            return BAD_INPUT;
        }
        StackTraceElement[] trace = failure.getStackTrace();
        terminal.error("internal error: " + failure + (trace.length > 0 ? " in " + trace[0] : "")
                + "; nothing recorded was changed. Please report it");
        return BUG;
    }
}
