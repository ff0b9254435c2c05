package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.LeapTable;
import org.flightstamp.internal.validity.time.SharedCalendar;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Puts one source's coded times on the TAI scale. One thread owns it. */
public final class CodeCalendar {
    /** What is known of a field that other formats use for something else. Evidence only moves it down this list. */
    public enum Meaning {
        /** Used for want of anything better. */
        LIKELY,
        /** Not used, unless it is proven later. */
        DOUBTED,
        PROVEN,
        /** Shown to mean something else. */
        REFUTED;

        Meaning after(Meaning evidence) {
            return evidence.compareTo(this) > 0 ? evidence : this;
        }
    }

    private final Almanac almanac;
    private final boolean live;
    private SharedCalendar.@Nullable Start start;
    private Meaning yearCells = Meaning.LIKELY;
    private Meaning controlBits = Meaning.LIKELY;
    private int meaningChanges;
    private int settledEdition = -1;
    private boolean beganToday;
    private int knownYear;
    private int likelyYear;
    private int standInYear = 1970;
    private int ownFirstYear;

    CodeCalendar(Almanac almanac, boolean live) {
        this.almanac = almanac;
        this.live = live;
    }

    /** Notes evidence on whether the control bits hold IEEE 1344's offset and leap second. */
    public void noteControlBits(Meaning evidence) {
        meaningChanges += controlBits.after(evidence) == controlBits ? 0 : 1;
        controlBits = controlBits.after(evidence);
    }

    /** Notes evidence on the years that are {@linkplain CodedTime#yearInDoubt in doubt}. */
    public void noteYearCells(Meaning evidence) {
        meaningChanges += yearCells.after(evidence) == yearCells ? 0 : 1;
        yearCells = yearCells.after(evidence);
        offerLikelyYear();
    }

    /** Whether the user or another source puts a code's first day in another year. */
    public boolean contradicts(int year, int dayOfYear) {
        int known = almanac.yearOf(dayOfYear);
        return known != 0 && known != year;
    }

    /** Whether a code's own year is used although the user gave another. */
    public boolean overrulesGivenYear(CodedTime time) {
        return hasOwnYear(time) && !live && almanac.deniesGivenYear(time.year, time.dayOfYear);
    }

    public boolean offsetsIgnored() {
        return controlBits == Meaning.DOUBTED || controlBits == Meaning.REFUTED;
    }

    /** The year of a code, by the best evidence, or 0 where only a stand-in is left. */
    public int year(CodedTime time) {
        if (hasOwnYear(time)) {
            return time.year;
        }
        int newYear = afterNewYear(time) ? 1 : 0;
        boolean likely = time.year != 0 && yearCells == Meaning.LIKELY;
        if (likely && (knownYear == 0 || almanac.followsGivenYear(time.year, time.dayOfYear))) {
            return time.year;
        }
        return knownYear != 0 ? knownYear + newYear : likelyYear != 0 ? likelyYear + newYear : 0;
    }

    /** The coded time as it stands, with no sigma yet. */
    public void convert(CodedTime time, Basis basis, Stamp out) {
        boolean standIn = lacksYear(time);
        LeapTable leaps = almanac.leaps(standIn);
        long taiNs = time.gpsScale
                ? day(time) * Dates.NS_PER_DAY
                        + (time.minuteOfDay * 60L + gpsBehindSeconds(standIn)) * Dates.NS_PER_SECOND
                        + time.nsOfMinute
                : leaps.taiNs(day(time), utcMinute(time), time.nsOfMinute);
        out.set(time.freeRunning ? Basis.FREE_RUNNING : basis, taiNs, 0, leaps);
        out.flags = standIn ? Stamp.NO_YEAR : 0;
    }

    int edition() {
        return almanac.edition() + meaningChanges;
    }

    LeapTable leaps(boolean standIn) {
        return almanac.leaps(standIn);
    }

    /** Tells the almanac what the code shows of leap years and leap seconds. */
    void learn(CodedTime time) {
        if (start == null) {
            // A code with a year of its own tells others by its dates.
            start = almanac.noteStart(time.dayOfYear, !time.freeRunning && !hasOwnYear(time));
            ownFirstYear = time.yearInDoubt ? time.year : 0;
            offerLikelyYear();
        }
        if ((time.leapYear || time.dayOfYear == 366) && !afterNewYear(time)) {
            almanac.noteLeapYear(start);
        }
        int leap = time.nsOfMinute >= 60 * Dates.NS_PER_SECOND ? 1 : offsetsIgnored() ? 0 : time.leapSeconds;
        if (leap != 0 && Math.floorMod(utcMinute(time), 1440) == 1439) {
            almanac.noteLeap(day(time) + Math.floorDiv(utcMinute(time), 1440), leap, lacksYear(time));
        }
    }

    /** A generator that runs free knows of no leap seconds. */
    void noteSlip(long expectedTaiNs, Stamp coded) {
        if (coded.basis != Basis.FREE_RUNNING) {
            almanac.noteSlip(expectedTaiNs, coded.taiNs, coded.has(Stamp.NO_YEAR));
        }
    }

    /** Offers the code's date to sources that have no year. */
    void vouchFor(CodedTime time) {
        if (hasOwnYear(time) && time.yearInDoubt && live && !time.freeRunning) {
            almanac.noteCodedDay(day(time));
        } else if (hasOwnYear(time)) {
            almanac.noteDay(day(time), live && !time.freeRunning);
        }
    }

    /** With a stand-in year, GPS time is taken to lead UTC as it does at the end of the leap table. */
    private int gpsBehindSeconds(boolean standIn) {
        int latestLeaps = almanac.leaps().offsetSeconds(Integer.MAX_VALUE) - LeapTable.FLAT.offsetSeconds(0);
        return LeapTable.GPS_BEHIND_TAI_SECONDS - (standIn ? latestLeaps : 0);
    }

    private int utcMinute(CodedTime time) {
        return time.minuteOfDay + (offsetsIgnored() ? 0 : time.offsetMinutes);
    }

    private void offerLikelyYear() {
        if (start != null) {
            almanac.noteLikelyYear(
                    start, yearCells == Meaning.LIKELY || yearCells == Meaning.PROVEN ? ownFirstYear : 0);
        }
    }

    /** Asks the almanac again in which year the code begins, if its answer may have changed. */
    private void settle() {
        if (start != null && settledEdition != almanac.edition()) {
            settledEdition = almanac.edition();
            knownYear = almanac.yearOf(start);
            beganToday = almanac.isToday(start.dayOfYear());
            likelyYear = almanac.likelyYearOf(start);
            standInYear = almanac.standInYearOf(start);
        }
    }

    private boolean hasOwnYear(CodedTime time) {
        settle();
        // A live date that agrees on the day of the year outweighs any parity.
        return time.year != 0 && (!time.yearInDoubt || (yearCells == Meaning.PROVEN && !beganToday));
    }

    private boolean lacksYear(CodedTime time) {
        return year(time) == 0;
    }

    private boolean afterNewYear(CodedTime time) {
        return start != null && time.dayOfYear + SharedCalendar.NEW_YEAR_FALL_DAYS < start.dayOfYear();
    }

    private int day(CodedTime time) {
        int year = year(time);
        return Dates.epochDay(year != 0 ? year : standInYear + (afterNewYear(time) ? 1 : 0), time.dayOfYear);
    }
}
