package org.flightstamp.internal.validity.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flightstamp.internal.validity.segment.Tie;
import org.flightstamp.internal.validity.segment.TieKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TieTrackTest {
    private static final long BASE_NS = 1_700_000_000_000_000_000L;

    private final Estimate estimate = new Estimate();
    private final SplittableRandom random = new SplittableRandom(1);
    private TieTrack track = new TieTrack(TieKind.MEASURED, false, true);
    private final Estimates estimates = new Estimates();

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
            track.complete();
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
        track.complete();
        assertThat(track.accepted(glitched * 1_000_000_000L)).isFalse();
        assertThat(track.steps()).isZero();
        for (double second = 0; second < 30; second += 0.5) {
            assertThat(Math.abs(error(second, TieTrackTest::steady))).isLessThan(3000);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {20e3, 500e3, -1e9, 3.6e12})
    void bothSidesOfAStepAreOfferedAtOnceAndForGood(double stepNs) {
        track = new TieTrack(TieKind.MEASURED, false, false);
        DoubleUnaryOperator offset = seconds -> steady(seconds) + (seconds > 19.6 ? stepNs : 0);
        for (int second = 0; second < 1000; second++) {
            tie(second, offset, 200 * random.nextGaussian());
            double[] errorsNs = errors(second + 0.5, TieTrackTest::steady);
            assertThat(errorsNs).hasSize(second < 20 ? 1 : 2);
            assertThat(DoubleStream.of(errorsNs)).anyMatch(errorNs -> Math.abs(errorNs) < 25e3);
            if (second >= 20) {
                assertThat(DoubleStream.of(errorsNs)).anyMatch(errorNs -> Math.abs(errorNs - stepNs) < 5e3);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {3e3, 40e3, -900e3})
    void aRampIsOfferedBesideTheLineThatItLeft(double rampNsPerS) {
        fly(80, seconds -> steady(seconds) + rampNsPerS * Math.max(0, seconds - 40.3));
        double[] errorsNs = errors(79, TieTrackTest::steady);
        assertThat(errorsNs[0]).isCloseTo(rampNsPerS * 38.7, within(2e3));
        assertThat(Math.abs(errorsNs[1]))
                .isLessThan(3 * estimates.get(1).sigmaNs)
                .isLessThan(10e3);
        assertThat(estimates.get(0).suspicion).isEqualTo(rampNsPerS < 0 ? Suspicion.WILD_RATE : Suspicion.NONE);
    }

    @Test
    void aLineThatIsLeftAndRegainedTellsAgainstTheLongerOneBetween() {
        fly(100, seconds -> steady(seconds) + (seconds > 10 && seconds < 90 ? 7e6 : 0));
        assertThat(errors(5, TieTrackTest::steady)).hasSize(1);
        assertThat(Math.abs(errors(50, TieTrackTest::steady)[1])).isLessThan(3e3);
        assertThat(estimates.get(0).suspicion).isEqualTo(Suspicion.EXCURSION);
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 30, 300})
    void aWarmingOscillatorsTrendIsInTheHoldoversSigma(double trendNsPerS2) {
        DoubleUnaryOperator offset = seconds -> steady(seconds) - trendNsPerS2 * seconds * seconds / 2;
        fly(60, offset);
        assertThat(track.steps()).isZero();
        for (int second = 70; second < 2000; second *= 2) {
            double errorNs = Math.abs(error(second, offset));
            assertThat(estimate.sigmaNs).isBetween(errorNs / 2, 10 * errorNs);
        }
    }

    @Test
    void aWobbleThatNoCrystalHasDoesNotAverageAway() {
        fly(120, seconds -> steady(seconds) + 80e3 * Math.sin(seconds / 2));
        for (int second = 10; second < 110; second++) {
            assertThat(Math.abs(error(second, TieTrackTest::steady))).isLessThan(3 * estimate.sigmaNs);
            assertThat(estimate.sigmaNs).isLessThan(400e3);
        }
    }

    @Test
    void anOutageIsBridgedBetterThanItIsHeldOver() {
        DoubleUnaryOperator offset = seconds -> 40e3 * seconds + 1.5 * seconds * seconds;
        IntStream.range(0, 60).forEach(second -> tie(second, offset, 1000 * random.nextGaussian()));
        double heldOverNs = Math.abs(error(120, offset));
        assertThat(heldOverNs).isLessThan(3 * estimate.sigmaNs);
        IntStream.range(180, 240).forEach(second -> tie(second, offset, 1000 * random.nextGaussian()));
        track.complete();
        assertThat(Math.abs(error(120, offset))).isLessThan(heldOverNs / 2).isLessThan(3 * estimate.sigmaNs);
    }

    private void fly(int seconds, DoubleUnaryOperator offset) {
        IntStream.range(0, seconds).forEach(second -> tie(second, offset, 200 * random.nextGaussian()));
        track.complete();
    }

    /** How far each estimate is from an offset. */
    private double[] errors(double second, DoubleUnaryOperator offset) {
        long localNs = Math.round(second * 1e9);
        track.estimates(localNs, estimates);
        return IntStream.range(0, estimates.count())
                .mapToDouble(
                        i -> (double) (estimates.get(i).valueNs - BASE_NS - localNs) - offset.applyAsDouble(second))
                .toArray();
    }

    private static double steady(double seconds) {
        return 40e3 * seconds;
    }

    private void tie(int second, DoubleUnaryOperator offset, double noiseNs) {
        long localNs = second * 1_000_000_000L;
        Tie tie = new Tie();
        tie.localNs = localNs;
        tie.referenceNs = BASE_NS + localNs + Math.round(offset.applyAsDouble(second) + noiseNs);
        tie.priorSigmaNs = 1000;
        track.add(tie);
    }

    private double error(double second, DoubleUnaryOperator offset) {
        long localNs = Math.round(second * 1e9);
        assertThat(track.estimate(localNs, estimate)).isTrue();
        return (double) (estimate.valueNs - BASE_NS - localNs) - offset.applyAsDouble(second);
    }
}
