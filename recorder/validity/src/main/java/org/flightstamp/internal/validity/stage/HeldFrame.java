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

    void copy(ImuSample from) {
        for (int axis = 0; axis < 3; axis++) {
            sample.accelMps2[axis] = from.accelMps2[axis];
            sample.gyroRadps[axis] = from.gyroRadps[axis];
            sample.deltaVelocityMps[axis] = from.deltaVelocityMps[axis];
            sample.deltaAngleRad[axis] = from.deltaAngleRad[axis];
            sample.attitudeDeg[axis] = from.attitudeDeg[axis];
            sample.position[axis] = from.position[axis];
            sample.northEastDownMps[axis] = from.northEastDownMps[axis];
        }
        sample.summed = from.summed;
        sample.inertial = from.inertial;
        sample.navigation = from.navigation;
        sample.fix = from.fix;
        sample.valid = from.valid;
        sample.counter = from.counter;
        sample.deviceTimeNs = from.deviceTimeNs;
        sample.utcDay = from.utcDay;
        sample.utcMinuteOfDay = from.utcMinuteOfDay;
        sample.utcNsOfMinute = from.utcNsOfMinute;
        sample.gpsNs = from.gpsNs;
        sample.timeSigmaNs = from.timeSigmaNs;
        sample.syncInNs = from.syncInNs;
        sample.gpsPulseNs = from.gpsPulseNs;
        sample.syncInCount = from.syncInCount;
        sample.status = from.status;
        sample.frameBytes = from.frameBytes;
        sample.prompt = from.prompt;
    }
}
