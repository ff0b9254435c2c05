package org.flightstamp.internal.protocols.gnss;

import org.flightstamp.internal.protocols.Dates;

/** What one GNSS message says. Decoders refill one instance, which their thread owns. Unknown numbers are NaN. */
public final class GnssReport {
    public static final int UNKNOWN = Integer.MIN_VALUE;

    /** The messages that are decoded. Of two that give the same field, the later in this list is the finer. */
    public enum Kind {
        ZDA,
        RMC,
        GGA,
        NAV_POSLLH,
        NAV_TIMEGPS,
        NAV_TIMEUTC,
        NAV_PVT,
        /** Names the next pulse, where the others name a navigation epoch. */
        TIM_TP;

        private final String label = name().replace('_', '-');

        public boolean isNmea() {
            return this == ZDA || this == RMC || this == GGA;
        }

        public String label() {
            return label;
        }
    }

    /** A receiver's word on its own output. */
    public enum Status {
        GOOD,
        BAD,
        UNSTATED;

        static Status of(boolean good) {
            return good ? GOOD : BAD;
        }
    }

    public Kind kind = Kind.ZDA;
    public Status timeStatus = Status.UNSTATED;
    public Status fixStatus = Status.UNSTATED;

    /** The receiver says that it does not know the date, so the time status covers only the time of day. */
    public boolean dateUnknown;

    /** The receiver can check its date against a second source, and has not yet. */
    public boolean dateUnconfirmed;

    /** The same for its time of day. */
    public boolean timeUnconfirmed;

    /** Days from 1970, UTC. */
    public int utcDay;

    public int utcMinuteOfDay;

    /** Reaches past 60 s inside a leap second. */
    public long utcNsOfMinute;

    /** To be added to the time above. UBX rounds its calendar time, so this can be negative. */
    public long correctionNs;

    /** Set by UBX messages: what ties the messages of one epoch together. */
    public int gpsMsOfWeek;

    public int gpsMinusUtcSeconds;

    /** The date and time are GPS time, since the leap count is not known yet. */
    public boolean gpsScale;

    public double timeSigmaNs;
    public double latDeg;
    public double lonDeg;

    /** Above the ellipsoid. */
    public double heightM;

    public double heightMslM;
    public double northMps;
    public double eastMps;
    public double upMps;
    public int satellites;

    public GnssReport() {
        clear(Kind.ZDA);
    }

    public void clear(Kind newKind) {
        kind = newKind;
        timeStatus = Status.UNSTATED;
        fixStatus = Status.UNSTATED;
        dateUnknown = false;
        dateUnconfirmed = false;
        timeUnconfirmed = false;
        utcDay = UNKNOWN;
        utcMinuteOfDay = UNKNOWN;
        utcNsOfMinute = 0;
        correctionNs = 0;
        gpsMsOfWeek = UNKNOWN;
        gpsMinusUtcSeconds = UNKNOWN;
        gpsScale = false;
        satellites = UNKNOWN;
        timeSigmaNs = Double.NaN;
        latDeg = Double.NaN;
        lonDeg = Double.NaN;
        heightM = Double.NaN;
        heightMslM = Double.NaN;
        northMps = Double.NaN;
        eastMps = Double.NaN;
        upMps = Double.NaN;
    }

    /** Needs a time. */
    public long nsOfDay() {
        return utcMinuteOfDay * 60L * Dates.NS_PER_SECOND + utcNsOfMinute + correctionNs;
    }

    public boolean hasDateAndTime() {
        return utcDay != UNKNOWN && utcMinuteOfDay != UNKNOWN;
    }

    /** Takes what a ZDA sentence holds: its date and time. */
    public void copyZda(GnssReport zda) {
        clear(Kind.ZDA);
        utcDay = zda.utcDay;
        utcMinuteOfDay = zda.utcMinuteOfDay;
        utcNsOfMinute = zda.utcNsOfMinute;
    }

    void setDate(int year, int month, int day) {
        if (Dates.isDate(year, month, day)) {
            utcDay = Dates.epochDay(year, month, day);
        }
    }

    void setTime(int hour, int minute, int second, long ns) {
        if (Dates.isTime(hour, minute, second)) {
            utcMinuteOfDay = hour * 60 + minute;
            utcNsOfMinute = second * Dates.NS_PER_SECOND + ns;
        }
    }
}
