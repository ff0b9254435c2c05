package org.flightstamp.internal.validity.stage;

import java.util.Objects;
import org.agrona.collections.Long2LongHashMap;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.ch10.Ch10Packet;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.clock.SourceClock;
import org.jspecify.annotations.Nullable;

/** Unwraps a monitor's 48-bit counter, and starts a new clock when the counter has been reset. One thread owns it. */
final class MonitorCounter {
    /** Packets of different channels may be a second out of order, and some recorders take longer. */
    private static final long MAX_DISORDER_NS = 10_000_000_000L;

    /** One channel's packets are in order, unless a network has swapped two. */
    private static final long MAX_FALL_NS = 200_000_000;

    private static final long MAX_LIVE_FALL_NS = 1_000_000_000;

    /** For this long after a reset, other channels may still deliver packets from before it. */
    private static final long STRAGGLE_NS = 1_000_000_000;

    private static final long SAME_TIME_NS = 10_000_000;

    /** The flag gives no size. A packet spans this long, so its stamps can be this far off and still look in order. */
    static final double LEAST_FAULT_SIGMA_NS = 100e6;

    private final SourceClock sourceClock;
    private final SourceLog log;
    private DeviceClock clock;
    private boolean begun;
    private long rtcTicks;
    private long readingNs;
    private long latestLagNs;
    private boolean faulty;
    private double faultJumpNs;
    private boolean timed;
    private int timeChannel;
    private long timeReadingNs;
    private long timeNsOfDay;
    private final Long2LongHashMap readingsByChannel = new Long2LongHashMap(Long.MIN_VALUE);
    private @Nullable DeviceClock formerClock;
    private long formerReadingNs;
    private long restartReadingNs;
    private boolean straggler;

    MonitorCounter(SourceClock sourceClock, SourceLog log) {
        this.sourceClock = sourceClock;
        this.log = log;
        clock = sourceClock.begin(true);
    }

    /** The clock that the latest reading belongs to. */
    DeviceClock clock() {
        return Objects.requireNonNull(straggler ? formerClock : clock);
    }

    /** A packet's counter as a reading, for a packet that is not to move the counter on. */
    long peek(Ch10Packet packet) {
        straggler = false;
        return readingNs + Ch10Packet.ticksBetween(rtcTicks, packet.rtcTicks()) * Ch10Packet.NS_PER_TICK;
    }

    /** Takes a packet's counter, and returns it as nanoseconds that do not wrap. */
    long advance(Ch10Packet packet, long arrivalRawNs) {
        long packetRtcTicks = packet.rtcTicks();
        long stepNs = Ch10Packet.ticksBetween(rtcTicks, packetRtcTicks) * Ch10Packet.NS_PER_TICK;
        noteFault(packet, stepNs);
        straggler = formerClock != null
                && readingNs - restartReadingNs < STRAGGLE_NS
                && Math.abs(stepNs) > 2 * STRAGGLE_NS
                && Math.abs(readingNs + stepNs - formerReadingNs) < STRAGGLE_NS;
        if (straggler) {
            return readingNs + stepNs;
        }
        long beforeNs = readingNs;
        rtcTicks = packetRtcTicks;
        readingNs += stepNs;
        boolean stamped = arrivalRawNs != Stage.NO_STAMP;
        // Live, a counter that gains or loses this much on the host's clock has been reset as well, unless
        // it has hardly moved and the host's clock is one that can be set.
        boolean jumped = stamped
                && Math.abs(arrivalRawNs - readingNs - latestLagNs) > MAX_DISORDER_NS
                && !(sourceClock.hostMayStep() && Math.abs(stepNs) < MAX_DISORDER_NS);
        boolean fell = readingNs + (stamped ? MAX_LIVE_FALL_NS : MAX_FALL_NS) < readingsByChannel.get(packet.channel());
        if (begun && (stepNs < -MAX_DISORDER_NS || jumped || (fell && !faulty))) {
            DeviceClock ended = clock;
            restart(packet.position());
            formerClock = ended;
            formerReadingNs = beforeNs;
            restartReadingNs = readingNs;
        }
        begun = true;
        readingsByChannel.put(packet.channel(), faulty ? Long.MIN_VALUE / 2 : readingNs);
        if (stamped) {
            latestLagNs = arrivalRawNs - readingNs;
        }
        return readingNs;
    }

    /** For a packet that says that its counter is out of step: how far off it may be. Otherwise 0. */
    double faultSigmaNs() {
        return faulty ? Math.max(LEAST_FAULT_SIGMA_NS, faultJumpNs) : 0;
    }

    /**
     * Catches a smaller reset, by a time packet whose counter falls behind the last one's when its time does not. Two
     * channels need not agree, so only packets of one are compared.
     */
    void checkAgainstTime(int channel, long nsOfDay, long position) {
        if (straggler || faulty || (timed && channel != timeChannel)) {
            return;
        }
        if (timed && readingNs <= timeReadingNs) {
            long slipNs = Math.floorMod(nsOfDay - timeNsOfDay - (readingNs - timeReadingNs), Dates.NS_PER_DAY);
            if (Math.min(slipNs, Dates.NS_PER_DAY - slipNs) < SAME_TIME_NS) {
                return;
            }
            restart(position);
        }
        timed = true;
        timeChannel = channel;
        timeReadingNs = readingNs;
        timeNsOfDay = nsOfDay;
    }

    /** The jump into a run of such packets is the only sign of how far off they are. */
    private void noteFault(Ch10Packet packet, long stepNs) {
        faultJumpNs = faulty ? faultJumpNs : begun ? (double) Math.abs(stepNs) : 0;
        faulty = packet.hasCounterFault();
        if (faulty && log.count("rtc_sync_errors", 1)) {
            log.warnAt(
                    packet.position(),
                    "the recorder says that a packet's counter is out of step, so its rows are disputed; check the recorder");
        }
    }

    private void restart(long position) {
        if (log.count("clock_resets", 1)) {
            log.warnAt(position, "the monitor's counter starts afresh; what follows is timed on its own evidence");
        }
        clock = sourceClock.begin(true);
        timed = false;
        readingsByChannel.clear();
    }
}
