package org.flightstamp.internal.protocols.imu;

import java.nio.ByteOrder;
import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.TextFields;

/** One IMU or INS frame in SI units. A decoder refills one instance, which its thread owns. Absent numbers are NaN. */
public final class ImuSample {
    public static final long ABSENT = Long.MIN_VALUE;
    public static final double STANDARD_GRAVITY_MPS2 = 9.80665;

    public final double[] accelMps2 = new double[3];
    public final double[] gyroRadps = new double[3];
    public final double[] deltaVelocityMps = new double[3];
    public final double[] deltaAngleRad = new double[3];

    /** Roll, pitch and heading. */
    public final double[] attitudeDeg = new double[3];

    /** Latitude and longitude in degrees, and metres above the ellipsoid. */
    public final double[] position = new double[3];

    public final double[] northEastDownMps = new double[3];

    /** How many of the sensor's samples the deltas add up. */
    public int summed;

    /** Whether the frame belongs in the table of samples, of navigation solutions, or of plain GNSS fixes. */
    public boolean inertial;

    public boolean navigation;
    public boolean fix;

    /** The device's word on its solution: 1, 0 or absent. */
    public long valid;

    /** The frame counter as sent. */
    public long counter;

    /** The device's own clock as sent, before any unwrapping. */
    public long deviceTimeNs;

    /** The device's own UTC in days from 1970, present only where the device calls it valid. */
    public long utcDay;

    public int utcMinuteOfDay;
    public long utcNsOfMinute;

    /** GPS time since its epoch, present only where the device calls it valid. */
    public long gpsNs;

    /** How good the device's own time is, where that is worse than a tick of its clock. */
    public double timeSigmaNs;

    /** The time since the last edge on the sync input, and since the last GPS pulse. */
    public long syncInNs;

    public long gpsPulseNs;
    public long syncInCount;
    public long status;

    /** The frame's length on the line. */
    public int frameBytes;

    /** False for a frame that relays another sensor's older measurement, and so says little of the clock. */
    public boolean prompt;

    private final double[][] vectors = {
        accelMps2, gyroRadps, deltaVelocityMps, deltaAngleRad, attitudeDeg, position, northEastDownMps
    };

    public void clear(int bytes) {
        for (double[] vector : vectors) {
            Arrays.fill(vector, Double.NaN);
        }
        counter = deviceTimeNs = utcDay = gpsNs = syncInNs = gpsPulseNs = syncInCount = status = valid = ABSENT;
        inertial = navigation = fix = false;
        summed = 1;
        timeSigmaNs = 0;
        frameBytes = bytes;
        prompt = true;
    }

    public boolean hasMotion() {
        return !Double.isNaN(accelMps2[0])
                || !Double.isNaN(gyroRadps[0])
                || !Double.isNaN(deltaAngleRad[0])
                || !Double.isNaN(deltaVelocityMps[0]);
    }

    /** Leaves it absent unless the date and time are possible. */
    public void setUtc(int year, int month, int day, int hour, int minute, int second, long ns) {
        if (ns < Dates.NS_PER_SECOND && Dates.isDate(year, month, day) && Dates.isTime(hour, minute, second)) {
            utcDay = Dates.epochDay(year, month, day);
            utcMinuteOfDay = hour * 60 + minute;
            utcNsOfMinute = second * Dates.NS_PER_SECOND + ns;
        }
    }

    /** Absent unless the week and seconds are possible. */
    public static long gpsNs(long week, double seconds) {
        return week >= 0 && week < 11_000 && seconds >= 0 && seconds <= 604_800
                ? week * 7 * Dates.NS_PER_DAY + Math.round(seconds * 1e9)
                : ABSENT;
    }

    /** Reads three 32-bit floats. */
    public static void floats(DirectBuffer bytes, int at, ByteOrder order, double scale, double[] into) {
        for (int i = 0; i < 3; i++) {
            into[i] = scale * bytes.getFloat(at + 4 * i, order);
        }
    }

    public static void doubles(DirectBuffer bytes, int at, ByteOrder order, double[] into) {
        for (int i = 0; i < 3; i++) {
            into[i] = bytes.getDouble(at + 8 * i, order);
        }
    }

    public static void numbers(TextFields text, int first, double[] into) {
        for (int i = 0; i < 3; i++) {
            into[i] = text.number(first + i);
        }
    }

    public void copy(ImuSample from) {
        for (int axis = 0; axis < 3; axis++) {
            accelMps2[axis] = from.accelMps2[axis];
            gyroRadps[axis] = from.gyroRadps[axis];
            deltaVelocityMps[axis] = from.deltaVelocityMps[axis];
            deltaAngleRad[axis] = from.deltaAngleRad[axis];
            attitudeDeg[axis] = from.attitudeDeg[axis];
            position[axis] = from.position[axis];
            northEastDownMps[axis] = from.northEastDownMps[axis];
        }
        summed = from.summed;
        inertial = from.inertial;
        navigation = from.navigation;
        fix = from.fix;
        valid = from.valid;
        counter = from.counter;
        deviceTimeNs = from.deviceTimeNs;
        utcDay = from.utcDay;
        utcMinuteOfDay = from.utcMinuteOfDay;
        utcNsOfMinute = from.utcNsOfMinute;
        gpsNs = from.gpsNs;
        timeSigmaNs = from.timeSigmaNs;
        syncInNs = from.syncInNs;
        gpsPulseNs = from.gpsPulseNs;
        syncInCount = from.syncInCount;
        status = from.status;
        frameBytes = from.frameBytes;
        prompt = from.prompt;
    }
}
