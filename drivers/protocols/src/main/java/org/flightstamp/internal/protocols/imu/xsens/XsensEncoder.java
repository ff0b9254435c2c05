package org.flightstamp.internal.protocols.imu.xsens;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.protocols.imu.ImuSample;

/** Writes MTData2 frames. */
public final class XsensEncoder {
    private XsensEncoder() {}

    /** A frame with the sample's acceleration and rate of turn, and its counter and clock where present. */
    public static byte[] frame(ImuSample sample, XsensNumber number) {
        ByteBuffer frame = ByteBuffer.allocate(128)
                .putShort((short) 0xFAFF)
                .put((byte) XsensDecoder.MTDATA2)
                .put((byte) 0);
        if (sample.counter != ImuSample.ABSENT) {
            frame.putShort((short) XsensDecoder.COUNTER).put((byte) 2).putShort((short) sample.counter);
        }
        if (sample.deviceTimeNs != ImuSample.ABSENT) {
            frame.putShort((short) XsensDecoder.SAMPLE_TIME_FINE).put((byte) 4).putInt((int)
                    (sample.deviceTimeNs / 100_000));
        }
        vector(frame, XsensDecoder.ACCELERATION, sample.accelMps2, number);
        vector(frame, XsensDecoder.RATE_OF_TURN, sample.gyroRadps, number);
        frame.put(3, (byte) (frame.position() - 4));
        frame.put((byte) -XsensDecoder.sum(new UnsafeBuffer(frame.array()), 0, frame.position()));
        return Arrays.copyOf(frame.array(), frame.position());
    }

    private static void vector(ByteBuffer frame, int type, double[] values, XsensNumber number) {
        frame.putShort((short) (type | number.code)).put((byte) (3 * number.bytes));
        for (double value : values) {
            number.write(frame, value);
        }
    }
}
