package org.flightstamp.internal.protocols.ch10;

import org.agrona.DirectBuffer;
import org.agrona.UnsafeApi;
import org.flightstamp.internal.protocols.Unchecked;
import org.jspecify.annotations.Nullable;

/** The Chapter 10 checksum: the sum of units of 1, 2 or 4 bytes, kept to that width. */
final class Ch10Sum {
    private static final int BLOCK_BYTES = 64;

    private Ch10Sum() {}

    static int of(DirectBuffer bytes, int from, int to, int width) {
        byte[] array = bytes.byteArray();
        long at = Unchecked.address(bytes, from, to) + from;
        long end = at + to - from;
        if (width == 4) {
            return ofInts(array, at, end, Long.BYTES, 0xFFFF_FFFFL);
        }
        long longsEnd = width == 1 ? at : end - ((to - from) & (Long.BYTES - 1));
        int sum = ofShorts(array, at, longsEnd);
        for (at = longsEnd; at + width <= end; at += width) {
            sum += width == 2 ? Unchecked.littleU16(array, at) : UnsafeApi.getByte(array, at);
        }
        return sum & (width == 2 ? 0xFFFF : 0xFF);
    }

    /** Only the lowest 16 bits of the result count, so what lies above them does no harm. */
    static long ofFour(long four) {
        return four + (four >>> 16) + (four >>> 32) + (four >>> 48);
    }

    /**
     * The sum of the high halves is what the sum of the longs has beyond that of the low halves. Java's quick compiler spends an
     * instruction on each use of a long constant, so the step and the mask come as arguments. Nor does it unroll loops.
     */
    private static int ofInts(byte @Nullable [] array, long from, long to, long step, long lowMask) {
        long all = 0;
        long low = 0;
        long at = from;
        for (long last = to - BLOCK_BYTES; at <= last; ) {
            long two = Unchecked.littleLong(array, at);
            all += two;
            low += two & lowMask;
            at += step;
            two = Unchecked.littleLong(array, at);
            all += two;
            low += two & lowMask;
            at += step;
            two = Unchecked.littleLong(array, at);
            all += two;
            low += two & lowMask;
            at += step;
            two = Unchecked.littleLong(array, at);
            all += two;
            low += two & lowMask;
            at += step;
            two = Unchecked.littleLong(array, at);
            all += two;
            low += two & lowMask;
            at += step;
            two = Unchecked.littleLong(array, at);
            all += two;
            low += two & lowMask;
            at += step;
            two = Unchecked.littleLong(array, at);
            all += two;
            low += two & lowMask;
            at += step;
            two = Unchecked.littleLong(array, at);
            all += two;
            low += two & lowMask;
            at += step;
        }
        int sum = (int) (low + ((all - low) >>> 32));
        for (long last = to - Integer.BYTES; at <= last; at += Integer.BYTES) {
            sum += Unchecked.littleInt(array, at);
        }
        return sum;
    }

    private static int ofShorts(byte @Nullable [] array, long from, long to) {
        long sum = 0;
        for (long at = from; at < to; at += Long.BYTES) {
            sum += ofFour(Unchecked.littleLong(array, at));
        }
        return (int) sum;
    }
}
