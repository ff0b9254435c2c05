package org.flightstamp.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.daemon.Software;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordKind;
import org.flightstamp.internal.journal.RunCopier;
import org.flightstamp.internal.journal.RunWriter;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Feed;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.protocols.ch10.Ch10Encoder;
import org.flightstamp.internal.protocols.gnss.GnssEncoder;
import org.flightstamp.internal.rack.Scenario;
import org.flightstamp.internal.rack.SimulatedRecording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Recordings that invite a plausible but wrong reading. */
class AwkwardRecordingsTest {
    private static final long NOON_NS = 1_749_988_800_000_000_000L;
    private static final String MESSAGE = "[[message]]\nname = 'M'\nrt = 5\nsubaddress = 1\ndirection = 'transmit'\n";
    private static final String SPEED = "{name = 'speed', word = 2, type = 'u16'}]\n";

    @TempDir
    Path folder;

    @Test
    void runsWithDifferentIcdsGetTablesOfTheirOwn() throws IOException {
        for (String first : List.of("", "{name = 'flaps', word = 1, type = 'u16'}, ")) {
            Cli.ok("import", bus(), "--journal", folder.resolve("j"), "--icd", icd("fields = [" + first + SPEED));
        }
        Cli.ok("derive", folder.resolve("j"), "--out", folder);
        assertThat(Cli.column(folder.resolve("ch10/M.csv"), "speed"))
                .hasSize(50)
                .isEqualTo(Cli.column(folder.resolve("ch10/M-2.csv"), "speed"));
    }

    @Test
    void aStuckTagIsDisputed() throws IOException {
        assertThat(Cli.ok(
                                "derive",
                                bus(),
                                "--out",
                                folder,
                                "--icd",
                                icd("time_tag = 'tag'\nfields = [{name = 'tag', word = 1, type = 'u16'}, " + SPEED))
                        .err())
                .contains("its tag stands still");
        NamedCsvRecord last = Cli.rows(folder.resolve("ch10/M.csv")).get(49);
        assertThat(last.getField("basis")).contains("disputed");
        assertThat(Long.parseLong(last.getField("utc_ns"))).isEqualTo(NOON_NS + 4_900_000_000L);
        assertThat(Long.parseLong(last.getField("sigma_ns"))).isGreaterThan(2_400_000_000L);
    }

    @Test
    void anImuThatOnlyCountsFramesIsNotBelievedWhenItsTimeJumps() throws IOException {
        List<SourceInfo> sources = List.of(
                new SourceInfo("gnss", Protocol.GNSS, "udp://127.0.0.1:1", true, Map.of()),
                new SourceInfo("imu", Protocol.XSENS, "udp://127.0.0.1:2", true, Map.of()));
        try (RunWriter writer = RunWriter.create(folder.resolve("j"), Software.header("", sources))) {
            for (int i = 0; i < 1000; i++) {
                long sinceNs = i * 10_000_000L;
                if (i % 100 == 0) {
                    writer.append(JournalRecord.of(RecordKind.DATA, 0, fix(i / 100), sinceNs, NOON_NS + sinceNs));
                }
                ByteBuffer frame = ByteBuffer.allocate(25)
                        .put(HexFormat.of().parseHex("FAFF3614102002"))
                        .putShort((short) i)
                        .put(HexFormat.of().parseHex("10100C"))
                        .putInt((int) (sinceNs % 1_000_000_000))
                        .putShort((short) 2025)
                        .put(new byte[] {6, 15, 12, (byte) (i < 500 ? 0 : 1), (byte) (i / 100), 7});
                frame.put((byte) -IntStream.range(1, 24).map(frame::get).sum());
                writer.append(JournalRecord.of(RecordKind.DATA, 1, frame.array(), sinceNs, NOON_NS + sinceNs));
            }
            writer.end();
        }
        Cli.ok("derive", folder.resolve("j"), "--out", folder);
        List<NamedCsvRecord> rows = Cli.rows(folder.resolve("imu/imu.csv"));
        assertThat(rows)
                .hasSize(1000)
                .allMatch(row -> Math.abs(Long.parseLong(row.getField("utc_ns"))
                                - NOON_NS
                                - Long.parseLong(row.getField("host_raw_ns")))
                        <= 3 * Long.parseLong(row.getField("sigma_ns")));
        assertThat(rows.get(499).getField("basis")).doesNotContain("arrival");
        assertThat(rows.get(500).getField("basis")).contains("arrival");
    }

