package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.gnss.GnssReport;
import org.flightstamp.internal.validity.time.Stamp;

/** One navigation epoch on its way to becoming a row. Instances are reused by the thread that owns them. */
final class Fix {
    /** All of the epoch's messages, merged. */
    final GnssReport report = new GnssReport();

    final Stamp time = new Stamp();

    /** The message that gave the time. */
    GnssReport.Kind timeKind = GnssReport.Kind.ZDA;

    long epoch;
    long arrivalRawNs;

    /** Whether the receiver vouches for the time of day. */
    boolean believed;

    /** Whether the epoch has a believed date of its own. */
    boolean dated;

    /** How far the time of day has moved since the epoch before. */
    long advanceNs;

    /** Whether whole days could have passed unseen since the epoch before. */
    boolean afterGap;

    /** Whether the receiver's own time for it was out of line with its neighbours. */
    boolean wild;

    /** What was added to the receiver's time because of that. */
    long mendedByNs;

    void clear(GnssReport.Kind kind) {
        report.clear(kind);
        time.clear();
        timeKind = kind;
        believed = dated = afterGap = wild = false;
        advanceNs = mendedByNs = 0;
    }

    boolean hasTimeOfDay() {
        return report.utcMinuteOfDay != GnssReport.UNKNOWN;
    }

    /** The day that puts this epoch's time of day nearest to a POSIX time. */
    int dayNearest(long utcNs) {
        return (int) Math.round((double) (utcNs - report.nsOfDay()) / Dates.NS_PER_DAY);
    }

    /** What is left of an interval without its nearest whole days. */
    static long withinDayNs(long ns) {
        return Math.floorMod(ns + Dates.NS_PER_DAY / 2, Dates.NS_PER_DAY) - Dates.NS_PER_DAY / 2;
    }
}
