package org.flightstamp.internal.validity.csv;

import org.agrona.BufferUtil;
import org.agrona.UnsafeApi;

/** Text that is kept to be written again and again. One thread owns it. */
public class Spelt {
    private static final int SHORT_BYTES = 32;
    private static final int LONG_BYTES = 72;

    private static final long BASE = BufferUtil.ARRAY_BASE_OFFSET;

    private byte[] bytes = new byte[LONG_BYTES];
    private int length;

    public int length() {
        return length;
    }

    /** Keeps what lies between two addresses. */
    public void keep(long from, long to) {
        length = (int) (to - from);
        if (length > bytes.length) {
            bytes = new byte[length];
        }
        UnsafeApi.copyMemory(null, from, bytes, BASE, length);
    }

    /** Returns where it ended. It always writes 32 bytes or more. */
    public long putShort(long at) {
        four(bytes, 0, at);
        return length > SHORT_BYTES ? putWhole(at) : at + length;
    }

    /** The same for text that is usually longer. It always writes 72 bytes or more. */
    public long putLong(long at) {
        byte[] from = bytes;
        four(from, 0, at);
        four(from, 32, at);
        UnsafeApi.putLong(at + 64, UnsafeApi.getLong(from, BASE + 64));
        return length > LONG_BYTES ? putWhole(at) : at + length;
    }

    private long putWhole(long at) {
        UnsafeApi.copyMemory(bytes, BASE, null, at, length);
        return at + length;
    }

    private static void four(byte[] from, long offset, long at) {
        UnsafeApi.putLong(at + offset, UnsafeApi.getLong(from, BASE + offset));
        UnsafeApi.putLong(at + offset + 8, UnsafeApi.getLong(from, BASE + offset + 8));
        UnsafeApi.putLong(at + offset + 16, UnsafeApi.getLong(from, BASE + offset + 16));
        UnsafeApi.putLong(at + offset + 24, UnsafeApi.getLong(from, BASE + offset + 24));
    }
}
