package org.flightstamp.internal.validity.clock;

import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;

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
    private boolean disagreementReported;

    SourceClock(RunClocks run, String label, Grade grade, Link link, CodeCalendar calendar) {
        this.run = run;
        this.label = label;
        this.grade = grade;
        this.link = link;
        this.calendar = calendar;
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
        begun = 0;
    }

    void atHost(long hostRawNs, Stamp out) {
        int low = 0;
        int high = stretches.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (stretches.get(middle).firstArrivalRawNs() <= hostRawNs) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        if (stretches.isEmpty()) {
            out.clear();
        } else {
            stretches.get(low).atHost(hostRawNs, out);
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
