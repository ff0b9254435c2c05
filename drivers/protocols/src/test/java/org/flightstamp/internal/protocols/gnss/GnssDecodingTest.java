package org.flightstamp.internal.protocols.gnss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.agrona.DirectBuffer;
import org.flightstamp.internal.protocols.Feed;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.Samples;
import org.junit.jupiter.api.Test;

class GnssDecodingTest {
    private static final class Collector implements GnssFramer.Handler {
        final Map<String, Integer> counts = new TreeMap<>();
        final Map<String, List<String>> times = new TreeMap<>();
        final List<Long> stamps = new ArrayList<>();
        final GnssReport report = new GnssReport();
        final NmeaDecoder nmea = new NmeaDecoder();
        final UbxDecoder ubx = new UbxDecoder();
        final GnssFramer framer = new GnssFramer(this, FramingListener.IGNORE);

        @Override
        public void sentence(DirectBuffer bytes, int offset, int length, long stamp) {
            note(bytes.getStringWithoutLengthAscii(offset, 5), nmea.decode(bytes, offset, length, report), stamp);
        }

        @Override
        public void ubx(int type, DirectBuffer bytes, int offset, int length, long stamp) {
            note("%02X-%02X".formatted(type >> 8, type & 0xFF), ubx.decode(type, bytes, offset, length, report), stamp);
        }

        void note(String type, boolean decoded, long stamp) {
            counts.merge(type, 1, Integer::sum);
            stamps.add(stamp);
            if (decoded && report.hasDateAndTime() && report.timeStatus != GnssReport.Status.BAD) {
                LocalDateTime time = LocalDate.ofEpochDay(report.utcDay)
                        .atStartOfDay()
                        .plusMinutes(report.utcMinuteOfDay)
                        .plusNanos(report.utcNsOfMinute + report.correctionNs);
                times.computeIfAbsent(report.kind.label(), k -> new ArrayList<>())
                        .add(String.format(Locale.ROOT, "%tFT%<tT.%<tNZ", time));
            }
        }
    }

    static List<String> samples() throws IOException {
        try (Stream<Path> files = Files.list(Samples.path("gnss"))) {
            return files.map(f -> "gnss/" + f.getFileName())
                    .filter(n -> !n.endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void everySampleMatchesTheIndependentReading() throws IOException {
        assertThat(samples()).isNotEmpty();
        for (String name : samples()) {
            JsonNode expected = Samples.expected(name);
            Collector got = new Collector();
            Feed.inPieces(got.framer, Samples.bytes(name), 3, 200);
            Map<String, Integer> counts = new TreeMap<>();
            for (String family : List.of("nmea_valid", "ubx_valid")) {
                expected.get(family)
                        .properties()
                        .forEach(e -> counts.put(
                                e.getKey().substring(0, 5), e.getValue().asInt()));
            }
            assertThat(got.counts).as(name).isEqualTo(counts);
            List<String> pulses = got.times.remove("TIM-TP");
            assertThat(got.times).as(name).hasSize(expected.get("utc").size());
            got.times.forEach((kind, times) -> {
                JsonNode utc = expected.get("utc").get(kind);
                assertThat(times)
                        .as(name + " " + kind)
                        .hasSize(utc.get("count").asInt())
                        .startsWith(utc.get("first").asText())
                        .endsWith(utc.get("last").asText());
            });
            if (expected.at("/tim_tp_first3/0/time_base").asText().equals("UTC")) {
                assertThat(pulses.get(0))
                        .startsWith(expected.at("/tim_tp_first3/0/week_tow_as_calendar")
                                .asText());
            }
            if (expected.has("host_arrivals")) {
                assertThat(pulses)
                        .endsWith(expected.at("/host_arrivals/12/pulse_utc").asText());
            }
        }
    }

    @Test
    void readsPositionAndVelocityInTheSouthWest() {
        Collector got = new Collector();
        Feed.inPieces(
                got.framer,
                GnssEncoder.sentence("GPRMC,010203.25,A,3430.0000,S,11745.0000,W,360.0,270.0,290224,,"),
                1,
                9);
        assertThat(got.times.get("RMC")).containsExactly("2024-02-29T01:02:03.250000000Z");
        assertThat(List.of(got.report.latDeg, got.report.lonDeg)).containsExactly(-34.5, -117.75);
        assertThat(got.report.eastMps).isCloseTo(-185.2, within(1e-9));
        Feed.inPieces(
                got.framer, GnssEncoder.sentence("GPGGA,010203,3430.0,N,11745.0,E,1,08,1.0,700.5,M,-32.1,M,,"), 1, 9);
        assertThat(got.report.heightM).isEqualTo(668.4);
    }

    @Test
    void timTpNamesAPulseOnlyWithUtcAndALock() {
        Map.of("03", true, "01", false, "23", false, "20", false, "00", true).forEach((flags, named) -> {
            Collector got = new Collector();
            byte[] payload = HexFormat.of().parseHex("E803000000000000000000000009" + flags + "00");
            Feed.inPieces(got.framer, GnssEncoder.ubx(0x0D01, payload), 1, 9);
            assertThat(got.times.containsKey("TIM-TP")).as(flags).isEqualTo(named);
        });
    }

    @Test
    void aFalseUbxStartDoesNotDelayTheStampsOfTheFramesBehindIt() {
        byte[] sentence = GnssEncoder.sentence("GPZDA,010203,29,02,2024,,");
        Collector got = new Collector();
        Feed.inPieces(got.framer, Feed.join(HexFormat.of().parseHex("B56201020010"), sentence, sentence), 1, 1);
        assertThat(got.stamps).containsExactly(5L + sentence.length, 5L + 2L * sentence.length);
    }

    @Property(tries = 50, seed = "2")
    void findsBothProtocolsAmongNoise(@ForAll long seed) {
        byte[] noise = new byte[500];
        new Random(seed).nextBytes(noise);
        GnssEncoder.Fix fix = new GnssEncoder.Fix(LocalDateTime.of(2031, 5, 6, 7, 8, 9), true, 34.9, -117.8, 700, 1, 2);
        Collector got = new Collector();
        Feed.inPieces(
                got.framer,
                Feed.join(noise, GnssEncoder.rmc(fix), noise, GnssEncoder.navPvt(fix, 18), noise),
                seed,
                40);
        assertThat(got.counts).isEqualTo(Map.of("GNRMC", 1, "01-07", 1));
        assertThat(got.times.get("NAV-PVT")).isEqualTo(got.times.get("RMC"));
    }
}
