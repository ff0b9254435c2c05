package org.flightstamp.internal.validity;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordKind;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.protocols.gnss.GnssEncoder;
import org.flightstamp.internal.validity.MadeInputs.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Receivers' logs with faults in their dates and times. Each epoch's latitude gives its number. */
class ReceiverLogsTest {
    private static final long START_MS = Instant.parse("2025-06-15T23:59:40Z").toEpochMilli();
    private static final long DAY_MS = 86_400_000;

    private final List<Long> trueMs = new ArrayList<>();
    private final List<ByteArrayOutputStream> bursts = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({
        "RMC GGA, 1000, 1",
        "GGA RMC, 1000, 1",
        "RMC, 1000, 1",
        "ZDA RMC GGA, 1000, 1",
        "RMC GGA, 1000, 3",
        "GGA RMC, 200, 1"
    })
    void aStaleLeapCountIsCorrectedAndLosesNoEpoch(String kinds, int intervalMs, int aheadSeconds) {
        for (int i = 0; i < 60; i++) {
            long ms = START_MS + (long) i * intervalMs;
            epoch(ms, kinds, ms + (i < 33 ? aheadSeconds * 1000L : 0));
        }
        assertExact(derive(false, false));
        assertExact(derive(true, false));
        assertThat(derive(false, true)).hasSize(60);
    }

    @ParameterizedTest
    @ValueSource(strings = {"RMC RMC GGA GGA", "RMC GGA RMC GGA", "once"})
    void sentencesSentTwiceAreNoRepeatedSecond(String kinds) {
        for (int i = 0; i < 20; i++) {
            long ms = START_MS + i * 1000L;
            epoch(ms, !kinds.equals("once") ? kinds : i == 9 ? "RMC GGA RMC GGA" : "RMC GGA", ms);
        }
        assertCleanBothWays();
    }

    @ParameterizedTest
    @CsvSource({"0, 3600", "2, 3600", "1, 4", "400, -7200", "3, -5", "1, 43200", "-2, 100"})
    void aFlightAppendedToAnotherHasItsOwnDate(int days, int seconds) {
        for (int i = 0; i < 60; i++) {
            long ms = START_MS + i * 100L + (i < 33 ? 0 : days * DAY_MS + seconds * 1000L);
            epoch(ms, i % 10 == 5 ? "GGA RMC" : "GGA", ms);
        }
        assertCleanBothWays();
    }

