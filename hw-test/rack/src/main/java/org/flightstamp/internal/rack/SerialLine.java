package org.flightstamp.internal.rack;

import java.util.SplittableRandom;
import org.flightstamp.internal.protocols.Dates;

/** A serial line with a driver that takes its time. Bytes keep their order. */
final class SerialLine {
    private final String source;
    private final int baud;
    private final double meanDelayNs;
    private final SplittableRandom random;
    private long freeFlightNs;
    private long deliveredFlightNs;

    SerialLine(String source, int baud, double meanDelayNs, SplittableRandom random) {
        this.source = source;
        this.baud = baud;
        this.meanDelayNs = meanDelayNs;
        this.random = random;
    }

    Emission send(long flightNs, byte[] bytes) {
        freeFlightNs = Math.max(freeFlightNs, flightNs) + bytes.length * 10L * Dates.NS_PER_SECOND / baud;
        deliveredFlightNs =
                Math.max(deliveredFlightNs + 1, freeFlightNs + Math.round(meanDelayNs * random.nextExponential()));
        return new Emission(source, deliveredFlightNs, bytes);
    }
}
