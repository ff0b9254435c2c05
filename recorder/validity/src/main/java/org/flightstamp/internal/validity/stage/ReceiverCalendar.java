package org.flightstamp.internal.validity.stage;

import java.time.LocalDate;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.gnss.GnssReport;
import org.flightstamp.internal.validity.clock.EarlyFixes;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.LeapTable;
import org.flightstamp.internal.validity.time.Stamp;

/** Puts a GNSS receiver's times on the TAI scale, and mends the weeks and leap seconds that it gets wrong. One thread owns it. */
final class ReceiverCalendar {
    private static final long SECOND_NS = Dates.NS_PER_SECOND;
    private static final long WEEK_NS = 7 * Dates.NS_PER_DAY;

    /** Firmware starts from the leap count of the day that it was built. */
    private static final int MAX_STALE_LEAPS = 5;

    /** The oldest firmware starts from no leap seconds at all. */
    private static final int MAX_LEAP_COUNT_STEP = 19;

    /** The leap count is broadcast every 12.5 minutes, and one broadcast may be missed. */
    private static final long LEAP_COUNT_DUE_NS = 1600 * SECOND_NS;

    private static final long WHOLE_SECOND_WITHIN_NS = 20_000_000;
    private static final int EPOCHS_TO_CONFIRM = 5;
    private static final double NMEA_ROUNDING_SIGMA_NS = 3e6;
    private static final double NMEA_ON_THE_SECOND_SIGMA_NS = 500e3;

    /** Nothing bounds a time that the receiver could confirm and has not. This figure only marks it as unbounded. */
    private static final double UNCONFIRMED_SIGMA_NS = 60e9;

    private final Almanac almanac;
    private final SourceLog log;
    private final EarlyFixes early;
    private final boolean live;
    private final boolean recent;
    private long staleNs;
    private long firstTaiNs = Long.MIN_VALUE;
    private long intervalNs = SECOND_NS;
    private long firstEpoch;
    private long previousTaiNs;
    private int detourEpochs;
    private long stepEpoch = -1;
    private long stepNs;

    ReceiverCalendar(StageContext context, EarlyFixes early) {
        almanac = context.clocks().almanac();
        log = context.log();
        live = context.source().live();
        recent = context.source().recordedHere();
        this.early = early;
    }

    /** The day meant by the receiver's date. */
    int day(int utcDay) {
        int day = almanac.unrolledDay(utcDay, recent);
        if (day != utcDay && log.first("rollover")) {
            log.warn("its date " + LocalDate.ofEpochDay(utcDay)
                    + " is before the GPS pivot, so its week count has rolled over and it is read as "
                    + LocalDate.ofEpochDay(day) + "; if the date was right, give an earlier --gps-pivot");
        } else if (day == utcDay && day < Almanac.USUAL_PIVOT.toEpochDay() && log.first("old")) {
            log.warn("its date " + LocalDate.ofEpochDay(utcDay)
                    + " is taken as it stands; if its week count has rolled over, give --gps-pivot or --year");
        }
        return day;
    }

    /** Gives an epoch its time, on this day. */
    void date(Fix fix, int utcDay) {
        GnssReport report = fix.report;
        long taiNs = almanac.taiNs(utcDay, report.utcMinuteOfDay, report.utcNsOfMinute) + report.correctionNs;
        double sigmaNs = Double.isNaN(report.timeSigmaNs) ? 0 : report.timeSigmaNs;
        if (fix.timeKind.isNmea()) {
            sigmaNs = Math.max(sigmaNs, taiNs % 50_000_000 == 0 ? NMEA_ON_THE_SECOND_SIGMA_NS : NMEA_ROUNDING_SIGMA_NS);
        }
        fix.time.set(Basis.GNSS, taiNs, sigmaNs, almanac.leaps());
        fix.time.flags |= report.utcDay != GnssReport.UNKNOWN && utcDay != report.utcDay ? Stamp.CORRECTED : 0;
        if (report.gpsMsOfWeek != GnssReport.UNKNOWN) {
            // The time of week needs no leap count.
            long aheadNs = Math.floorMod(
                            taiNs - LeapTable.taiNsOfGps(0, report.gpsMsOfWeek * 1_000_000L) + SECOND_NS / 2, WEEK_NS)
                    / SECOND_NS
                    * SECOND_NS;
            staleNs = aheadNs <= MAX_STALE_LEAPS * SECOND_NS ? aheadNs : 0;
        }
        setBack(fix.time, staleNs);
        if (report.timeUnconfirmed) {
            markUnconfirmed(fix.time);
        }
    }

