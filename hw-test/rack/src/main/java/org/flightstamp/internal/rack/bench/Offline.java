package org.flightstamp.internal.rack.bench;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.flightstamp.internal.journal.RunCopier;
import org.flightstamp.internal.rack.Avionics;
import org.flightstamp.internal.rack.Scenario;
import org.flightstamp.internal.rack.SimulatedRecording;

/** Reading and deriving, as whole processes. */
public final class Offline {
    private static final int ROUNDS = 3;

    private Offline() {}

    public static void info(Bench bench, Path sample) throws IOException, InterruptedException {
        Path file = repeated(bench, sample, 1e9);
        race(bench, "info", file, 2 * ROUNDS - 1, List.of(), "i106stat", List.of());
        double[] ours = new double[2 * ROUNDS - 1];
        for (int round = 0; round < ours.length; round++) {
            ours[round] = bench.seconds(bench.launcher, "info", sample);
        }
        bench.report("info on " + Files.size(sample) / 1000 + " kB", Bench.median(ours), "s", "", Double.NaN);
    }

    public static void derive(Bench bench, Path sample) throws IOException, InterruptedException {
        Path out = bench.folder.resolve("out");
        race(bench, "derive", repeated(bench, sample, 300e6), ROUNDS, List.of("--out", out), "idmp1553", List.of(out));
    }

    /** The simulated rack with its avionics, but without its audio, which would take 3 GB. */
    public static void longFlight(Bench bench) throws IOException, InterruptedException {
        double[] seconds = new double[2];
        for (int i = 0; i < 2; i++) {
            Path journal = simulate(bench, (i == 0 ? 3600 : 36_000) * bench.scale);
            seconds[i] = bench.seconds(
                    "env",
                    "JAVA_OPTS=-Xmx512m",
                    bench.launcher,
                    "derive",
                    journal,
                    "--out",
                    bench.folder.resolve("out"));
            bench.delete("out");
        }
        bench.report("derive on a long flight, in 512 MB", seconds[1], "s", "a tenth of it", seconds[0]);
        bench.seconds(
                bench.launcher, "report", bench.folder.resolve("flight"), "--out", bench.folder.resolve("report.html"));
        bench.report(
                "its report", (double) Files.size(bench.folder.resolve("report.html")) / 1e6, "MB", "", Double.NaN);
        bench.delete("flight");
    }

    /** For when no real recording is at hand. */
    public static Path simulatedSample(Bench bench) throws IOException, InterruptedException {
        Path file = bench.folder.resolve("sample.ch10");
        bench.seconds(bench.launcher, "export", simulate(bench, 30), "--source", "bus", "--out", file);
        return file;
    }

    /** Runs our command and the peer by turns on one file, each with its further arguments. */
    private static void race(
            Bench bench, String command, Path file, int rounds, List<?> more, String peer, List<?> peersMore)
            throws IOException, InterruptedException {
        double[] ours = new double[rounds];
        double[] theirs = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            ours[round] = bench.seconds(Stream.concat(Stream.of(bench.launcher, command, file), more.stream())
                    .toArray());
            bench.delete("out");
            theirs[round] = Bench.has(peer)
                    ? bench.seconds(Stream.concat(Stream.of(peer, file), peersMore.stream())
                            .toArray())
                    : Double.NaN;
            bench.delete("out");
        }
        bench.report(
                command + " on " + Files.size(file) / 1_000_000 + " MB",
                Bench.median(ours),
                "s",
                peer,
                Bench.median(theirs));
    }

    private static Path simulate(Bench bench, double seconds) {
        bench.delete("flight");
        Scenario scenario = new Scenario(1, Math.round(seconds * 1e9));
        scenario.avionics = new Avionics();
        scenario.irig = false;
        return RunCopier.copy(
                new SimulatedRecording(scenario), bench.folder.resolve("flight"), header -> header, fraction -> {});
    }

    private static Path repeated(Bench bench, Path sample, double bytes) throws IOException {
        Path file = bench.folder.resolve("repeated.ch10");
        bench.delete("repeated.ch10");
        try (FileOutputStream out = new FileOutputStream(file.toFile())) {
            byte[] whole = Files.readAllBytes(sample);
            for (double written = 0; written < bytes * bench.scale && whole.length > 0; written += whole.length) {
                out.write(whole);
            }
            out.getFD().sync();
        }
        return file;
    }
}
