package org.flightstamp.internal.hunt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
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
}
