package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.validity.fit.Estimate;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.LeapTable;
import org.flightstamp.internal.validity.time.Stamp;

/** Tells UTC from the readings of one clock. */
public interface Timebase {
    /** Ties further away than this put a time in holdover. */
    long HOLDOVER_AFTER_NS = 3_000_000_000L;

    /** Clears {@code out} where it cannot tell. */
    void at(long reading, Stamp out);

    /** Takes over an estimate of TAI. */
    static void fill(Stamp out, Basis basis, Estimate estimate, LeapTable leaps) {
        out.set(basis, estimate.valueNs, estimate.sigmaNs, leaps);
        out.flags = (estimate.tieDistanceNs > HOLDOVER_AFTER_NS ? Stamp.HOLDOVER : 0)
                | (estimate.disputed ? Stamp.DISPUTED : 0);
    }
}
