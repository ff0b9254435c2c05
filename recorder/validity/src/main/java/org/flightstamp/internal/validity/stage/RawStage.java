package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.validity.clock.Link;
import org.flightstamp.internal.validity.link.RawReads;
import org.flightstamp.internal.validity.link.ReadSpacing;
import org.flightstamp.internal.validity.table.RowWriter;
import org.flightstamp.internal.validity.table.Table;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Gives each read of an undecoded stream its time of arrival. */
final class RawStage implements Stage {
    private static final Table TABLE = Table.of("chunks", "offset length bytes$ host_raw_ns");
    private static final double ARRIVAL_SIGMA_NS = 10e6;

    private final StageContext context;
    private final Link link;
    private final RawReads reads;
    private final @Nullable RowWriter row;
    private final Stamp stamp = new Stamp();
    private final ArrivalSpan arrivals = new ArrivalSpan();
    private int[] values = new int[0];
    private long chunks;
    private long offset;

    RawStage(StageContext context) {
        this.context = context;
        link = Link.of(context.source(), ARRIVAL_SIGMA_NS);
        reads = new RawReads(context.clocks(), context.source());
        row = context.open(TABLE);
    }

    @Override
    public void data(JournalRecord record) {
        boolean stamped = record.has(JournalRecord.STAMPED);
        int length = record.payloadBytes();
        stamp.clear();
        if (stamped) {
            arrivals.see(record.hostRawNs() - link.latencyNs());
            reads.read(record.hostRawNs(), length);
        }
        if (row != null) {
            if (stamped) {
                context.clocks().host().byArrival(record.hostRawNs() - link.latencyNs(), link.sigmaNs(), stamp);
                stamp.widen(ReadSpacing.holdSigmaNs(reads.oldestByteNs(), link.sigmaNs()), Allowance.HELD_READ);
            }
            values = values.length < length ? new int[2 * length] : values;
            for (int i = 0; i < length; i++) {
                values[i] = record.bytes().getByte(record.payloadOffset() + i) & 0xFF;
            }
            row.begin(stamp);
            row.integer(offset);
            row.integer(length);
            row.hex(values, length, 2);
            row.integerOrEmpty(record.hostRawNs(), stamped);
            row.end();
        }
        chunks++;
        offset += length;
    }

    @Override
    public void gap(long lostBytes) {
        offset += Math.max(0, lostBytes);
    }

    @Override
    public void endOfStream() {}

    @Override
    public long frames() {
        return chunks;
    }

    @Override
    public void conclude(Span span) {
        arrivals.addTo(span, context.clocks().host());
    }
}
