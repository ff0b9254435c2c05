package org.flightstamp.internal.validity.fit;

import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.validity.segment.Search;

/**
 * Relates a device's clock or counter to the host's clock through arrivals. An arrival can be late but never early, so
 * the fit is the lower envelope and not the mean. Where that steps, either the delay or a clock has changed, and the
 * estimate allows for both. One thread owns it.
 */
public final class Envelope {
    private static final long SECOND_NS = 1_000_000_000;
    private static final int WINDOW_SECONDS = 64;

    /** A greater step is likelier a clock's than a link's. */
    private static final double LONGEST_DELAY_STEP_NS = 0.25e9;

    /** Time on the line is taken off arrivals, which can put one a little before the last. */
    private static final long SET_BACK_NS = 500_000_000;

    private static final double TOOTH_MARGIN = 1.5;
    private static final long DISORDER_NS = 20_000_000;

    /** No link holds data for this long. */
    private static final long SET_ON_NS = 30 * SECOND_NS;

    private final boolean keep;
    private final boolean nanoseconds;
    private final List<ArrivalSecond> seconds = new ArrayList<>();
    private final EnvelopeLine line;
    private final FloorWatch watch;
    private final Floors floors;
    private final LongRate longRate;
    private final Estimate scratch = new Estimate();
    private double leastStepNs;
    private long setBackNs = SET_BACK_NS;
    private int droppedSeconds;
    private long latestReading;
    private long arrivalsSinceFit;
    private int fittedSecond = -1;
    private int era;
    private double aboveNs;
    private double nearStepNs;
    private boolean complete;

    /**
     * Makes an empty envelope.
     *
     * @param keep whether to keep every second, for a fit from both sides
     * @param nanoseconds whether readings are nominally nanoseconds, as opposed to counts of an unknown period
     */
    public Envelope(boolean keep, boolean nanoseconds) {
        this(keep, nanoseconds, 0);
    }

    /** A step of less than {@code leastStepNs} is not looked for, since the link's own allowance covers it. */
    public Envelope(boolean keep, boolean nanoseconds, double leastStepNs) {
        this.leastStepNs = leastStepNs;
        this.keep = keep;
        line = new EnvelopeLine(nanoseconds, WINDOW_SECONDS + 1);
        watch = new FloorWatch(line);
        floors = new Floors(keep);
        longRate = new LongRate(keep);
        this.nanoseconds = nanoseconds;
    }

    /** The arrivals are another recorder's stamps, as they stand. They go back only when its clock is set back. */
    public void expectClockSteps() {
        setBackNs = DISORDER_NS;
    }

    /** The link is seen to hold data for this long, so its floor may move by as much with no change in its delay. */
    public void expectHold(double holdNs) {
        leastStepNs = Math.max(leastStepNs, TOOTH_MARGIN * holdNs);
    }

    public void add(long reading, long arrivalRawNs) {
        // An older reading that arrives later is above the envelope for certain.
        if (!seconds.isEmpty() && reading <= latestReading) {
            return;
        }
        long sinceNs = seconds.isEmpty() ? 0 : arrivalRawNs - newest().lastArrivalNs();
        boolean setOn = nanoseconds && sinceNs > SET_ON_NS && sinceNs - (reading - latestReading) > SET_ON_NS;
        boolean clockSet = setOn || sinceNs < -setBackNs;
        latestReading = reading;
        if (seconds.isEmpty() || clockSet || arrivalRawNs - newest().firstArrivalNs() >= SECOND_NS) {
            watchFloor(false);
            if (clockSet) {
                beginFloor(reading, arrivalRawNs);
            }
            boolean full = !keep && seconds.size() > WINDOW_SECONDS;
            ArrivalSecond fresh = full ? seconds.remove(0) : new ArrivalSecond();
            droppedSeconds += full ? 1 : 0;
            fresh.clear();
            seconds.add(fresh);
        }
        newest().add(reading, arrivalRawNs);
        if (fittedSecond >= 0
                && (++arrivalsSinceFit * 10 > line.arrivals()
                        || line.clearanceNs(reading, arrivalRawNs) < 0
                        || line.outsideNs(reading) > SECOND_NS)) {
            fittedSecond = -1;
        }
    }

