package org.flightstamp.internal.hunt;

import java.util.ArrayList;
import java.util.List;

/** An IMU with a clock or only a counter, on a serial line, a network or a monitor's UART channel. */
final class SimulatedImu {
    static final int BAUD = 460_800;
    static final double BYTE_S = 10.0 / BAUD;

    /** A frame whose first byte starts at {@code sentS}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Frame(int number, double validS, double sentS, byte[] bytes) {
        double endS() {
            return sentS + bytes.length * BYTE_S;
        }
    }

    private SimulatedImu() {}

    static double periodS(Scene scene) {
        return scene.dice("sample rate").oneOf(List.of(0.01, 0.02, 0.02, 0.04, 0.05));
    }

    static void play(World world) {
        if (world.scene.has(Part.IMU)) {
            new SimulatedLink(world).carry(batches(world, Part.IMU));
        }
    }

    /** A UART message is stamped at its first byte, however many frames it holds. */
    static void playOnUart(SimulatedMonitor monitor) {
        World world = monitor.world;
        for (List<Frame> batch : batches(world, Part.UART)) {
            monitor.packets.add(new SimulatedMonitor.Packet(
                    batch.get(batch.size() - 1).endS(), arrivalS -> {
                        batch.forEach(frame ->
                                world.expect(Sheet.UART, frame.number(), new Truth(frame.validS(), arrivalS, true)));
                        byte[] bytes =
                                Bytes.join(batch.stream().map(Frame::bytes).toList());
                        return monitor.encoder.uart(world.ticks(batch.get(0).sentS()), bytes);
                    }));
        }
    }

    private static List<List<Frame>> batches(World world, Part part) {
        Scene scene = world.scene;
        Dice dice = scene.dice("imu");
        Oscillator crystal = world.oscillator(part, dice.between(-3e-5, 3e-5));
        double periodS = periodS(scene);
        double startS = dice.between(0.05, 0.3);
        double latencyS = dice.between(10e-6, 150e-6);
        boolean hasClock = dice.chance(0.65);
        int firstCount = dice.below(65_536);
        long firstTicks = dice.chance(0.1) ? (1L << 32) - 150_000 : dice.below(1 << 30);
        int size = (int) Math.max(1, scene.size(Kind.BATCH, part, 0));
        List<List<Frame>> batches = new ArrayList<>();
        for (int number = 0; startS + number * periodS < scene.seconds(); number++) {
            double validS = crystal.whenS(startS + number * periodS);
            long ticks = hasClock ? firstTicks + Math.round(number * periodS * 1e4) : -1;
            if (number % size == 0) {
                batches.add(new ArrayList<>(size));
            }
            byte[] bytes = XsensBytes.frame(number, firstCount + number, ticks);
            batches.get(batches.size() - 1).add(new Frame(number, validS, validS + latencyS, bytes));
        }
        return batches;
    }
}
