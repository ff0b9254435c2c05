package org.flightstamp.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ErrorSummaryTest {
    @Test
    void takesSizesAndCountsCoverage() {
        ErrorSummary summary = new ErrorSummary();
        IntStream.rangeClosed(1, 99).forEach(i -> summary.add(i % 2 == 0 ? i : -i, 11));
        assertThat(summary.percentile(50)).isEqualTo(50);
        assertThat(summary.percentile(99)).isEqualTo(99);
        assertThat(summary.medianSigma()).isEqualTo(11);
        assertThat(summary.shareWithinThreeSigma()).isEqualTo(1 / 3.0);
    }
}
