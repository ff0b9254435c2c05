package org.flightstamp.internal.validity.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.LeapTable;
import org.flightstamp.internal.validity.time.Stamp;
import org.flightstamp.internal.validity.time.UtcText;
import org.junit.jupiter.api.Test;

class DigitsTest {
    @Property(tries = 3000, seed = "1")
    void numbersAreSpeltAsJavaSpellsThem(@ForAll long value, @ForAll @IntRange(max = 63) int shift) {
        CsvRows rows = new CsvRows();
        rows.integer(value >> shift);
        rows.unsigned(value >> shift);
        assertThat(text(rows)).isEqualTo((value >> shift) + "," + Long.toUnsignedString(value >> shift) + ",");
    }

    @Test
    void everyBorderOfTheSplitIntoFourDigitsIsRight() {
        for (int high = 1; high < 10_000; high++) {
            for (int value = high * 10_000 - 1; value <= high * 10_000; value++) {
                assertThat(new String(
                                ByteBuffer.allocate(8)
                                        .order(ByteOrder.LITTLE_ENDIAN)
                                        .putLong(Digits.eight(value))
                                        .array(),
                                StandardCharsets.US_ASCII))
                        .isEqualTo(Integer.toString(100_000_000 + value).substring(1));
            }
        }
    }

    @Property(tries = 50, seed = "1")
    void aRunOfTimesReadsAsEachWouldAlone(@ForAll long seed, @ForAll boolean atALeapSecond) {
        Random random = new Random(seed);
        CsvRows rows = new CsvRows();
        Stamp time = new Stamp();
        long taiNs = atALeapSecond ? 1_483_228_835_000_000_000L : 8_000_000_000L;
        for (int i = 0; i < 100; i++, taiNs += random.nextInt(120_000_000) - 20_000_000) {
            long sigmaNs = Long.parseLong("1" + "0".repeat(i / 10)) + i / 4;
            time.set(Basis.PPS, taiNs, (double) sigmaNs, LeapTable.BUILT_IN);
            time.flags = i % 13 == 0 ? Stamp.HOLDOVER : 0;
            rows.begin(time);
            assertThat(text(rows))
                    .isEqualTo(UtcText.of(time) + "," + time.utcNs() + "," + taiNs + "," + sigmaNs + ","
                            + time.basisText() + ",");
        }
    }

    private static String text(CsvRows rows) {
        return StandardCharsets.US_ASCII.decode(rows.take()).toString();
    }
}
