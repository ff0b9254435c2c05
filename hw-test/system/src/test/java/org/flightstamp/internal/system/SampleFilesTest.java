package org.flightstamp.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flightstamp.internal.protocols.Feed;
import org.flightstamp.internal.protocols.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The public recordings, through the commands. */
class SampleFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"kc135", "eight-buses", "damaged"})
    void everyBusMessageMatches(String name) throws IOException {
        Cli result = Cli.ok("derive", Samples.path("ch10/" + name + ".c10"), "--out", folder);
        assertThat(result.err().lines().filter(line -> line.contains("--year"))).hasSize(1);
        List<NamedCsvRecord> got = Cli.rows(folder.resolve("ch10/1553.csv"));
        List<NamedCsvRecord> expected = Cli.rows(Samples.path("ch10/" + name + ".1553.csv"));
        assertThat(got).hasSameSizeAs(expected);
        for (int i = 0; i < got.size(); i++) {
            NamedCsvRecord row = got.get(i);
            for (String column : List.of("channel", "rtc", "bus", "block_status", "gap1", "gap2", "words")) {
                assertThat(row.getField(column)).isEqualTo(expected.get(i).getField(column));
            }
            // The damaged file says that it stamps a message's last bit, and the expected times are those stamps.
            long lengthNs =
                    name.equals("damaged") ? 20_000L * (row.getField("words").length() + 1) / 5 : 0;
            assertThat(Long.parseLong(row.getField("utc_ns")) + lengthNs)
                    .isCloseTo(
                            nsIn1970(expected.get(i).getField("irig_time")), within(lengthNs > 0 ? 10_000L : 2_000L));
            assertThat(row.getField("basis")).isEqualTo("time-packets no-year");
        }
        JsonNode totals = Samples.expected("ch10/" + name + ".c10").at("/mil1553/total");
        for (String flag : List.of(
                "message_error",
                "format_error",
                "response_timeout",
                "word_count_error",
                "sync_error",
                "invalid_word")) {
            assertThat(got.stream()
                            .filter(row -> row.getField(flag).equals("1"))
                            .count())
                    .isEqualTo(totals.get(flag).asLong());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "time-61s, 2018-01-22T21:19:58, 2018-01-22T21:20:58, time-packets",
        "uart-nmea, 2018-10-17T22:19:22, 2018-10-17T22:19:26, free-running"
    })
    void theYearComesFromTmatsOrTheDateForm(String name, String first, String last, String basis) throws IOException {
        JsonNode source = Cli.info(Samples.path("ch10/" + name + ".c10")).at("/sources/0");
        assertThat(source.get("frames"))
                .isEqualTo(Samples.expected("ch10/" + name + ".c10").get("packets_total"));
        assertThat(source.get("first_utc").asText()).isEqualTo(first + ".000000000Z");
        assertThat(source.get("last_utc").asText()).isEqualTo(last + ".000000000Z");
        assertThat(source.get("basis").asText()).isEqualTo(basis);
    }

    @Test
    void everyGnssLogHasItsFramesAndItsTimes() throws IOException {
        for (String name : names("gnss")) {
            JsonNode expected = Samples.expected(name);
            JsonNode source = Cli.ok("derive", Samples.path(name), "--out", folder, "--json")
                    .json()
                    .at("/sources/0");
            assertThat(source.get("frames")).as(name).isEqualTo(expected.get("total_valid"));
            List<String> times = Cli.column(folder.resolve("gnss/fix.csv"), "utc").stream()
                    .filter(utc -> !utc.isEmpty())
                    .toList();
            Optional<JsonNode> finest = Stream.of("NAV-PVT", "NAV-TIMEUTC", "RMC")
                    .map(expected.get("utc")::get)
                    .filter(Objects::nonNull)
                    .findFirst();
            assertThat(times)
                    .as(name)
                    .hasSize(finest.map(utc -> utc.get("count").asInt()).orElse(0));
            finest.ifPresent(utc -> assertThat(times)
                    .as(name)
                    .startsWith(utc.get("first").asText())
                    .endsWith(utc.get("last").asText()));
            assertThat(times.contains("2016-12-31T23:59:60.000000000Z")).isEqualTo(name.contains("leap_second"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ieee1344, utc_if_ieee1344, false",
        "ieee1344, utc_if_ieee1344, true",
        "c37.118, utc_if_c37118_2005, false"
    })
    void everyIrigFrameHasItsPlaceAndItsUtc(String control, String key, boolean online) throws IOException {
        for (String name : names("irig-b")) {
            Cli.ok(
                    "derive",
                    Samples.path(name),
                    "--out",
                    folder,
                    "--irig-control",
                    control,
                    "--year",
                    2024,
                    "--online=" + online);
            List<NamedCsvRecord> got = Cli.rows(folder.resolve("irig-b/frames.csv"));
            JsonNode frames = Samples.expected(name).get("frames");
            assertThat(got).hasSize(frames.size());
            for (int i = 0; i < got.size(); i++) {
                JsonNode frame = frames.get(i);
                NamedCsvRecord row = got.get(i);
                String utc = frame.has(key)
                        ? frame.get(key).asText()
                        : frame.path("coded_time").asText("2024-06-15T12:3");
                assertThat(row.getField("utc"))
                        .as(name)
                        .startsWith(utc.replace("Z", ""))
                        .endsWith(".000000000Z");
                assertThat(Long.parseLong(row.getField("tai_ns"))
                                - Long.parseLong(got.get(0).getField("tai_ns")))
                        .isEqualTo(i * 1_000_000_000L);
                assertThat(Double.parseDouble(row.getField("sample")))
                        .isCloseTo(frame.get("on_time_sample").asDouble(), within(0.008));
                for (String field : List.of(
                        "second",
                        "minute",
                        "hour",
                        "day_of_year",
                        "sbs",
                        "leap_pending",
                        "leap_delete",
                        "dst",
                        "offset_hours",
                        "quality")) {
                    assertThat(Double.parseDouble(row.getField(field)))
                            .as(name + " " + field)
                            .isEqualTo(frame.path(field).asDouble());
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"float32", "float64", "fp1632"})
    void xsensLogsAreTimedByTheirOwnValidUtc(String format) throws IOException {
        String name = "imu/xsens_mtdata2_" + format + ".bin";
        Cli.ok("derive", Samples.path(name), "--out", folder);
        List<NamedCsvRecord> got = Cli.rows(folder.resolve("xsens/imu.csv"));
        JsonNode last = Samples.expected(name).get("last");
        assertThat(got).hasSize(100).last().satisfies(row -> {
            assertThat(row.getField("utc")).isEqualTo(last.get("utc").asText());
            assertThat(row.getField("counter")).isEqualTo(last.get("counter").asText());
            assertThat(Double.parseDouble(row.getField("gyro_z_radps")))
                    .isEqualTo(last.at("/gyro_radps/2").asDouble());
        });
    }

    @Test
    void anImportDerivesLikeItsFilesAndRemembersTheYear() throws IOException {
        Path journal = folder.resolve("journal");
        Path bus = Samples.path("ch10/kc135.c10");
        Cli.ok("import", bus, Samples.path("gnss/mixed_f9t.ubx"), "--journal", journal, "--year", 2010);
        Cli.ok("import", Samples.path("irig-b/tg2_ieee1344_dcls.wav"), "--journal", journal);
        assertThat(Cli.info(journal).get("sources").findValuesAsText("frames")).containsExactly("187", "335", "20");
        Cli.ok("verify", journal);
        Cli.ok("derive", journal, "--out", folder.resolve("a"));
        Cli.ok("derive", bus, "--out", folder.resolve("b"), "--year", 2010);
        assertThat(folder.resolve("a/ch10/1553.csv")).hasSameBinaryContentAs(folder.resolve("b/ch10/1553.csv"));
        assertThat(Cli.column(folder.resolve("a/ch10/1553.csv"), "utc")).startsWith("2010-12-09T16:47:12.347832700Z");
    }

    @ParameterizedTest
    @CsvSource({"kc135, 0", "eight-buses, 0", "damaged, 1"})
    void verifyFaultsOnlyDamageInside(String name, int status) {
        assertThat(Cli.run("verify", Samples.path("ch10/" + name + ".c10")).status())
                .isEqualTo(status);
    }

    /** A stretch is zeroed, overwritten with noise, or taken out. Every row that is not flagged must be a true one. */
    @ParameterizedTest
    @ValueSource(strings = {"zeros", "noise", "removed"})
    void aDamagedStretchCostsOnlyItsOwnMessages(String kind) throws IOException {
        Set<String> truth = new HashSet<>();
        Cli.rows(Samples.path("ch10/eight-buses.1553.csv"))
                .forEach(row -> truth.add(row.getField("rtc") + row.getField("words")));
        byte[] whole = Samples.bytes("ch10/eight-buses.c10");
        Random random = new Random(1);
        for (int round = 0; round < 6; round++) {
            int at = 20_000 + random.nextInt(900_000);
            byte[] patch = new byte[kind.equals("removed") ? 0 : 5001];
            if (kind.equals("noise")) {
                random.nextBytes(patch);
            }
            Path file = Files.write(
                    folder.resolve("d.c10"),
                    Feed.join(Arrays.copyOf(whole, at), patch, Arrays.copyOfRange(whole, at + 5001, whole.length)));
            assertThat(Cli.ok("derive", file, "--out", folder).err()).contains("damaged");
            List<NamedCsvRecord> got = Cli.rows(folder.resolve("ch10/1553.csv"));
            assertThat(got.size()).isBetween(truth.size() - 600, 21_849);
            assertThat(got.stream().filter(row -> !truth.contains(row.getField("rtc") + row.getField("words"))))
                    .hasSizeLessThan(3)
                    .allMatch(row -> !row.getField("packet_fault").isEmpty());
            assertThat(Cli.run("verify", file).status()).isOne();
        }
    }

    @Test
    void aFileThatStartsInMidPacketWithoutTmatsIsRead() throws IOException {
        byte[] whole = Samples.bytes("ch10/eight-buses.c10");
        Path file = Files.write(folder.resolve("late.bin"), Arrays.copyOfRange(whole, 5003, whole.length));
        assertThat(Cli.ok("derive", file, "--out", folder).err()).contains("no TMATS");
        assertThat(Cli.rows(folder.resolve("ch10/1553.csv"))).hasSize(21_849);
    }

    private static List<String> names(String kind) throws IOException {
        try (Stream<Path> files = Files.list(Samples.path(kind))) {
            List<String> names = files.map(file -> kind + "/" + file.getFileName())
                    .filter(name -> !name.endsWith(".json"))
                    .toList();
            assertThat(names).isNotEmpty();
            return names;
        }
    }

    private static long nsIn1970(String irigTime) {
        long[] parts = Pattern.compile("[:.]")
                .splitAsStream(irigTime)
                .mapToLong(Long::parseLong)
                .toArray();
        return ((((parts[0] - 1) * 24 + parts[1]) * 60 + parts[2]) * 60 + parts[3]) * 1_000_000_000 + parts[4] * 100;
    }
}
