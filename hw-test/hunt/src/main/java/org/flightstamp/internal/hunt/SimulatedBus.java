package org.flightstamp.internal.hunt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;

/** The traffic on a 1553 bus: untagged air data, the resets of the tags' counters, GPS blocks and a tagged INS. */
final class SimulatedBus {
    static final double LONGEST_EPOCH_S = 4;

    static final String ICD = """
            [time_tags]
            lsb = "64us"
            epoch_rt = 5
            epoch_length = "CLOCK.length"

            [[message]]
            name = "GPS"
            rt = 7
            subaddress = 1
            direction = "transmit"
            time_tag = "tag"
            utc_of_day = "seconds"
            valid = "ok"
            fields = [
              { name = "tag", word = 1, type = "u16" },
              { name = "seconds", word = 2, type = "u64", scale = 1e-9, unit = "s" },
              { name = "ok", word = 6, type = "u16", bits = [15, 15] },
            ]

            [[message]]
            name = "INS"
            rt = 5
            subaddress = 2
            direction = "transmit"
            time_tag = "tag"
            fields = [{ name = "tag", word = 1, type = "u16" }, { name = "n", word = 2, type = "u16" }]

            [[message]]
            name = "CLOCK"
            rt = 12
            subaddress = 4
            direction = "receive"
            fields = [{ name = "length", word = 1, type = "u16" }]
            """;

    private static final double COUNT_S = 64e-6;
    private static final int LOADED_COUNT = 3;

    /** A message that starts at {@code atS}. It has a row in {@code sheet} that was true at {@code validS}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Message(double atS, int[] words, Sheet sheet, double validS) {}

    private final World world;
    private final Scene scene;
    private final List<Message> messages = new ArrayList<>();
    private final TreeSet<Double> resetsS = new TreeSet<>();

    private SimulatedBus(World world) {
        this.world = world;
        scene = world.scene;
    }

    static boolean tagged(Scene scene) {
        return scene.has(Part.BLOCKS) || scene.has(Part.INS);
    }

    static List<Message> messages(World world) {
        SimulatedBus bus = new SimulatedBus(world);
        bus.airData();
        if (tagged(world.scene)) {
            bus.taggedTraffic();
        }
        bus.messages.removeIf(message -> message.atS() < 0.01 || message.atS() > world.scene.seconds());
        bus.messages.sort(Comparator.comparingDouble(Message::atS));
        return bus.messages;
    }

    private void airData() {
        Dice dice = scene.dice("air data");
        double periodS = dice.between(0.15, 0.3);
        int number = 0;
        for (double atS = dice.between(0, periodS); atS < scene.seconds(); atS += periodS) {
            plain(atS, command(11, 1, 3, 1), 11 << 11, number++);
        }
    }

    private void taggedTraffic() {
        Dice dice = scene.dice("epochs");
        double epochS = dice.between(2, LONGEST_EPOCH_S - 0.1);
        double insRate = rate(Part.INS, dice);
        double gpsRate = rate(Part.BLOCKS, dice);
        double insLagS = dice.between(0, 15e-6);
        double loadAfterS = dice.between(194e-6, 230e-6);
        double gpsLagS = dice.between(0, 15e-6) + (dice.chance(0.5) ? loadAfterS - LOADED_COUNT * COUNT_S : 0);
        double earlierS = -200;
        resetsS.add(earlierS);
        for (double atS = -110 - dice.between(0, epochS);
                atS < scene.seconds() + 1;
                atS += epochS + dice.between(-0.05, 0.05)) {
            resetsS.add(atS);
            plain(atS, command(5, 1, 0, 1), 5 << 11);
            plain(atS + loadAfterS, command(7, 0, 0, 17), LOADED_COUNT, 7 << 11);
            plain(atS + 500e-6, command(12, 0, 4, 1), (int) ((atS - earlierS) * (1 + insRate) / COUNT_S), 12 << 11);
            earlierS = atS;
        }
        if (scene.has(Part.BLOCKS)) {
            blocks(gpsRate, gpsLagS);
        }
        if (scene.has(Part.INS)) {
            samples(insRate, insLagS);
        }
    }

    private void blocks(double rate, double lagS) {
        Dice dice = scene.dice("blocks");
        double latencyS = dice.between(0.03, 0.2);
        Ties ties = world.reference(Part.BLOCKS, 20e-6, 25e-6);
        for (int second = 1; second < scene.seconds() - 1; second++) {
            Errors.Mark mark = world.errors.mark(Part.BLOCKS, second);
            double measuredS = mark.atS() + world.errors.scatterS(Part.BLOCKS, second, dice);
            double sentS = measuredS + latencyS + dice.between(0, 0.05);
            if (world.errors.silent(Part.BLOCKS, second)) {
                continue;
            }
            long ns = world.date(mark.namedS()).toLocalTime().toNanoOfDay();
            int valid = world.errors.disowning(Part.BLOCKS, second) == null ? 0x8000 : 0;
            int[] words = {
                command(7, 1, 1, 6),
                7 << 11,
                tag(measuredS, rate, lagS),
                (int) (ns >> 48),
                (int) (ns >> 32),
                (int) (ns >> 16),
                (int) ns,
                valid
            };
            messages.add(new Message(sentS, words, Sheet.GPS, measuredS));
            double delayS = scene.size(Kind.DELAY_STEP, Part.BUS, sentS);
            world.tie(ties, second, sentS + delayS + 0.1);
        }
    }

    private void samples(double rate, double lagS) {
        Dice dice = scene.dice("samples");
        double periodS = dice.oneOf(List.of(0.02, 0.04, 0.05)) / (1 + rate);
        double latencyS = dice.between(1e-3, 8e-3);
        double oversleepS = scene.size(Kind.SLEEP_LOOP, Part.INS, 0);
        Fault stale = scene.fault(Kind.STALE_BLOCK);
        Fault frozen = stale != null ? stale : scene.fault(Kind.FROZEN_BLOCK);
        double measuredS = stale == null ? 0 : -stale.size();
        int number = 0;
        for (double atS = dice.between(0, periodS);
                atS < scene.seconds();
                atS += periodS + dice.exponential(oversleepS)) {
            if (frozen == null || !frozen.holds(atS)) {
                measuredS = atS;
                number++;
            }
            int[] words = {command(5, 1, 2, 2), 5 << 11, tag(measuredS, rate, lagS), number};
            messages.add(new Message(atS + latencyS + dice.between(0, 5e-3), words, Sheet.INS, measuredS));
        }
    }

    private double rate(Part terminal, Dice dice) {
        double ordinary = dice.between(-2e-5, 2e-5);
        double faulty = scene.size(Kind.TERMINAL_RATE, terminal, 0);
        return faulty == 0 ? ordinary : faulty;
    }

    private int tag(double atS, double rate, double lagS) {
        double resetS = Objects.requireNonNull(resetsS.floor(atS - lagS));
        return (int) ((atS - lagS - resetS) * (1 + rate) / COUNT_S);
    }

    private void plain(double atS, int... words) {
        messages.add(new Message(atS, words, Sheet.BUS, atS));
    }

    private static int command(int terminal, int transmit, int subaddress, int count) {
        return terminal << 11 | transmit << 10 | subaddress << 5 | count;
    }
}
