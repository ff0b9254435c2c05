package org.flightstamp.internal.hunt;

import java.time.LocalDateTime;
import java.util.List;

/** One of a monitor's time channels. */
final class SimulatedTimeChannel {
    private static final int EXTERNAL = 1;
    private static final int ITS_FREEWHEELING = 1 << 12;
    private static final int ITS_IRIG = 3 << 12;
    private static final int ITS_GPS = 4 << 12;

    private final SimulatedMonitor monitor;
    private final World world;
    private final Part part;
    private final Dice dice;
    private final boolean dated;
    private final int lockedStatus;
    private final double jitterS;
    private final long quantumNs;
    private final Ties ties;

    SimulatedTimeChannel(SimulatedMonitor monitor, Part part) {
        this.monitor = monitor;
        this.part = part;
        world = monitor.world;
        dice = world.scene.dice("channel " + part);
        dated = dice.chance(0.25);
        int ordinary = dice.chance(0.7) ? EXTERNAL : EXTERNAL | ITS_IRIG;
        lockedStatus =
                world.scene.fault(Kind.ITS_LOCKED, part) == null ? ordinary : dice.oneOf(List.of(ITS_IRIG, ITS_GPS));
        jitterS = dice.decades(0.05e-6, 0.4e-6);
        quantumNs = Math.round(world.scene.size(Kind.TRUNCATED, part, 0) * 1e9);
        ties = world.reference(part, jitterS, 1e-6);
    }

    void play() {
        for (int second = 1; second < world.scene.seconds(); second++) {
            Errors.Mark mark = world.errors.mark(part, second);
            // A code that is cut short is read at any moment, and not on its mark.
            long lateNs = quantumNs == 0 ? 0 : dice.below(300_000_000);
            double atS = mark.atS() + (double) lateNs / 1e9;
            double errorS = dice.normal(jitterS) + world.errors.scatterS(part, second, dice);
            long ticks = world.ticks(atS + errorS + world.scene.size(Kind.SYNC_ERROR_TIME, part, second));
            Fault flywheel = world.scene.fault(Kind.SILENT_FLYWHEEL, part);
            if (flywheel != null && flywheel.holds(second)) {
                double countedS = atS + world.errors.aheadS(flywheel, second) - flywheel.fromS();
                ticks = world.ticks(flywheel.fromS()) + Math.round(countedS * 1e7);
            }
            if (!world.errors.silent(part, second)) {
                long keptNs = quantumNs == 0 ? 0 : lateNs - lateNs % quantumNs;
                queue(second, atS, ticks, world.date(mark.namedS()).plusNanos(keptNs));
            }
        }
    }

    private void queue(int second, double atS, long ticks, LocalDateTime coded) {
        Scene scene = world.scene;
        int channel = Part.CHANNELS.indexOf(part) + 1;
        int flags = scene.size(Kind.SYNC_ERROR_TIME, part, second) == 0 ? 0 : Ch10Bytes.SYNC_ERROR;
        boolean internal = scene.size(Kind.DECLARED_FREE, part, second) != 0;
        boolean freewheeling = scene.size(Kind.ITS_FREE, part, second) != 0;
        int status = internal ? 0 : freewheeling ? EXTERNAL | ITS_FREEWHEELING : lockedStatus;
        monitor.packets.add(new SimulatedMonitor.Packet(atS + 1e-4 * channel, arrivalS -> {
            world.tie(ties, second, arrivalS);
            return quantumNs > 0 && quantumNs < 10_000_000
                    ? monitor.encoder.networkTime(channel, flags, ticks, coded, !internal && !freewheeling)
                    : monitor.encoder.time(channel, flags, ticks, coded, status, dated);
        }));
    }
}
