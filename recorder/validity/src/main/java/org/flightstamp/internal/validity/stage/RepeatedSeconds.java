package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.gnss.GnssReport;

/** Tells a receiver that names one second twice from a message that was only sent twice. One thread owns it. */
final class RepeatedSeconds {
    private static final int ZDA = bit(GnssReport.Kind.ZDA);

    /** A bit for each kind of message, in this epoch and the one before. */
    private int kinds;

    private int kindsBefore;
    private boolean doubled;
    private boolean doubledBefore;
    private double latDeg = Double.NaN;
    private double lonDeg = Double.NaN;
    private boolean placed;
    private boolean moving;

    void beginEpoch() {
        kindsBefore = kinds;
        doubledBefore = doubled;
        kinds = 0;
        doubled = false;
        placed = false;
    }

    void note(GnssReport report) {
        doubled |= (kinds & bit(report.kind) & ~ZDA) != 0;
        kinds |= bit(report.kind);
        if (!placed && !Double.isNaN(report.latDeg)) {
            placed = true;
            moving = !samePlace(report);
            latDeg = report.latDeg;
            lonDeg = report.lonDeg;
        }
    }

    /** Whether a message with the time of the open epoch belongs to the next one all the same. */
    boolean beginsAgain(GnssReport report, long arrivalRawNs, Fix open) {
        if ((kinds & bit(report.kind)) == 0) {
            return false;
        }
        if (arrivalRawNs != Stage.NO_STAMP) {
            return arrivalRawNs - open.arrivalRawNs > Dates.NS_PER_SECOND / 2;
        }
        if (report.kind == open.timeKind && !report.kind.isNmea() && report.timeStatus != open.report.timeStatus) {
            // A copy of a message would not withdraw the time, or begin to vouch for it.
            return true;
        }
        // In a file, a whole burst must be over, and the receiver must not make a habit of it, as several talkers do.
        return report.kind.isNmea()
                && (report.kind != GnssReport.Kind.ZDA || kinds == ZDA)
                && kindsBefore != 0
                && (kindsBefore & ~kinds & ~ZDA) == 0
                && !doubled
                && !doubledBefore
                && !(moving && samePlace(report));
    }

    private boolean samePlace(GnssReport report) {
        return report.latDeg == latDeg && report.lonDeg == lonDeg;
    }

    /** The bits are never stored, so the order of the kinds does not matter. */
    @SuppressWarnings("EnumOrdinal")
    private static int bit(GnssReport.Kind kind) {
        return 1 << kind.ordinal();
    }
}
