package org.flightstamp.internal.protocols.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.LongUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WallClockMapTest {
    private static final long WALL_NS = 1_800_000_000_000_000_000L;

    @ParameterizedTest
    @CsvSource({"0, 0", "400, 0", "0, 3600000", "0, -3600000", "-100, 700"})
    void undoesSlewsAndSteps(int slewPpm, long stepMs) {
        LongUnaryOperator wall =
                raw -> WALL_NS + raw + raw * slewPpm / 1_000_000 + (raw > 1_230_000_000 ? stepMs * 1_000_000 : 0);
        WallClockMap map = new WallClockMap();
        for (long rawNs = 0; rawNs <= 2_000_000_000; rawNs += 5_000_000) {
            map.add(rawNs, wall.applyAsLong(rawNs));
        }
        for (long rawNs = 1234; rawNs < 2_000_000_000; rawNs += 1_700_000) {
            assertThat(map.toRawNs(wall.applyAsLong(rawNs)))
                    .isCloseTo(rawNs, within(stepMs != 0 && slewPpm != 0 ? 600L : 2L));
        }
    }
}
