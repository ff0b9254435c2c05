package org.flightstamp.internal.validity.clock;

/** What a time packet or an IRIG frame says, before the year and leap seconds are settled. Refilled in place. */
public final class CodedTime {
    /** The device's own clock at the instant named. */
    public long readingNs;

    /** 0 where the code has none. */
    public int year;

    /** Whether the cells that gave the year may be control bits. The source's {@link CodeCalendar} decides. */
    public boolean yearInDoubt;

    public int dayOfYear;
    public int minuteOfDay;
    public long nsOfMinute;

    /** To be added to get UTC. */
    public int offsetMinutes;

    /** +1 or -1 where the code announces a leap second. */
    public int leapSeconds;

    public boolean leapYear;
    public boolean gpsScale;
    public boolean freeRunning;

    /** The device says that the reading is out of step. */
    public boolean counterFault;

    public double scatterSigmaNs;
    public double biasSigmaNs;

    public void copy(CodedTime other) {
        readingNs = other.readingNs;
        year = other.year;
        yearInDoubt = other.yearInDoubt;
        dayOfYear = other.dayOfYear;
        minuteOfDay = other.minuteOfDay;
        nsOfMinute = other.nsOfMinute;
        offsetMinutes = other.offsetMinutes;
        leapSeconds = other.leapSeconds;
        leapYear = other.leapYear;
        gpsScale = other.gpsScale;
        freeRunning = other.freeRunning;
        counterFault = other.counterFault;
        scatterSigmaNs = other.scatterSigmaNs;
        biasSigmaNs = other.biasSigmaNs;
    }
}
