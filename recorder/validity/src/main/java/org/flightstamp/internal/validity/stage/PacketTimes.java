package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.time.Stamp;

/** Times a packet's messages along the line between its first and last, where the clock runs straight. One thread owns it. */
final class PacketTimes {
    /** Over this long, a fitted clock bends by far less than a nanosecond. */
    private static final long LONGEST_NS = 110_000_000;

    private static final double MOST_RATE_ERROR = 1e-3;

    private final Stamp first = new Stamp();
    private final Stamp last = new Stamp();
    private long fromNs;
    private long spanNs;
    private double gain;
    private double sigmaGain;

    void span(DeviceClock clock, long firstReadingNs, long lastReadingNs) {
        fromNs = firstReadingNs;
        spanNs = -1;
        long ns = lastReadingNs - firstReadingNs;
        if (ns > 0 && ns <= LONGEST_NS) {
            clock.at(firstReadingNs, first);
            clock.at(lastReadingNs, last);
            gain = (double) (last.taiNs - first.taiNs - ns) / (double) ns;
            sigmaGain = (last.sigmaNs - first.sigmaNs) / (double) ns;
            boolean alike = first.known()
                    && first.basis == last.basis
                    && first.flags == last.flags
                    && !first.has(Stamp.DISPUTED | Stamp.ARRIVAL)
                    && first.leaps.equals(last.leaps);
            spanNs = alike
                            && Math.abs(gain) < MOST_RATE_ERROR
                            && Math.abs(last.sigmaNs - first.sigmaNs) < first.sigmaNs / 10
                    ? ns
                    : -1;
        }
    }

    /** Makes the line a single point, at a reading of zero. */
    void standAt(Stamp time) {
        first.copy(time);
        fromNs = 0;
        spanNs = 0;
        gain = 0;
        sigmaGain = 0;
    }

    void at(DeviceClock clock, long readingNs, Stamp out) {
        long ns = sinceStartNs(readingNs);
        if (covers(ns)) {
            out.copy(first);
            out.taiNs = taiNs(ns);
            out.sigmaNs = sigmaNs(ns);
        } else {
            clock.at(readingNs, out);
        }
    }

    /** Every time on the line has its basis and flags. */
    Stamp start() {
        return first;
    }

    long sinceStartNs(long readingNs) {
        return readingNs - fromNs;
    }

    boolean covers(long sinceStartNs) {
        return sinceStartNs >= 0 && sinceStartNs <= spanNs;
    }

    long taiNs(long sinceStartNs) {
        return first.taiNs + sinceStartNs + (long) Math.rint(gain * (double) sinceStartNs);
    }

    double sigmaNs(long sinceStartNs) {
        return first.sigmaNs + sigmaGain * (double) sinceStartNs;
    }
}
