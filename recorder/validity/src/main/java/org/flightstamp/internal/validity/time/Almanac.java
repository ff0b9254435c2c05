package org.flightstamp.internal.validity.time;

import java.time.LocalDate;
import org.agrona.collections.IntArrayList;
import org.flightstamp.internal.journal.RunHeader;
import org.flightstamp.internal.journal.RunSetting;
import org.flightstamp.internal.protocols.Dates;
import org.jspecify.annotations.Nullable;

/**
 * One run's view of the calendar: the year, for time codes that lack one, and leap seconds that its table lacks. One
 * thread owns it.
 */
public final class Almanac {
    /** The pivot that a new run gets. It is early enough to leave replayed flights of the last two leap seconds alone. */
    public static final LocalDate USUAL_PIVOT = LocalDate.of(2010, 1, 1);

    private static final int ROLLOVER_DAYS = 1024 * 7;

    /** A run's first date may be wild, so later ones can outvote it until it leads by this many. */
    private static final int VOTES_TO_SETTLE_TODAY = 32;

    private final SharedCalendar shared;
    private final SharedCalendar.Place place;
    private final int givenYear;
    private LeapTable leaps;
    private LeapTable standInLeaps = LeapTable.FLAT;
    private int leapsTaken;
    private boolean hasToday;
    private int today;
    private int todayVotes;
    private boolean todayIsFirm;
    private int edition;
    private @Nullable Integer pivotDay;

    /** Starts the calendar of a run that shares only the days that have been named. */
    public Almanac(RunHeader header, IntArrayList knownDays) {
        this(header, new SharedCalendar(knownDays), SharedCalendar.Place.ANY);
    }

    /** Starts the calendar of a run that is read with others. */
    public Almanac(RunHeader header, SharedCalendar shared, SharedCalendar.Place place) {
        this(LeapTable.parse(header.leapTable()), shared, place, header.year());
        String pivot = header.settings().get(RunSetting.GPS_PIVOT);
        pivotDay = pivot == null ? null : (int) LocalDate.parse(pivot).toEpochDay();
    }

    /** {@code givenYear} is the year that the user gave, or 0. */
    public Almanac(LeapTable leaps, IntArrayList knownDays, int givenYear) {
        this(leaps, new SharedCalendar(knownDays), SharedCalendar.Place.ANY, givenYear);
    }

    private Almanac(LeapTable leaps, SharedCalendar shared, SharedCalendar.Place place, int givenYear) {
        this.leaps = leaps;
        this.shared = shared;
        this.place = place;
        this.givenYear = givenYear;
        takeLeaps();
    }

    /** Changes whenever an answer may have. */
    public int edition() {
        return edition + shared.edition();
    }

    public LeapTable leaps() {
        return leaps;
    }

    public LeapTable leaps(boolean standInYear) {
        return standInYear ? standInLeaps : leaps;
    }

    /** Notes a full date. {@code current} says that a live reference gave it, so it is the date of the run itself. */
    public void noteDay(int utcDay, boolean current) {
        if (current && !todayIsFirm) {
            todayIsFirm = true;
            todayVotes = 0;
            hasToday = false;
        }
        boolean agrees = hasToday && Math.abs(utcDay - today) <= SharedCalendar.NEAR_DAYS;
        if (current && todayVotes < VOTES_TO_SETTLE_TODAY) {
            todayVotes += agrees ? 1 : -1;
            if (todayVotes < 0) {
                hasToday = true;
                today = utcDay;
                todayVotes = 1;
                edition++;
            }
        }
        shared.noteDay(utcDay);
    }

    /** Notes the run's date by a live code whose year cells could be wrong. Any other live date replaces it. */
    public void noteCodedDay(int utcDay) {
        if (!hasToday) {
            hasToday = true;
            today = utcDay;
            edition++;
        }
        shared.noteDay(utcDay);
    }

    /** Whether a live reference shows that the run takes place on this day of the year. */
    public boolean isToday(int dayOfYear) {
        return todayIsFirm
                && Math.abs(Dates.epochDay(SharedCalendar.nearestYear(dayOfYear, today), dayOfYear) - today)
                        <= SharedCalendar.NEAR_DAYS;
    }

    /** What {@link #unrolledDay} would add to a time on this day. */
    public long rolloverNs(long ns, boolean live) {
        int day = (int) Math.floorDiv(ns, Dates.NS_PER_DAY);
        return (unrolledDay(day, live) - day) * Dates.NS_PER_DAY;
    }

    /** Notes the day on which a source's code begins. If it {@code leads}, it can put others after a New Year. */
    public SharedCalendar.Start noteStart(int dayOfYear, boolean leads) {
        SharedCalendar.Start start = new SharedCalendar.Start(dayOfYear, givenYear, leads, place);
        shared.add(start);
        return start;
    }

    public void noteLeapYear(SharedCalendar.Start start) {
        shared.noteLeapYear(start);
    }

