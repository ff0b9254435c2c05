package org.flightstamp.internal.validity.stage;

import java.util.stream.Stream;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.protocols.AddedFramer;
import org.flightstamp.internal.validity.clock.Link;
import org.flightstamp.internal.validity.link.FrameStart;
import org.flightstamp.internal.validity.link.ReadSpacing;
import org.flightstamp.internal.validity.link.SerialLine;
import org.flightstamp.internal.validity.table.Column;
import org.flightstamp.internal.validity.table.RowWriter;
import org.flightstamp.internal.validity.table.Table;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;
import org.flightstamp.protocol.FrameProtocol;
import org.jspecify.annotations.Nullable;

/** Times the frames of a protocol from the class path by their arrival. */
final class AddedStage implements Stage {
    private static final double ARRIVAL_SIGMA_NS = 10e6;

    private final StageContext context;
    private final Link link;
    private final SerialLine line;
    private final ReadSpacing spacing;
    private final FrameStart start = new FrameStart();
    private final AddedFramer framer;
    private final @Nullable RowWriter row;
    private final Stamp stamp = new Stamp();
    private final ArrivalSpan arrivals = new ArrivalSpan();
    private long latestReadRawNs = NO_STAMP;

    private AddedStage(StageContext context, FrameProtocol protocol) {
        this.context = context;
        link = Link.of(context.source(), ARRIVAL_SIGMA_NS);
        line = SerialLine.of(context.source());
        spacing = new ReadSpacing(context.clocks(), context.source().name(), line);
        framer = new AddedFramer(protocol, this::frame, context.log());
        row = context.open(new Table(
                "values",
                Stream.concat(
                                protocol.columns().stream().map(name -> new Column(name, Column.Type.DECIMAL, "")),
                                Table.of("", "host_raw_ns").columns().stream())
                        .toList()));
    }

    /** The journal holds plain bytes, so it opens without the protocol's jar too. */
    static Stage orRaw(StageContext context) {
        String name = context.source().text(Setting.DECODER, "");
        FrameProtocol protocol = AddedFramer.find(name);
        if (protocol == null && !name.isEmpty()) {
            context.log()
                    .warn(
                            "its protocol " + name
                                    + " is not on the class path, so it is read as raw bytes; name its jar in FLIGHTSTAMP_CLASSPATH");
        }
        return protocol == null ? new RawStage(context) : new AddedStage(context, protocol);
    }

    @Override
    public void data(JournalRecord record) {
        framer.feed(record.bytes(), record.payloadOffset(), record.payloadBytes(), Stage.stampOf(record));
    }

    @Override
    public void gap(long lostBytes) {
        framer.flush();
    }

    @Override
    public void endOfStream() {
        framer.flush();
    }

    @Override
    public long frames() {
        return framer.frames();
    }

    @Override
    public void conclude(Span span) {
        arrivals.addTo(span, context.clocks().host());
    }

    private void frame(double[] values, int bytes, long arrivalRawNs) {
        stamp.clear();
        if (arrivalRawNs != NO_STAMP) {
            start.measure(framer, bytes, line);
            if (arrivalRawNs != latestReadRawNs) {
                latestReadRawNs = arrivalRawNs;
                spacing.read(arrivalRawNs, start.framesInRead);
            }
            arrivals.see(start.rawNs - link.latencyNs());
            context.clocks().host().byArrival(start.rawNs - link.latencyNs(), link.sigmaNs(), stamp);
            if (row != null && !start.caughtOnLine) {
                stamp.widen(spacing.unevenSigmaNs(start.framesBehind), Allowance.HELD_READ);
                stamp.widen(
                        ReadSpacing.holdSigmaNs(Math.max(spacing.batchHoldNs(), spacing.timerNs()), link.sigmaNs()),
                        Allowance.HELD_READ);
            }
        }
        if (row != null) {
            row.begin(stamp);
            for (double value : values) {
                row.decimal(value);
            }
            row.integerOrEmpty(arrivalRawNs, arrivalRawNs != NO_STAMP);
            row.end();
        }
    }
}
