package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.protocols.Dates;

/** Flags a live epoch whose time jumps against its arrival, until later ones bear it out. One thread owns it. */
final class ArrivalLine {
    /** A report can be held up for long, but cannot come much sooner than the one before it did. */
    private static final long MOST_AHEAD_NS = 5 * Dates.NS_PER_SECOND;

    private static final long MOST_BEHIND_NS = 60 * Dates.NS_PER_SECOND;
    private static final int DATES_TO_BELIEVE = 3;

    private boolean begun;
    private long leadNs;
    private int datesAway;

    void check(Fix fix) {
        long jumpNs = begun ? fix.time.taiNs - fix.arrivalRawNs - leadNs : 0;
        boolean away = jumpNs > MOST_AHEAD_NS || jumpNs < -MOST_BEHIND_NS;
        datesAway += fix.dated ? 1 : 0;
        if (away && datesAway < DATES_TO_BELIEVE) {
            fix.wild = true;
            fix.time.dispute((double) jumpNs / 2);
        } else {
            begun = true;
            leadNs = fix.time.taiNs - fix.arrivalRawNs;
            datesAway = 0;
        }
    }
}
