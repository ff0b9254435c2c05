package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.SequenceTracker;
import org.flightstamp.internal.protocols.imu.ImuDecoder;
import org.flightstamp.internal.protocols.imu.ImuSample;
import org.flightstamp.internal.validity.clock.Grade;
import org.flightstamp.internal.validity.clock.Link;
import org.flightstamp.internal.validity.clock.SourceClock;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.LeapTable;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Ties an IMU's clock or counter to the host's by its arrivals, and times its samples. */
final class ImuStage implements Stage {

    /** The least delay of a UART, its driver and a prompt sensor. */
    private static final double LINK_SIGMA_NS = 400e3;

    /** About the least that Linux takes to hand a waiting thread its bytes. The unseen delay is never less than this. */
    private static final long WAKE_UP_NS = 40_000;

    /** A frame with neither clock nor counter has only its own arrival, which a USB adapter can hold for 16 ms. */
    private static final double LONE_ARRIVAL_SIGMA_NS = 10e6;

    private static final int BITS_PER_BYTE = 10;

    private final StageContext context;
    private final SourceClock sourceClock;
    private final ImuDecoder decoder;
    private final ImuCounter counter;
    private final SequenceTracker sequence;
    private final @Nullable ImuTables tables;
    private final PulseLock gpsPulses = new PulseLock();
    private final PulseLock syncPulses = new PulseLock();
    private final long baud;
    private final boolean serial;
    private final Stamp stamp = new Stamp();
    private final Span claimed = new Span();
    private final ArrivalSpan loneArrivals = new ArrivalSpan();
    private long samples;

    ImuStage(StageContext context, ImuDecoder.Factory factory) {
        this.context = context;
        sourceClock = context.clock(Grade.NONE, LINK_SIGMA_NS);
        decoder = factory.create(this::sample, context.log());
        counter = new ImuCounter(sourceClock, decoder, context.log());
        sequence = new SequenceTracker(decoder.counterBits());
        tables = context.tables() == null ? null : new ImuTables(context);
        baud = context.source().number(Setting.BAUD, 0);
        serial = !context.source().isNetwork();
    }

    @Override
    public void data(JournalRecord record) {
        decoder.feed(record.bytes(), record.payloadOffset(), record.payloadBytes(), Stage.stampOf(record));
    }

    @Override
    public void gap(long lostBytes) {
        decoder.flush();
        if (lostBytes < 0) {
            counter.forget();
        }
    }

    @Override
    public void endOfStream() {
        decoder.flush();
        counter.forget();
    }

    @Override
    public long frames() {
        return decoder.frames();
    }

    @Override
    public void conclude(Span span) {
        Span byArrival = new Span();
        sourceClock.addTo(byArrival);
        loneArrivals.addTo(byArrival, context.clocks().host());
        span.include(byArrival.first().known() ? byArrival : claimed);
        context.log().count("samples", samples);
        context.log().count("missing_frames", sequence.missing());
    }

    private void sample(ImuSample sample, long arrivalRawNs) {
        samples++;
        if (sample.counter != ImuSample.ABSENT) {
            sequence.see((int) sample.counter);
        }
        claim(sample);
        if (arrivalRawNs != NO_STAMP) {
            timeByArrival(sample, arrivalRawNs - WAKE_UP_NS - (baud > 0 ? lineNs(sample, baud) : 0));
        }
        if (tables != null) {
            gpsPulses.sharpen(sample.gpsPulseNs, stamp);
            syncPulses.sharpen(sample.syncInNs, stamp);
            tables.write(stamp, sample, arrivalRawNs);
        }
    }

    private void claim(ImuSample sample) {
        stamp.clear();
        boolean gps = sample.gpsNs != ImuSample.ABSENT;
        if (gps || sample.utcDay != ImuSample.ABSENT) {
            Almanac almanac = context.clocks().almanac();
            long taiNs = gps
                    ? LeapTable.taiNsOfGps(0, sample.gpsNs)
                    : almanac.taiNs((int) sample.utcDay, sample.utcMinuteOfDay, sample.utcNsOfMinute);
            long rolloverNs = almanac.rolloverNs(taiNs, context.source().recordedHere());
            stamp.set(
                    Basis.DEVICE_UTC,
                    taiNs + rolloverNs,
                    Math.max(sample.timeSigmaNs, (double) decoder.tickNs()),
                    almanac.leaps());
            stamp.flags = rolloverNs != 0 ? Stamp.CORRECTED : 0;
            claimed.include(stamp);
        }
    }

    private void timeByArrival(ImuSample sample, long sentRawNs) {
        if (counter.advance(sample, sentRawNs)) {
            counter.clock().saw(counter.reading());
            counter.clock().arrived(counter.reading(), sentRawNs);
            if (tables != null) {
                counter.clock().check(counter.reading(), stamp);
            }
        } else {
            loneArrivals.see(sentRawNs);
            if (tables != null && !stamp.known()) {
                Link link = sourceClock.link();
                double sigmaNs = Math.max(LONE_ARRIVAL_SIGMA_NS, link.sigmaNs());
                context.clocks().host().byArrival(sentRawNs - link.latencyNs(), sigmaNs, stamp);
            }
        }
        if (stamp.has(Stamp.ARRIVAL)) {
            stamp.widen((double) decoder.tickNs() / 2);
            // With no baud rate given, the time on the line is not taken off, but it is still there.
            stamp.widen(baud == 0 && serial ? (double) lineNs(sample, SourceInfo.DEFAULT_BAUD) : 0);
        }
    }

    private static long lineNs(ImuSample sample, long atBaud) {
        return (long) sample.frameBytes * BITS_PER_BYTE * Dates.NS_PER_SECOND / atBaud;
    }
}
