package org.flightstamp.internal.hunt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** A Chapter 10 recorder: it gathers packets, and writes them to a file or sends them to the host. */
final class SimulatedMonitor {
    /** A packet that is ready to go. It is encoded when its turn and its arrival are known. */
    record Packet(double readyS, Function<Double, byte[]> onArrival) {}

    final World world;
    final Ch10Bytes encoder = new Ch10Bytes();
    final List<Packet> packets = new ArrayList<>();

    private SimulatedMonitor(World world) {
        this.world = world;
    }

    static void play(World world) {
        if (world.scene.has(Part.BUS)) {
            SimulatedMonitor monitor = new SimulatedMonitor(world);
            Part.CHANNELS.stream()
                    .filter(world.scene::has)
                    .forEach(part -> new SimulatedTimeChannel(monitor, part).play());
            monitor.gather(SimulatedBus.messages(world));
            if (world.scene.has(Part.UART)) {
                SimulatedImu.playOnUart(monitor);
            }
            monitor.send();
        }
    }

    static boolean overUdp(Scene scene) {
        return scene.form().stamped() && scene.dice("transport").chance(0.6);
    }

    private void gather(List<SimulatedBus.Message> messages) {
        Dice dice = world.scene.dice("packets");
        double spanS = dice.between(0.02, 0.09);
        double holdS = dice.decades(0.5e-3, 8e-3);
        for (int first = 0, end = 0; first < messages.size(); first = end) {
            while (end < messages.size()
                    && messages.get(end).atS() < messages.get(first).atS() + spanS) {
                end++;
            }
            List<SimulatedBus.Message> some = messages.subList(first, end);
            double readyS = messages.get(end - 1).atS() + 0.3e-3 + dice.exponential(holdS);
            packets.add(new Packet(readyS, arrivalS -> busPacket(some, arrivalS)));
        }
    }

    private byte[] busPacket(List<SimulatedBus.Message> messages, double arrivalS) {
        double slipS =
                world.scene.size(Kind.SYNC_ERROR_BUS, Part.BUS, messages.get(0).atS());
        long[] ticks = new long[messages.size()];
        for (int i = 0; i < ticks.length; i++) {
            SimulatedBus.Message message = messages.get(i);
            ticks[i] = world.ticks(message.atS() + slipS) & Ch10Bytes.COUNTER_MASK;
            world.expect(Sheet.BUS, ticks[i], new Truth(message.atS(), arrivalS, true));
            if (message.sheet() != Sheet.BUS) {
                world.expect(message.sheet(), ticks[i], new Truth(message.validS(), arrivalS, true));
            }
        }
        return encoder.bus(
                slipS == 0 ? 0 : Ch10Bytes.SYNC_ERROR,
                ticks,
                messages.stream().map(SimulatedBus.Message::words).toList());
    }

    private void send() {
        Scene scene = world.scene;
        Dice dice = scene.dice("network");
        double delayS = dice.decades(0.2e-3, 3e-3);
        double jitterS = dice.decades(0.05e-3, 1e-3);
        boolean udp = overUdp(scene);
        Fault split = scene.fault(Kind.SPLIT);
        packets.add(new Packet(0, arrivalS -> encoder.setup(scene, world.ticks(0))));
        if (split != null) {
            for (double cutS : new double[] {split.fromS(), split.untilS()}) {
                if (cutS < scene.seconds() - 1) {
                    packets.add(new Packet(cutS, arrivalS -> encoder.setup(scene, world.ticks(cutS))));
                }
            }
        }
        packets.sort(Comparator.comparingDouble(Packet::readyS));
        double arrivalS = 0;
        int sequence = 0;
        for (Packet packet : packets) {
            double travelS =
                    delayS + dice.exponential(jitterS) + scene.size(Kind.DELAY_STEP, Part.BUS, packet.readyS());
            arrivalS = scene.form().stamped() ? Math.max(arrivalS + 5e-6, packet.readyS() + travelS) : packet.readyS();
            byte[] bytes = packet.onArrival().apply(arrivalS);
            world.deliver(Part.BUS, arrivalS, udp ? Ch10Bytes.datagram(sequence++, bytes) : bytes);
        }
    }
}
