package org.flightstamp.internal.protocols.imu.xsens;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;

/** The four ways in which MTData2 writes a real number. All are big-endian. */
public enum XsensNumber {
    FLOAT32(0, 4),
    FIXED_12_20(1, 4),
    FIXED_16_32(2, 6),
    FLOAT64(3, 8);

    private static final XsensNumber[] BY_CODE = values();

    final int code;
    final int bytes;

    XsensNumber(int code, int bytes) {
        this.code = code;
        this.bytes = bytes;
    }

    static XsensNumber ofItem(int id) {
        return BY_CODE[id & 3];
    }

    double read(DirectBuffer from, int at) {
        return switch (this) {
            case FLOAT32 -> from.getFloat(at, ByteOrder.BIG_ENDIAN);
            case FIXED_12_20 -> from.getInt(at, ByteOrder.BIG_ENDIAN) * 0x1p-20;
            case FIXED_16_32 ->
                from.getShort(at + 4, ByteOrder.BIG_ENDIAN)
                        + Integer.toUnsignedLong(from.getInt(at, ByteOrder.BIG_ENDIAN)) * 0x1p-32;
            case FLOAT64 -> from.getDouble(at, ByteOrder.BIG_ENDIAN);
        };
    }

    void write(ByteBuffer to, double value) {
        long fixed = Math.round(value * 0x1p32);
        switch (this) {
            case FLOAT32 -> to.putFloat((float) value);
            case FIXED_12_20 -> to.putInt((int) Math.round(value * 0x1p20));
            case FIXED_16_32 -> to.putInt((int) fixed).putShort((short) (fixed >> 32));
            case FLOAT64 -> to.putDouble(value);
        }
    }
}
