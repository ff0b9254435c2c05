package org.flightstamp.internal.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.flightstamp.internal.cli.analysis.AlignCommand;
import org.flightstamp.internal.cli.analysis.CompareCommand;
import org.flightstamp.internal.cli.analysis.ExamplesCommand;
import org.flightstamp.internal.cli.analysis.FormationCommand;
import org.flightstamp.internal.cli.analysis.NetSyncCommand;
import org.flightstamp.internal.cli.analysis.RepairCommand;
import org.flightstamp.internal.cli.analysis.ResampleCommand;
import org.flightstamp.internal.cli.analysis.RunwayCommand;
import org.flightstamp.internal.cli.analysis.TransformCommand;
import org.flightstamp.internal.daemon.Software;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Finds the command that the arguments name, and runs it. */
@Command(
        name = "flightstamp",
        description = "Records flight-test buses and sensors, and derives when each value was true, in UTC.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Parser.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        sortOptions = false,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:done, perhaps with warnings",
            "1:a check found a fault",
            "2:bad usage or input",
            "70:a bug in Flightstamp"
        })
final class Parser {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            InitCommand.class,
            CheckCommand.class,
            RecordCommand.class,
            StatusCommand.class,
            MarkCommand.class,
            ImportCommand.class,
            InfoCommand.class,
            VerifyCommand.class,
            RecoverCommand.class,
            ReportCommand.class,
            DeriveCommand.class,
            ExplainCommand.class,
            ExportCommand.class,
            DumpCommand.class,
            ReplayCommand.class,
            LatencyCommand.class,
            SelfTestCommand.class,
            BenchCommand.class,
            RepairCommand.class,
            AlignCommand.class,
            ResampleCommand.class,
            TransformCommand.class,
            CompareCommand.class,
            FormationCommand.class,
            RunwayCommand.class,
            NetSyncCommand.class,
            ExamplesCommand.class,
            CompletionCommand.class);

    final Terminal terminal;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {Software.name()};
        }
    }

    Parser(Terminal terminal) {
        this.terminal = terminal;
    }

    static int run(Terminal terminal, PrintStream out, PrintStream err, String... args) {
        CommandLine line = new CommandLine(new Parser(terminal));
        // Reading every command's options takes longer than most commands do, so only the one that is named is read.
        String first = args.length == 0 || args[0].equals("completion") ? "" : args[0] + "command";
        List<Class<?>> named = COMMANDS.stream()
                .filter(command ->
                        command.getSimpleName().toLowerCase(Locale.ROOT).equals(first))
                .toList();
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        line.setOut(new PrintWriter(out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(err, true, StandardCharsets.UTF_8))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((mistake, unused) -> {
                    String command = mistake.getCommandLine().getCommandSpec().qualifiedName();
                    terminal.error(mistake.getMessage() + " (see '" + command + " --help')");
                    return Main.BAD_INPUT;
                })
                .setExecutionExceptionHandler((failure, command, parsed) -> Main.report(terminal, failure));
        if (args.length == 0) {
            line.usage(line.getErr());
            return Main.BAD_INPUT;
        }
        return line.execute(args);
    }
}
