package org.flightstamp.internal.protocols.imu;

import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.StreamFramer;

/** Turns an IMU's byte stream into samples. One thread owns it. */
public abstract class ImuDecoder extends StreamFramer {
    /** Takes each sample with the stamp of its last byte. */
    @FunctionalInterface
    public interface Handler {
        void sample(ImuSample sample, long stamp);
    }

    /** Makes a decoder for one stream. */
    @FunctionalInterface
    public interface Factory {
        ImuDecoder create(Handler handler, FramingListener listener);
    }

    protected ImuDecoder(FramingListener listener) {
        super(listener);
    }

    /** The width of the frame counter. */
    public abstract int counterBits();

    /** The step of the device's clock. */
    public abstract long tickNs();

    /** The signed time between two readings of the device's clock, across a wrap. */
    public abstract long elapsedNs(long fromDeviceNs, long toDeviceNs);
}
