package org.flightstamp.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.flightstamp.internal.cli.table.TableFiles;
import org.flightstamp.internal.daemon.Software;
import org.flightstamp.internal.journal.InputException;
import org.flightstamp.internal.journal.file.FileRecording;
import org.flightstamp.internal.protocols.Feed;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.MappedInput;
import org.flightstamp.internal.protocols.Samples;
import org.flightstamp.internal.protocols.ch10.Ch10Encoder;
import org.flightstamp.internal.protocols.ch10.Ch10FileReader;
import org.flightstamp.internal.protocols.ch10.Ch10Framer;
import org.flightstamp.internal.protocols.ch10.Message1553;
import org.flightstamp.internal.protocols.ch10.PacketHandler;
import org.flightstamp.internal.validity.Derivation;
import org.flightstamp.internal.validity.table.WindowedRows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fast ways through a Chapter 10 file give what the plain ones do. */
class FastPathsTest {
    @TempDir
    Path folder;

    /** Gzipped bytes cannot be mapped, and rows in a window are written cell by cell. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aWildFileReadsTheSameBothWays(int seed) throws IOException {
        assertSame(wild(seed, 600));
    }

    @Test
    void aRealFileOfManyWindowsReadsTheSameBothWays() throws IOException {
        byte[] sample = Samples.bytes("ch10/eight-buses.c10");
        assertSame(Feed.join(Collections.nCopies(18, sample).toArray(byte[][]::new)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100, 5000})
    void windowsOfAnySizeFindWhatAStreamDoes(int windowBytes) throws IOException {
        byte[] bytes = wild(windowBytes, 200);
        List<String> streamed = new ArrayList<>();
        List<String> mapped = new ArrayList<>();
        Ch10Framer framer = new Ch10Framer(packets(streamed), faults(streamed), 0);
        Feed.inPieces(framer, bytes, 1, 999);
        try (Ch10FileReader reader = new Ch10FileReader(
                new MappedInput() {
                    @Override
                    public long size() {
                        return bytes.length;
                    }

                    @Override
                    public ByteBuffer map(long position, int length) {
                        return ByteBuffer.allocateDirect(Math.min(length, bytes.length - (int) position))
                                .put(0, bytes, (int) position, Math.min(length, bytes.length - (int) position));
                    }

                    @Override
                    public void unmap(ByteBuffer window) {
                        window.put(0, new byte[window.capacity()]);
                    }
                },
                windowBytes)) {
            assertThat(reader.read(packets(mapped), faults(mapped), 0, fraction -> {}))
                    .isEqualTo(framer.frames());
        }
        assertThat(mapped)
                .isEqualTo(streamed)
                .anyMatch(found -> found.startsWith("DAMAGED"))
                .anyMatch(found -> found.startsWith("STRAY_BYTES"));
    }

    @Test
    void aFileThatIsCutWhileItIsReadIsAnError() throws IOException {
        Path file = Files.write(
                folder.resolve("a.c10"),
                Feed.join(Collections.nCopies(60, Samples.bytes("ch10/eight-buses.c10"))
                        .toArray(byte[][]::new)));
        Derivation derivation = new Derivation(
                new FileRecording(List.of(file), null, Software.header("", List.of())),
                header -> header,
                warning -> {},
                fraction -> {
                    try (FileChannel cut = FileChannel.open(file, StandardOpenOption.WRITE)) {
                        cut.truncate(50_000_000);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
        assertThatThrownBy(derivation::survey)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("a.c10", "short");
    }

    private void assertSame(byte[] bytes) throws IOException {
        Path plain = Files.write(Files.createDirectory(folder.resolve("plain")).resolve("a"), bytes);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("a")))) {
            out.write(bytes);
        }
        assertThat(Cli.info(plain).get("sources"))
                .isEqualTo(Cli.info(folder.resolve("a")).get("sources"));
        Cli.ok("derive", plain, "--out", folder.resolve("fast"));
        try (TableFiles tables = new TableFiles(folder.resolve("slow"))) {
            new Derivation(
                            new FileRecording(List.of(folder.resolve("a")), null, Software.header("", List.of())),
                            header -> header,
                            warning -> {},
                            fraction -> {})
                    .offline((source, table) -> new WindowedRows(tables.open(source, table), time -> true));
            assertThat(tables.commit().values()).allMatch(rows -> rows > 5000);
        }
        assertThat(Files.mismatch(folder.resolve("fast/ch10/1553.csv"), folder.resolve("slow/ch10/1553.csv")))
                .isEqualTo(-1);
    }

    /** Any status, command and length on 70 buses, with some packets damaged. Its counter gains a digit on the way. */
    private static byte[] wild(int seed, int packets) {
        Random random = new Random(seed);
        Ch10Encoder encoder = new Ch10Encoder(0);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        long ticks = 90_000_000;
        for (int i = 0; i < packets; i++) {
            if (i % 50 == 0) {
                file.writeBytes(encoder.time(
                        1, ticks, LocalDateTime.of(2025, 1, 1, 0, 0).plusNanos(ticks * 100), true, true));
            }
            List<Ch10Encoder.BusMessage> messages = new ArrayList<>();
            for (int n = 1 + random.nextInt(40); n > 0; n--) {
                // Most kinds come again, with other data and status words.
                Random kind = new Random(random.nextInt(3) == 0 ? random.nextLong() : 7919L * random.nextInt(200));
                List<Integer> words =
                        new ArrayList<>(random.ints(kind.nextInt(50) == 0 ? 512 : kind.nextInt(9), 0, 1 << 16)
                                .boxed()
                                .toList());
                for (int w = 0; w < Math.min(2, words.size()); w++) {
                    words.set(w, w == 1 && random.nextBoolean() ? words.get(w) : kind.nextInt(1 << 16));
                }
                messages.add(new Ch10Encoder.BusMessage(
                        ticks + 1000L * messages.size(),
                        kind.nextInt(1 << 16) ^ (random.nextInt(2) * Message1553.BUS_B),
                        random.nextInt(256),
                        random.nextInt(256),
                        words));
            }
            ticks += 400_000;
            byte[] packet = encoder.bus(2 + random.nextInt(70), random.nextInt(4), messages);
            int damage = random.nextInt(25);
            packet[random.nextInt(packet.length)] ^= (byte) (damage == 0 ? 4 : 0);
            file.write(packet, damage == 1 ? 3 : 0, damage == 1 || damage == 2 ? packet.length * 2 / 3 : packet.length);
        }
        return Arrays.copyOf(file.toByteArray(), file.size() - 5);
    }

    private static PacketHandler packets(List<String> found) {
        return (packet, stamp) -> found.add(
                packet.condition() + " " + packet.position() + " " + packet.length() + " " + packet.rtcTicks());
    }

    private static FramingListener faults(List<String> found) {
        return (fault, position, bytes) -> found.add(fault + " " + position + " " + bytes);
    }
}
