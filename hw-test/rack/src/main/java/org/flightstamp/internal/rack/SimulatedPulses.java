package org.flightstamp.internal.rack;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.flightstamp.internal.protocols.Dates;

/** A pulse at each second of UTC, stamped by the host with some jitter. */
final class SimulatedPulses implements SimulatedDevice {
    static final String NAME = "pps";

    private final Scenario scenario;
    private final SplittableRandom random;
    private final Truth truth;
    private long secondFlightNs;

    SimulatedPulses(Scenario scenario, SplittableRandom random, LongUnaryOperator utcNsOfHostRaw) {
        this.scenario = scenario;
        this.random = random;
        secondFlightNs = scenario.firstSecondFlightNs();
        truth = new Truth(
                NAME,
                "edges",
                "host_raw_ns",
                rawNs -> (utcNsOfHostRaw.applyAsLong(Long.parseLong(rawNs)) + Dates.NS_PER_SECOND / 2)
                        / Dates.NS_PER_SECOND
                        * Dates.NS_PER_SECOND);
    }

    @Override
    public long nextFlightNs() {
        return secondFlightNs;
    }

    @Override
    public Truth truth() {
        return truth;
    }

    @Override
    public void step(Consumer<Emission> out) {
        long pollingNs = scenario.pulses == Scenario.Pulses.DCD ? random.nextLong(1_000_000) : 0;
        long edgeFlightNs = secondFlightNs + pollingNs + Math.round(scenario.pulseJitterNs * random.nextGaussian());
        out.accept(new Emission(
                NAME, secondFlightNs + 2_000_000, new byte[4], edgeFlightNs, scenario.startUtcNs + secondFlightNs));
        truth.expect(1);
        secondFlightNs += Dates.NS_PER_SECOND;
    }
}
