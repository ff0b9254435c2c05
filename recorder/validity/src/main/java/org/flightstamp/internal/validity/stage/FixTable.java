package org.flightstamp.internal.validity.stage;

import java.util.ArrayDeque;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.gnss.GnssReport;
import org.flightstamp.internal.validity.clock.EarlyFixes;
import org.flightstamp.internal.validity.clock.Link;
import org.flightstamp.internal.validity.clock.ReceiverClock;
import org.flightstamp.internal.validity.table.RowWriter;
import org.flightstamp.internal.validity.table.Table;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;
import org.flightstamp.internal.validity.time.UtcText;
import org.jspecify.annotations.Nullable;

/** Writes a row for each finished epoch, and keeps the epochs for reuse. One thread owns it. */
final class FixTable {
    private static final Table TABLE = Table.of("fix", """
            lat_deg. lon_deg. height_m. height_msl_m. v_east_mps. v_north_mps. v_up_mps. valid satellites message$ host_raw_ns""");

    private static final long STEP_BACK_NS = 1_000_000_000;

    private final StageContext context;
    private final ReceiverCalendar calendar;
    private final EarlyFixes early;
    private final Link link;
    private final ReceiverClock receiver;
    private final @Nullable RowWriter row;
    private final ArrayDeque<Fix> spare = new ArrayDeque<>();
    private final Stamp previous = new Stamp();
    private final Stamp settled = new Stamp();
    private final Span span = new Span();
    private long firstEpoch;
    private long firstRawNs = Stage.NO_STAMP;

    FixTable(StageContext context, ReceiverCalendar calendar, ReceiverClock receiver) {
        this.context = context;
        this.calendar = calendar;
        this.receiver = receiver;
        early = receiver.earlyFixes();
        link = receiver.link();
        row = context.open(TABLE);
    }

    /** An epoch to fill, which comes back through {@link #add}. */
    Fix blank() {
        return spare.isEmpty() ? new Fix() : spare.pop();
    }

    void add(Fix fix) {
        Stamp time = fix.time;
        context.log().count(time.known() ? "timed_fixes" : "untimed_fixes", 1);
        if (time.known()) {
            calendar.watch(fix);
            // Where fixes have arrivals, it is for the arbiter to say whether a step back was the leap count.
            if (fix.arrivalRawNs == Stage.NO_STAMP) {
                calendar.mendEarly(time, fix.epoch);
            }
            report(fix);
        }
        if (time.known() && (!fix.wild || fix.mendedByNs != 0)) {
            previous.copy(time);
            firstEpoch = span.first().known() ? firstEpoch : fix.epoch;
            firstRawNs = span.first().known() ? firstRawNs : fix.arrivalRawNs;
            span.include(time);
            context.clocks().almanac().noteDay((int) Math.floorDiv(time.utcNs(), Dates.NS_PER_DAY), false);
        }
        if (row != null) {
            write(row, fix);
        }
        spare.push(fix);
    }

    void conclude(Span into) {
        if (firstRawNs != Stage.NO_STAMP) {
            receiver.settle(firstRawNs, span.first());
        } else if (span.first().known() && !span.first().has(Stamp.CORRECTED)) {
            span.first().taiNs -= early.aheadNs(firstEpoch);
        }
        into.include(span);
    }

    private void report(Fix fix) {
        if (fix.wild) {
            if (context.log().count("wild_fixes", 1)) {
                context.log()
                        .warn(
                                "the date or time of its fix at " + UtcText.of(fix.time)
                                        + " is out of line with its neighbours', so the row is flagged; check the receiver's firmware");
            }
        } else if (previous.known()
                && fix.time.taiNs < previous.taiNs - STEP_BACK_NS
                && context.log().count("time_steps", 1)) {
            context.log()
                    .warn("its time goes back from " + UtcText.of(previous) + " to " + UtcText.of(fix.time)
                            + ", so one of them is wrong; check the receiver's firmware");
        }
    }

    private void write(RowWriter to, Fix fix) {
        GnssReport epoch = fix.report;
        Stamp time = fix.time;
        boolean stamped = fix.arrivalRawNs != Stage.NO_STAMP;
        if (!time.known() && stamped) {
            context.clocks().host().byArrival(fix.arrivalRawNs - link.latencyNs(), link.sigmaNs(), settled);
        } else if (stamped) {
            settled.copy(time);
            receiver.settle(fix.arrivalRawNs, settled);
        }
        to.begin(stamped ? settled : time);
        to.decimal(epoch.latDeg);
        to.decimal(epoch.lonDeg);
        to.decimal(epoch.heightM);
        to.decimal(epoch.heightMslM);
        to.decimal(epoch.eastMps);
        to.decimal(epoch.northMps);
        to.decimal(epoch.upMps);
        to.integerOrEmpty(
                epoch.fixStatus == GnssReport.Status.GOOD ? 1 : 0, epoch.fixStatus != GnssReport.Status.UNSTATED);
        to.integerOrEmpty(epoch.satellites, epoch.satellites != GnssReport.UNKNOWN);
        to.text(fix.timeKind.label());
        to.integerOrEmpty(fix.arrivalRawNs, stamped);
        to.end();
    }
}
