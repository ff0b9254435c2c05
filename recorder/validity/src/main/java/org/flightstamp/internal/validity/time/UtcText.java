package org.flightstamp.internal.validity.time;

import java.nio.charset.StandardCharsets;
import org.flightstamp.internal.protocols.Dates;

/** Writes a time as ISO 8601 with nine digits, and second 60 where it occurs. */
public final class UtcText {
    public static final int BYTES = 30;

    private UtcText() {}

    public static String of(Stamp stamp) {
        byte[] text = new byte[BYTES];
        put(stamp, text, 0);
        return new String(text, StandardCharsets.US_ASCII);
    }

    /** Writes {@link #BYTES} bytes, allocating nothing. */
    public static void put(Stamp stamp, byte[] to, int at) {
        int leap = stamp.leaps.isLeapSecond(stamp.taiNs) ? 1 : 0;
        long utcNs = stamp.utcNs() - leap * Dates.NS_PER_SECOND;
        int date = Dates.packedDate((int) Math.floorDiv(utcNs, Dates.NS_PER_DAY));
        int second = (int) (Math.floorMod(utcNs, Dates.NS_PER_DAY) / Dates.NS_PER_SECOND);
        field(to, at, 4, date / 10_000, '-');
        field(to, at + 5, 2, date / 100, '-');
        field(to, at + 8, 2, date, 'T');
        field(to, at + 11, 2, second / 3600, ':');
        field(to, at + 14, 2, second / 60 % 60, ':');
        field(to, at + 17, 2, second % 60 + leap, '.');
        field(to, at + 20, 9, Math.floorMod(utcNs, 1_000_000_000), 'Z');
    }

    private static void field(byte[] to, int at, int digits, int value, char after) {
        int rest = value;
        for (int i = digits - 1; i >= 0; i--) {
            to[at + i] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        to[at + digits] = (byte) after;
    }
}
