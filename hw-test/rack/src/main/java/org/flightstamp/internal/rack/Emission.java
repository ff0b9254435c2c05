package org.flightstamp.internal.rack;

/**
 * Bytes that reach the recorder, or a pulse.
 *
 * @param flightNs when they arrive
 * @param edgeFlightNs for a pulse, when the host stamps its edge
 * @param namedUtcNs for a pulse, the second that it marks
 */
@SuppressWarnings("ArrayRecordComponent")
record Emission(String source, long flightNs, byte[] bytes, long edgeFlightNs, long namedUtcNs) {
    Emission(String source, long flightNs, byte[] bytes) {
        this(source, flightNs, bytes, 0, 0);
    }
}
