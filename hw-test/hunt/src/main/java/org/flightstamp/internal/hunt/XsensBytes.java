package org.flightstamp.internal.hunt;

import java.nio.ByteBuffer;

/** MTData2 frames. A sample's first acceleration is its number. */
final class XsensBytes {
    private XsensBytes() {}

    /** A negative {@code clockTicks} leaves the device's clock out. */
    static byte[] frame(int number, int counter, long clockTicks) {
        int length = clockTicks < 0 ? 35 : 42;
        ByteBuffer frame = ByteBuffer.allocate(length + 5)
                .putShort((short) 0xFAFF)
                .put((byte) 0x36)
                .put((byte) length);
        frame.putShort((short) 0x1020).put((byte) 2).putShort((short) counter);
        if (clockTicks >= 0) {
            frame.putShort((short) 0x1060).put((byte) 4).putInt((int) clockTicks);
        }
        frame.putShort((short) 0x4020)
                .put((byte) 12)
                .putFloat((float) number)
                .putFloat(0)
                .putFloat(9.8f);
        frame.putShort((short) 0x8020).put((byte) 12).putFloat(0).putFloat(0).putFloat(0);
        int sum = 0;
        for (int i = 1; i < length + 4; i++) {
            sum += frame.get(i);
        }
        return frame.put((byte) -sum).array();
    }
}
