package org.flightstamp.internal.protocols;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequenceTrackerTest {
    @ParameterizedTest
    @CsvSource({
        "in order across the wrap, 65534 65535 0 1, 0",
        "a gap across the wrap, 65534 2, 3",
        "reordered, 5 7 6 8, 0",
        "repeated, 5 6 6 5 7, 0",
        "a late arrival counts once, 5 8 6 6, 1",
        "a long gap, 5 5005, 4999",
        "restart from high, 50000 0 2, 1",
        "restart from the middle, 20000 0 1, 0",
        "restart from low, 99 100 0 1 2 3 4 5 6 7 8 9 12, 2"
    })
    void countsOnlyWhatNeverCame(String name, String numbers, long missing) {
        SequenceTracker tracker = new SequenceTracker(16);
        Arrays.stream(numbers.split(" ")).mapToInt(Integer::parseInt).forEach(tracker::see);
        assertThat(tracker.missing()).as(name).isEqualTo(missing);
    }
}
