package org.flightstamp.internal.validity.stage;

import java.util.Objects;
import org.flightstamp.internal.protocols.imu.ImuDecoder;
import org.flightstamp.internal.protocols.imu.ImuSample;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.clock.SourceClock;
import org.jspecify.annotations.Nullable;

/**
 * Unwraps an IMU's clock or, lacking one, its frame counter, and starts a new clock when the IMU has restarted. One
 * thread owns it.
 */
final class ImuCounter {
    /** Frames of different output rates may be a little out of order. */
    private static final long MAX_DISORDER_NS = 50_000_000;

    private static final long MAX_GAIN_NS = 1_000_000_000;

    private final SourceClock sourceClock;
    private final ImuDecoder decoder;
    private final SourceLog log;
    private @Nullable DeviceClock clock;
    private boolean byDeviceTime;
    private long latestDeviceNs;
    private long latestCounter;
    private long latestArrivalRawNs;
    private long latestReading;
    private long periodNs;
    private long firstArrivalRawNs;
    private long firstReading;
    private long reading;
    private int latestFramesInRead;

    ImuCounter(SourceClock sourceClock, ImuDecoder decoder, SourceLog log) {
        this.sourceClock = sourceClock;
        this.decoder = decoder;
        this.log = log;
    }

    DeviceClock clock() {
        return Objects.requireNonNull(clock);
    }

    /** The latest sample's reading, which does not wrap. */
    long reading() {
        return reading;
    }

    /** After a reconnection it may be another device. */
    void forget() {
        clock = null;
    }

    /** Takes a sample with the stamp of its read. Returns false if it cannot be placed on the device's clock. */
    boolean advance(ImuSample sample, long arrivalRawNs, int framesInRead) {
        boolean hasTime = sample.deviceTimeNs != ImuSample.ABSENT;
        if (!hasTime && (sample.counter == ImuSample.ABSENT || !sample.prompt)) {
            return false;
        }
        int shift = Long.SIZE - decoder.counterBits();
        long counts = (sample.counter - latestCounter) << shift >> shift;
        long step = hasTime ? decoder.elapsedNs(latestDeviceNs, sample.deviceTimeNs) : counts;
        boolean same = clock != null && hasTime == byDeviceTime;
        if (same && !sample.prompt) {
            reading = latestReading + step;
            return true;
        }
        int heldFrames = Math.max(framesInRead, latestFramesInRead) - 1;
        if (!same
                || (hasTime
                        ? jumped(step, counts, arrivalRawNs)
                        : counts < 0 || mayHaveWrapped(arrivalRawNs, heldFrames))) {
            if (same && log.count("clock_resets", 1)) {
                log.warn("the IMU's clock starts afresh after frame " + (decoder.frames() - 1)
                        + "; what follows is timed on its own evidence");
            }
            clock = sourceClock.begin(hasTime);
            byDeviceTime = hasTime;
            step = 0;
            firstArrivalRawNs = arrivalRawNs;
        }
        periodNs = counts == 1 ? step : periodNs;
        latestDeviceNs = sample.deviceTimeNs;
        latestCounter = sample.counter;
        latestArrivalRawNs = arrivalRawNs;
        latestReading += step;
        latestFramesInRead = framesInRead;
        firstReading = arrivalRawNs == firstArrivalRawNs ? latestReading : firstReading;
        reading = latestReading;
        return true;
    }

    /** A short counter cannot show how many frames went missing in a long silence, beyond those that were held. */
    private boolean mayHaveWrapped(long arrivalRawNs, int heldFrames) {
        double counted = (double) (latestReading - firstReading);
        double half = (double) (1 << (decoder.counterBits() - 1));
        return counted >= half
                && (double) (arrivalRawNs - latestArrivalRawNs) * counted
                        > (1.5 * half + heldFrames) * (double) (latestArrivalRawNs - firstArrivalRawNs);
    }

    /** The clock also outruns the arrivals when a backlog ends in lost frames, but then the counter accounts for it. */
    private boolean jumped(long stepNs, long counts, long arrivalRawNs) {
        boolean outruns = stepNs - Math.max(0, arrivalRawNs - latestArrivalRawNs) > MAX_GAIN_NS;
        return stepNs < -MAX_DISORDER_NS || (outruns && Math.abs(stepNs - counts * periodNs) > stepNs / 10);
    }
}
