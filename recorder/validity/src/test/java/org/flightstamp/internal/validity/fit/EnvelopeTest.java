package org.flightstamp.internal.validity.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
            assertThat(envelope.readingAt(trueNs(i))).isCloseTo(i * unit, within(nanoseconds ? 20_000L : 0L));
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
