package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.protocols.SequenceTracker;
import org.flightstamp.internal.protocols.imu.ImuDecoder;
import org.flightstamp.internal.protocols.imu.ImuSample;
import org.flightstamp.internal.validity.clock.Grade;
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

    private final StageContext context;
    private final SourceClock sourceClock;
    private final ImuDecoder decoder;
    private final ImuArrivals arrivals;
    private final SequenceTracker sequence;
    private final @Nullable ImuTables tables;
    private final PulseLock gpsPulses = new PulseLock();
    private final PulseLock syncPulses = new PulseLock();
    private final Stamp stamp = new Stamp();
    private final Span claimed = new Span();
    private long samples;

    ImuStage(StageContext context, ImuDecoder.Factory factory) {
        this.context = context;
        sourceClock = context.clock(Grade.NONE, LINK_SIGMA_NS);
        decoder = factory.create(this::sample, context.log());
        arrivals = new ImuArrivals(context, sourceClock, decoder, this::write);
        sequence = new SequenceTracker(decoder.counterBits());
        tables = context.tables() == null ? null : new ImuTables(context);
    }

    @Override
    public void data(JournalRecord record) {
        decoder.feed(record.bytes(), record.payloadOffset(), record.payloadBytes(), Stage.stampOf(record));
        arrivals.release();
    }

    @Override
    public void gap(long lostBytes) {
        decoder.flush();
        arrivals.release();
        if (lostBytes < 0) {
            arrivals.forget();
        }
    }

    @Override
    public void endOfStream() {
        decoder.flush();
        arrivals.forget();
    }

    @Override
    public long frames() {
        return decoder.frames();
    }

    @Override
    public void conclude(Span span) {
        Span byArrival = new Span();
        sourceClock.addTo(byArrival);
        arrivals.addTo(byArrival);
        span.include(byArrival.first().known() ? byArrival : claimed);
        context.log().reportDelaySteps(sourceClock.delaySteps());
        context.log().count("samples", samples);
        context.log().count("missing_frames", sequence.missing());
    }

    private void sample(ImuSample sample, long arrivalRawNs) {
        samples++;
        if (sample.counter != ImuSample.ABSENT) {
            sequence.see((int) sample.counter);
        }
        if (arrivalRawNs == NO_STAMP) {
            arrivals.release();
            write(sample, NO_STAMP);
        } else {
            arrivals.hold(sample, arrivalRawNs);
        }
    }

    private void write(ImuSample sample, long arrivalRawNs) {
        claim(sample);
        if (tables != null) {
            if (arrivalRawNs != NO_STAMP) {
                arrivals.time(stamp);
            }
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
}
