package org.flightstamp.internal.hunt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The hunt itself: 200 scenes, or 10,000 in the campaign. */
class HuntTest {
    private static final int SHRUNK = 3;

    @Test
    void noSceneGivesAConfidentWrongTime() {
        int scenes = Boolean.getBoolean("flightstamp.campaign") ? 10_000 : 200;
        List<Verdict> verdicts =
                Campaign.run(0, scenes, scene -> true, Runtime.getRuntime().availableProcessors());
        System.out.print(Tally.of(verdicts));
        List<String> failed = verdicts.stream()
                .filter(Verdict::failed)
                .limit(SHRUNK)
                .map(verdict -> "\nhw-test/hunt/run "
                        + Shrinker.shrink(verdict, Verdict::on).describe())
                .toList();
        assertThat(failed).as("the first scenes that fail, shrunk").isEmpty();
    }

    /** Each holds a kind of trouble that the first 200 scenes lack. */
    @Test
    void rareKindsPassToo() {
        assertThat(IntStream.of(544, 865, 1510, 2298, 3057, 3395, 3448, 4202, 4511, 5204, 7065, 7483, 10_429, 11_680)
                        .mapToObj(seed ->
                                Campaign.run(seed, seed + 1, scene -> true, 1).get(0))
                        .filter(Verdict::failed)
                        .map(Verdict::describe))
                .isEmpty();
    }
}
