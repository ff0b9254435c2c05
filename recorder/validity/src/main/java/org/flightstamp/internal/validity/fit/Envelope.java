package org.flightstamp.internal.validity.fit;

import java.util.ArrayList;
import java.util.List;

/**
 * Relates a device's clock or counter to the host's clock through arrivals. An arrival can be late but never early, so
 * the fit is the lower envelope and not the mean. One thread owns it.
 */
public final class Envelope {
    private static final long SECOND_NS = 1_000_000_000;
    private static final int WINDOW_SECONDS = 64;

    private final boolean keep;
    private final List<ArrivalSecond> seconds = new ArrayList<>();
    private final EnvelopeLine line;
    private final Estimate scratch = new Estimate();
    private long latestReading;
    private long arrivalsSinceFit;
    private int fittedSecond = -1;
    private boolean complete;

    /**
     * Makes an empty envelope.
     *
     * @param keep whether to keep every second, for a fit from both sides
     * @param nanoseconds whether readings are nominally nanoseconds, as opposed to counts of an unknown period
     */
    public Envelope(boolean keep, boolean nanoseconds) {
        this.keep = keep;
        line = new EnvelopeLine(nanoseconds, WINDOW_SECONDS + 1);
    }

    public void add(long reading, long arrivalRawNs) {
        // An older reading that arrives later is above the envelope for certain.
        if (!seconds.isEmpty() && reading <= latestReading) {
            return;
        }
        latestReading = reading;
        if (seconds.isEmpty() || arrivalRawNs - newest().firstArrivalNs() >= SECOND_NS) {
            ArrivalSecond fresh = !keep && seconds.size() > WINDOW_SECONDS ? seconds.remove(0) : new ArrivalSecond();
            fresh.clear();
            seconds.add(fresh);
            fittedSecond = -1;
        }
        newest().add(reading, arrivalRawNs);
        if (++arrivalsSinceFit * 10 > line.arrivals()
                || line.clearanceNs(reading, arrivalRawNs) < 0
                || line.outsideNs(reading) > SECOND_NS) {
            fittedSecond = -1;
        }
    }

    /** From now on, answers draw on later arrivals too. */
    public void complete() {
        complete = true;
        fittedSecond = -1;
    }

    public void clear() {
        seconds.clear();
        fittedSecond = -1;
    }

    /** The value of {@link #estimate} alone. */
    public long hostAt(long reading) {
        estimate(reading, scratch);
        return scratch.valueNs;
    }

    public boolean isEmpty() {
        return seconds.isEmpty();
    }

    /** The host's clock at a reading, but for the least delay, which no arrival can show. Needs an arrival. */
    public void estimate(long reading, Estimate out) {
        fitAround(reading, false);
        line.estimate(reading, out);
    }

    /** The reverse of {@link #estimate}. */
    public long readingAt(long hostRawNs) {
        fitAround(hostRawNs, true);
        return line.readingAt(hostRawNs);
    }

    private void fitAround(long value, boolean onHostClock) {
        int focus = complete ? secondHolding(value, onHostClock) : seconds.size() - 1;
        if (focus == fittedSecond) {
            return;
        }
        int from = focus;
        int to = focus;
        for (boolean grew = true; grew; ) {
            boolean forward = fits(from, to + 1);
            to += forward ? 1 : 0;
            boolean back = fits(from - 1, to);
            from -= back ? 1 : 0;
            grew = forward || back;
        }
        line.fit(seconds, from, to, focus);
        fittedSecond = focus;
        arrivalsSinceFit = 0;
    }

    private boolean fits(int from, int to) {
        return from >= 0
                && to < seconds.size()
                && seconds.get(to).firstArrivalNs() - seconds.get(from).firstArrivalNs() <= WINDOW_SECONDS * SECOND_NS;
    }

    private int secondHolding(long value, boolean onHostClock) {
        return Search.lastUpTo(
                seconds, onHostClock ? ArrivalSecond::firstArrivalNs : ArrivalSecond::firstReading, value);
    }

    private ArrivalSecond newest() {
        return seconds.get(seconds.size() - 1);
    }
}
