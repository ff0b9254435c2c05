package org.flightstamp.internal.protocols;

import java.time.Year;

/** Gregorian calendar arithmetic that allocates nothing. Days count from 1970-01-01. */
public final class Dates {
    public static final long NS_PER_SECOND = 1_000_000_000L;
    public static final long NS_PER_DAY = 86_400 * NS_PER_SECOND;

    /** Nanoseconds since 1970 overflow a long in 2262. */
    public static final int LAST_YEAR = 2200;

    /** The day on which GPS week 0 began. */
    public static final int GPS_EPOCH_DAY = 3657;

    private static final int[] DAYS_BEFORE_MONTH = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};

    private Dates() {}

    public static boolean isDate(int year, int month, int day) {
        return year >= 1970
                && year <= LAST_YEAR
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= daysBefore(year, month + 1) - daysBefore(year, month);
    }

    /** Second 60 is allowed in any minute, since a local time can put it anywhere. */
    public static boolean isTime(int hour, int minute, int second) {
        return hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second <= 60;
    }

    public static int dayOfYear(int year, int month, int day) {
        return daysBefore(year, month) + day;
    }

    public static int epochDay(int year, int dayOfYear) {
        int past = year - 1;
        return past * 365 + past / 4 - past / 100 + past / 400 - 719_162 + dayOfYear - 1;
    }

    public static int epochDay(int year, int month, int day) {
        return epochDay(year, dayOfYear(year, month, day));
    }

    public static int yearOf(int epochDay) {
        int year = 1971 + Math.floorDiv(epochDay, 365);
        while (epochDay(year, 1) > epochDay) {
            year--;
        }
        return year;
    }

    /** The date as the decimal number YYYYMMDD. */
    public static int packedDate(int epochDay) {
        int year = yearOf(epochDay);
        int dayOfYear = epochDay - epochDay(year, 1) + 1;
        int month = 12;
        while (daysBefore(year, month) >= dayOfYear) {
            month--;
        }
        return year * 10_000 + month * 100 + dayOfYear - daysBefore(year, month);
    }

    /** Two-digit years run from 1980, when GPS began, to 2079. */
    public static int fullYear(int twoDigits) {
        return twoDigits + (twoDigits >= 80 ? 1900 : 2000);
    }

    private static int daysBefore(int year, int month) {
        return DAYS_BEFORE_MONTH[month - 1] + (month > 2 && Year.isLeap(year) ? 1 : 0);
    }
}
