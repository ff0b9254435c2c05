package org.flightstamp.internal.rack;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.irig.IrigSignal;

/** A sound card that hears noisy IRIG-B without a year, and hands it over in periods of 10 ms. */
final class SimulatedSoundCard implements SimulatedDevice {
    static final String NAME = "irig";
    static final int RATE_HZ = 16_000;

    private static final int PERIOD_SAMPLES = RATE_HZ / 100;

    private final Scenario scenario;
    private final SplittableRandom random;
    private final Oscillator oscillator;
    private final IrigSignal signal = new IrigSignal(true, false);
    private final Truth truth;
    private long samples;
    private long deliveredFlightNs;
    private long frameEndFlightNs;

    SimulatedSoundCard(Scenario scenario, SplittableRandom random) {
        this.scenario = scenario;
        this.random = random;
        oscillator = new Oscillator(50, random);
        truth = new Truth(
                NAME, "frames", "sample", sample -> scenario.startUtcNs + flightNs(Double.parseDouble(sample)));
        frameEndFlightNs = scenario.firstSecondFlightNs() + Dates.NS_PER_SECOND;
    }

    @Override
    public long nextFlightNs() {
        return flightNs((double) samples);
    }

    @Override
    public Truth truth() {
        return truth;
    }

    @Override
    public void step(Consumer<Emission> out) {
        ByteBuffer period = ByteBuffer.allocate(2 * PERIOD_SAMPLES).order(ByteOrder.LITTLE_ENDIAN);
        for (; period.hasRemaining(); samples++) {
            double level = signal.at(scenario.startUtcNs + nextFlightNs()) + 0.05 * random.nextGaussian();
            period.putShort((short) Math.round(1000 + 16_000 * level));
        }
        deliveredFlightNs =
                Math.max(deliveredFlightNs + 1, nextFlightNs() + 300_000 + Math.round(1e6 * random.nextExponential()));
        out.accept(new Emission(NAME, deliveredFlightNs, period.array()));
        if (nextFlightNs() >= frameEndFlightNs) {
            truth.expect(1);
            frameEndFlightNs += Dates.NS_PER_SECOND;
        }
    }

    private long flightNs(double sample) {
        return oscillator.flightNs(Math.round(sample * 1e9 / RATE_HZ));
    }
}
