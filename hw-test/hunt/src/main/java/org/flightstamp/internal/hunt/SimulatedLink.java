package org.flightstamp.internal.hunt;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/** The way from an IMU to the host. A USB adapter on it holds bytes until a packet is full or its timer runs out. */
final class SimulatedLink {
    private static final List<Integer> PACKET_BYTES = List.of(62, 62, 510);

    private final World world;
    private final Dice dice;
    private final double jitterS;
    private final ByteArrayOutputStream held = new ByteArrayOutputStream();
    private final List<SimulatedImu.Frame> ended = new ArrayList<>();
    private double lastArrivalS;

    SimulatedLink(World world) {
        this.world = world;
        dice = world.scene.dice("link");
        jitterS = dice.decades(30e-6, 1.5e-3);
    }

    /** The adapter's latency timer, or 0 where there is none. */
    static double timerS(Scene scene) {
        return scene.size(Kind.USB, Part.IMU, 0)
                + scene.size(Kind.USB_COMMENSURATE, Part.IMU, 0) * SimulatedImu.periodS(scene);
    }

    void carry(List<List<SimulatedImu.Frame>> batches) {
        double timerS = timerS(world.scene);
        if (timerS > 0) {
            adapt(batches, timerS * (1 + dice.between(-5e-5, 5e-5)));
            return;
        }
        boolean serial = world.scene.form() == Form.LIVE;
        for (List<SimulatedImu.Frame> batch : batches) {
            batch.forEach(frame -> held.writeBytes(frame.bytes()));
            ended.addAll(batch);
            SimulatedImu.Frame last = batch.get(batch.size() - 1);
            flush(serial ? last.endS() : last.sentS());
        }
    }

    private void adapt(List<List<SimulatedImu.Frame>> batches, double timerS) {
        int packetBytes = dice.oneOf(PACKET_BYTES);
        double dueS = dice.between(0, timerS);
        for (List<SimulatedImu.Frame> batch : batches) {
            double atS = batch.get(batch.size() - 1).sentS();
            for (SimulatedImu.Frame frame : batch) {
                for (int i = 0; i < frame.bytes().length; i++) {
                    atS += SimulatedImu.BYTE_S;
                    for (; dueS < atS; dueS += timerS) {
                        flush(dueS);
                    }
                    held.write(frame.bytes()[i]);
                    if (i == frame.bytes().length - 1) {
                        ended.add(frame);
                    }
                    if (held.size() == packetBytes) {
                        flush(atS);
                        dueS = atS + timerS;
                    }
                }
            }
        }
        flush(dueS);
    }

    private void flush(double atS) {
        if (held.size() == 0) {
            return;
        }
        double delayS = 30e-6 + dice.exponential(jitterS) + world.scene.size(Kind.DELAY_STEP, Part.IMU, atS);
        double arrivalS = Math.max(lastArrivalS + 5e-6, atS + delayS);
        lastArrivalS = arrivalS;
        for (SimulatedImu.Frame frame : ended) {
            // The start of this frame may have been read while nothing was recording.
            boolean whole = world.recording(arrivalS - 0.15);
            world.expect(Sheet.IMU, frame.number(), new Truth(frame.validS(), arrivalS, whole));
            world.imuReads.note(arrivalS, atS - frame.endS(), held.size() == frame.bytes().length);
        }
        world.deliver(Part.IMU, arrivalS, held.toByteArray());
        held.reset();
        ended.clear();
    }
}
