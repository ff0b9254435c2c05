package org.flightstamp.internal.validity.link;

import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.validity.clock.RunClocks;
import org.flightstamp.internal.validity.fit.RecentValues;

/** How old the bytes of a read may be, in a stream whose frames are not known. One thread owns it. */
public final class RawReads {
    private static final int READS = 16;

    /** For how many reads a sign of a hold counts. */
    private static final int READS_HELD = 128;

    /** Reads that a timer has cut differ in length by whole frames, and lines of text by only a few digits. */
    private static final int LEAST_FRAME_BYTES = 8;

    /** What fills an FTDI adapter's USB packet, at full speed and at high speed. */
    private static final int SMALL_PACKET_BYTES = 62;

    private static final int LARGE_PACKET_BYTES = 510;

    /** The usual time between the first reads, if the link was seen to hold them back, and otherwise 0. */
    private static final class Opening {
        double gapNs;
    }

    private final SerialLine line;
    private final boolean datagrams;
    private final boolean serial;
    private final ReadSpacing spacing;
    private final Opening opening;
    private final RecentValues gapsNs = new RecentValues(READS);
    private final RecentValues lengths = new RecentValues(READS);
    private long latestRawNs;
    private int latestBytes;
    private int fullPackets;
    private long reads;
    private long heldUntilRead;

    public RawReads(RunClocks clocks, SourceInfo source) {
        line = SerialLine.of(source);
        datagrams = source.isFrom("udp");
        serial = !source.isNetwork();
        spacing = new ReadSpacing(clocks, source.name(), line);
        opening = clocks.learnt("first reads of " + source.name(), Opening.class, Opening::new);
    }

    public void read(long stampRawNs, int bytes) {
        if (lengths.size() > 0) {
            gapsNs.add((double) (stampRawNs - latestRawNs));
        }
        latestRawNs = stampRawNs;
        latestBytes = bytes;
        lengths.add(bytes);
        spacing.read(stampRawNs, 1);
        fullPackets = bytes % SMALL_PACKET_BYTES == 0 || bytes % LARGE_PACKET_BYTES == 0 ? fullPackets + 1 : 0;
        if (!datagrams && (cutByTimer() || (fullPackets > 2 && serial))) {
            heldUntilRead = reads + READS_HELD;
            opening.gapNs = opening.gapNs == 0 && reads < READS_HELD ? gapsNs.median() : opening.gapNs;
        }
        reads++;
    }

    /** Where the link and not the sender ends each read, its first byte may be as old as the read before. */
    public double oldestByteNs() {
        double gapNs = gapsNs.size() == 0 ? opening.gapNs : gapsNs.get(gapsNs.size() - 1);
        boolean held = reads < heldUntilRead || (reads <= READS_HELD && opening.gapNs > 0);
        double heldNs = held ? Math.min(gapNs, ReadSpacing.LONGEST_TIMER_NS) : 0;
        return Math.max((double) line.lineNs(latestBytes), datagrams ? 0 : Math.max(heldNs, spacing.timerNs()));
    }

    /** A timer's reads come evenly but differ in length. */
    private boolean cutByTimer() {
        double gapNs = gapsNs.median();
        return gapsNs.size() > 3
                && gapNs < ReadSpacing.LONGEST_TIMER_NS
                && gapsNs.quantile(0.9) - gapsNs.quantile(0.1) < gapNs / 10
                && lengths.quantile(1) - lengths.quantile(0) >= LEAST_FRAME_BYTES;
    }
}
