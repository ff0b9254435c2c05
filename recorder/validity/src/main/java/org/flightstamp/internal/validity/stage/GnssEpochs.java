package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.gnss.GnssReport;
import org.flightstamp.internal.validity.clock.ReceiverClock;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;

/**
 * Gathers a receiver's messages into epochs, and decides whether each one's time can be believed. A finished epoch
 * goes through {@link FixDates} and {@link WildFixes} to its {@link FixTable}. One thread owns it.
 */
final class GnssEpochs {
    /** ZDA has no validity flag, so alone it is believed only when this many epochs have brought nothing that has. */
    private static final int EPOCHS_TO_BELIEVE_ZDA = 3;

    private static final long NEAR_NS = 10 * Dates.NS_PER_SECOND;

    private final StageContext context;
    private final Almanac almanac;
    private final ReceiverCalendar calendar;
    private final FixTable table;
    private final FixDates dates;
    private final WildFixes wildFixes;
    private final ArrivalLine arrivalLine = new ArrivalLine();
    private final RepeatedSeconds repeats = new RepeatedSeconds();
    private final boolean mayWait;
    private final Stamp previous = new Stamp();
    private final Stamp soFar = new Stamp();
    private Fix fix;
    private boolean open;
    private long epochs;
    private long arrivalRawNs;
    private long arrivalGapNs;
    private GnssReport.Status lastStatus = GnssReport.Status.UNSTATED;
    private boolean fixesHaveDates;

    private final GnssReport heldZda = new GnssReport();
    private long heldZdaRawNs;
    private boolean holdsZda;
    private boolean zdaAlone;
    private boolean zdaNamesEpochs = true;

    GnssEpochs(StageContext context, ReceiverClock receiver) {
        this.context = context;
        almanac = context.clocks().almanac();
        calendar = new ReceiverCalendar(context, receiver.earlyFixes());
        table = new FixTable(context, calendar, receiver);
        wildFixes = new WildFixes(context.log(), table::add);
        // The rows of a live receiver are wanted at once, and its arrivals can check them.
        mayWait = context.clocks().keepsTies() || !context.source().live();
        dates = new FixDates(calendar, mayWait, mayWait ? wildFixes::add : table::add);
        fix = table.blank();
    }

    /** Takes a message, and returns its epoch's time so far, which is unknown unless the receiver vouches for it. */
    Stamp add(GnssReport report, long rawNs) {
        soFar.clear();
        boolean zda = report.kind == GnssReport.Kind.ZDA;
        boolean timed = report.utcMinuteOfDay != GnssReport.UNKNOWN;
        if (holdsZda && timed) {
            placeHeldZda(report, rawNs);
        }
        if (zda && timed && !zdaAlone && !(open && EpochMerger.belongs(report, fix))) {
            // ZDA may tell the time of sending, or another zone's. The next message shows whether it names an epoch.
            heldZda.copyZda(report);
            heldZdaRawNs = rawNs;
            holdsZda = true;
            return soFar;
        }
        zdaNamesEpochs = zda || (zdaNamesEpochs && !zdaAlone && epochs > 0);
        zdaAlone &= zda;
        fixesHaveDates |= !zda && report.hasDateAndTime();
        merge(report, rawNs);
        resolveTime();
        soFar.copy(fix.time);
        if (soFar.known() && rawNs == Stage.NO_STAMP) {
            calendar.mendEarly(soFar, epochs);
        }
        return soFar;
    }

    /** Ends the stream, and writes every row that is left. */
    void flush() {
        if (holdsZda && epochs == 0) {
            merge(heldZda, heldZdaRawNs);
        }
        holdsZda = false;
        finishEpoch();
        dates.release();
        wildFixes.release();
    }

    void conclude(Span into) {
        table.conclude(into);
    }

