package org.flightstamp.internal.validity.link;

import org.flightstamp.internal.validity.fit.RecentValues;

/** How old the bytes of a read may be, in a stream whose frames are not known. One thread owns it. */
public final class RawReads {
    private static final int READS = 16;

    /** An adapter's timer runs to 255 ms. */
    private static final double LONGEST_TIMER_NS = 300e6;

    /** Lines of text differ by a few digits, and reads that a timer has cut by whole frames. */
    private static final int LEAST_FRAME_BYTES = 8;

    private final SerialLine line;
    private final boolean stream;
    private final RecentValues gapsNs = new RecentValues(READS);
    private final RecentValues lengths = new RecentValues(READS);
    private long latestRawNs;

    /** In a {@code stream}, the link decides where a read ends. In datagrams, the sender does. */
    public RawReads(SerialLine line, boolean stream) {
        this.line = line;
        this.stream = stream;
    }

    /** Takes a read. Reads that come evenly but differ in length were cut by a timer, and span the time between them. */
    public double oldestByteNs(long stampRawNs, int bytes) {
        if (lengths.size() > 0) {
            gapsNs.add((double) (stampRawNs - latestRawNs));
        }
        latestRawNs = stampRawNs;
        lengths.add(bytes);
        double gapNs = stream ? gapsNs.median() : 0;
        boolean timer = gapNs > 0
                && gapNs < LONGEST_TIMER_NS
                && gapsNs.quantile(0.75) - gapsNs.quantile(0.25) < gapNs / 10
                && lengths.quantile(1) - lengths.quantile(0) >= LEAST_FRAME_BYTES;
        return Math.max((double) line.lineNs(bytes), timer ? gapNs : 0);
    }
}
