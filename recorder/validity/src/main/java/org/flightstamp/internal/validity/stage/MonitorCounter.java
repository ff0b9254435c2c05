package org.flightstamp.internal.validity.stage;

import java.util.Objects;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.ch10.Ch10Packet;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.clock.SourceClock;
import org.jspecify.annotations.Nullable;

/** Unwraps a monitor's 48-bit counter, and starts a new clock when the counter has been reset. One thread owns it. */
final class MonitorCounter {
    /** Packets of different channels may be a second out of order, and some recorders take longer. */
    private static final long MAX_DISORDER_NS = 10_000_000_000L;

    private static final long SAME_TIME_NS = 10_000_000;

    private final SourceClock sourceClock;
    private final SourceLog log;
    private @Nullable DeviceClock clock;
    private long rtcTicks;
    private long readingNs;
    private long latestLagNs;
    private boolean timed;
    private long timeReadingNs;
    private long timeNsOfDay;

    MonitorCounter(SourceClock sourceClock, SourceLog log) {
        this.sourceClock = sourceClock;
        this.log = log;
    }

    /** The clock that the latest reading belongs to. */
    DeviceClock clock() {
        return Objects.requireNonNull(clock);
    }

    /** Takes a packet's counter, and returns it as nanoseconds that do not wrap. */
    long advance(long packetRtcTicks, long arrivalRawNs, long position) {
        long stepNs = Ch10Packet.ticksBetween(rtcTicks, packetRtcTicks) * Ch10Packet.NS_PER_TICK;
        rtcTicks = packetRtcTicks;
        readingNs += stepNs;
        boolean stamped = arrivalRawNs != Stage.NO_STAMP;
        // Live, a counter that gains or loses this much on the host's clock has been reset as well.
        boolean jumped = stamped && Math.abs(arrivalRawNs - readingNs - latestLagNs) > MAX_DISORDER_NS;
        if (clock == null || stepNs < -MAX_DISORDER_NS || jumped) {
            restart(position);
        }
        if (stamped) {
            latestLagNs = arrivalRawNs - readingNs;
        }
        return readingNs;
    }

    /** Catches a smaller reset, by a time packet whose counter falls behind the last one's when its time does not. */
    void checkAgainstTime(long nsOfDay, long position) {
        if (timed && readingNs <= timeReadingNs) {
            long slipNs = Math.floorMod(nsOfDay - timeNsOfDay - (readingNs - timeReadingNs), Dates.NS_PER_DAY);
            if (Math.min(slipNs, Dates.NS_PER_DAY - slipNs) < SAME_TIME_NS) {
                return;
            }
            restart(position);
        }
        timed = true;
        timeReadingNs = readingNs;
        timeNsOfDay = nsOfDay;
    }

    private void restart(long position) {
        if (clock != null && log.count("clock_resets", 1)) {
            log.warnAt(position, "the monitor's counter starts afresh; what follows is timed on its own evidence");
        }
        clock = sourceClock.begin(true);
        timed = false;
    }
}
