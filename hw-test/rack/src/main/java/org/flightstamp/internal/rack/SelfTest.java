package org.flightstamp.internal.rack;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.HdrHistogram.Histogram;
import org.agrona.collections.LongArrayList;
import org.flightstamp.internal.daemon.Software;
import org.flightstamp.internal.devices.Address;
import org.flightstamp.internal.devices.Device;
import org.flightstamp.internal.devices.Devices;
import org.flightstamp.internal.journal.InputException;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordKind;
import org.flightstamp.internal.journal.RunWriter;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.gpsd.GpsdDecoder;
import org.flightstamp.internal.replay.Player;
import org.flightstamp.internal.replay.latency.Measurement;
import org.flightstamp.internal.replay.latency.Probe;
import org.flightstamp.internal.validity.clock.Warnings;
import org.flightstamp.internal.validity.segment.Trend;

/** Checks of a real rack with loopback plugs fitted. Each takes about as long as it is given. */
public final class SelfTest {
    private static final double SERIAL_LIMIT_NS = 20e6;
    private static final double STAMP_LIMIT_NS = 100e3;
    private static final double PULSE_LIMIT_NS = 20e3;
    private static final long MAX_DISK_BYTES = 1L << 30;

    /** One verdict, with its figures and, if it failed, what to do. */
    public record Outcome(String check, boolean passed, String detail) {}

    private interface Check {
        Outcome run(String name) throws IOException;
    }

    private SelfTest() {}

    /** {@code out} and {@code back} are the same port if it has a plug, or two that are cabled together. */
    public static Outcome serial(Address out, Address back, long durationNs) {
        return attempt("serial round trip " + out.place(), name -> {
            double lineNs = Probe.LEAST_BYTES * 10e9 / out.baud(SourceInfo.DEFAULT_BAUD);
            try (Probe probe = new Probe(out, back, Math.round(300e6 + 2 * lineNs))) {
                Measurement got = probe.numbered(Math.min(200, 0.5e9 / lineNs), durationNs, 0);
                double p99Ns = (double) got.latencies().histogram.getValueAtPercentile(99);
                boolean whole = got.lost() == 0;
                return new Outcome(
                        name,
                        whole && p99Ns <= lineNs + SERIAL_LIMIT_NS,
                        got.received() + " of " + got.sent() + " came back, p99 " + Warnings.duration(p99Ns)
                                + (!whole
                                        ? "; check the plug and the baud rate"
                                        : p99Ns > lineNs + SERIAL_LIMIT_NS
                                                ? "; set the adapter's latency timer to 1 ms"
                                                : ""));
            }
        });
    }

    /** The spread of the kernel's stamps on datagrams that we send ourselves at known times. */
    public static Outcome stamps(long durationNs) {
        return attempt("stamp jitter", name -> {
            Player.warmUp();
            try (Probe probe = Probe.ofOurselves()) {
                Measurement got = probe.numbered(1000, durationNs, 0);
                Histogram ns = got.latencies().histogram;
                double jitterNs = (double) (ns.getValueAtPercentile(99) - ns.getValueAtPercentile(50));
                boolean passed = got.lost() == 0 && jitterNs <= STAMP_LIMIT_NS;
                return new Outcome(
                        name,
                        passed,
                        "p99 is " + Warnings.duration(jitterNs) + " above the median, of 100 us allowed"
                                + (passed ? "" : "; stop other programs, and turn off deep sleep states"));
            }
        });
    }

    public static Outcome pulses(Address from, long durationNs) {
        return attempt("PPS stability " + from.text(), name -> {
            LongArrayList edgesNs = new LongArrayList();
            GpsdDecoder gpsd = new GpsdDecoder(
                    (source, utcNs, wallNs, precisionNs, rawMinusWallNs) -> edgesNs.addLong(wallNs + rawMinusWallNs),
                    FramingListener.IGNORE);
            try (Device device = from.is("gpsd")
                    ? Devices.tcp(from.place(), from.port(), GpsdDecoder.WATCH)
                    : Devices.pps(from.place(), false)) {
                device.open();
                for (long endNs = System.nanoTime() + Math.max(durationNs, 4_200_000_000L);
                        System.nanoTime() < endNs; ) {
                    device.poll((bytes, offset, length, rawNs, wallNs, kernel) -> {
                        if (from.is("gpsd")) {
                            gpsd.feed(bytes, offset, length, rawNs - wallNs);
                        } else {
                            edgesNs.addLong(rawNs);
                        }
                    });
                }
            }
            return judge(name, edgesNs.toLongArray());
        });
    }

    /** Writes a journal as the daemon would, synced, into a folder that it then removes. */
    public static Outcome disk(Path folder, double neededMbPerSecond, long durationNs) {
        return attempt("disk rate " + folder, name -> {
            try (Scratch scratch = Scratch.in(folder)) {
                // Random bytes, since some disks compress.
                byte[] noise = new byte[8192];
                new Random(1).nextBytes(noise);
                JournalRecord record = JournalRecord.of(RecordKind.DATA, 0, noise);

                long startNs;
                long bytes = 0;
                try (RunWriter writer = RunWriter.create(scratch.path(), Software.header("", List.of()))) {
                    long limit = Math.min(MAX_DISK_BYTES, writer.roomBytes() / 4);
                    for (startNs = System.nanoTime();
                            bytes < limit && System.nanoTime() - startNs < durationNs && writer.append(record); ) {
                        bytes += record.payloadBytes();
                    }
                }
                double rate = (double) bytes * 1e3 / (double) (System.nanoTime() - startNs);
                return new Outcome(
                        name,
                        rate >= neededMbPerSecond,
                        String.format(
                                Locale.ROOT,
                                "%.0f MB/s synced over %d MB, of %.0f needed%s",
                                rate,
                                bytes / 1_000_000,
                                neededMbPerSecond,
                                rate >= neededMbPerSecond ? "" : "; use a faster disk"));
            }
        });
    }

    private static Outcome judge(String name, long[] edgesNs) {
        if (edgesNs.length < 4) {
            return new Outcome(
                    name,
                    false,
                    "only " + edgesNs.length + " pulses came; check the cable, and that the receiver has a fix");
        }
        Trend line = new Trend();
        for (int i = 0; i < edgesNs.length; i++) {
            line.add(i, (double) (edgesNs[i] - edgesNs[0] - i * Dates.NS_PER_SECOND));
        }
        boolean passed = line.scatter() <= PULSE_LIMIT_NS && Math.abs(line.slope()) < 500e3;
        return new Outcome(
                name,
                passed,
                String.format(
                        Locale.ROOT,
                        "%d pulses scatter by %s, of 20 us allowed; the host runs %+.1f ppm%s",
                        edgesNs.length,
                        Warnings.duration(line.scatter()),
                        line.slope() / 1e3,
                        passed ? "" : "; look for missing or extra pulses, and use kernel PPS"));
    }

    private static Outcome attempt(String name, Check check) {
        try {
            return check.run(name);
        } catch (IOException | InputException e) {
            return new Outcome(name, false, String.valueOf(e.getMessage()));
        }
    }
}
