package org.flightstamp.internal.validity.clock;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.validity.fit.Search;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** One source's clock through a run: a {@link DeviceClock} for each stretch between resets. One thread owns it. */
public final class SourceClock {
    /** Each stretch costs a few kilobytes offline. A clock that resets this often is no clock. */
    private static final int MAX_STRETCHES = 20_000;

    private final RunClocks run;
    private final String label;
    private final Grade grade;
    private final Link link;
    private final CodeCalendar calendar;
    private final List<DeviceClock> stretches = new ArrayList<>();
    private int begun;
    private final int rank;
    private final @Nullable Reference reference;
    private final EarlyFixes earlyFixes = new EarlyFixes();
    private boolean disagreementReported;

    SourceClock(RunClocks run, SourceInfo info, String label, Grade grade, Link link) {
        this.run = run;
        this.label = label;
        this.grade = grade;
        this.link = link;
        calendar = new CodeCalendar(run.almanac(), info.live());
        rank = grade == Grade.NONE ? Integer.MAX_VALUE : grade.rank(info);
        reference = info.live() && grade != Grade.NONE
                ? run.host().add(new Reference(info, grade, link.latencyNs(), this::atHost))
                : null;
    }

    /** Begins the next stretch. In a second pass this is the one that the first pass fitted. */
    public DeviceClock begin(boolean nanoseconds) {
        if (!keepsTies()) {
            stretches.clear();
            begun = 0;
        }
        if (begun == MAX_STRETCHES) {
            run.warnings()
                    .warn(label + ": its clock restarts more than " + MAX_STRETCHES
                            + " times, so later rows have no time; split the recording");
            DeviceClock untimed = new DeviceClock(this, nanoseconds);
            untimed.complete();
            return untimed;
        }
        if (begun == stretches.size()) {
            stretches.add(new DeviceClock(this, nanoseconds));
        }
        return stretches.get(begun++);
    }

    public CodeCalendar calendar() {
        return calendar;
    }

    public Link link() {
        return link;
    }

    public void addTo(Span span) {
        stretches.forEach(stretch -> stretch.addTo(span));
    }

    /** How many times the time code has jumped against the device's clock. */
    public int steps() {
        return stretches.stream().mapToInt(DeviceClock::steps).sum();
    }

    public EarlyFixes earlyFixes() {
        return earlyFixes;
    }

    int rank() {
        return rank;
    }

    /** Whether its time code runs at another rate than the rack's UTC. */
    boolean drifts() {
        return reference != null && reference.drifts();
    }

    Stream<Comparison> comparisons() {
        return stretches.stream()
                .map(DeviceClock::correction)
                .filter(Objects::nonNull)
                .map(Correction::comparison)
                .filter(Objects::nonNull)
                .limit(10);
    }

    /** Those with evidence go first, so that the others can borrow from the one before or, at the start, after. */
    void completeCorrections() {
        List<DeviceClock> tied =
                stretches.stream().filter(DeviceClock::hasCorrection).toList();
        tied.forEach(stretch -> Objects.requireNonNull(stretch.correction()).complete(null));
        DeviceClock neighbour = tied.isEmpty() ? null : tied.get(0);
        for (DeviceClock stretch : stretches) {
            Correction correction = stretch.correction();
            if (stretch.hasCorrection()) {
                neighbour = stretch;
            } else if (correction != null) {
                correction.complete(neighbour);
            }
        }
    }

    Grade grade() {
        return grade;
    }

    HostTime host() {
        return run.host();
    }

    boolean keepsTies() {
        return run.keepsTies();
    }

    void complete() {
        stretches.forEach(DeviceClock::complete);
        earlyFixes.complete();
    }

    void rewind() {
        begun = 0;
    }

    void atHost(long hostRawNs, Stamp out) {

        if (stretches.isEmpty()) {
            out.clear();
        } else {
            stretches
                    .get(Search.lastUpTo(stretches, DeviceClock::firstArrivalRawNs, hostRawNs))
                    .atHost(hostRawNs, out);
            out.taiNs -= earlyFixes.aheadNsAt(hostRawNs);
        }
    }

    void reportDisagreement(double aheadNs, String outcome) {
        if (!disagreementReported) {
            disagreementReported = true;
            run.warnings()
                    .warn(label + ": its own time is " + Warnings.duration(Math.abs(aheadNs))
                            + (aheadNs > 0 ? " ahead of" : " behind") + " the rack's UTC; " + outcome
                            + ". Check its time source and zone");
        }
    }
}