    private void placeHeldZda(GnssReport next, long nextRawNs) {
        holdsZda = false;
        boolean nextIsZda = next.kind == GnssReport.Kind.ZDA;
        boolean afterEpoch =
                !open || !fix.hasTimeOfDay() || Fix.withinDayNs(heldZda.nsOfDay() - fix.report.nsOfDay()) > 0;
        boolean inOrder = afterEpoch && Fix.withinDayNs(next.nsOfDay() - heldZda.nsOfDay()) > 0;
        if (!nextIsZda && EpochMerger.sameTimeOfDay(heldZda, next)) {
            zdaNamesEpochs = true;
            merge(heldZda, nextRawNs - heldZdaRawNs < Dates.NS_PER_SECOND / 2 ? heldZdaRawNs : nextRawNs);
        } else if (nextIsZda ? !fix.hasTimeOfDay() || (zdaNamesEpochs && inOrder) : zdaNamesEpochs && inOrder && open) {
            zdaAlone = nextIsZda;
            merge(heldZda, heldZdaRawNs);
        } else {
            zdaNamesEpochs = false;
            context.log().count("zda_off_the_fixes", 1);
            if (open && context.log().first("zda")) {
                context.log().warn("its ZDA sentences name other times than its fixes, so the fixes' times are used");
            }
            lendZdaDate(next);
        }
    }

    /** Where the fixes have no date, a ZDA that falls between two of them gives it, though its time is not theirs. */
    private void lendZdaDate(GnssReport next) {
        if (open
                && !fixesHaveDates
                && fix.hasTimeOfDay()
                && heldZda.hasDateAndTime()
                && Math.abs(Fix.withinDayNs(next.nsOfDay() - fix.report.nsOfDay())) < NEAR_NS) {
            fix.report.utcDay = fix.dayNearest(heldZda.utcDay * Dates.NS_PER_DAY + heldZda.nsOfDay());
        }
    }

    private void merge(GnssReport report, long rawNs) {
        if (open && (!EpochMerger.belongs(report, fix) || repeats.beginsAgain(report, rawNs, fix))) {
            finishEpoch();
        }
        if (!open) {
            open = true;
            fix.clear(report.kind);
            fix.epoch = ++epochs;
            fix.arrivalRawNs = rawNs;
            arrivalGapNs = rawNs - arrivalRawNs;
            arrivalRawNs = rawNs;
            repeats.beginEpoch();
        }
        repeats.note(report);
        EpochMerger.merge(report, fix);
    }

    private void finishEpoch() {
        if (!open) {
            return;
        }
        open = false;
        resolveTime();
        lastStatus = fix.report.timeStatus == GnssReport.Status.UNSTATED ? lastStatus : fix.report.timeStatus;
        if (fix.time.known()) {
            previous.copy(fix.time);
            if (!mayWait && fix.arrivalRawNs != Stage.NO_STAMP) {
                arrivalLine.check(fix);
            }
        }
        dates.add(fix);
        fix = table.blank();
    }

    private void resolveTime() {
        GnssReport epoch = fix.report;
        fix.time.clear();
        boolean hasDate = epoch.utcDay != GnssReport.UNKNOWN && !epoch.dateUnknown;
        // An RMC that vouches for its time and has no readable date is not to be trusted.
        boolean whole = hasDate || epoch.dateUnknown || fix.timeKind == GnssReport.Kind.GGA;
        fix.believed = fix.hasTimeOfDay() && whole && isVouchedFor(epoch);
        fix.dated = fix.believed && hasDate && !epoch.dateUnconfirmed && !epoch.timeUnconfirmed;
        if (fix.dated) {
            calendar.date(fix, calendar.day(epoch.utcDay));
        } else if (fix.believed) {
            dates.carry(fix);
            if (!fix.time.known() && hasDate) {
                calendar.date(fix, calendar.day(epoch.utcDay));
                ReceiverCalendar.markUnconfirmed(fix.time);
            }
        }
        if (fix.time.known()) {
            ReceiverCalendar.mendLeapSecond(fix.time, previous, arrivalGapNs);
        }
    }

    private boolean isVouchedFor(GnssReport epoch) {
        if (epoch.timeStatus != GnssReport.Status.UNSTATED) {
            return epoch.timeStatus == GnssReport.Status.GOOD;
        }
        return lastStatus == GnssReport.Status.GOOD
                ? followsPrevious(epoch)
                : lastStatus == GnssReport.Status.UNSTATED && epochs >= EPOCHS_TO_BELIEVE_ZDA;
    }

    /** Whether an unflagged time carries on from the last good one, as it would not after a cold start. */
    private boolean followsPrevious(GnssReport epoch) {
        return previous.known()
                && epoch.hasDateAndTime()
                && Math.abs(almanac.unrolledDay(epoch.utcDay, context.source().recordedHere()) * Dates.NS_PER_DAY
                                + epoch.nsOfDay()
                                - previous.utcNs())
                        < NEAR_NS;
    }
}
