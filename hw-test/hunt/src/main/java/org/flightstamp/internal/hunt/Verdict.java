package org.flightstamp.internal.hunt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.flightstamp.internal.journal.Recording;

/** A scene's failures, and the excuses without which some row would have been too far off. */
record Verdict(Scene scene, List<Failure> failures, Set<Excuse> excuses) {
    static Verdict blank(Scene scene) {
        return new Verdict(scene, new ArrayList<>(), EnumSet.noneOf(Excuse.class));
    }

    static Verdict on(Scene scene) {
        Verdict verdict = blank(scene);
        World world = World.play(scene);
        Recording recording = Inputs.of(world);
        Allowances allowances = new Allowances(world);
        for (boolean online : new boolean[] {false, true}) {
            Derived derived;
            try {
                derived = Derived.of(world, recording, online);
            } catch (RuntimeException e) {
                String place = Arrays.stream(e.getStackTrace())
                        .limit(3)
                        .map(Object::toString)
                        .collect(Collectors.joining(" < "));
                verdict.failures.add(new Failure(Failure.Rule.CRASHED, null, online, e + " at " + place));
                continue;
            }
            Twin twin = scene.faults().isEmpty() ? null : Twin.of(scene, online);
            derived.rows().forEach((sheet, rows) -> new Judge(allowances, sheet, online, twin).judge(rows, verdict));
        }
        return verdict;
    }

    boolean failed() {
        return !failures.isEmpty();
    }

    String describe() {
        return scene.arguments() + "\n  " + scene.describe()
                + failures.stream()
                        .map(failure -> "\n    " + failure.describe())
                        .collect(Collectors.joining());
    }
}