    /** Notes a year that a code seems to begin in, for use where nothing firmer tells. 0 withdraws it. */
    public void noteLikelyYear(SharedCalendar.Start start, int year) {
        shared.noteLikelyYear(start, year);
    }

    /** Notes that a source ends this day with a leap second. Only the last day of a month can. */
    public void noteLeap(int utcDay, int seconds, boolean standInYear) {
        // Without the true year, a month may seem to end a day early or late.
        boolean monthEnds = standInYear || Dates.packedDate(utcDay + 1) % 100 == 1;
        if (monthEnds && lacksLeap(utcDay, standInYear)) {
            shared.add(new SharedCalendar.Leap(utcDay, seconds, standInYear));
            takeLeaps();
        }
    }

    /** Learns a leap second from a source whose time slips by one second at midnight. Returns whether it did. */
    public boolean noteSlip(long expectedTaiNs, long statedTaiNs, boolean standInYear) {
        long slipNs = statedTaiNs - expectedTaiNs;
        long utcNs = leaps(standInYear).utcNs(statedTaiNs);
        long nextDay = Math.floorDiv(utcNs + Dates.NS_PER_DAY / 2, Dates.NS_PER_DAY);
        int before = edition;
        if (Math.abs(Math.abs(slipNs) - Dates.NS_PER_SECOND) < 1_000_000
                && Math.abs(utcNs - nextDay * Dates.NS_PER_DAY) <= Dates.NS_PER_SECOND) {
            noteLeap((int) nextDay - 1, -Long.signum(slipNs), standInYear);
        }
        return edition > before;
    }

    /** The day that a GPS receiver means. A file may be of any age, so it has no pivot unless the user gives one. */
    public int unrolledDay(int utcDay, boolean live) {
        int earliest = pivotDay != null
                ? pivotDay
                : givenYear != 0 ? Dates.epochDay(givenYear - 1, 1) : live ? (int) USUAL_PIVOT.toEpochDay() : utcDay;
        int day = utcDay
                + ROLLOVER_DAYS * Math.max(0, Math.floorDiv(earliest - utcDay + ROLLOVER_DAYS - 1, ROLLOVER_DAYS));
        // A year vouches only for dates that then fall in it.
        boolean vouched = pivotDay != null || givenYear == 0 || Math.abs(Dates.yearOf(day) - givenYear) <= 1;
        return vouched ? day : utcDay;
    }

    /** Converts a dated UTC reading, learning from it if it falls in a leap second. */
    public long taiNs(int utcDay, int minuteOfDay, long nsOfMinute) {
        if (minuteOfDay == 1439 && nsOfMinute >= 60 * Dates.NS_PER_SECOND) {
            noteLeap(utcDay, 1, false);
        }
        return leaps.taiNs(utcDay, minuteOfDay, nsOfMinute);
    }

    /** The year in which a source's code begins, or 0 where neither the user nor a full date tells. */
    public int yearOf(SharedCalendar.Start start) {
        return hasToday ? SharedCalendar.nearestYear(start.dayOfYear, today) : shared.yearOf(start);
    }

    /** The same for a code that has not been noted yet. */
    public int yearOf(int dayOfYear) {
        return yearOf(new SharedCalendar.Start(dayOfYear, givenYear, true, place));
    }

    /** The year by {@link #noteLikelyYear}, or 0. */
    public int likelyYearOf(SharedCalendar.Start start) {
        return shared.likelyYearOf(start);
    }

    public int standInYearOf(SharedCalendar.Start start) {
        return shared.standInYearOf(start);
    }

    /** Whether a date is just past the New Year of a flight that began in the year that the user gave. */
    public boolean followsGivenYear(int year, int dayOfYear) {
        return SharedCalendar.followsGivenYear(year, dayOfYear, givenYear);
    }

    /** Whether the user gave a year that the recording contradicts. */
    public boolean overrulesGivenYear() {
        int year = Dates.yearOf(today);
        return hasToday && deniesGivenYear(year, today - Dates.epochDay(year, 1) + 1);
    }

    /** Whether a flight on this date cannot have begun in the year that the user gave. */
    public boolean deniesGivenYear(int year, int dayOfYear) {
        return givenYear != 0 && givenYear != year && !followsGivenYear(year, dayOfYear);
    }

    /** A run takes what others have learnt only when it starts or learns, since its ties rest on its table. */
    private void takeLeaps() {
        while (leapsTaken < shared.leaps().size()) {
            SharedCalendar.Leap leap = shared.leaps().get(leapsTaken++);
            if (!lacksLeap(leap.utcDay(), leap.standInYear())) {
                continue;
            }
            edition++;
            if (leap.standInYear()) {
                standInLeaps = standInLeaps.withLeapAfter(leap.utcDay(), leap.seconds());
            } else {
                leaps = leaps.withLeapAfter(leap.utcDay(), leap.seconds());
            }
        }
    }

    private boolean lacksLeap(int utcDay, boolean standInYear) {
        LeapTable table = leaps(standInYear);
        return table.offsetSeconds(utcDay + 1) == table.offsetSeconds(utcDay);
    }
}
