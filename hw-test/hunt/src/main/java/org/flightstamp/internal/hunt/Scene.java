package org.flightstamp.internal.hunt;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A rack and its faults. The seed also decides every delay, rate and noise. */
record Scene(long seed, Form form, Set<Part> parts, int seconds, List<Fault> faults) {
    static Scene of(long seed) {
        return Faults.addTo(Racks.compose(seed));
    }

    boolean has(Part part) {
        return parts.contains(part);
    }

    boolean hasAny(List<Part> some) {
        return some.stream().anyMatch(parts::contains);
    }

    boolean has(Kind kind) {
        return fault(kind) != null;
    }

    @Nullable
    Fault fault(Kind kind) {
        for (Fault fault : faults) {
            if (fault.kind() == kind) {
                return fault;
            }
        }
        return null;
    }

    @Nullable
    Fault fault(Kind kind, Part part) {
        for (Fault fault : faults) {
            if (fault.kind() == kind && fault.part() == part) {
                return fault;
            }
        }
        return null;
    }

    /** The size of such a fault where it holds, and otherwise 0. */
    double size(Kind kind, Part part, double atS) {
        Fault fault = fault(kind, part);
        return fault != null && fault.holds(atS) ? fault.size() : 0;
    }

    Dice dice(String purpose) {
        return new Dice(seed, purpose);
    }

    Scene with(List<Fault> others) {
        return new Scene(seed, form, parts, seconds, List.copyOf(others));
    }

    Scene lasting(int otherSeconds) {
        return new Scene(seed, form, parts, otherSeconds, faults);
    }

    /** The names that {@link #without} takes. */
    List<String> pieces() {
        return Stream.concat(
                        faults.stream().map(fault -> "fault" + fault.number()),
                        parts.stream().filter(part -> part != Part.RACK).map(Words::of))
                .toList();
    }

    Scene without(String piece) {
        Set<Part> kept = EnumSet.copyOf(parts);
        kept.removeIf(part -> Words.of(part).equals(piece));
        return new Scene(
                seed,
                form,
                kept,
                seconds,
                faults.stream()
                        .filter(fault -> kept.contains(fault.part()) && !piece.equals("fault" + fault.number()))
                        .toList());
    }

    /** The arguments that give this scene again. */
    String arguments() {
        Scene whole = of(seed);
        List<String> gone = new ArrayList<>(whole.pieces());
        gone.removeAll(pieces());
        return "--seed " + seed + (gone.isEmpty() ? "" : " --without " + String.join(",", gone))
                + (seconds == whole.seconds ? "" : " --seconds " + seconds);
    }

    String describe() {
        return Words.of(form) + ", " + seconds + " s: "
                + parts.stream()
                        .filter(part -> part != Part.RACK)
                        .map(Words::of)
                        .collect(Collectors.joining(" "))
                + faults.stream().map(fault -> "\n  " + fault.describe()).collect(Collectors.joining());
    }
}
