package org.flightstamp.internal.rack;

import java.util.SplittableRandom;

/** A crystal with a fixed error and a slow swing, as from temperature. It reads 0 when the flight begins. */
final class Oscillator {
    private static final double SWING = 0.3e-6;

    private final double rateError;
    private final double radPerNs;
    private final double phaseRad;

    Oscillator(double ppm, SplittableRandom random) {
        rateError = ppm * 1e-6;
        radPerNs = 2 * Math.PI / random.nextDouble(200e9, 400e9);
        phaseRad = random.nextDouble(2 * Math.PI);
    }

    long readingNs(long flightNs) {
        double swingNs = SWING / radPerNs * (Math.sin(radPerNs * (double) flightNs + phaseRad) - Math.sin(phaseRad));
        return flightNs + Math.round(rateError * (double) flightNs + swingNs);
    }

    long flightNs(long readingNs) {
        long flightNs = readingNs;
        for (int i = 0; i < 3; i++) {
            flightNs += readingNs - readingNs(flightNs);
        }
        return flightNs;
    }
}
