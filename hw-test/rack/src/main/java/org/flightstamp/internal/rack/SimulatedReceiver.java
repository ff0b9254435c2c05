package org.flightstamp.internal.rack;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.gnss.GnssEncoder;

/** A GNSS receiver that sends UBX and NMEA once a second, flying north at 250 m/s. */
final class SimulatedReceiver implements SimulatedDevice {
    static final String NAME = "gnss";
    static final int BAUD = 115_200;

    private static final double NORTH_MPS = 250;
    private static final double FIRST_LAT_DEG = 34.9;
    private static final double DEG_PER_SECOND = NORTH_MPS / 110_940;

    private final Scenario scenario;
    private final SplittableRandom random;
    private final SerialLine line;
    private final Truth truth;
    private long seconds;

    SimulatedReceiver(Scenario scenario, SplittableRandom random) {
        this.scenario = scenario;
        this.random = random;
        line = new SerialLine(NAME, BAUD, scenario.serialDelayNs, random);
        truth = new Truth(
                NAME,
                "fix",
                "lat_deg",
                lat -> scenario.startUtcNs
                        + flightNs(Math.round((Double.parseDouble(lat) - FIRST_LAT_DEG) / DEG_PER_SECOND)));
    }

    @Override
    public long nextFlightNs() {
        return flightNs(seconds);
    }

    @Override
    public Truth truth() {
        return truth;
    }

    @Override
    public void step(Consumer<Emission> out) {
        double latDeg = FIRST_LAT_DEG + (double) seconds * DEG_PER_SECOND;
        GnssEncoder.Fix fix =
                new GnssEncoder.Fix(scenario.utcAt(nextFlightNs()), true, latDeg, -117.9, 6000, NORTH_MPS, 0);
        long readyFlightNs = nextFlightNs() + random.nextLong(40_000_000, 90_000_000);
        out.accept(line.send(readyFlightNs, GnssEncoder.navPvt(fix, 18)));
        out.accept(line.send(readyFlightNs, GnssEncoder.rmc(fix)));
        out.accept(line.send(readyFlightNs, GnssEncoder.gga(fix)));
        truth.expect(1);
        seconds++;
    }

    private long flightNs(long second) {
        return scenario.firstSecondFlightNs() + second * Dates.NS_PER_SECOND;
    }
}