    /** From now on, answers draw on later arrivals too. */
    public void complete() {
        if (!complete) {
            watchFloor(true);
        }
        complete = true;
    }

    public void clear() {
        seconds.clear();
        floors.clear();
        longRate.clear();
        droppedSeconds = 0;
        fittedSecond = -1;
    }

    public boolean isEmpty() {
        return seconds.isEmpty();
    }

    /** How many times the delay, or the device's clock, has stepped. */
    public int steps() {
        int steps = 0;
        for (int i = 1; i < floors.count(); i++) {
            steps += floors.get(i).hostStepped ? 0 : 1;
        }
        return steps;
    }

    /** For a host whose clock can step: a step that both links show is that clock's, and casts no doubt on either. */
    public void matchSteps(Envelope other) {
        if (floors.count() > 1 && other.floors.count() > 1) {
            floors.matchSteps(other.floors);
            fittedSecond = -1;
            other.fittedSecond = -1;
        }
    }

    /** The value of {@link #estimate} alone. */
    public long hostAt(long reading) {
        estimate(reading, scratch);
        return scratch.valueNs;
    }

    /**
     * The host's clock at a reading, but for the least delay, which no arrival can show. What steps leave in doubt is the
     * estimate's floor. Needs an arrival.
     */
    public void estimate(long reading, Estimate out) {
        fitAround(complete ? Search.lastUpTo(seconds, ArrivalSecond::firstReading, reading) : seconds.size() - 1);
        fill(reading, 0, out);
    }

    /** The reverse of {@link #estimate}: returns the reading, and gives its estimate. A host clock that has stepped back reads the same twice, and {@code wantedEra} says which time is meant, if it is known. */
    public long readingAt(long hostRawNs, int wantedEra, Estimate out) {
        int focus = seconds.size() - 1;
        double overlapNs = 0;
        long leastDistanceNs = Long.MAX_VALUE;
        for (int i = 0; complete && i < floors.count(); i++) {
            long distanceNs = Math.max(
                    0,
                    Math.max(
                            seconds.get(firstOf(i)).firstArrivalNs() - hostRawNs,
                            hostRawNs - seconds.get(lastOf(i)).lastArrivalNs()));
            if (wantedEra != Estimate.ANY_ERA && floors.get(i).era != wantedEra && floors.newest().era >= wantedEra) {
                continue;
            }
            overlapNs = distanceNs == 0 && leastDistanceNs == 0 ? Math.abs(floors.get(i).stepNs) : overlapNs;
            if (distanceNs < leastDistanceNs) {
                leastDistanceNs = distanceNs;
                focus = Search.lastUpTo(seconds, firstOf(i), lastOf(i), ArrivalSecond::firstArrivalNs, hostRawNs);
            }
        }
        fitAround(focus);
        long reading = line.readingAt(hostRawNs + shiftNs());
        fill(reading, overlapNs, out);
        return reading;
    }

    private void fill(long reading, double overlapNs, Estimate out) {
        line.estimate(reading, out);
        out.valueNs -= shiftNs();
        out.era = era;
        if (longRate.sigmaNsPerS < out.rateSigmaNsPerS) {
            out.rateNsPerS = longRate.rateNsPerS;
            out.rateSigmaNsPerS = longRate.sigmaNsPerS;
        }
        out.noiseNs = Math.max(out.sigmaNs, 0.6 * floors.toothNs());
        out.floorNs = Math.max(overlapNs, Math.max(aboveNs, nearStepNs));
        out.sigmaNs = out.floorNs == 0 ? out.noiseNs : Math.hypot(out.noiseNs, out.floorNs);
    }

