package org.flightstamp.internal.validity.link;

import org.flightstamp.internal.protocols.StreamFramer;

/** When a frame began on the line, as far as the reads that carried it show. Refilled in place by its owning thread. */
public final class FrameStart {
    /** Reads closer together than this are one delivery that was cut in two. */
    private static final long SAME_DELIVERY_NS = 100_000;

    public long rawNs;

    /**
     * Whether the frame had begun by {@link #rawNs}. Otherwise it lay behind the stamped byte of its read, and began no
     * sooner than that. Only the first kind is an arrival.
     */
    public boolean arrival;

    /** Whether a read ended inside the frame and the rest came later, so that the link held nothing back just then. */
    public boolean caughtOnLine;

    /** The stamp of the byte that was stamped in the frame's last read. */
    public long readRawNs;

    /** How many frames of this length the last read could hold, and how many of them after this one. */
    public int framesInRead;

    public int framesBehind;

    /** Whether more than a line end follows it in that read. */
    public boolean followed;

    /** Takes the frame that the framer has just delivered. */
    public void measure(StreamFramer framer, int frameBytes, SerialLine line) {
        int last = framer.reads() - 1;
        long readBytes = framer.readEnd(last) - framer.readStart(last);
        framesInRead = (int) Math.max(1, readBytes / frameBytes);
        framesBehind = (int) Math.max(0, framer.readEnd(last) / frameBytes - 1);
        followed = framer.readEnd(last) - frameBytes > 2;
        readRawNs = framer.readStamp(last) - (line.stampsFirstByte() ? line.lineNs(readBytes) : 0);
        rawNs = Long.MAX_VALUE;
        caughtOnLine = false;
        for (int read = 0; read <= last; read++) {
            long start = framer.readStart(read);
            long end = framer.readEnd(read);
            long stampNs = framer.readStamp(read);
            if (!line.stampsFirstByte()) {
                rawNs = Math.min(rawNs, stampNs - line.lineNs(Math.min(end, frameBytes)));
                caughtOnLine |= read > 0
                        && stampNs - framer.readStamp(read - 1)
                                > Math.max(SAME_DELIVERY_NS, line.lineNs(end - start) / 2);
            } else if (start >= 0) {
                rawNs = Math.min(rawNs, stampNs - line.lineNs(end - start) - line.lineNs(start));
            }
        }
        arrival = rawNs != Long.MAX_VALUE;
        if (!arrival) {
            rawNs = readRawNs + line.lineNs(-framer.readStart(last));
        }
    }
}
