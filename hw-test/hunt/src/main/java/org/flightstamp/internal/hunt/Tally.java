package org.flightstamp.internal.hunt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** A campaign's summary, by kind of fault, by rule and by excuse. */
final class Tally {
    private static final int SEEDS_SHOWN = 4;

    private Tally() {}

    static String of(List<Verdict> verdicts) {
        StringBuilder text = new StringBuilder(Words.format(
                "%-17s %9s %9s  %s%n", "failed/scenes", "alone", "all", "rules broken alone (offline+online); seeds"));
        line(
                text,
                "clean",
                verdicts.stream()
                        .filter(verdict -> verdict.scene().faults().isEmpty())
                        .toList());
        for (Kind kind : Kind.values()) {
            line(
                    text,
                    Words.of(kind),
                    verdicts.stream()
                            .filter(verdict -> verdict.scene().has(kind))
                            .toList());
        }
        text.append(Words.format("%nScenes failed: %s. %s%n", share(verdicts), rules(verdicts)));
        text.append("Scenes that needed an excuse: ")
                .append(verdicts.stream()
                        .filter(verdict -> !verdict.excuses().isEmpty())
                        .count())
                .append('\n');
        for (Excuse excuse : Excuse.values()) {
            long count = verdicts.stream()
                    .filter(verdict -> verdict.excuses().contains(excuse))
                    .count();
            text.append(count == 0 ? "" : Words.format("%6d %s: %s%n", count, Words.of(excuse), excuse.meaning));
        }
        return text.toString();
    }

    private static void line(StringBuilder text, String name, List<Verdict> verdicts) {
        if (verdicts.isEmpty()) {
            return;
        }
        List<Verdict> alone = verdicts.stream()
                .filter(verdict -> verdict.scene().faults().size() <= 1)
                .toList();
        String seeds = verdicts.stream()
                .filter(Verdict::failed)
                .sorted(Comparator.comparingInt(
                        verdict -> verdict.scene().faults().size()))
                .limit(SEEDS_SHOWN)
                .map(verdict -> " " + verdict.scene().seed())
                .collect(Collectors.joining());
        text.append(Words.format(
                "%-17s %9s %9s  %s%n",
                name, share(alone), share(verdicts), seeds.isEmpty() ? "" : rules(alone) + ";" + seeds));
    }

    private static String share(List<Verdict> verdicts) {
        return verdicts.stream().filter(Verdict::failed).count() + "/" + verdicts.size();
    }

    private static String rules(List<Verdict> verdicts) {
        List<String> broken = new ArrayList<>();
        for (Failure.Rule rule : Failure.Rule.values()) {
            long offline = count(verdicts, rule, false);
            long online = count(verdicts, rule, true);
            if (offline + online > 0) {
                broken.add(Words.of(rule) + " " + offline + "+" + online);
            }
        }
        return String.join(", ", broken);
    }

    private static long count(List<Verdict> verdicts, Failure.Rule rule, boolean online) {
        return verdicts.stream()
                .filter(verdict -> verdict.failures().stream()
                        .anyMatch(failure -> failure.rule() == rule && failure.online() == online))
                .count();
    }
}
