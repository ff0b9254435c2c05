package org.flightstamp.internal.daemon;

import java.nio.ByteOrder;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordKind;

/**
 * Carries one source's records from its capture thread to the journal writer. What does not fit is
 * dropped, counted, and marked by a gap record at its place. The capture thread owns all but {@link #drain}.
 */
final class SourceRing {

    private static final int SLACK_BYTES = 256;

    private final SpillingRing ring;
    private final int backedUpBytes;
    private final int source;
    private final AtomicLong dropped = new AtomicLong();
    private boolean gap;
    private long gapBytes;

    SourceRing(int source, int capacityBytes, int spillBytes) {
        this.source = source;
        ring = new SpillingRing(capacityBytes, spillBytes);
        backedUpBytes = capacityBytes / 16;
    }

    /** {@code returnedNs} rides in the place of the record's number, which the writer fills in. */
    void data(
            DirectBuffer bytes,
            int offset,
            int length,
            long hostRawNs,
            long hostWallNs,
            boolean kernelStamp,
            long returnedNs) {
        int at = markGap(hostRawNs, hostWallNs)
                ? claim(RecordKind.DATA, length, hostRawNs, hostWallNs, kernelStamp)
                : -1;
        if (at < 0) {
            gap = true;
            gapBytes += length;
            dropped.setRelease(dropped.getPlain() + 1);
            return;
        }
        ring.buffer().putBytes(at + JournalRecord.HEADER_BYTES, bytes, offset, length);
        ring.buffer().putLong(at + JournalRecord.NUMBER, returnedNs, ByteOrder.LITTLE_ENDIAN);
        ring.commit(at);
    }

    /** Returns false when there is no room yet. */
    boolean event(RecordKind kind, byte[] payload, long hostRawNs, long hostWallNs) {
        int at = markGap(hostRawNs, hostWallNs) ? claim(kind, payload.length, hostRawNs, hostWallNs, false) : -1;
        if (at >= 0) {
            ring.buffer().putBytes(at + JournalRecord.HEADER_BYTES, payload);
            ring.commit(at);
        }
        return at >= 0;
    }

    /** For the journal writer's thread. Returns whether more is waiting. */
    boolean drain(MessageHandler handler, int limit) {
        ring.read(handler, limit);
        return ring.bytesWaiting() > 0;
    }

    /** True at least whenever {@link #data} would drop this much. */
    boolean isNearlyFull(int length) {
        return ring.bytesFree() < 2 * (JournalRecord.HEADER_BYTES + length) + SLACK_BYTES;
    }

    /** For any thread: whether the writer is far enough behind to need the processor. */
    boolean isBackedUp() {
        return ring.bytesWaiting() > backedUpBytes;
    }

    /** For any thread. */
    long dropped() {
        return dropped.getAcquire();
    }

    private boolean markGap(long hostRawNs, long hostWallNs) {
        int at = gap ? claim(RecordKind.GAP, Long.BYTES, hostRawNs, hostWallNs, false) : -1;
        if (at >= 0) {
            ring.buffer().putLong(at + JournalRecord.HEADER_BYTES, gapBytes, ByteOrder.LITTLE_ENDIAN);
            ring.commit(at);
            gap = false;
            gapBytes = 0;
        }
        return !gap;
    }

    private int claim(RecordKind kind, int payloadBytes, long hostRawNs, long hostWallNs, boolean kernelStamp) {
        int at = ring.claim(JournalRecord.HEADER_BYTES + payloadBytes);
        if (at >= 0) {
            JournalRecord.putHeader(ring.buffer(), at, kind, source, payloadBytes);
            JournalRecord.putStamp(ring.buffer(), at, hostRawNs, hostWallNs, kernelStamp);
        }
        return at;
    }
}
