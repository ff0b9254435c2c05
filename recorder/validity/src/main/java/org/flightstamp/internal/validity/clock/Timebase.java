package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.validity.time.Stamp;

/** Tells UTC from the readings of one clock. */
public interface Timebase {
    /** Clears {@code out} where it cannot tell. */
    void at(long reading, Stamp out);
}
