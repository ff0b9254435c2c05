package org.flightstamp.internal.protocols.imu;

import java.util.Arrays;

/** One IMU frame in SI units. A decoder refills one instance, which its thread owns. Absent numbers are NaN. */
public final class ImuSample {
    public static final long ABSENT = Long.MIN_VALUE;

    public final double[] accelMps2 = new double[3];
    public final double[] gyroRadps = new double[3];

    /** The frame counter as sent. */
    public long counter;

    /** The device's own clock as sent, before any unwrapping. */
    public long deviceTimeNs;

    /** The device's own UTC in days from 1970, present only where the device calls it valid. */
    public long utcDay;

    public int utcMinuteOfDay;
    public long utcNsOfMinute;
    public long status;

    /** The frame's length on the line. */
    public int frameBytes;

    /** False for a frame that relays another sensor's older measurement, and so says little of the clock. */
    public boolean prompt;

    public void clear(int bytes) {
        Arrays.fill(accelMps2, Double.NaN);
        Arrays.fill(gyroRadps, Double.NaN);
        counter = ABSENT;
        deviceTimeNs = ABSENT;
        utcDay = ABSENT;
        status = ABSENT;
        frameBytes = bytes;
        prompt = true;
    }
}