    @Test
    void aDateIsNotCarriedOverAGapThatNoDateFollows() {
        for (int i = 0; i < 10; i++) {
            long ms = START_MS + i * 1000L + (i < 5 ? 0 : 2 * DAY_MS + 600_000);
            epoch(ms, i < 5 ? "GGA RMC" : "GGA", ms);
        }
        assertThat(derive(false, false).subList(5, 10)).noneMatch(Row::timed);
        // Arrivals show how long the gap was.
        assertExact(derive(true, true));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 30, 500, 1000, 2000, 18_000, -1000, -2000, -400, 7_200_000, -30_000})
    void zdaNeverMovesAFix(long aheadMs) {
        for (String kinds : List.of("GGA RMC ZDA", "ZDA RMC GGA", "GGA ZDA RMC", "GGA ZDA")) {
            trueMs.clear();
            bursts.clear();
            for (int i = 0; i < 30; i++) {
                long ms = START_MS + i * 1000L;
                begin(ms);
                for (String kind : kinds.split(" ", -1)) {
                    sentence(kind, ms + (kind.equals("ZDA") ? aheadMs : 0));
                }
            }
            assertCleanBothWays();
            assertExact(derive(true, false));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1000, -1000, 2000, -7000, 3_600_000, DAY_MS, -DAY_MS, 3000 * DAY_MS, -7168 * DAY_MS})
    void wildEpochsAreFlaggedAndSpoilNoOthers(long offMs) {
        for (int count : new int[] {1, 4}) {
            trueMs.clear();
            bursts.clear();
            for (int i = 0; i < 40; i++) {
                long ms = START_MS + i * 1000L;
                epoch(ms, "GGA RMC", ms + (i >= 12 && i < 12 + count ? offMs : 0));
            }
            for (boolean online : new boolean[] {false, true}) {
                List<Row> rows = derive(false, online);
                assertExact(rows);
                assertThat(rows).filteredOn(row -> !row.basis().equals("gnss")).hasSize(count);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 3600", "0, -3600", "0, 864000", "19, 3600", "19, -864000", "7, 864000", "7, -3600"})
    void aWildEpochAtAnEndOrLiveIsWithinItsSigma(int wild, long offSeconds) {
        for (int i = 0; i < 20; i++) {
            long ms = START_MS + i * 1000L;
            epoch(ms, "RMC GGA", ms + (i == wild ? offSeconds * 1000 : 0));
        }
        List<Row> rows = derive(wild == 7, true);
        assertThat(rows).hasSize(20).allMatch(row -> Math.abs(errorNs(row)) <= 3 * row.sigmaNs());
        assertThat(rows).filteredOn(row -> !row.basis().equals("gnss")).hasSize(1);
    }

    @Test
    void aGapSoonAfterTheLeapCountDoesNotUndoTheCorrection() {
        for (int i = 0; i < 20; i++) {
            long ms = START_MS + i * 1000L + (i < 12 ? 0 : 500_000);
            epoch(ms, "RMC GGA", ms + (i < 10 ? 1000 : 0));
        }
        assertExact(derive(false, false));
    }

    @Test
    void eachFlightInALogCanBeginWithAStaleLeapCount() {
        for (int i = 0; i < 40; i++) {
            long ms = START_MS + i * 1000L + (i < 20 ? 0 : 2 * DAY_MS + 5_000_000);
            epoch(ms, "RMC GGA", ms + (i % 20 < 10 ? 2000 : 0));
        }
        List<Row> rows = derive(false, false);
        assertExact(rows);
        assertThat(rows.subList(10, 20)).allMatch(row -> row.basis().equals("gnss"));
    }

    @Test
    void aWildDateIsNotCarriedToTheEpochsAfterIt() {
        for (int i = 0; i < 60; i++) {
            long ms = START_MS + i * 100L;
            epoch(ms, i % 10 == 0 ? "GGA RMC" : "GGA", ms + (i == 20 ? 40 * DAY_MS : 0));
        }
        assertExact(derive(false, false));
    }

    @ParameterizedTest
    @CsvSource({
        "6, 0, -9000, 0, true",
        "7, 0xA0, 30, 0, true",
        "7, 0x20, 0, 3, false",
        "5, 0, 0, 3, false",
        "3, 0, 0, 3, false"
    })
    void navPvtIsBelievedOnlyAsFarAsItsFlagsGo(int valid, int confirmed, int offDays, int offSeconds, boolean timed) {
        for (int i = 0; i < 10; i++) {
            begin(START_MS + i * 1000L);
            long ms = trueMs.get(i) + (i < 5 ? offDays * DAY_MS + offSeconds * 1000L : 0);
            byte[] frame = GnssEncoder.navPvt(new GnssEncoder.Fix(utc(ms), true, i / 6000.0, 0, 0, 0, 0), 18);
            byte[] payload = new byte[92];
            System.arraycopy(frame, 6, payload, 0, payload.length);
            payload[11] = (byte) (i < 5 ? valid : 7);
            payload[22] = (byte) (i < 5 ? confirmed : 0xE0);
            bursts.get(i).writeBytes(GnssEncoder.ubx(0x0107, payload));
        }
        List<Row> rows = derive(false, false);
        assertThat(rows).filteredOn(Row::timed).hasSize(timed ? 10 : 5).allMatch(row -> errorNs(row) == 0);
    }

    @Test
    void navTimeUtcWithoutItsWeekOverrulesRmcAndItsAccuracyIsAFloor() {
        for (int i = 0; i < 10; i++) {
            long ms = START_MS + i * 1000L;
            long statedMs = ms - (i < 5 ? 2371 * 7 * DAY_MS : 0);
            LocalDateTime utc = utc(statedMs);
            epoch(ms, "RMC", statedMs);
            ByteBuffer payload = ByteBuffer.allocate(20).order(ByteOrder.LITTLE_ENDIAN);
            payload.putInt((int) ((ms - 3657 * DAY_MS + 18_000) % (7 * DAY_MS)));
            payload.putInt(40_000_000).putInt(0).putShort((short) utc.getYear());
            payload.put((byte) utc.getMonthValue()).put((byte) utc.getDayOfMonth());
            payload.put((byte) utc.getHour()).put((byte) utc.getMinute()).put((byte) utc.getSecond());
            bursts.get(i)
                    .writeBytes(GnssEncoder.ubx(
                            0x0121, payload.put((byte) (i < 5 ? 5 : 7)).array()));
        }
        List<Row> rows = derive(false, false);
        assertExact(rows);
        assertThat(rows).allMatch(row -> row.sigmaNs() == 40e6);
    }

    private void assertCleanBothWays() {
        for (boolean online : new boolean[] {false, true}) {
            List<Row> rows = derive(false, online);
            assertExact(rows);
            assertThat(rows).allMatch(row -> row.basis().equals("gnss") && row.sigmaNs() == 500e3);
        }
    }

    private void assertExact(List<Row> rows) {
        assertThat(rows).hasSize(trueMs.size()).allMatch(row -> row.timed() && errorNs(row) == 0);
    }

    private long errorNs(Row row) {
        return row.utcNs() - trueMs.get((int) Math.round(row.first() * 6000)) * 1_000_000;
    }

    private void begin(long ms) {
        trueMs.add(ms);
        bursts.add(new ByteArrayOutputStream());
    }

    private void epoch(long ms, String kinds, long statedMs) {
        begin(ms);
        for (String kind : kinds.split(" ", -1)) {
            sentence(kind, statedMs);
        }
    }

    private void sentence(String kind, long statedMs) {
        String form =
                switch (kind) {
                    case "RMC" -> "GPRMC,%2$s,A,%3$s,0,0,%1$td%1$tm%1$ty,,";
                    case "GGA" -> "GPGGA,%2$s,%3$s,1,08,1.0,500,M,48,M,,";
                    default -> "GPZDA,%2$s,%1$td,%1$tm,%1$tY,,";
                };
        String time = String.format(Locale.ROOT, "%tH%<tM%<tS.%<tL", utc(statedMs));
        String place = String.format(Locale.ROOT, "%07.2f,N,00800.00,E", (bursts.size() - 1) / 100.0);
        bursts.get(bursts.size() - 1)
                .writeBytes(GnssEncoder.sentence(String.format(Locale.ROOT, form, utc(statedMs), time, place)));
    }

    private static LocalDateTime utc(long ms) {
        return LocalDateTime.ofInstant(Instant.ofEpochMilli(ms), ZoneOffset.UTC);
    }

    private List<Row> derive(boolean live, boolean online) {
        List<JournalRecord> records = new ArrayList<>();
        for (int i = 0; i < bursts.size(); i++) {
            byte[] bytes = bursts.get(i).toByteArray();
            long rawNs = (trueMs.get(i) - START_MS + 5100) * 1_000_000;
            records.add(
                    live
                            ? JournalRecord.of(RecordKind.DATA, 0, bytes, rawNs, 0)
                            : JournalRecord.of(RecordKind.DATA, 0, bytes));
        }
        SourceInfo source = new SourceInfo("gps", Protocol.GNSS, "gps", live, Map.of());
        return MadeInputs.derive(MadeInputs.recording(new MadeInputs.Run(0, List.of(source), records)), online)
                .get("gps");
    }
}
