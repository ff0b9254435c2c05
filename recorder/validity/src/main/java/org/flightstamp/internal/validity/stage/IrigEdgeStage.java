package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.irig.EdgeDecoder;
import org.flightstamp.internal.protocols.irig.EdgeLog;
import org.flightstamp.internal.protocols.irig.IrigFrame;
import org.flightstamp.internal.protocols.irig.OnTimeMark;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.clock.Grade;
import org.flightstamp.internal.validity.clock.SourceClock;
import org.flightstamp.internal.validity.time.Span;

/** Reads level-shift IRIG-B from the edge times of a PPS input, or from a log of them. */
final class IrigEdgeStage implements Stage {
    private static final double INTERRUPT_SIGMA_NS = 2_000;

    private final StageContext context;
    private final SourceClock sourceClock;
    private final DeviceClock clock;
    private final IrigFrames frames;
    private final EdgeDecoder decoder;
    private final EdgeLog log;
    private final IrigFrames.Place place = new IrigFrames.Place();

    IrigEdgeStage(StageContext context) {
        this.context = context;
        sourceClock = context.clock(Grade.IRIG_B, INTERRUPT_SIGMA_NS);
        clock = sourceClock.begin(true);
        frames = new IrigFrames(context, sourceClock.calendar());
        decoder = new EdgeDecoder(this::found, context.log());
        log = new EdgeLog(decoder::edge, FramingListener.IGNORE);
    }

    @Override
    public void data(JournalRecord record) {
        if (!context.source().recordedHere()) {
            log.feed(record.bytes(), record.payloadOffset(), record.payloadBytes(), NO_STAMP);
        } else if (record.payloadBytes() > Integer.BYTES) {
            // The edges are read off the host's own clock.
            clock.arrived(record.hostRawNs(), record.hostRawNs());
            decoder.edge(record.hostRawNs(), record.bytes().getByte(record.payloadOffset() + Integer.BYTES) != 0);
        }
    }

    @Override
    public void gap(long lostBytes) {}

    @Override
    public void endOfStream() {
        log.flush();
        frames.flush();
    }

    @Override
    public long frames() {
        return frames.count();
    }

    @Override
    public void conclude(Span span) {
        frames.conclude(span);
        context.log().reportSteps(sourceClock.steps());
    }

    private void found(IrigFrame frame, OnTimeMark mark, long markNs, double sigmaNs) {
        place.sample = mark.sample;
        place.readingNs = markNs;
        place.scatterSigmaNs = sigmaNs;
        place.arrivalRawNs = context.source().live() ? markNs : NO_STAMP;
        frames.add(clock, frame, mark, place);
    }
}
