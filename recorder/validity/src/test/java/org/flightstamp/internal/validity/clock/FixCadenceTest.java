package org.flightstamp.internal.validity.clock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FixCadenceTest {
    private static final long MS = 1_000_000;

    @Test
    void doubtsOnlyTheFixWhoseTimeLeavesTheBeatOfItsArrivals() {
        assertThat(doubtsMs(fix -> 1000L * fix + (fix == 6 ? 90 : 0), fix -> 1000L * fix + 60))
                .containsExactly(0, 0, 0, 0, 0, 0, 90, 0, 0, 0);
    }

    @Test
    void aLateReportALostOneAndANewRateCastNoDoubt() {
        assertThat(doubtsMs(fix -> 1000L * fix, fix -> 1000L * fix + (fix == 6 ? 400 : 60)))
                .containsOnly(0);
        IntToLongFunction lost = fix -> 1000L * (fix < 6 ? fix : fix + 1);
        assertThat(doubtsMs(lost, lost)).containsOnly(0);
        IntToLongFunction faster = fix -> fix < 6 ? 1000L * fix : 5000 + 200L * (fix - 5);
        assertThat(doubtsMs(faster, faster)).containsOnly(0);
    }

    private static double[] doubtsMs(IntToLongFunction namedMs, IntToLongFunction arrivalMs) {
        FixCadence cadence = new FixCadence();
        return IntStream.range(0, 10)
                .mapToDouble(
                        fix -> cadence.doubtNs(namedMs.applyAsLong(fix) * MS, arrivalMs.applyAsLong(fix) * MS, 0) / MS)
                .toArray();
    }
}
