package org.flightstamp.internal.hunt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SceneTest {
    @Test
    void theCampaignHoldsEveryKindManyTimesOver() {
        Map<Kind, Long> counts = LongStream.range(0, 10_000)
                .mapToObj(Scene::of)
                .flatMap(scene -> scene.faults().stream())
                .collect(Collectors.groupingBy(Fault::kind, Collectors.counting()));
        assertThat(counts).containsOnlyKeys(Kind.values());
        assertThat(counts.values()).allMatch(count -> count >= 20);
    }

    @Test
    void shrinkingKeepsTheCauseAndPrintsArgumentsThatGiveTheSceneAgain() {
        Scene scene = LongStream.range(0, 10_000)
                .mapToObj(Scene::of)
                .filter(some -> some.faults().size() == 3 && some.has(Kind.USB) && some.has(Part.BUS))
                .findFirst()
                .orElseThrow();
        Function<Scene, Verdict> failsWithUsb = some -> {
            Verdict verdict = Verdict.blank(some);
            if (some.has(Kind.USB) && some.seconds() >= 20) {
                verdict.failures().add(new Failure(Failure.Rule.LOST, Sheet.IMU, false, ""));
            }
            return verdict;
        };
        Scene least = Shrinker.shrink(failsWithUsb.apply(scene), failsWithUsb).scene();
        assertThat(least.faults()).extracting(Fault::kind).containsExactly(Kind.USB);
        assertThat(least.parts().size()).isLessThan(scene.parts().size());
        assertThat(least.seconds()).isBetween(20, 25);
        assertThat(Hunt.scene(least.arguments().split(" ", -1))).isEqualTo(least);
    }
}
