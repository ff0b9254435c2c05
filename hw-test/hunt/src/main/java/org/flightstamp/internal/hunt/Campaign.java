package org.flightstamp.internal.hunt;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/** Judges many scenes on several threads. */
final class Campaign {
    private Campaign() {}

    static List<Verdict> run(long firstSeed, long endSeed, Predicate<Scene> wanted, int threads) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<Future<Verdict>> futures = LongStream.range(firstSeed, endSeed)
                    .mapToObj(Scene::of)
                    .filter(wanted)
                    .map(scene -> pool.submit(() -> Verdict.on(scene)))
                    .toList();
            List<Verdict> verdicts = new ArrayList<>();
            for (Future<Verdict> future : futures) {
                verdicts.add(future.get());
            }
            return verdicts;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("the hunt was interrupted", e);
        } catch (ExecutionException e) {
            throw new IllegalStateException("a scene could not be played", e);
        } finally {
            pool.shutdownNow();
        }
    }
}
