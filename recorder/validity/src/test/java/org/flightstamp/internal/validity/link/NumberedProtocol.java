package org.flightstamp.internal.validity.link;

import java.nio.ByteBuffer;
import java.util.List;
import org.flightstamp.protocol.FrameProtocol;

/** A plug-in protocol whose frames hold a sync byte, a number and padding. */
public final class NumberedProtocol implements FrameProtocol {
    private static final int FRAME_BYTES = 20;
    private static final byte SYNC = (byte) 0xA5;

    static byte[] frame(int number) {
        return ByteBuffer.allocate(FRAME_BYTES).put(SYNC).putInt(number).array();
    }

    @Override
    public String name() {
        return "numbered";
    }

    @Override
    public List<String> columns() {
        return List.of("n");
    }

    @Override
    public int decode(ByteBuffer bytes, double[] values) {
        if (bytes.get(bytes.position()) != SYNC) {
            return -1;
        }
        if (bytes.remaining() < FRAME_BYTES) {
            return 0;
        }
        values[0] = bytes.getInt(bytes.position() + 1);
        return FRAME_BYTES;
    }
}
