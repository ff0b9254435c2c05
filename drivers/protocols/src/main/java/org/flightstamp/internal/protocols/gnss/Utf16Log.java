package org.flightstamp.internal.protocols.gnss;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** An NMEA log that Windows saved as UTF-16 is ASCII with a zero beside every character. */
public final class Utf16Log {
    private Utf16Log() {}

    public static boolean starts(DirectBuffer bytes, int offset, int length) {
        int head = length < 4 ? 0 : bytes.getInt(offset, ByteOrder.BIG_ENDIAN);
        return (head & 0xFFFF_00FF) == 0xFFFE_0000 || (head & 0xFFFF_FF00) == 0xFEFF_0000;
    }

    /** Copies all but the zeros, and returns how many bytes that is. */
    public static int narrow(DirectBuffer bytes, int offset, int length, MutableDirectBuffer to) {
        int kept = 0;
        for (int i = offset; i < offset + length; i++) {
            if (bytes.getByte(i) != 0) {
                to.putByte(kept++, bytes.getByte(i));
            }
        }
        return kept;
    }
}