    static void markUnconfirmed(Stamp time) {
        time.dispute(time.has(Stamp.DISPUTED) ? 0 : UNCONFIRMED_SIGMA_NS);
    }

    /**
     * Some receivers give the leap second the name of a neighbour. {@code gapNs} is the time since the previous epoch
     * arrived, or 0 in a file.
     */
    static void mendLeapSecond(Stamp time, Stamp previous, long gapNs) {
        long advanceNs = time.taiNs - previous.taiNs;
        boolean secondLater = gapNs > SECOND_NS / 2 && gapNs < 3 * SECOND_NS / 2;
        if (!previous.known()) {
            return;
        }
        if (advanceNs == 0 && (secondLater || gapNs == 0) && time.leaps.isLeapSecond(time.taiNs + SECOND_NS)) {
            time.taiNs += SECOND_NS;
        } else if (advanceNs == 2 * SECOND_NS && secondLater && time.leaps.isLeapSecond(time.taiNs - SECOND_NS)) {
            time.taiNs -= SECOND_NS;
        }
    }

    /** Corrects an epoch that the first pass has found to come before the leap count. */
    void mendEarly(Stamp time, long epoch) {
        long aheadNs = early.aheadNs(epoch);
        setBack(time, aheadNs);
        // In a file, a stretch that was logged twice looks the same.
        time.dispute((double) aheadNs / 2);
    }

    /** Watches timed epochs for the step back that comes with the leap count. */
    void watch(Fix fix) {
        // A last epoch that steps back has no neighbour to show it wild.
        if (fix.wild && (fix.mendedByNs != 0 || fix.time.taiNs > previousTaiNs)) {
            watchDetour(fix);
            return;
        }
        detourEpochs = 0;
        long taiNs = fix.time.taiNs;
        long advanceNs = firstTaiNs == Long.MIN_VALUE ? intervalNs : taiNs - previousTaiNs;
        if (firstTaiNs == Long.MIN_VALUE || (!live && Math.abs(advanceNs) > LEAP_COUNT_DUE_NS)) {
            // Each flight in a log may begin with a cold start.
            firstTaiNs = taiNs;
            firstEpoch = fix.epoch;
            stepEpoch = -1;
        }
        previousTaiNs = taiNs;
        if (stepEpoch < 0 && advanceNs <= 0 && isLeapCountStep(intervalNs - advanceNs, taiNs)) {
            noteStep(intervalNs - advanceNs, fix.epoch);
        } else if (stepEpoch >= 0
                && fix.epoch - stepEpoch <= EPOCHS_TO_CONFIRM
                && Math.abs(advanceNs - intervalNs - stepNs) < intervalNs / 2) {
            // It was only an old sentence sent again.
            stepEpoch = -1;
            early.note(0, firstEpoch, 0);
        } else if (advanceNs > 0 && advanceNs <= SECOND_NS) {
            intervalNs = advanceNs;
        }
    }

    /** In a file, a long step back and then forward may also be the leap count and then lost epochs. */
    private void watchDetour(Fix fix) {
        previousTaiNs = fix.mendedByNs == 0 ? previousTaiNs + intervalNs : fix.time.taiNs;
        if (++detourEpochs > EPOCHS_TO_CONFIRM
                && !live
                && stepEpoch < 0
                && isLeapCountStep(fix.mendedByNs, fix.time.taiNs)) {
            noteStep(fix.mendedByNs, fix.epoch - EPOCHS_TO_CONFIRM);
        }
    }

    private boolean isLeapCountStep(long backNs, long taiNs) {
        long seconds = Math.round((double) backNs / SECOND_NS);
        return seconds >= 1
                && seconds <= MAX_LEAP_COUNT_STEP
                && Math.abs(backNs - seconds * SECOND_NS) < WHOLE_SECOND_WITHIN_NS
                && taiNs - firstTaiNs < LEAP_COUNT_DUE_NS;
    }

    private void noteStep(long backNs, long epoch) {
        stepEpoch = epoch;
        stepNs = Math.round((double) backNs / SECOND_NS) * SECOND_NS;
        early.note(stepNs, firstEpoch, epoch);
    }

    private void setBack(Stamp time, long aheadNs) {
        if (aheadNs != 0) {
            time.taiNs -= aheadNs;
            time.flags |= Stamp.CORRECTED;
            if (log.first("stale")) {
                log.warn("the receiver does not yet know the leap count and is " + aheadNs / SECOND_NS
                        + " s ahead; its times are corrected");
            }
        }
    }
}
