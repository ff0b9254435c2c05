package org.flightstamp.internal.validity.stage;

import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.gnss.GnssFramer;
import org.flightstamp.internal.protocols.gnss.GnssReport;
import org.flightstamp.internal.protocols.gnss.NmeaDecoder;
import org.flightstamp.internal.protocols.gnss.UbxDecoder;
import org.flightstamp.internal.protocols.gnss.Utf16Log;
import org.flightstamp.internal.validity.clock.Link;
import org.flightstamp.internal.validity.clock.ReceiverClock;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.LeapTable;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;

/** Gives the rack its date and its seconds from a receiver, and gathers each epoch's messages into one fix. */
final class GnssStage implements Stage, GnssFramer.Handler {
    /** Receivers send a report 10 to 700 ms after its epoch. */
    private static final double REPORT_DELAY_SIGMA_NS = 300e6;

    /** A report's time moving this much against the host's clock is a new time, not a delay. */
    private static final long JUMP_NS = 5_000_000_000L;

    private static final double VAGUE_NS = 200e6;

    private final StageContext context;
    private final Almanac almanac;
    private final ReceiverClock receiver;
    private final GnssFramer framer;
    private final NmeaDecoder nmea = new NmeaDecoder();
    private final UbxDecoder ubx = new UbxDecoder();
    private final GnssReport report = new GnssReport();
    private final GnssEpochs fixes;
    private boolean reporting;
    private final ExpandableArrayBuffer narrowed = new ExpandableArrayBuffer();
    private boolean begun;
    private boolean utf16;
    private long latestLagNs;
    private boolean leapCountReported;
    private boolean fixLost;
    private long latestPulseTaiNs;
    private long latestTaiNs;
    private long fixTaiNs;
    private long fixArrivalRawNs;

    GnssStage(StageContext context) {
        this.context = context;
        almanac = context.clocks().almanac();
        receiver = context.clocks().receiver(context.source(), Link.of(context.source(), REPORT_DELAY_SIGMA_NS));
        framer = new GnssFramer(this, context.log());
        fixes = new GnssEpochs(context, receiver);
    }

    @Override
    public void data(JournalRecord record) {
        if (!begun) {
            begun = true;
            utf16 = !context.source().live()
                    && Utf16Log.starts(record.bytes(), record.payloadOffset(), record.payloadBytes());
        }
        if (utf16) {
            framer.feed(
                    narrowed,
                    0,
                    Utf16Log.narrow(record.bytes(), record.payloadOffset(), record.payloadBytes(), narrowed),
                    NO_STAMP);
        } else {
            framer.feed(record.bytes(), record.payloadOffset(), record.payloadBytes(), Stage.stampOf(record));
        }
    }

    @Override
    public void gap(long lostBytes) {
        framer.flush();
    }

    @Override
    public void endOfStream() {
        framer.flush();
        fixes.flush();
    }

    @Override
    public long frames() {
        return framer.frames();
    }

    @Override
    public void conclude(Span span) {
        fixes.conclude(span);
    }

    @Override
    public void sentence(DirectBuffer bytes, int offset, int length, long arrivalRawNs) {
        context.log().count("nmea_sentences", 1);
        if (nmea.decode(bytes, offset, length, report)) {
            report(arrivalRawNs);
        }
    }

    @Override
    public void ubx(int type, DirectBuffer bytes, int offset, int length, long arrivalRawNs) {
        context.log().count("ubx_frames", 1);
        if (!ubx.decode(type, bytes, offset, length, report)) {
            return;
        }
        if (report.kind != GnssReport.Kind.TIM_TP) {
            report(arrivalRawNs);
        } else if (arrivalRawNs != NO_STAMP && report.timeStatus == GnssReport.Status.BAD) {
            receiver.reportNoFix(arrivalRawNs);
        } else if (arrivalRawNs != NO_STAMP && !fixLost && report.hasDateAndTime()) {
            nextPulse(arrivalRawNs);
        }
    }

