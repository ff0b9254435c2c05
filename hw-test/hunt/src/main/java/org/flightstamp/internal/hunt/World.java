package org.flightstamp.internal.hunt;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A scene as it is played: its clocks, what was sent, and the truth. */
final class World {
    /** No scene comes near a leap second. */
    static final int TAI_AHEAD_S = 37;

    private static final double PROBE_PERIOD_S = 0.23;

    /** Bytes from one source, and when they reached the recorder. */
    @SuppressWarnings("ArrayRecordComponent")
    record Delivery(Part source, double arrivalS, byte[] bytes) {}

    final Scene scene;
    final Errors errors;
    final long startPosixS;
    final Oscillator host;
    final Oscillator monitor;
    final List<Delivery> deliveries = new ArrayList<>();
    final List<Ties> references = new ArrayList<>();
    final Map<Sheet, Map<Long, Truth>> truths = new EnumMap<>(Sheet.class);
    final Reads imuReads = new Reads();

    /** The true time of each place in the audio. */
    DoubleUnaryOperator sampleTimeS = sample -> Double.NaN;

    private final long bootRawNs;
    private final long wallStartNs;
    private final double wallRate;
    private final long firstTicks;
    private final @Nullable Fault restart;

    World(Scene scene) {
        this.scene = scene;
        Dice dice = scene.dice("world");
        int year = 2018 + dice.below(9);
        long ordinaryS =
                LocalDate.ofYearDay(year, 3 + dice.below(360)).atStartOfDay().toEpochSecond(ZoneOffset.UTC);
        ordinaryS += 600 + dice.below(85_000);
        Fault newYear = scene.fault(Kind.NEW_YEAR);
        startPosixS = newYear == null
                ? ordinaryS
                : LocalDate.of(year + 1, 1, 1).atStartOfDay().toEpochSecond(ZoneOffset.UTC)
                        - 2
                        - (long) newYear.fromS();
        bootRawNs = (long) (dice.decades(100, 1e6) * 1e9);
        wallStartNs = ordinaryS * 1_000_000_000 + (long) (dice.sign() * dice.decades(1e-3, 1e5) * 1e9);
        wallRate = dice.between(-5e-5, 5e-5);
        firstTicks = dice.chance(0.03) ? (1L << 48) - 150_000_000 : (long) dice.decades(1e10, 1e14);
        host = oscillator(Part.RACK, dice.between(-4e-5, 4e-5));
        double monitorRate = dice.sign() * dice.decades(1e-6, 3e-5);
        Fault flywheel = scene.fault(Kind.SILENT_FLYWHEEL);
        monitor = oscillator(Part.BUS, flywheel == null ? monitorRate : flywheel.size());
        restart = scene.fault(Kind.RESTART);
        errors = new Errors(scene, monitor);
    }

    static World play(Scene scene) {
        World world = new World(scene);
        SimulatedPulses.play(world);
        SimulatedReceiver.play(world);
        SimulatedServer.play(world);
        SimulatedAudio.play(world);
        SimulatedMonitor.play(world);
        SimulatedImu.play(world);
        for (double atS = 0.13; scene.has(Part.PROBE) && atS < scene.seconds(); atS += PROBE_PERIOD_S) {
            world.deliver(Part.PROBE, atS, new byte[1]);
            world.expect(Sheet.PROBE, world.hostRawNs(atS), new Truth(atS, atS, true));
        }
        world.deliveries.sort(Comparator.comparingDouble(Delivery::arrivalS));
        return world;
    }

    Oscillator oscillator(Part part, double rate) {
        Fault warming = scene.fault(Kind.WARMING, part);
        return new Oscillator(
                scene.dice("crystal " + part), scene.seconds(), rate, warming == null ? 0 : warming.size());
    }

    long hostRawNs(double atS) {
        return bootRawNs + Math.round(host.readS(atS) * 1e9);
    }

    long hostWallNs(double atS) {
        double stepS = scene.size(Kind.CAPTURE_STEP, Part.RACK, atS);
        return wallStartNs + Math.round((host.readS(atS) * (1 + wallRate) + stepS) * 1e9);
    }

    /** The monitor's counter, before it is cut to 48 bits. */
    long ticks(double atS) {
        return firstTicks + Math.round(monitor.readS(atS) * 1e7);
    }

    LocalDateTime date(long second) {
        return LocalDateTime.ofEpochSecond(startPosixS + second, 0, ZoneOffset.UTC);
    }

    long posixNs(double atS) {
        return startPosixS * 1_000_000_000 + Math.round(atS * 1e9);
    }

    boolean recording(double atS) {
        return atS >= 0 && (restart == null || !restart.holds(atS));
    }

    void deliver(Part source, double arrivalS, byte[] bytes) {
        if (recording(arrivalS)) {
            deliveries.add(new Delivery(source, arrivalS, bytes));
        }
    }

    void expect(Sheet sheet, long key, Truth truth) {
        if (recording(truth.arrivalS())) {
            truths.computeIfAbsent(sheet, unused -> new LinkedHashMap<>()).put(key, truth);
        }
    }

    Ties reference(Part part, double noiseS, double allowanceS) {
        Ties ties = new Ties(part, noiseS, allowanceS);
        references.add(ties);
        return ties;
    }

    /** Notes a tie as evidence, unless it was not recorded or its source disowned it. */
    void tie(Ties ties, double atS, double arrivalS) {
        if (recording(arrivalS) && errors.disowning(ties.part, atS) == null) {
            ties.all.add(new Ties.Tie(atS, arrivalS));
        }
    }
}
