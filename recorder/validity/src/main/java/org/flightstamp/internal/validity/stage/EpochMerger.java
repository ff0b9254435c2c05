package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.protocols.gnss.GnssReport;

/** Decides which messages belong to one navigation epoch, and merges them. */
final class EpochMerger {
    /** NMEA rounds an epoch to 10 ms where UBX does not. */
    private static final long SAME_EPOCH_NS = 5_100_000;

    private EpochMerger() {}

    static boolean belongs(GnssReport report, Fix fix) {
        GnssReport epoch = fix.report;
        if (report.gpsMsOfWeek != GnssReport.UNKNOWN && epoch.gpsMsOfWeek != GnssReport.UNKNOWN) {
            return report.gpsMsOfWeek == epoch.gpsMsOfWeek;
        }
        if (report.utcMinuteOfDay == GnssReport.UNKNOWN || epoch.utcMinuteOfDay == GnssReport.UNKNOWN) {
            // Before its first fix a receiver may send no time at all. Then a repeated type starts the next epoch.
            return report.utcMinuteOfDay == epoch.utcMinuteOfDay && report.kind != fix.timeKind;
        }
        return sameTimeOfDay(report, epoch);
    }

    static boolean sameTimeOfDay(GnssReport one, GnssReport other) {
        return Math.abs(one.nsOfDay() - other.nsOfDay()) <= SAME_EPOCH_NS;
    }

    static void merge(GnssReport report, Fix fix) {
        mergeTime(report, fix);
        mergeDoubts(report, fix.report);
        mergeFix(report, fix.report);
    }

    private static void mergeTime(GnssReport report, Fix fix) {
        GnssReport epoch = fix.report;
        if (report.gpsMsOfWeek != GnssReport.UNKNOWN) {
            epoch.gpsMsOfWeek = report.gpsMsOfWeek;
        }
        // The verdict that counts is that of a message with a date. GGA speaks only where none has.
        boolean verdict = report.timeStatus != GnssReport.Status.UNSTATED;
        boolean good = report.timeStatus == GnssReport.Status.GOOD && report.hasDateAndTime();
        boolean haveGood = epoch.timeStatus == GnssReport.Status.GOOD && epoch.hasDateAndTime();
        boolean first = epoch.utcMinuteOfDay == GnssReport.UNKNOWN && epoch.timeStatus == GnssReport.Status.UNSTATED;
        if (good
                ? !haveGood || report.kind.compareTo(fix.timeKind) > 0
                : first || (!haveGood && report.hasDateAndTime())) {
            fix.timeKind = report.kind;
            epoch.utcDay = report.utcDay;
            epoch.utcMinuteOfDay = report.utcMinuteOfDay;
            epoch.utcNsOfMinute = report.utcNsOfMinute;
            epoch.correctionNs = report.correctionNs;
        }
        if (good
                || (verdict
                        && !haveGood
                        && (report.kind != GnssReport.Kind.GGA || epoch.timeStatus == GnssReport.Status.UNSTATED))) {
            epoch.timeStatus = report.timeStatus;
        }
    }

    /** A doubt that one message states holds for the others, which come from the same solution. */
    private static void mergeDoubts(GnssReport report, GnssReport epoch) {
        epoch.dateUnknown |= report.dateUnknown;
        epoch.dateUnconfirmed |= report.dateUnconfirmed;
        epoch.timeUnconfirmed |= report.timeUnconfirmed;
        epoch.timeSigmaNs = pick(epoch.timeSigmaNs, report.timeSigmaNs, report.timeSigmaNs > epoch.timeSigmaNs);
    }

    private static void mergeFix(GnssReport report, GnssReport epoch) {
        boolean finer = report.kind.compareTo(epoch.kind) >= 0;
        if (report.fixStatus != GnssReport.Status.UNSTATED && epoch.fixStatus != GnssReport.Status.BAD) {
            epoch.fixStatus = report.fixStatus;
        }
        if (report.satellites != GnssReport.UNKNOWN && (finer || epoch.satellites == GnssReport.UNKNOWN)) {
            epoch.satellites = report.satellites;
        }
        epoch.latDeg = pick(epoch.latDeg, report.latDeg, finer);
        epoch.lonDeg = pick(epoch.lonDeg, report.lonDeg, finer);
        epoch.heightM = pick(epoch.heightM, report.heightM, finer);
        epoch.heightMslM = pick(epoch.heightMslM, report.heightMslM, finer);
        epoch.eastMps = pick(epoch.eastMps, report.eastMps, finer);
        epoch.northMps = pick(epoch.northMps, report.northMps, finer);
        epoch.upMps = pick(epoch.upMps, report.upMps, finer);
        epoch.kind = finer && !Double.isNaN(report.latDeg) ? report.kind : epoch.kind;
    }

    private static double pick(double held, double offered, boolean preferOffered) {
        return Double.isNaN(held) || (preferOffered && !Double.isNaN(offered)) ? offered : held;
    }
}
