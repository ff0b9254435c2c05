package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.validity.time.Basis;

/** The kinds of source that can tell the host's clock the time, the most believed first. */
public enum Grade {
    PPS(Basis.PPS),
    /** Coarse, but it comes from the sky, where a time code may be in any zone. */
    GNSS(Basis.GNSS),
    IRIG_B(Basis.IRIG_B),
    MONITOR(Basis.TIME_PACKETS),
    /** A source that only ever asks. */
    NONE(Basis.DEVICE_UTC);

    final Basis basis;

    Grade(Basis basis) {
        this.basis = basis;
    }
}
