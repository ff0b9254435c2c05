package org.flightstamp.internal.validity.time;

import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.flightstamp.internal.protocols.Dates;

/**
 * The calendar of all the runs and files that are read together: the dates that they name, the days on which their
 * codes without a year begin, and the leap seconds that they show. No answer depends on the order of reading. One
 * thread owns it.
 */
public final class SharedCalendar {
    /** A day of the year that falls back by this much is New Year, and not a clock being set. */
    public static final int NEW_YEAR_FALL_DAYS = 300;

    /** Dates that lie this near are taken to belong to one flight. */
    static final int NEAR_DAYS = 2;

    private static final int MAX_KNOWN_DAYS = 4096;
    private static final int MAX_LEARNT_LEAPS = 16;

    /** A day that ends in a second inserted (+1) or deleted (-1). */
    record Leap(int utcDay, int seconds, boolean standInYear) {}

    /** Where a run stands in the journal that recorded it. Files have no such order. */
    public record Place(String journal, int run) {
        public static final Place ANY = new Place("", -1);

        boolean isBefore(Place other) {
            return run >= 0 && run < other.run && journal.equals(other.journal);
        }
    }

    /** The day on which a source's time code begins, and what the source shows of that year. */
    public static final class Start {
        final int dayOfYear;
        final int givenYear;
        private final boolean leads;
        private final Place place;
        private boolean leapYear;
        private int likelyYear;

        Start(int dayOfYear, int givenYear, boolean leads, Place place) {
            this.dayOfYear = dayOfYear;
            this.givenYear = givenYear;
            this.leads = leads;
            this.place = place;
        }

        public int dayOfYear() {
            return dayOfYear;
        }

        /** Whether this began in the year after {@code other}. A clock that was never set cannot move one that was. */
        private boolean followsNewYear(Start other) {
            return dayOfYear + NEW_YEAR_FALL_DAYS < other.dayOfYear
                    && givenYear == other.givenYear
                    && (!leads || other.leads)
                    && !place.isBefore(other.place);
        }
    }

    private final IntArrayList knownDays;
    private final List<Start> starts = new ArrayList<>();
    private final List<Leap> leaps = new ArrayList<>();
    private int edition;

    public SharedCalendar() {
        this(new IntArrayList());
    }

    SharedCalendar(IntArrayList knownDays) {
        this.knownDays = knownDays;
    }

    /** Whether an input has shown a leap second that its table lacks. */
    public boolean hasLearntLeaps() {
        return !leaps.isEmpty();
    }

    int edition() {
        return edition + knownDays.size();
    }

    List<Leap> leaps() {
        return leaps;
    }

    void add(Leap leap) {
        if (leaps.size() < MAX_LEARNT_LEAPS && !leaps.contains(leap)) {
            leaps.add(leap);
        }
    }

    void add(Start start) {
        starts.add(start);
        edition++;
    }

    void noteDay(int utcDay) {
        if (!knownDays.containsInt(utcDay) && knownDays.size() < MAX_KNOWN_DAYS) {
            knownDays.addInt(utcDay);
        }
    }

    void noteLeapYear(Start start) {
        edition += start.leapYear ? 0 : 1;
        start.leapYear = true;
    }

    void noteLikelyYear(Start start, int year) {
        edition += start.likelyYear == year ? 0 : 1;
        start.likelyYear = year;
    }

    /** The year in which a code begins, by what the user gave or a full date nearby, or 0 where neither tells. */
    int yearOf(Start start) {
        for (int i = 0; i < knownDays.size(); i++) {
            int year = yearNear(start.dayOfYear, knownDays.getInt(i));
            // The given year is that of the flight's start, so a date can only carry the code over New Year.
            if (year != 0 && (start.givenYear == 0 || followsGivenYear(year, start.dayOfYear, start.givenYear))) {
                return year;
            }
        }
        if (start.givenYear != 0) {
            return givenYearOf(start);
        }
        for (Start other : starts) {
            int year = other.givenYear == 0 ? 0 : yearNear(start, other, givenYearOf(other));
            if (year != 0) {
                return year;
            }
        }
        return 0;
    }

    /** The year by a code nearby whose year is likely but not proven, or 0. */
    int likelyYearOf(Start start) {
        for (Start other : starts) {
            int year = other.likelyYear == 0 ? 0 : yearNear(start, other, other.likelyYear);
            if (year != 0) {
                return year;
            }
        }
        return 0;
    }

    /** 1970, or 1972 for a flight that begins in a leap year, and one more for a code that begins after its New Year. */
    int standInYearOf(Start start) {
        boolean leapYear = false;
        for (Start other : starts) {
            leapYear |= other.leapYear && !beginsAfterNewYear(other);
        }
        return (leapYear ? 1972 : 1970) + (beginsAfterNewYear(start) ? 1 : 0);
    }

    /** Whether a date can belong to a flight that began on the last days of the given year. */
    static boolean followsGivenYear(int year, int dayOfYear, int givenYear) {
        return year == givenYear + 1 && dayOfYear <= NEAR_DAYS;
    }

    static int nearestYear(int dayOfYear, int nearDay) {
        int year = Dates.yearOf(nearDay);
        int ahead = Dates.epochDay(year, dayOfYear) - nearDay;
        return year + (ahead > 183 ? -1 : ahead < -183 ? 1 : 0);
    }

    private int givenYearOf(Start start) {
        return start.givenYear + (beginsAfterNewYear(start) ? 1 : 0);
    }

    private boolean beginsAfterNewYear(Start start) {
        for (int i = 0; i < starts.size(); i++) {
            if (start.followsNewYear(starts.get(i))) {
                return true;
            }
        }
        return false;
    }

    private static int yearNear(Start start, Start other, int otherYear) {
        return yearNear(start.dayOfYear, Dates.epochDay(otherYear, other.dayOfYear));
    }

    private static int yearNear(int dayOfYear, int knownDay) {
        int year = nearestYear(dayOfYear, knownDay);
        return Math.abs(Dates.epochDay(year, dayOfYear) - knownDay) <= NEAR_DAYS ? year : 0;
    }
}
