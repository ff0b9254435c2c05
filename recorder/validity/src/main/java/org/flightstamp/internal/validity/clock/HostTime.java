package org.flightstamp.internal.validity.clock;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.Stamp;

/** Tells UTC from the host's unsteered clock, by the best reference at each instant. One thread owns it. */
public final class HostTime {

    private static final class Reference {
        final String name;
        final Grade grade;
        final Timebase timebase;
        boolean reported;

        Reference(String name, Grade grade, Timebase timebase) {
            this.name = name;
            this.grade = grade;
            this.timebase = timebase;
        }
    }

    private final List<Reference> references = new ArrayList<>();
    private final Stamp candidate = new Stamp();
    private final Warnings warnings;

    HostTime(Warnings warnings) {
        this.warnings = warnings;
    }

    void add(String name, Grade grade, Timebase timebase) {
        references.add(new Reference(name, grade, timebase));
        references.sort(Comparator.comparing(reference -> reference.grade));
    }

    public void at(long hostRawNs, Stamp out) {
        at(hostRawNs, Grade.NONE, out);
    }

    /** Times data by its own arrival alone, allowing for a delay that is known only this well. */
    public void byArrival(long hostRawNs, double delaySigmaNs, Stamp out) {
        at(hostRawNs, out);
        out.widen(delaySigmaNs);
        out.flags |= Stamp.ARRIVAL;
    }

    /**
     * Asks only references that are better believed than {@code above}. A less believed one takes over only where it is
     * more precise and agrees.
     */
    void at(long hostRawNs, Grade above, Stamp out) {
        out.clear();
        String chosen = "";
        for (int i = 0; i < references.size() && references.get(i).grade.compareTo(above) < 0; i++) {
            Reference reference = references.get(i);
            reference.timebase.at(hostRawNs, candidate);
            if (!candidate.known()) {
                continue;
            }
            boolean first = !out.known() || (out.basis == Basis.FREE_RUNNING && candidate.basis != Basis.FREE_RUNNING);
            double differenceNs = (double) (candidate.taiNs - out.taiNs);
            boolean agrees = Math.abs(differenceNs) <= candidate.toleranceNs(out);
            if (first || (agrees && candidate.sigmaNs < out.sigmaNs)) {
                out.copy(candidate);
                chosen = reference.name;
            } else if (!agrees && !reference.reported && reference.grade != Grade.MONITOR) {
                reference.reported = true;
                warnings.warn(reference.name + " puts UTC " + Warnings.duration(differenceNs) + " from where " + chosen
                        + " does; the host's clock follows " + chosen + ". Check both sources' settings");
            }
        }
    }
}
