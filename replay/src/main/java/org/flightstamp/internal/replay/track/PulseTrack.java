package org.flightstamp.internal.replay.track;

import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordKind;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.gpsd.GpsdDecoder;
import org.flightstamp.internal.validity.Window;
import org.flightstamp.internal.validity.time.Stamp;

/** A source's pulses or IRIG-B edges as the levels of a modem line. */
final class PulseTrack implements Track {
    private static final long WIDTH_NS = 100_000_000;

    private final SourceInfo source;
    private final Window window;
    private final PieceSink sink;
    private final GpsdDecoder gpsd = new GpsdDecoder(
            (device, utcNs, wallNs, precisionNs, rawMinusWallNs) -> pulse(wallNs + rawMinusWallNs),
            FramingListener.IGNORE);
    private final UnsafeBuffer levels = new UnsafeBuffer(new byte[] {0, 1});
    private long latestNs = Long.MIN_VALUE / 2;

    PulseTrack(SourceInfo source, Window window, PieceSink sink) {
        this.source = source;
        this.window = window;
        this.sink = sink;
    }

    @Override
    public void record(JournalRecord record, Stamp arrival) {
        if (record.kind() != RecordKind.DATA || !record.has(JournalRecord.STAMPED) || !window.contains(arrival)) {
            return;
        }
        if (source.isFrom("gpsd")) {
            gpsd.feed(
                    record.bytes(),
                    record.payloadOffset(),
                    record.payloadBytes(),
                    record.hostRawNs() - record.hostWallNs());
        } else if (record.payloadBytes() > Integer.BYTES) {
            sink.piece(record.hostRawNs(), record.bytes(), record.payloadOffset() + Integer.BYTES, 1);
        } else {
            pulse(record.hostRawNs());
        }
    }

    @Override
    public void endRun() {
        latestNs = Long.MIN_VALUE / 2;
    }

    private void pulse(long rawNs) {
        if (rawNs - latestNs > WIDTH_NS) {
            latestNs = rawNs;
            sink.piece(rawNs, levels, 1, 1);
            sink.piece(rawNs + WIDTH_NS, levels, 0, 1);
        }
    }
}
