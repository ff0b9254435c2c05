package org.flightstamp.internal.validity.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LeapTableTest {
    private static final int LAST_DAY_OF_2016 = (int) LocalDate.of(2016, 12, 31).toEpochDay();

    @Test
    void anInsertedSecondReadsSixty() {
        long taiNs = LeapTable.BUILT_IN.taiNs(LAST_DAY_OF_2016, 1439, 59_500_000_000L);
        assertThat(taiNs).isEqualTo(1_483_228_799_500_000_000L + 36_000_000_000L);
        assertThat(seconds(LeapTable.BUILT_IN, taiNs))
                .containsExactly(
                        "2016-12-31T23:59:59.500000000Z",
                        "2016-12-31T23:59:60.500000000Z",
                        "2017-01-01T00:00:00.500000000Z");
    }

    @Test
    void aLearntDeletionSkipsSecondFiftyNine() {
        int day = (int) LocalDate.of(2030, 6, 30).toEpochDay();
        LeapTable table =
                LeapTable.parse(LeapTable.BUILT_IN.withLeapAfter(day, -1).toString());
        assertThat(seconds(table, table.taiNs(day, 1439, 58_000_000_000L)))
                .containsExactly(
                        "2030-06-30T23:59:58.000000000Z",
                        "2030-07-01T00:00:00.000000000Z",
                        "2030-07-01T00:00:01.000000000Z");
    }

    @Test
    void aLeapSecondInALocalZoneBelongsToTheUtcDay() {
        assertThat(LeapTable.BUILT_IN.taiNs(LAST_DAY_OF_2016 + 1, 5 * 60 + 29 - 330, 60_000_000_000L))
                .isEqualTo(LeapTable.BUILT_IN.taiNs(LAST_DAY_OF_2016, 1439, 60_000_000_000L));
    }

    private static List<String> seconds(LeapTable table, long fromTaiNs) {
        Stamp stamp = new Stamp();
        return LongStream.range(0, 3)
                .mapToObj(i -> {
                    stamp.set(Basis.GNSS, fromTaiNs + i * 1_000_000_000, 0, table);
                    return UtcText.of(stamp);
                })
                .toList();
    }
}
