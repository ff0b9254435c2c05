package org.flightstamp.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.flightstamp.internal.cli.table.TableFiles;
import org.flightstamp.internal.daemon.Software;
import org.flightstamp.internal.journal.InputException;
import org.flightstamp.internal.journal.file.FileRecording;
import org.flightstamp.internal.protocols.Feed;
import org.flightstamp.internal.protocols.Samples;
import org.flightstamp.internal.protocols.ch10.WildBus;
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
        assertSame(WildBus.file(seed, 600, seed > 1));
    }

    @Test
    void aRealFileReadsTheSameBothWays() throws IOException {
        byte[] sample = Samples.bytes("ch10/eight-buses.c10");
        assertSame(Feed.join(Collections.nCopies(5, sample).toArray(byte[][]::new)));
    }

    @Test
    void countsAddUpOverManyWindows() throws IOException {
        byte[] sample = Samples.bytes("ch10/eight-buses.c10");
        JsonNode once = Cli.info(Files.write(folder.resolve("once"), sample));
        JsonNode often = Cli.info(Files.write(
                folder.resolve("often"),
                Feed.join(Collections.nCopies(100, sample).toArray(byte[][]::new))));
        for (String count : List.of("messages", "errors")) {
            assertThat(often.findValues(count).stream().map(JsonNode::asLong))
                    .isNotEmpty()
                    .isEqualTo(once.findValues(count).stream()
                            .map(value -> 100 * value.asLong())
                            .toList());
        }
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
                .hasMessageContainingAll("a.c10", "short");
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
}