    private long shiftNs() {
        return aboveNs < LONGEST_DELAY_STEP_NS ? Math.round(aboveNs) : 0;
    }

    /** Only a clock can have made an arrival so much earlier or later than the one before, so that needs no confirming. */
    private void beginFloor(long reading, long arrivalRawNs) {
        fitAround(seconds.size() - 1);
        double stepNs = line.clearanceNs(reading, arrivalRawNs);
        floors.add(new Floor(
                droppedSeconds + seconds.size(),
                stepNs,
                Math.min(LONGEST_DELAY_STEP_NS, Math.abs(stepNs) / 2),
                arrivalRawNs));
        fittedSecond = -1;
    }

    /** Called as each second closes. */
    private void watchFloor(boolean ended) {
        fittedSecond = -1;
        int last = seconds.size() - 1;
        int first = firstOf(floors.count() - 1);
        if (last <= first) {
            return;
        }
        int from = Math.max(first, last - WINDOW_SECONDS);
        double leastNs = Math.max(leastStepNs, TOOTH_MARGIN * floors.toothNs());
        Floor found = watch.atEnd(seconds, from, last, droppedSeconds, leastNs);
        int age = last + droppedSeconds - floors.newest().firstSecond;
        if (found == null && (ended ? age < FloorWatch.SETTLED_SECONDS : age == FloorWatch.SETTLED_SECONDS)) {
            found = watch.atStart(seconds, from, last, droppedSeconds, leastNs);
        }
        if (found != null) {
            floors.add(found);
        } else if (nanoseconds && (ended || (age + 1) % LongRate.SPACING_SECONDS == 0)) {
            from = Math.max(from, last - LongRate.SPACING_SECONDS);
            line.fit(seconds, from, last, last);
            long readingNs = seconds.get((from + last) / 2).firstReading();
            line.estimate(readingNs, scratch);
            longRate.add(readingNs, scratch.valueNs, line.strayNs(), floors.newest().firstSecond);
        }
    }

    private void fitAround(int focus) {
        if (focus == fittedSecond) {
            return;
        }
        int floor = floors.indexOf(focus + droppedSeconds);
        int first = firstOf(floor);
        int last = lastOf(floor);
        int from = focus;
        int to = focus;
        for (boolean grew = true; grew; ) {
            boolean forward = to < last && fits(from, to + 1);
            to += forward ? 1 : 0;
            boolean back = from > first && fits(from - 1, to);
            from -= back ? 1 : 0;
            grew = forward || back;
        }
        line.fit(seconds, from, to, focus);
        fittedSecond = focus;
        arrivalsSinceFit = 0;
        longRate.measure(seconds.get(focus).firstReading(), floors.get(floor).firstSecond);
        era = floors.get(floor).era;
        aboveNs = floors.aboveNs(floors.get(floor));
        // The step came at some moment in one of the seconds beside it.
        nearStepNs = Math.max(
                focus + droppedSeconds == floors.get(floor).firstSecond ? Math.abs(floors.get(floor).stepNs) : 0,
                focus == last && floor + 1 < floors.count() ? Math.abs(floors.get(floor + 1).stepNs) : 0);
    }

    private boolean fits(int from, int to) {
        long spanNs = seconds.get(to).firstArrivalNs() - seconds.get(from).firstArrivalNs();
        return to - from <= WINDOW_SECONDS && spanNs <= WINDOW_SECONDS * SECOND_NS;
    }

    private int firstOf(int floor) {
        return Math.max(0, floors.get(floor).firstSecond - droppedSeconds);
    }

    private int lastOf(int floor) {
        return floor + 1 < floors.count() ? firstOf(floor + 1) - 1 : seconds.size() - 1;
    }

    private ArrivalSecond newest() {
        return seconds.get(seconds.size() - 1);
    }
}
