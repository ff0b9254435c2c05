package org.flightstamp.internal.protocols.ch10;

import java.nio.ByteOrder;
import java.time.Year;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.ntp.NtpPacket;

/** Decodes Time Format 1, in its day-of-year and date forms, and Format 2. One thread owns it. */
public final class TimePacket {
    /** The IRIG time source field, bits 15 to 12 of the channel-specific word. */
    public enum Generator {
        /** Zero: either the source is lost, or the recorder is older than the field. */
        UNSTATED,
        /** It was set by a command, or from the memory module. */
        FREEWHEELING,
        /** To IRIG, GPS, NTP, PTP or time embedded in an input. */
        LOCKED
    }

    private static final int SOURCE_EXTERNAL = 1;
    private static final int FORMAT_IRIG_G = 2;
    private static final int FORMAT_NATIVE_GPS = 5;
    private static final int GPS_BEHIND_TAI_SECONDS = 19;
    private static final int NONE = 0xF;

    private int word;
    private int year;
    private int dayOfYear;
    private int minuteOfDay;
    private long nsOfMinute;

    /** Returns false where the packet names no time, or an impossible one. */
    public boolean decode(Ch10Packet packet) {
        DirectBuffer bytes = packet.bytes();
        int at = packet.dataOffset();
        if (packet.dataBytes() < 10) {
            return false;
        }
        word = bytes.getInt(at, ByteOrder.LITTLE_ENDIAN);
        if (packet.type() == Ch10Packet.TYPE_NETWORK_TIME) {
            return packet.dataBytes() >= 12 && network(bytes, at);
        }
        int hundredths = bcd(bytes.getByte(at + 4) & 0xFF);
        int second = bcd(bytes.getByte(at + 5) & 0x7F);
        int minute = bcd(bytes.getByte(at + 6) & 0x7F);
        int hour = bcd(bytes.getByte(at + 7) & 0x3F);
        if ((word & 0xF) == NONE
                || (word >> 4 & 0xF) == NONE
                || hundredths < 0
                || !Dates.isTime(hour, minute, second)) {
            return false;
        }
        minuteOfDay = hour * 60 + minute;
        nsOfMinute = second * Dates.NS_PER_SECOND + hundredths * 10_000_000L;
        int date = Ch10Packet.u16(bytes, at + 8);
        if ((word & 0x200) == 0) {
            year = 0;
            dayOfYear = bcd(date & 0x3FF);
            // Some recorders that were never set count from day 0.
            return dayOfYear >= 0 && dayOfYear <= 366;
        }
        if (packet.dataBytes() < 12) {
            return false;
        }
        year = bcd(Ch10Packet.u16(bytes, at + 10) & 0x3FFF);
        int month = bcd(date >> 8 & 0x1F);
        int day = bcd(date & 0xFF);
        if (!Dates.isDate(year, month, day)) {
            return false;
        }
        dayOfYear = Dates.dayOfYear(year, month, day);
        return true;
    }

    /** 0 in the day-of-year form. */
    public int year() {
        return year;
    }

    public int dayOfYear() {
        return dayOfYear;
    }

    public int minuteOfDay() {
        return minuteOfDay;
    }

    /** Reaches past 60 s inside a leap second. */
    public long nsOfMinute() {
        return nsOfMinute;
    }

    public boolean leapYear() {
        return (word & 0x100) != 0;
    }

    /** Whether the monitor says that it follows an outside reference, as opposed to its own clock. */
    public boolean external() {
        return (word & 0xF) == SOURCE_EXTERNAL;
    }

    /** What the monitor's own generator says of itself. The field is new in 106-17, and only IRIG formats have it. */
    public Generator generator() {
        int state = (word >> 4 & 0xF) <= FORMAT_IRIG_G ? word >> 12 & 0xF : 0;
        return state == 1 || state == 2
                ? Generator.FREEWHEELING
                : state >= 3 && state <= 7 ? Generator.LOCKED : Generator.UNSTATED;
    }

