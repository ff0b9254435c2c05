package org.flightstamp.internal.validity.clock;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.agrona.collections.Int2ObjectHashMap;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.validity.arbiter.Claim;
import org.flightstamp.internal.validity.arbiter.Claims;
import org.flightstamp.internal.validity.arbiter.Reference;
import org.flightstamp.internal.validity.segment.Search;
import org.flightstamp.internal.validity.time.Span;
import org.jspecify.annotations.Nullable;

/** One source's clock through a run: a {@link DeviceClock} for each stretch between resets. One thread owns it. */
public final class SourceClock implements ClaimSource {
    static final int ONLY_CHANNEL = -1;

    /** Each stretch costs a few kilobytes offline. A clock that resets this often is no clock. */
    private static final int MAX_STRETCHES = 20_000;

    private static final int LOCKS = TimeCode.Lock.values().length;

    private final RunClocks run;
    private final SourceInfo info;
    private final String label;
    private final Grade grade;
    private final Link link;
    private final CodeCalendar calendar;
    private final List<DeviceClock> stretches = new ArrayList<>();
    private final Int2ObjectHashMap<Reference> codeReferences = new Int2ObjectHashMap<>();
    private final Map<String, Reference> otherReferences = new HashMap<>();
    private int begun;
    private boolean resets;
    private boolean overruledReported;

    SourceClock(RunClocks run, SourceInfo info, String label, Grade grade, Link link) {
        this.run = run;
        this.info = info;
        this.label = label;
        this.grade = grade;
        this.link = link;
        calendar = new CodeCalendar(run.almanac(), info.live());
    }

    /** Begins the next stretch. In a second pass this is the one that the first pass fitted. */
    public DeviceClock begin(boolean nanoseconds) {
        resets |= begun > 0;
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

    /** Whether its stamps are another recorder's, and so from a wall clock. */
    public boolean hostMayStep() {
        return info.live() && !info.recordedHere();
    }

    public void addTo(Span span) {
        stretches.forEach(stretch -> stretch.addTo(span));
    }

    /** How many times a time code has jumped against the device's clock. */
    public int steps() {
        return sum(TimeCodes::steps);
    }

    /** How many codes only echo the device's clock, while saying that they are locked. */
    public int flywheeled() {
        return sum(TimeCodes::flywheeled);
    }

    /** How many times the least delay of its arrivals has stepped. */
    public int delaySteps() {
        return stretches.stream()
                .mapToInt(stretch -> stretch.arrivals().steps())
                .sum();
    }

    @Override
    public void addClaims(long hostRawNs, Claims out) {
        if (!stretches.isEmpty()) {
            stretches
                    .get(Search.lastUpTo(stretches, DeviceClock::firstArrivalRawNs, hostRawNs))
                    .addClaimsAtHost(hostRawNs, out);
        }
    }

    @SuppressWarnings("EnumOrdinal")
    Reference reference(int channel, TimeCode.Lock lock) {
        int key = channel * LOCKS + lock.ordinal();
        Reference reference = codeReferences.get(key);
        if (reference == null) {
            reference = grade.reference(info, channel == ONLY_CHANNEL ? name() : name() + " time channel " + channel);
            codeReferences.put(key, reference);
        }
        return reference;
    }

    Reference reference(Grade kind, String name) {
        return otherReferences.computeIfAbsent(name, unused -> {
            Reference reference = kind.reference(info, name() + " " + name);
            // The files of a split recording are sources of their own, but have the same receivers on their buses.
            reference.origin = info.live() ? reference.name : name;
            return reference;
        });
    }

    Stream<Comparison> comparisons() {
        return stretches.stream()
                .map(DeviceClock::correction)
                .filter(Objects::nonNull)
                .flatMap(correction -> correction.comparisons().stream())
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

    /** Online, a file can go on only from one that has already been read. */
    void sawFirst(DeviceClock stretch) {
        if (isMonitorFile() && !keepsTies()) {
            run.relatives().meetFile(stretch, !resets);
        }
    }

    /** Tells the user once, if the device's own time has had to give way to its arrivals. */
    void noteLeader(Claims claims, @Nullable Claim leader) {
        for (int i = 0; leader != null && leader.fromHost && !overruledReported && i < claims.count(); i++) {
            Claim own = claims.get(i);
            if (!own.fromHost && own.isCurrent() && !own.standing.remains() && !own.runsFree() && run.isRuling()) {
                overruledReported = true;
                double aheadNs = own.aheadNs(leader);
                run.warnings()
                        .warn(
                                label + ": its own time is " + Warnings.duration(Math.abs(aheadNs))
                                        + (aheadNs > 0 ? " ahead of" : " behind")
                                        + " the rack's UTC; its rows are timed by arrival instead. Check its time source and zone");
            }
        }
    }

    boolean isMonitorFile() {
        return grade == Grade.MONITOR && !info.live();
    }

    List<DeviceClock> stretches() {
        return stretches;
    }

    String name() {
        return info.name();
    }

    Grade grade() {
        return grade;
    }

    RunClocks run() {
        return run;
    }

    boolean keepsTies() {
        return run.keepsTies();
    }

    void rewind() {
        begun = 0;
    }

    private int sum(ToIntFunction<TimeCodes> count) {
        return stretches.stream()
                .map(DeviceClock::ownCodes)
                .filter(Objects::nonNull)
                .mapToInt(count)
                .sum();
    }
}
