package org.flightstamp.internal.hunt;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The widest sigma and any flag about each second, in the same scene without its faults. It is derived on demand. */
final class Twin {
    private record Second(Sheet sheet, int second) {}

    private final Supplier<Map<Sheet, List<Row>>> derivation;
    private final Map<Second, Double> sigmasS = new HashMap<>();
    private final Set<Second> flagged = new HashSet<>();
    private boolean derived;

    Twin(Supplier<Map<Sheet, List<Row>>> derivation) {
        this.derivation = derivation;
    }

    static Twin of(Scene scene, boolean online) {
        return new Twin(() -> {
            World clean = World.play(scene.with(List.of()));
            return Derived.of(clean, Inputs.of(clean), online).rows();
        });
    }

    /** Infinity where the twin has no time. */
    double sigmaS(Sheet sheet, int second) {
        derive();
        return sigmasS.getOrDefault(new Second(sheet, second), Double.POSITIVE_INFINITY);
    }

    boolean flagged(Sheet sheet, int second) {
        derive();
        return flagged.contains(new Second(sheet, second));
    }

    private void derive() {
        if (!derived) {
            derived = true;
            derivation.get().forEach((sheet, rows) -> rows.forEach(row -> note(sheet, row)));
        }
    }

    private void note(Sheet sheet, Row row) {
        for (int second = row.second() - 1; second <= row.second() + 1; second++) {
            Second key = new Second(sheet, second);
            sigmasS.merge(key, row.timed() ? row.sigmaS() : Double.POSITIVE_INFINITY, Math::max);
            if (row.flagged()) {
                flagged.add(key);
            }
        }
    }
}