    /** TIM-TP names the pulse to come, and so the one just gone. */
    private void nextPulse(long arrivalRawNs) {
        int day = almanac.unrolledDay(report.utcDay, context.source().recordedHere());
        long nsOfDay = report.nsOfDay();
        long taiNs = report.gpsScale
                ? day * Dates.NS_PER_DAY + nsOfDay + LeapTable.GPS_BEHIND_TAI_SECONDS * Dates.NS_PER_SECOND
                : almanac.leaps().taiNs(day, 0, nsOfDay);
        // At other pulse rates, the message says nothing of the last whole second.
        if (taiNs % Dates.NS_PER_SECOND == 0 && taiNs - latestPulseTaiNs >= Dates.NS_PER_SECOND) {
            almanac.noteDay(day, true);
            tellTheRack(taiNs - Dates.NS_PER_SECOND, arrivalRawNs);
        }
        latestPulseTaiNs = taiNs;
    }

    private void report(long arrivalRawNs) {
        Stamp time = fixes.add(report, arrivalRawNs);
        if (time.known() && !time.has(Stamp.CORRECTED) && report.gpsMinusUtcSeconds != GnssReport.UNKNOWN) {
            checkLeapCount();
        }
        if (arrivalRawNs == NO_STAMP) {
            return;
        }
        // A time that the receiver itself puts this far in doubt cannot name a second.
        boolean vague =
                report.timeSigmaNs > VAGUE_NS || (time.known() && time.sigmaNs > VAGUE_NS && !time.has(Stamp.DISPUTED));
        if (time.known() && !vague) {
            almanac.noteDay((int) Math.floorDiv(time.utcNs(), Dates.NS_PER_DAY), true);
            fixLost = false;
            if (time.taiNs > fixTaiNs || arrivalRawNs - fixArrivalRawNs > Dates.NS_PER_SECOND / 2) {
                // A time that has been set back is no late sentence.
                reporting &= time.taiNs > fixTaiNs;
                fixTaiNs = time.taiNs;
                fixArrivalRawNs = arrivalRawNs;
            }
            tellTheRack(time.taiNs, arrivalRawNs);
            if (report.gpsMsOfWeek != GnssReport.UNKNOWN) {
                receiver.reportGpsTime();
            }
        } else if (vague || report.dateUnknown || report.timeStatus == GnssReport.Status.BAD) {
            fixLost = true;
            receiver.reportNoFix(arrivalRawNs);
        }
    }

    private void tellTheRack(long statedTaiNs, long arrivalRawNs) {
        // A report that seems a second prompter at the end of a month shows a deleted second that the table lacks.
        boolean early = reporting
                && latestLagNs - (arrivalRawNs - statedTaiNs) > 0.7 * Dates.NS_PER_SECOND
                && statedTaiNs - latestTaiNs > Dates.NS_PER_SECOND;
        long taiNs = statedTaiNs
                - (early && almanac.noteSlip(statedTaiNs - Dates.NS_PER_SECOND, statedTaiNs, false)
                        ? Dates.NS_PER_SECOND
                        : 0);
        // A late sentence may follow a prompt message of the next second.
        if (reporting && taiNs <= latestTaiNs && latestTaiNs - taiNs < JUMP_NS) {
            return;
        }
        latestTaiNs = taiNs;
        latestLagNs = arrivalRawNs - taiNs;
        reporting = true;
        receiver.report(taiNs, arrivalRawNs);
    }

    private void checkLeapCount() {
        int tabled = almanac.leaps().offsetSeconds(report.utcDay) - LeapTable.GPS_BEHIND_TAI_SECONDS;
        if (tabled != report.gpsMinusUtcSeconds && !leapCountReported) {
            leapCountReported = true;
            context.log()
                    .warn("the receiver counts " + report.gpsMinusUtcSeconds
                            + " leap seconds since 1980 and the leap table " + tabled
                            + "; utc follows the receiver, but tai_ns needs a newer table: give --leap-seconds");
        }
    }
}
