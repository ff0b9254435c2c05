package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.protocols.imu.ImuSample;
import org.flightstamp.internal.validity.link.FrameStart;

/** An IMU's frame that waits for the rest of its read to be decoded. Refilled in place by the thread that owns it. */
final class HeldFrame {
    final ImuSample sample = new ImuSample();
    final FrameStart start = new FrameStart();

    /** Whether it has a {@link #reading} on the device's clock. */
    boolean onClock;

    long reading;
}
