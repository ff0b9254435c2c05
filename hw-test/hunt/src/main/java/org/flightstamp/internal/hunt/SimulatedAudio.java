package org.flightstamp.internal.hunt;

import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.util.stream.IntStream;

/** Amplitude-modulated IRIG-B through a sound card or a tape. The envelope carries the true mark. */
final class SimulatedAudio {
    static final int RATE_HZ = 8000;
    static final double FLUTTER_HZ = 4.3;

    private static final int READ_SAMPLES = 400;
    private static final int STRIDE_SAMPLES = 20;
    private static final double EDGE_MS = 0.25;
    private static final int SINE_STEPS = 8192;
    private static final double[] SINE = IntStream.range(0, SINE_STEPS)
            .mapToDouble(i -> Math.sin(2 * Math.PI * (i + 0.5) / SINE_STEPS))
            .toArray();

    private final World world;
    private final Dice dice;
    private final double peak;
    private final double lowShare;
    private final double noise;
    private final double carrierLagS;
    private final boolean hasYear;
    private long cellsSecond = Long.MIN_VALUE;
    private int[] cells = new int[0];

    private SimulatedAudio(World world) {
        this.world = world;
        dice = world.scene.dice("audio");
        peak = dice.decades(4000, 20_000);
        lowShare = dice.between(0.3, 0.4);
        noise = peak * dice.decades(0.003, 0.04);
        hasYear = dice.chance(0.5);
        carrierLagS = world.scene.size(Kind.CARRIER_PHASE, Part.IRIG, 0);
        Oscillator card = world.oscillator(Part.IRIG, dice.between(-6e-5, 6e-5));
        double startS = dice.between(0.01, 0.5);
        double swingS = world.scene.size(Kind.FLUTTER, Part.IRIG, 0) / (2 * Math.PI * FLUTTER_HZ);
        world.sampleTimeS = sample ->
                card.whenS(startS + sample / RATE_HZ) + swingS * Math.sin(2 * Math.PI * FLUTTER_HZ * sample / RATE_HZ);
    }

    static void play(World world) {
        if (world.scene.has(Part.IRIG)) {
            new SimulatedAudio(world).record();
        }
    }

    static byte[] wavHeader(int dataBytes) {
        ByteBuffer header = Bytes.little(44).put(Bytes.ascii("RIFF")).putInt(36 + dataBytes);
        header.put(Bytes.ascii("WAVEfmt ")).putInt(16).putShort((short) 1).putShort((short) 1);
        header.putInt(RATE_HZ).putInt(2 * RATE_HZ).putShort((short) 2).putShort((short) 16);
        return header.put(Bytes.ascii("data")).putInt(dataBytes).array();
    }

    private void record() {
        double delayS = dice.between(0.3e-3, 3e-3);
        int seconds = world.scene.seconds();
        for (int first = 0; first < seconds * RATE_HZ; first += READ_SAMPLES) {
            ByteBuffer read = Bytes.little(2 * READ_SAMPLES);
            for (int sample = first; sample < first + READ_SAMPLES; sample += STRIDE_SAMPLES) {
                stride(sample, read);
            }
            double arrivalS = world.sampleTimeS.applyAsDouble(first + READ_SAMPLES) + delayS + dice.exponential(0.5e-3);
            world.deliver(Part.IRIG, arrivalS, read.array());
        }
        Ties ties = world.reference(Part.IRIG, 1.5e-6, 3e-6);
        for (int second = 2; second < seconds - 1; second++) {
            if (whole(second - 1) && whole(second)) {
                world.tie(ties, second, second + 1.6);
            }
        }
    }

    /** Whether the frame about this second is sent with no gap or jump in it. */
    private boolean whole(int second) {
        Errors errors = world.errors;
        return !errors.silent(Part.IRIG, second) && !errors.silent(Part.IRIG, second + 1) && !jumps(second);
    }

    private boolean jumps(int second) {
        return world.scene.faults().stream()
                .filter(fault -> fault.part() == Part.IRIG && fault.kind().nature != Kind.Nature.SCATTER)
                .anyMatch(fault -> fault.holds(second) != fault.holds(second + 1));
    }

    private void stride(int first, ByteBuffer read) {
        double fromS = world.sampleTimeS.applyAsDouble(first);
        double untilS = world.sampleTimeS.applyAsDouble(first + STRIDE_SAMPLES);
        double aheadS = world.errors.aheadS(Part.IRIG, fromS);
        double gainS = world.errors.aheadS(Part.IRIG, untilS) - aheadS;
        double stepS = (untilS - fromS + (Math.abs(gainS) < 1e-4 ? gainS : 0)) / STRIDE_SAMPLES;
        boolean silent = world.errors.silent(Part.IRIG, fromS);
        for (int i = 0; i < STRIDE_SAMPLES; i++) {
            double level = silent ? 0 : level(fromS + aheadS + i * stepS, fromS);
            read.putShort((short) (peak * level + noise * (dice.between(-1.2, 1.2) + dice.between(-1.2, 1.2))));
        }
    }

    private double level(double codedS, double atS) {
        // A cell's rise begins half an edge before its mark.
        double fromRiseS = codedS + EDGE_MS / 2000;
        long second = (long) Math.floor(fromRiseS);
        if (second != cellsSecond) {
            cellsSecond = second;
            cells = frame(second, atS);
        }
        double ms = (fromRiseS - (double) second) * 1000;
        int cell = Math.min(99, (int) (ms / 10));
        double intoMs = ms - 10 * cell;
        double high = Math.max(0, Math.min(1, Math.min(intoMs, cells[cell] + EDGE_MS - intoMs) / EDGE_MS));
        long phase = (long) Math.floor((codedS - carrierLagS) * 1000 * SINE_STEPS);
        return (lowShare + (1 - lowShare) * high) * SINE[(int) (phase & (SINE_STEPS - 1))];
    }

    private int[] frame(long second, double atS) {
        long zoneS = (long) world.scene.size(Kind.DECLARED_ZONE, Part.IRIG, 0);
        LocalDateTime coded = world.date(second + zoneS);
        Fault controlBits = world.scene.fault(Kind.CONTROL_BITS);
        int yearCells = controlBits != null ? 1 + controlBits.variant() % 15 : hasYear ? coded.getYear() % 100 : 0;
        boolean failed =
                world.errors.disowning(Part.IRIG, atS) != null || world.errors.disowning(Part.IRIG, atS + 1) != null;
        return IrigCells.of(coded, yearCells, (int) (-zoneS / 3600), failed, controlBits == null);
    }
}
