package org.flightstamp.internal.validity.stage;

import java.util.BitSet;
import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.protocols.ch10.Ch10Packet;
import org.flightstamp.internal.protocols.ch10.TimePacket;
import org.flightstamp.internal.validity.clock.CodedTime;

/** Reads a monitor's time packets, and what each says of its own source. One thread owns it. */
final class TimeChannels {
    private static final double SCATTER_NS = 1_000;

    /** How well a monitor's time-code reader finds the second. */
    private static final double BIAS_NS = 1_000;

    /** Each is a reference, and the arbiter's work grows with their cube. */
    private static final int MAX_CHANNELS = 8;

    private static final int ALL = -1;

    private final SourceLog log;
    private final int wanted;
    private final TimePacket packet = new TimePacket();
    private final BitSet seen = new BitSet();
    private final BitSet used = new BitSet();
    private final BitSet statesLock = new BitSet();
    private long packets;

    TimeChannels(StageContext context) {
        log = context.log();
        wanted = (int) context.source().number(Setting.TIME_CHANNEL, ALL);
    }

    /** Returns false for a packet that is not to be a tie. */
    boolean read(Ch10Packet time, long readingNs, CodedTime out) {
        packets++;
        int channel = time.channel();
        seen.set(channel);
        if (wanted != ALL && channel != wanted) {
            log.count("other_channels_time_packets", 1);
            return false;
        }
        if (!used.get(channel) && used.cardinality() == MAX_CHANNELS) {
            return refuse(
                    time,
                    "there are more than " + MAX_CHANNELS
                            + " time channels, and this one is not used; name the one to follow with --time-channel");
        }
        if (!packet.decode(time)) {
            return refuse(time, "a time packet names no valid time and is not used; check the monitor's time source");
        }
        used.set(channel);
        out.readingNs = readingNs;
        out.year = packet.year();
        out.dayOfYear = packet.dayOfYear();
        out.minuteOfDay = packet.minuteOfDay();
        out.nsOfMinute = packet.nsOfMinute();
        out.leapYear = packet.leapYear();
        out.gpsScale = packet.gpsScale();
        out.freeRunning = runsFree(channel);
        out.counterFault = time.hasCounterFault();
        out.scatterSigmaNs = SCATTER_NS;
        out.biasSigmaNs = time.hasCounterFault() ? MonitorCounter.LEAST_FAULT_SIGMA_NS : BIAS_NS;
        return true;
    }

    /** {@code flywheeled} is how many of the packets were found only to echo the counter. */
    void conclude(int flywheeled) {
        log.count("time_packets", packets);
        log.count("flywheel_time_packets", flywheeled);
        if (flywheeled > 0) {
            log.warn(flywheeled + " time packets keep exact step with the counter, so the recorder was making them up;"
                    + " they are not used, and that stretch is bridged or held over. Check its time source");
        }
        if (wanted != ALL && !seen.get(wanted) && packets > 0) {
            log.warn("channel " + wanted + " has no time packets, so none are used; give one of the time channels "
                    + seen.toString().replaceAll("[{}]", ""));
        }
    }

    /** Once a channel has said that it is locked, its saying nothing means that it has lost its source. */
    private boolean runsFree(int channel) {
        return switch (packet.generator()) {
            case LOCKED -> {
                statesLock.set(channel);
                yield false;
            }
            case FREEWHEELING -> true;
            case UNSTATED -> statesLock.get(channel) || !packet.external();
        };
    }

    private boolean refuse(Ch10Packet time, String message) {
        if (log.count("unusable_time_packets", 1)) {
            log.warnAt(time.position(), message);
        }
        return false;
    }
}
