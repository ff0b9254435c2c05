package org.flightstamp.internal.validity.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A code is read once a second, by a counter that is 23 ppm fast and jitters by 0.2 µs. */
class SegmenterTest {
    private static final long SECOND_NS = 1_000_000_000;

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Tie> ties = new ArrayList<>();
    private final Segmenter segments = new Segmenter(TieKind.LATCHED);

    @ParameterizedTest
    @CsvSource({"0, 1", "0.3, 20", "10, 50", "3, 10"})
    void anOscillatorThatSwingsMakesNoBreak(double ppm, double seconds) {
        read(0, 3000, second -> ppm * 1e3 * seconds * Math.sin(second / seconds));
        assertThat(segments.count()).isOne();
        assertThat(segments.used()).hasSize(3000);
    }

    @ParameterizedTest
    @CsvSource({"2e3, 150", "15e3, 3", "-500e3, 290", "3e9, 128", "25.2e12, 64"})
    void aStepOfAnySizeIsFoundWhereItIs(double stepNs, int at) {
        read(0, 300, second -> second >= at ? -stepNs : 0);
        assertThat(segments.count()).isEqualTo(2);
        assertThat(segments.get(1).from).isEqualTo(at);
        assertThat(segments.get(1).stepNs).isCloseTo(stepNs, within(1e3 + Math.abs(stepNs) * 1e-9));
        assertThat(segments.get(1).rateStepNsPerS).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5e3, -20e3, 5e6})
    void soIsARamp(double nsPerS) {
        read(0, 100, second -> -nsPerS * Math.max(0, second - 50.5));
        assertThat(segments.count()).isEqualTo(2);
        assertThat(segments.get(1).rateStepNsPerS).isCloseTo(nsPerS, within(200 + Math.abs(nsPerS) / 100));
    }

    @Test
    void aRampInNoisyPulsesIsNeverTakenForAStep() {
        Segmenter pulses = new Segmenter(TieKind.EDGE);
        for (int flight = 0; flight < 300; flight++) {
            ties.clear();
            for (int second = 0; second < 100; second++) {
                double errorNs = 20e3 * Math.max(0, second - 50) + 1500 * random.nextGaussian();
                tie(second * SECOND_NS + Math.round(errorNs), second * SECOND_NS);
            }
            pulses.split(ties, 0);
            double changeNsPerS = 0;
            for (int i = 0; i < pulses.count(); i++) {
                changeNsPerS += pulses.get(i).rateStepNsPerS;
            }
            assertThat(changeNsPerS).as("flight " + flight).isBetween(-25e3, -5e3);
        }
    }

    @Test
    void aStepInsideAnOutageIsFoundButWarmingIsNone() {
        read(0, 60, second -> 50 * second * second);
        read(180, 240, second -> 50 * second * second);
        assertThat(segments.count()).isOne();
        read(300, 360, second -> 50 * second * second + 2e6);
        assertThat(segments.count()).isEqualTo(2);
    }

    @Test
    void tiesThatOnlyEchoTheCounterAreLeftOut() {
        read(0, 30, second -> 0);
        for (int second = 30; second < 60; second++) {
            tie(ties.get(ties.size() - 1).localNs + SECOND_NS, second * SECOND_NS);
        }
        read(60, 70, second -> 0);
        assertThat(segments.flywheeled()).isBetween(30, 31);
        assertThat(segments.count()).isOne();
    }

    /** The second is read at steady intervals, so that its error creeps. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void timesCutToHundredthsAreCentredAndGivenAFloor(boolean anyMoment) {
        for (long second = 0; second < 100; second++) {
            long trueNs =
                    second * SECOND_NS + (anyMoment ? random.nextLong(SECOND_NS / 2) : 123_456_789 + second * 400_000);
            tie(trueNs, trueNs / 10_000_000 * 10_000_000);
        }
        segments.split(ties, 0);
        assertThat(segments.count()).isOne();
        assertThat(ties).allMatch(tie -> Math.abs(tie.offsetNs()) <= 5e6 && tie.floorNs > 2.8e6);
    }

    private void read(int from, int to, DoubleUnaryOperator counterErrorNs) {
        for (int second = from; second < to; second++) {
            double errorNs = counterErrorNs.applyAsDouble(second);
            // A step of the code is written as one of the counter only while that leaves the counter in order.
            long wholeNs = Math.round(errorNs / 1e9) * SECOND_NS;
            double localNs = second * 1.000023e9 + errorNs - (double) wholeNs + 200 * random.nextGaussian();
            tie(Math.round(localNs / 100) * 100, second * SECOND_NS - wholeNs);
        }
        segments.split(ties, 0);
    }

    private void tie(long localNs, long referenceNs) {
        Tie tie = new Tie();
        tie.localNs = localNs;
        tie.referenceNs = referenceNs;
        tie.priorSigmaNs = 1000;
        ties.add(tie);
    }
}
