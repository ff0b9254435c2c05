package org.flightstamp.internal.validity.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopeTest {
    private static final long PERIOD_NS = 10_000_000;

    private final Estimate estimate = new Estimate();
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void findsTheFloorUnderLateArrivalsAndAStall(boolean nanoseconds) {
        Envelope envelope = new Envelope(true, nanoseconds);
        long unit = nanoseconds ? PERIOD_NS : 1;
        for (int i = 0; i < 20_000; i++) {
            long stallEndNs = i >= 9000 ? trueNs(9200) : 0;
            envelope.add(i * unit, Math.max(stallEndNs, trueNs(i) + Math.round(1.5e6 * random.nextExponential())));
            assertCovered(envelope, i, unit, i > 1000 ? 50_000 : 20e6);
        }
        envelope.complete();
        for (int i = 0; i < 20_000; i += 7) {
            assertCovered(envelope, i, unit, 20_000);
            assertThat(envelope.readingAt(trueNs(i), Estimate.ANY_ERA, estimate))
                    .isCloseTo(i * unit, within(nanoseconds ? 20_000L : 0L));
        }
    }

    @Test
    void clumpsFromAUsbAdapterDoNotShow() {
        Envelope envelope = new Envelope(true, true);
        for (int i = 0; i < 6000; i++) {
            envelope.add(i * PERIOD_NS, (trueNs(i) / 16_000_000 + 1) * 16_000_000);
        }
        envelope.complete();
        for (int i = 0; i < 6000; i++) {
            assertCovered(envelope, i, PERIOD_NS, 1e6);
        }
    }

    /** The slow stretch is the last, the first, or in the middle. The windows of the fit are far shorter. */
    @ParameterizedTest
    @CsvSource({"3000, 30000, 15e6", "0, 20000, 3e6", "500, 25000, 80e6", "150, 30000, 40e6"})
    void aStepInTheDelayKeepsTheLowerFloorAndWidensOnlyTheSlowStretch(int from, int to, double stepNs) {
        Envelope envelope = new Envelope(true, true);
        for (int i = 0; i < 30_000; i++) {
            double delayNs = 0.3e6 * random.nextExponential() + (i >= from && i < to ? stepNs : 0);
            envelope.add(i * PERIOD_NS, trueNs(i) + Math.round(delayNs));
        }
        envelope.complete();
        for (int i = 0; i < 30_000; i += 10) {
            boolean near = Math.abs(i - from) < 200 || Math.abs(i - to) < 200;
            assertCovered(envelope, i, PERIOD_NS, near ? 1.1 * stepNs : 300e3);
            assertThat(estimate.sigmaNs).isLessThan(i > from - 200 && i < to + 200 ? 1.5 * stepNs : 300e3);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {500_000_000, -20_000_000})
    void aStepThatTwoLinksShareIsTheHostsAndWidensOnlyItsOwnSeconds(long stepNs) {
        Envelope one = new Envelope(true, true);
        Envelope other = new Envelope(true, true);
        for (int i = 0; i < 6000; i++) {
            one.add(i * PERIOD_NS, trueNs(i) + (i > 2050 ? stepNs : 0) + random.nextInt(100_000));
            other.add(i * PERIOD_NS, trueNs(i) + (i > 2050 ? stepNs : 0) + random.nextInt(100_000));
        }
        one.complete();
        other.complete();
        assertThat(one.steps()).isOne();
        one.matchSteps(other);
        assertThat(one.steps()).isZero();
        for (int i = 0; i < 6000; i++) {
            one.estimate(i * PERIOD_NS, estimate);
            assertThat((double) Math.abs(estimate.valueNs - trueNs(i) - (i > 2050 ? stepNs : 0)))
                    .isLessThan(3 * estimate.sigmaNs);
            assertThat(estimate.sigmaNs).isLessThan(Math.abs(i - 2050) < 200 ? 2.0 * (double) Math.abs(stepNs) : 100e3);
        }
    }

    private void assertCovered(Envelope envelope, int sample, long unit, double limitNs) {
        envelope.estimate(sample * unit, estimate);
        assertThat((double) Math.abs(estimate.valueNs - trueNs(sample)))
                .as("sample %d", sample)
                .isLessThan(limitNs)
                .isLessThan(4 * estimate.sigmaNs);
    }

    private static long trueNs(int sample) {
        return 5_000_000_000_000L + Math.round(sample * (double) PERIOD_NS * (1 + 70e-6));
    }
}
