package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.journal.SourceInfo;

/**
 * The part of a source's delay that one-way timing cannot see.
 *
 * @param latencyNs what the user says it is, taken off every arrival
 * @param sigmaNs how well that is known
 */
public record Link(long latencyNs, double sigmaNs) {
    /** {@code unstatedSigmaNs} applies where the rack file gives no latency, and half of it where it gives no sigma. */
    public static Link of(SourceInfo source, double unstatedSigmaNs) {
        boolean stated = source.settings().containsKey(Setting.LATENCY_NS);
        long sigmaNs =
                source.number(Setting.LATENCY_SIGMA_NS, Math.round(stated ? unstatedSigmaNs / 2 : unstatedSigmaNs));
        return new Link(source.number(Setting.LATENCY_NS, 0), (double) sigmaNs);
    }
}
