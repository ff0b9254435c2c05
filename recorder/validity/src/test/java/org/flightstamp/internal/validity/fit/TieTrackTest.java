package org.flightstamp.internal.validity.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TieTrackTest {
    private static final long BASE_NS = 1_700_000_000_000_000_000L;

    private final Estimate estimate = new Estimate();
    private final SplittableRandom random = new SplittableRandom(1);
    private final TieTrack track = new TieTrack(true, true);

    /** The prior says 1 µs whatever the real jitter is. The last clock's rate swings by 10 ppm in five minutes. */
    @ParameterizedTest
    @CsvSource({"50, 0", "1000, 0", "30000, 0", "500000, 0", "1000, 10"})
    void theSigmaIsHonestAndSmoothingBeatsTheJitter(double jitterNs, double swingPpm) {
        DoubleUnaryOperator offset = seconds -> 40e3 * seconds + swingPpm * 50e3 * Math.sin(seconds / 50);
        List<Double> online = new ArrayList<>();
        List<Double> offline = new ArrayList<>();
        double squares = 0;
        // Under heavy jitter a fit's error lasts minutes, so one flight holds only a few independent errors.
        for (int flight = 0; flight < 20; flight++) {
            track.clear();
            for (int second = 0; second < 600; second++) {
                tie(second, offset, jitterNs * random.nextGaussian());
                online.add(error(second + 0.9, offset) / estimate.sigmaNs);
            }
            track.smooth();
            for (double second = 0; second < 600; second += 0.5) {
                double errorNs = error(second, offset);
                offline.add(errorNs / estimate.sigmaNs);
                squares += errorNs * errorNs;
            }
        }
        assertThat(Math.sqrt(squares / offline.size())).isLessThan(0.7 * jitterNs);
        for (List<Double> ratios : List.of(online, offline)) {
            assertThat(ratios.stream().filter(ratio -> Math.abs(ratio) > 3).count())
                    .isLessThan(ratios.size() / 20);
            assertThat(ratios.stream().filter(ratio -> Math.abs(ratio) > 0.3).count())
                    .isGreaterThan(ratios.size() / 10);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 15, 29})
    void oneGlitchAnywhereLeavesTheRestRight(int glitched) {
        for (int second = 0; second < 30; second++) {
            tie(second, TieTrackTest::steady, second == glitched ? 3e6 : 1000 * random.nextGaussian());
        }
        track.smooth();
        assertThat(track.accepted(glitched * 1_000_000_000L)).isFalse();
        assertThat(track.steps()).isZero();
        for (double second = 0; second < 30; second += 0.5) {
            assertThat(Math.abs(error(second, TieTrackTest::steady))).isLessThan(3000);
        }
    }

    @Test
    void aStepIsDoubtedAtOnceAndFollowedSoon() {
        DoubleUnaryOperator offset = seconds -> 40e3 * seconds + (seconds > 19.6 ? 1e9 : 0);
        for (int second = 0; second < 40; second++) {
            tie(second, offset, 1000 * random.nextGaussian());
            assertThat(Math.abs(error(second + 0.5, offset))).isLessThan(4 * estimate.sigmaNs);
            assertThat(estimate.disputed).isEqualTo(second == 20 || second == 21);
        }
        track.smooth();
        assertThat(track.steps()).isOne();
        assertThat(Math.abs(error(19.55, offset))).isLessThan(3 * estimate.sigmaNs);
        assertThat(Math.abs(error(20.5, offset))).isLessThan(3000);
    }

    @Test
    void anOutageIsBridgedBetterThanItIsHeldOver() {
        DoubleUnaryOperator offset = seconds -> 40e3 * seconds + 1.5 * seconds * seconds;
        IntStream.range(0, 60).forEach(second -> tie(second, offset, 1000 * random.nextGaussian()));
        double heldOverNs = Math.abs(error(120, offset));
        assertThat(heldOverNs).isLessThan(3 * estimate.sigmaNs);
        IntStream.range(180, 240).forEach(second -> tie(second, offset, 1000 * random.nextGaussian()));
        track.smooth();
        assertThat(Math.abs(error(120, offset))).isLessThan(heldOverNs / 2).isLessThan(3 * estimate.sigmaNs);
    }

    private static double steady(double seconds) {
        return 40e3 * seconds;
    }

    private void tie(int second, DoubleUnaryOperator offset, double noiseNs) {
        long localNs = second * 1_000_000_000L;
        track.add(localNs, BASE_NS + localNs + Math.round(offset.applyAsDouble(second) + noiseNs), 1000, 0, 0);
    }

    private double error(double second, DoubleUnaryOperator offset) {
        long localNs = Math.round(second * 1e9);
        assertThat(track.estimate(localNs, estimate)).isTrue();
        return (double) (estimate.valueNs - BASE_NS - localNs) - offset.applyAsDouble(second);
    }
}