    /** Whether the time is on the GPS scale, which has no leap seconds. */
    public boolean gpsScale() {
        return (word >> 4 & 0xF) == FORMAT_NATIVE_GPS;
    }

    /** Makes the data of a copy of {@code packet} name another time, in the same form. */
    static void put(Ch10Packet packet, MutableDirectBuffer to, int at, long utcNs, int taiMinusUtcSeconds) {
        if (packet.dataBytes() < 10) {
            return;
        }
        int word = to.getInt(at, ByteOrder.LITTLE_ENDIAN);
        int format = (word >> 4) & 0xF;
        if (packet.type() == Ch10Packet.TYPE_NETWORK_TIME && packet.dataBytes() >= 12) {
            long stamp = format == 0
                    ? NtpPacket.stampOf(utcNs)
                    : ((utcNs / Dates.NS_PER_SECOND + taiMinusUtcSeconds) << 32) | (utcNs % Dates.NS_PER_SECOND);
            to.putLong(at + 4, Long.rotateLeft(stamp, 32), ByteOrder.LITTLE_ENDIAN);
            return;
        }
        long hundredths = (utcNs + 5_000_000) / 10_000_000
                + (format == FORMAT_NATIVE_GPS ? 100L * (taiMinusUtcSeconds - GPS_BEHIND_TAI_SECONDS) : 0);
        int day = (int) (hundredths / 8_640_000);
        int minute = (int) (hundredths / 6000 % 1440);
        int date = Dates.packedDate(day);
        to.putInt(at, (word & ~0x100) | (Year.isLeap(date / 10_000) ? 0x100 : 0), ByteOrder.LITTLE_ENDIAN);
        putBcd(to, at + 4, (int) (hundredths % 6000));
        putBcd(to, at + 6, minute / 60 * 100 + minute % 60);
        boolean dated = (word & 0x200) != 0 && packet.dataBytes() >= 12;
        putBcd(to, at + 8, dated ? date % 10_000 : day - Dates.epochDay(date / 10_000, 1) + 1);
        if (dated) {
            putBcd(to, at + 10, date / 10_000);
        }
    }

    private static void putBcd(MutableDirectBuffer to, int at, int value) {
        to.putShort(
                at,
                (short) (((value / 1000) << 12) | ((value / 100 % 10) << 8) | ((value / 10 % 10) << 4) | (value % 10)),
                ByteOrder.LITTLE_ENDIAN);
    }

    /** NTP is UTC and PTP is TAI. Either is restated in the terms of Format 1. */
    private boolean network(DirectBuffer bytes, int at) {
        long seconds = Integer.toUnsignedLong(bytes.getInt(at + 4, ByteOrder.LITTLE_ENDIAN));
        long fraction = Integer.toUnsignedLong(bytes.getInt(at + 8, ByteOrder.LITTLE_ENDIAN));
        int format = (word >> 4) & 0xF;
        long ns = format == 0
                ? NtpPacket.utcNs((seconds << 32) | fraction)
                : (seconds - GPS_BEHIND_TAI_SECONDS) * Dates.NS_PER_SECOND + fraction;
        boolean valid = (word & 0xF) == 1 && format <= 2 && ns >= 0 && (format == 0 || fraction < Dates.NS_PER_SECOND);
        word = SOURCE_EXTERNAL | (format == 0 ? 0 : FORMAT_NATIVE_GPS << 4);
        int day = (int) (ns / Dates.NS_PER_DAY);
        year = Dates.yearOf(day);
        dayOfYear = day - Dates.epochDay(year, 1) + 1;
        minuteOfDay = (int) (ns % Dates.NS_PER_DAY / (60 * Dates.NS_PER_SECOND));
        nsOfMinute = ns % (60 * Dates.NS_PER_SECOND);
        return valid;
    }

    private static int bcd(int digits) {
        int value = 0;
        for (int shift = 12; shift >= 0; shift -= 4) {
            int digit = digits >> shift & 0xF;
            if (digit > 9) {
                return -1;
            }
            value = value * 10 + digit;
        }
        return value;
    }
}
