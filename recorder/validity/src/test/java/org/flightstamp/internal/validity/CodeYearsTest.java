package org.flightstamp.internal.validity;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.flightstamp.internal.journal.JoinedRecording;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordKind;
import org.flightstamp.internal.journal.Recording;
import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.protocols.gnss.GnssEncoder;
import org.flightstamp.internal.validity.MadeInputs.Row;
import org.flightstamp.internal.validity.MadeInputs.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where IRIG-B gets its year: from its own cells, from the user, or from the inputs that are read with it. */
class CodeYearsTest {
    private static final int RATE_HZ = 8000;
    private static final String JUNE = "2026-06-15T12:00:0";

    /** Cell 55 says that the generator is synchronised, and cells 60 to 68 hold the year 26. */
    private static void oldLayout(int[] cells) {
        cells[55] = 1;
        put(cells, 60, 26);
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, true", "2, true", "7, true"})
    void anOldLayoutGivesNoYearOffsetOrQuality(int firstSecond, boolean online) {
        Run code = code(
                "a",
                2026,
                JUNE + firstSecond,
                8,
                cells -> {
                    oldLayout(cells);
                    cells[74] = 1;
                },
                Map.of());
        assertThat(derive(online, code).get("a")).hasSize(8).allMatch(row -> row.sigmaNs() < 1e4);
        assertStarts(derive(online, code).get("a"), JUNE + firstSecond, "irig-b");
        assertStarts(
                derive(online, code("a", 0, JUNE + firstSecond, 8, CodeYearsTest::oldLayout, Map.of()))
                        .get("a"),
                "1970-06-15T12:00:0" + firstSecond,
                "irig-b no-year");
    }

    @ParameterizedTest
    @CsvSource({
        "10, true, , 2026, 2010",
        "25, false, , 0, 2025",
        "25, false, , 2026, 2026",
        "10, false, , 0, 1970",
        "10, false, true, 2026, 2010",
        "25, true, false, 2026, 2026"
    })
    void parityOrASettingMakesTheCellsAYear(int cellsSay, boolean parity, String hasYear, int given, int year) {
        Consumer<int[]> layout = cells -> {
            put(cells, 50, cellsSay);
            cells[75] = parity ? Arrays.stream(cells, 1, 75).sum() % 2 : 0;
        };
        Run code =
                code("a", given, JUNE + 0, 4, layout, hasYear == null ? Map.of() : Map.of(Setting.HAS_YEAR, hasYear));
        for (boolean online : new boolean[] {false, true}) {
            assertStarts(
                    derive(online, code).get("a"),
                    year + "-06-15T12:00:00",
                    year == 1970 ? "irig-b no-year" : "irig-b");
        }
    }

    @ParameterizedTest
    @CsvSource({"2025, 2025, 2025", "2024, 2024, 2024", "2025, 2025, 0", "2025, 0, 2026", "2025, 2025, 2026"})
    void partsOnBothSidesOfNewYearShareTheirYearInAnyOrder(int year, int firstGiven, int secondGiven) {
        String before = year + "-12-31T23:59:50";
        String after = (year + 1) + "-01-01T00:00:05";
        Run first = code("a", firstGiven, before, 2, cells -> {}, Map.of());
        Run second = code("b", secondGiven, after, 2, cells -> {}, Map.of());
        for (boolean online : new boolean[] {false, true}) {
            for (Map<String, List<Row>> rows : List.of(derive(online, first, second), derive(online, second, first))) {
                assertStarts(rows.get("a"), before, "irig-b");
                assertStarts(rows.get("b"), after, "irig-b");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2025, 1970", "2024, 1972"})
    void standInYearsRunOnOverNewYear(int year, int standIn) {
        Map<String, List<Row>> rows = derive(
                false,
                code("b", 0, (year + 1) + "-01-01T00:00:05", 2, cells -> {}, Map.of()),
                code("a", 0, year + "-12-31T23:59:50", 2, cells -> {}, Map.of()));
        assertStarts(rows.get("a"), standIn + "-12-31T23:59:50", "irig-b no-year");
        assertStarts(rows.get("b"), (standIn + 1) + "-01-01T00:00:05", "irig-b no-year");
    }

    @ParameterizedTest
    @CsvSource({"0, false", "2025, false", "2025, true"})
    void aReceiversDateBeforeNewYearDatesACodeAfterIt(int given, boolean online) {
        Run code = code("a", given, "2026-01-01T00:10:00", 2, CodeYearsTest::oldLayout, Map.of());
        assertStarts(
                derive(online, code, log(given, "235900,A,,,,,,,311225")).get("a"), "2026-01-01T00:10:00", "irig-b");
    }

    @Test
    void aLeapSecondThatOneInputShowsHoldsForTheOthers() {
        Run code = code("a", 2028, "2028-07-01T00:00:05", 2, cells -> {}, Map.of());
        for (boolean online : new boolean[] {false, true}) {
            List<Row> rows =
                    derive(online, code, log(2028, "235960,A,,,,,,,300628")).get("a");
            assertStarts(rows, "2028-07-01T00:00:05", "irig-b");
            assertThat(rows).allMatch(row -> row.taiNs() - row.utcNs() == 38_000_000_000L);
        }
    }

    @Test
    void aLiveReceiverOutweighsACodesParity() {
        Consumer<int[]> layout = cells -> {
            put(cells, 50, 13);
            cells[75] = Arrays.stream(cells, 1, 75).sum() % 2;
        };
        Run code = live(code("a", 0, JUNE + 0, 4, layout, Map.of()));
        List<JournalRecord> records = new ArrayList<>(code.records());
        records.add(JournalRecord.of(RecordKind.DATA, 1, GnssEncoder.sentence("GPRMC,120004,A,,,,,,,150626,,"), 1, 0));
        SourceInfo receiver = new SourceInfo("gps", Protocol.GNSS, "gps", true, Map.of());
        Run rack = new Run(0, List.of(code.sources().get(0), receiver), records);
        assertStarts(derive(false, rack).get("a"), JUNE + 0, "irig-b");
    }

    @Test
    void theRunsOfAJournalKeepTheirOrder() {
        Run january = live(code("a", 2025, "2025-01-02T10:00:00", 2, cells -> {}, Map.of()));
        Run december = live(code("b", 2025, "2025-12-30T10:00:00", 2, cells -> {}, Map.of()));
        assertStarts(
                MadeInputs.derive(MadeInputs.recording(january, december), false)
                        .get("a"),
                "2025-01-02T10:00:00",
                "irig-b");
        assertStarts(
                MadeInputs.derive(MadeInputs.recording(december, january), true).get("a"),
                "2026-01-02T10:00:00",
                "irig-b");
    }

    private static void assertStarts(List<Row> rows, String utc, String basis) {
        long firstNs = LocalDateTime.parse(utc).toEpochSecond(ZoneOffset.UTC) * 1_000_000_000L;
        assertThat(rows).isNotEmpty();
        for (int i = 0; i < rows.size(); i++) {
            assertThat(rows.get(i).utcNs()).as(rows.get(i).utc()).isEqualTo(firstNs + i * 1_000_000_000L);
            assertThat(rows.get(i).basis()).isEqualTo(basis);
        }
    }

    private static Map<String, List<Row>> derive(boolean online, Run... inputs) {
        List<Recording> parts = Arrays.stream(inputs).map(MadeInputs::recording).toList();
        return MadeInputs.derive(parts.size() == 1 ? parts.get(0) : new JoinedRecording(parts), online);
    }

    private static Run live(Run file) {
        SourceInfo source = file.sources().get(0);
        return new Run(
                file.year(),
                List.of(new SourceInfo(source.name(), source.protocol(), "audio:x", true, source.settings())),
                file.records());
    }

    private static Run log(int givenYear, String rmc) {
        return new Run(
                givenYear,
                List.of(new SourceInfo("gps", Protocol.GNSS, "gps", false, Map.of())),
                List.of(JournalRecord.of(RecordKind.DATA, 0, GnssEncoder.sentence("GPRMC," + rmc + ",,"))));
    }

    /** AM audio whose cells from 50 on are filled by {@code layout}. */
    private static Run code(
            String name, int givenYear, String start, int seconds, Consumer<int[]> layout, Map<Setting, String> more) {
        List<JournalRecord> records = new ArrayList<>();
        for (int second = 0; second < seconds; second++) {
            LocalDateTime time = LocalDateTime.parse(start).plusSeconds(second);
            int[] cells = new int[100];
            put(cells, 1, time.getSecond());
            put(cells, 10, time.getMinute());
            put(cells, 20, time.getHour());
            put(cells, 30, time.getDayOfYear());
            layout.accept(cells);
            ByteBuffer audio = ByteBuffer.allocate(2 * RATE_HZ).order(ByteOrder.LITTLE_ENDIAN);
            for (int sample = 0; sample < RATE_HZ; sample++) {
                int cell = sample / 80;
                int highMs = cell == 0 || cell % 10 == 9 ? 8 : 2 + 3 * cells[cell];
                audio.putShort((short) ((sample % 80 < 8 * highMs ? 20_000 : 6000) * Math.sin(sample * Math.PI / 4)));
            }
            records.add(JournalRecord.of(RecordKind.DATA, 0, audio.array()));
        }
        Map<Setting, String> settings = new HashMap<>(more);
        settings.put(Setting.RATE_HZ, Integer.toString(RATE_HZ));
        return new Run(givenYear, List.of(new SourceInfo(name, Protocol.IRIG_B, name, false, settings)), records);
    }

    /** Each decimal digit takes four cells and a spare one. */
    private static void put(int[] cells, int first, int value) {
        for (int at = first, rest = value; rest > 0; at += 5, rest /= 10) {
            for (int bit = 0; bit < 4; bit++) {
                cells[at + bit] |= (rest % 10) >> bit & 1;
            }
        }
    }
}
