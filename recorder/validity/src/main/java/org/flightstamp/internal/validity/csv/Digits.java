package org.flightstamp.internal.validity.csv;

import org.agrona.UnsafeApi;
import org.flightstamp.internal.protocols.Unchecked;
import org.jspecify.annotations.Nullable;

/** Spells numbers eight bytes at a time. Each method returns where it ended, and may scribble on the eight bytes after. */
public final class Digits {
    private static final long ZEROS = 0x3030_3030_3030_3030L;
    private static final long EIGHT = 100_000_000;

    /** Each byte as the first half of a word in hex, and then as the second half with a space. A table of words would not stay in the cache. */
    private static final long[] HEX = new long[512];

    /** Each number below 10,000 in four digits. */
    private static final int[] FOURS = new int[1 << 14];

    /** Each number below 256, with its comma. */
    private static final int[] SMALL = new int[256];

    static {
        for (int i = 0; i < 10_000; i++) {
            FOURS[i] = (i / 1000) | ((i / 100 % 10) << 8) | ((i / 10 % 10) << 16) | ((i % 10) << 24) | (int) ZEROS;
        }
        for (int i = 0; i < SMALL.length; i++) {
            HEX[i] = "0123456789ABCDEF".charAt(i >> 4) | ("0123456789ABCDEF".charAt(i & 15) << 8);
            HEX[256 + i] = (HEX[i] << 16) | ((long) ' ' << 32);
            int digits = i < 10 ? 1 : i < 100 ? 2 : 3;
            SMALL[i] = (int) (eight(i) >>> (8 * (8 - digits))) | (',' << (8 * digits));
        }
    }

    private Digits() {}

    /** A number and a comma. */
    public static long cell(long value, long at) {
        return value >= 0 && value < SMALL.length ? byteCell((int) value, at) : largeCell(value, at);
    }

    /** The same for a number from 0 to 255. */
    public static long byteCell(int value, long at) {
        int text = SMALL[value];
        Unchecked.putLittleLong(at, text);
        return at + 4 - (Integer.numberOfLeadingZeros(text) >> 3);
    }

    /** Four hex digits and a space, the first in the lowest byte. */
    public static long hex(int word) {
        return hex(word >> 8, word);
    }

    /** The same for a word in memory, with its low byte first. */
    public static long hexAt(byte @Nullable [] array, long address) {
        return hex(UnsafeApi.getByte(array, address + 1), UnsafeApi.getByte(array, address));
    }

    private static long hex(int high, int low) {
        return HEX[high & 0xFF] | HEX[256 + (low & 0xFF)];
    }

    /** Eight digits of a number below 10^8, the first in the lowest byte. */
    public static long eight(int value) {
        int high = (int) ((value * 109_951_163L) >>> 40);
        return FOURS[high & (FOURS.length - 1)] | ((long) FOURS[(value - high * 10_000) & (FOURS.length - 1)] << 32);
    }

    private static long largeCell(long value, long from) {
        long at = from;
        if (value < 0) {
            UnsafeApi.putByte(at++, (byte) '-');
        }
        // Dividing first spares the most negative number, which has no opposite.
        long high = Math.abs(value / EIGHT);
        int low = (int) Math.abs(value % EIGHT);
        if (high >= EIGHT) {
            at = leading((int) (high / EIGHT), at);
            Unchecked.putLittleLong(at, eight((int) (high % EIGHT)));
            at += 8;
        } else {
            at = leading(high > 0 ? (int) high : low, at);
        }
        if (high > 0) {
            Unchecked.putLittleLong(at, eight(low));
            at += 8;
        }
        UnsafeApi.putByte(at, (byte) ',');
        return at + 1;
    }

    private static long leading(int positive, long at) {
        long digits = eight(positive);
        int zeros = Long.numberOfTrailingZeros(digits ^ ZEROS) / 8;
        Unchecked.putLittleLong(at, digits >>> (8 * zeros));
        return at + 8 - zeros;
    }
}
