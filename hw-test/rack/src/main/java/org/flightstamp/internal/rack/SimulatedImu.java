package org.flightstamp.internal.rack;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.flightstamp.internal.protocols.imu.ImuSample;
import org.flightstamp.internal.protocols.imu.xsens.XsensEncoder;
import org.flightstamp.internal.protocols.imu.xsens.XsensNumber;

/** An Xsens unit at 100 Hz. Its counter and its clock both wrap early in the flight. */
final class SimulatedImu implements SimulatedDevice {
    static final String NAME = "imu";
    static final int BAUD = 460_800;

    private static final long PERIOD_NS = 10_000_000;
    private static final long TICK_NS = 100_000;

    private final Scenario scenario;
    private final SplittableRandom random;
    private final Oscillator oscillator;
    private final SerialLine line;
    private final ImuSample sample = new ImuSample();
    private final Map<Long, Long> utcNsByKey = new HashMap<>();
    private final Truth truth;
    private long samples;

    SimulatedImu(Scenario scenario, SplittableRandom random) {
        this.scenario = scenario;
        this.random = random;
        oscillator = new Oscillator(random.nextDouble(-80, 80), random);
        line = new SerialLine(NAME, BAUD, scenario.serialDelayNs, random);
        truth = new Truth(
                NAME,
                "imu",
                scenario.imuClock ? "device_time_ns" : "counter",
                key -> utcNsByKey.get(Long.valueOf(key)));
    }

    @Override
    public long nextFlightNs() {
        return oscillator.flightNs(samples * PERIOD_NS);
    }

    @Override
    public Truth truth() {
        return truth;
    }

    @Override
    public void step(Consumer<Emission> out) {
        long flightNs = nextFlightNs();
        sample.clear(0);
        sample.counter = (65_000 + samples) & 0xFFFF;
        if (scenario.imuClock) {
            sample.deviceTimeNs = ((samples * PERIOD_NS / TICK_NS - 70_000) & 0xFFFF_FFFFL) * TICK_NS;
        }
        for (int axis = 0; axis < 3; axis++) {
            sample.accelMps2[axis] = (axis == 2 ? 9.81 : 0) + 0.02 * random.nextGaussian();
            sample.gyroRadps[axis] = 0.1 * Math.sin((double) flightNs / 1e9 + axis) + 0.001 * random.nextGaussian();
        }
        samples++;
        if (random.nextDouble() >= scenario.loss) {
            out.accept(line.send(flightNs, XsensEncoder.frame(sample, XsensNumber.FLOAT32)));
            utcNsByKey.put(scenario.imuClock ? sample.deviceTimeNs : sample.counter, scenario.startUtcNs + flightNs);
            truth.expect(1);
        }
    }
}
