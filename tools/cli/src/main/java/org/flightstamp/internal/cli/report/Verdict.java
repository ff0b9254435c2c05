package org.flightstamp.internal.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.flightstamp.internal.journal.Losses;
import org.flightstamp.internal.validity.SourceSummary;
import org.flightstamp.internal.validity.Summary;
import org.flightstamp.internal.validity.clock.Warnings;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.Stamp;

/**
 * Whether a recording can be relied on.
 *
 * @param tone good, warn or bad
 */
public record Verdict(String tone, String headline, List<String> reasons) {
    private static final double NOTABLE_GAP_SECONDS = 1;
    private static final double LATE_SECONDS = 5;
    private static final int MAX_REASONS = 30;

    static Verdict of(Summary summary, Gatherer seen) {
        List<String> faults = new ArrayList<>(summary.faults());
        List<String> doubts = new ArrayList<>();
        summary.runs().stream()
                .filter(run -> !run.closed())
                .forEach(run -> doubts.add(run.name() + " was cut off, or is still being recorded."));
        double end = seen.seconds(summary.span().last());
        for (SourceSummary source : summary.sources()) {
            String name = source.info().name();
            Coverage own = seen.coverage.getOrDefault(name, new Coverage());
            Losses lost = source.losses();
            note(faults, source.frames() == 0, name + " recorded nothing.");
            note(faults, source.frames() > 0 && !source.span().first().known(), name + " has no UTC.");
            note(faults, source.damage() > 0, name + " is damaged in " + source.damage() + " places.");
            note(faults, own.disputed > 0, name + " has times that its references dispute.");
            note(
                    lost.total() > lost.sender() ? faults : doubts,
                    lost.total() > 0,
                    name + " lost " + lost.describe() + ".");
            List<double[]> gaps = own.gaps().stream()
                    .filter(gap -> gap[1] - gap[0] >= NOTABLE_GAP_SECONDS)
                    .toList();
            note(
                    doubts,
                    !gaps.isEmpty(),
                    name + " has gaps: " + gaps.size() + ", the longest "
                            + Warnings.duration(1e9
                                    * gaps.stream()
                                            .mapToDouble(gap -> gap[1] - gap[0])
                                            .max()
                                            .orElse(0)) + ".");
            note(
                    doubts,
                    source.info().live()
                            && own.rows > own.untimed
                            && (own.first > LATE_SECONDS || own.last < end - LATE_SECONDS),
                    name + " began late or ended early.");
            note(doubts, own.heldOver > own.rows / 100, name + " was held over or bridged for part of the time.");
            note(
                    doubts,
                    own.untimed > own.rows / 100 && own.untimed < own.rows,
                    name + " has no UTC for part of the time.");
            note(doubts, source.span().first().has(Stamp.NO_YEAR), name + " has no year; give it with --year.");
            note(
                    doubts,
                    source.span().first().basis == Basis.FREE_RUNNING,
                    name + " is timed by a clock that ran free.");
            long rejected = source.counts().getOrDefault("bad_checksums", 0L);
            note(doubts, rejected > 0, name + " had frames with a wrong checksum: " + rejected + ".");
        }
        note(doubts, seen.tagged.heldOver > 0, "Time-tagged values were held over or bridged for part of the time.");
        seen.blocks.gaps().stream()
                .limit(3)
                .forEach(gap -> doubts.add("The bus had no valid GPS for " + Warnings.duration(1e9 * (gap[1] - gap[0]))
                        + ", so its values were timed by their tags there."));
        note(faults, seen.tagged.disputed > 0, "Some time-tagged values have disputed times.");
        summary.rulings()
                .forEach(ruling -> note(doubts, !ruling.standing().remedy.isEmpty(), ruling.reason() + "."));
        summary.references().forEach(comparison -> note(doubts, !comparison.agrees(), comparison.describe() + "."));
        List<String> reasons = Stream.concat(faults.stream(), doubts.stream())
                .distinct()
                .limit(MAX_REASONS)
                .toList();
        return !faults.isEmpty()
                ? new Verdict("bad", "Data is missing, damaged or untimed", reasons)
                : !doubts.isEmpty()
                        ? new Verdict("warn", "Usable, with the cautions listed", reasons)
                        : new Verdict("good", "Good: whole, and timed throughout", reasons);
    }

    private static void note(List<String> list, boolean applies, String text) {
        if (applies) {
            list.add(text);
        }
    }
}
