package org.flightstamp.internal.hunt;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Drops faults and parts, and shortens a scene, for as long as it fails in the same way. */
final class Shrinker {
    private static final int SHORTEST_S = 12;

    private Shrinker() {}

    static Verdict shrink(Verdict failed, Function<Scene, Verdict> judge) {
        Failure failure = failed.failures().stream()
                .min(Comparator.comparing(Failure::rule))
                .orElseThrow();
        Verdict least = failed;
        for (boolean shrunk = true; shrunk; ) {
            Optional<Verdict> smaller = smaller(least.scene())
                    .map(judge)
                    .filter(verdict -> verdict.failures().stream().anyMatch(failure::sameAs))
                    .findFirst();
            shrunk = smaller.isPresent();
            least = smaller.orElse(least);
        }
        return least;
    }

    private static Stream<Scene> smaller(Scene scene) {
        Stream<Scene> shorter = Stream.of(scene.seconds() / 2, scene.seconds() * 4 / 5)
                .filter(seconds -> seconds >= SHORTEST_S)
                .map(scene::lasting);
        return Stream.concat(scene.pieces().stream().map(scene::without), shorter)
                .filter(Racks::works)
                .toList()
                .stream();
    }
}