    @Test
    void aRecoveredFlightKeepsItsTimesPastTheHole() throws IOException {
        Path run = RunCopier.copy(
                new SimulatedRecording(new Scenario(1, 12_000_000_000L)),
                folder.resolve("j"),
                header -> header,
                fraction -> {});
        Cli.ok("derive", folder.resolve("j"), "--out", folder.resolve("whole"));
        try (Stream<Path> files = Files.walk(run);
                FileChannel queue = FileChannel.open(
                        files.filter(file -> file.toString().endsWith(".cq4"))
                                .findFirst()
                                .orElseThrow(),
                        StandardOpenOption.WRITE)) {
            queue.write(ByteBuffer.allocate(50_000), 450_000);
        }
        Cli.ok("recover", folder.resolve("j"), "--out", folder.resolve("saved"));
        assertThat(Cli.ok("derive", folder.resolve("saved"), "--out", folder.resolve("holed"))
                        .err())
                .doesNotContain("ahead of", "behind", "check the sound card");
        List<String> whole = Cli.column(folder.resolve("whole/irig/frames.csv"), "utc");
        List<String> holed = Cli.column(folder.resolve("holed/irig/frames.csv"), "utc");
        assertThat(holed)
                .isSubsetOf(whole)
                .hasSizeBetween(whole.size() - 3, whole.size() - 1)
                .endsWith(whole.get(whole.size() - 1));
    }

    @Test
    void aWindowFindsSentencesAfterALongGap() throws IOException {
        Path log = Files.write(folder.resolve("a.nmea"), Feed.join(fix(-7200), fix(-7199), fix(0), fix(1), fix(2)));
        Cli.ok("export", log, "--from", "12:00:00", "--until", "12:00:02", "--out", folder.resolve("b.nmea"));
        assertThat(folder.resolve("b.nmea")).hasBinaryContent(Feed.join(fix(0), fix(1)));
    }

    @Test
    void aTcpStreamKeepsItsStampsPastAHoleAndGoesOnAfterAReconnection() throws IOException {
        int length = fix(0).length;
        List<byte[]> segments = new ArrayList<>(IntStream.range(0, 10)
                .mapToObj(i -> Captures.tcp(i < 6 ? 90_000 + i * length : 1 + (i - 6) * length, fix(i)))
                .toList());
        byte[] opening = Captures.tcp(0, new byte[0]);
        opening[13] = 2;
        segments.add(6, opening);
        segments.remove(2);
        Path file = Files.write(
                folder.resolve("a.pcap"),
                Captures.file(
                        false,
                        ByteOrder.BIG_ENDIAN,
                        true,
                        "ethernet",
                        segments.stream()
                                .map(segment -> Captures.ip(6, 0, 0, false, segment))
                                .toList(),
                        i -> NOON_NS + (i < 2 || i > 5 ? i : i + 1) * 1_000_000_000L));
        Cli.ok("derive", file, "--out", folder);
        assertThat(Cli.rows(folder.resolve("gnss/fix.csv")))
                .hasSize(9)
                .allMatch(row -> row.getField("utc_ns").equals(row.getField("host_raw_ns")));
    }

    @Test
    void whatAUartChannelDropsIsCounted() throws IOException {
        Ch10Encoder encoder = new Ch10Encoder(0);
        Path file = Files.write(
                folder.resolve("a.c10"),
                Feed.join(IntStream.range(0, 20)
                        .mapToObj(i -> {
                            byte[] sentence = fix(i);
                            sentence[22] += (byte) (i < 15 ? 0 : 1);
                            return encoder.uart(3, i * 10_000_000L, new UnsafeBuffer(sentence), 0, sentence.length);
                        })
                        .toArray(byte[][]::new)));
        assertThat(Cli.info(file).at("/sources/0/counts/uart_bad_checksums").asInt())
                .isEqualTo(5);
    }

    @Test
    void aFullStandardOutputIsAnErrorAndAClosedPipeIsNot() throws Exception {
        try (Launched shell = new Launched(
                folder,
                "bash",
                "-c",
                "\"$0\" dump \"$1\" >/dev/full; echo $?; \"$0\" dump \"$1\" | true; echo ${PIPESTATUS[0]}",
                Launched.LAUNCHER,
                bus())) {
            assertThat(shell.end().out()).isEqualTo("2\n0\n");
        }
    }

    private static byte[] fix(int second) {
        return GnssEncoder.sentence(
                "GPRMC," + LocalTime.NOON.plusSeconds(second).format(DateTimeFormatter.ofPattern("HHmmss", Locale.ROOT))
                        + ".00,A,4807.038,N,01131.000,E,0.0,0.0,150625,,,A");
    }

    private Path icd(String keys) throws IOException {
        return Files.writeString(folder.resolve("icd.toml"), MESSAGE + keys);
    }

    /** Five seconds at 10 Hz of a message whose first word stands still and whose second counts. */
    private Path bus() throws IOException {
        Ch10Encoder encoder = new Ch10Encoder(0);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (int i = 0; i < 50; i++) {
            if (i % 10 == 0) {
                file.writeBytes(
                        encoder.time(1, i * 1_000_000L, LocalDateTime.of(2025, 6, 15, 12, 0, i / 10), true, true));
            }
            file.writeBytes(encoder.bus(
                    2,
                    1,
                    List.of(new Ch10Encoder.BusMessage(i * 1_000_000L, 0, 60, 0, List.of(0x2C22, 0x2800, 7, i)))));
        }
        return Files.write(folder.resolve("a.c10"), file.toByteArray());
    }
}
