package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.validity.time.Basis;

/** The kinds of source that can tell the host's clock the time, the most believed first. */
public enum Grade {
    PPS(Basis.PPS, 0),
    /** Coarse, but it comes from the sky, where a time code may be in any zone. */
    GNSS(Basis.GNSS, 0),
    IRIG_B(Basis.IRIG_B, 0.5),
    /** Chapter 10 lets a recorder hold a packet for a second, but a lag that near one is more likely a wrong second. */
    MONITOR(Basis.TIME_PACKETS, 0.9),
    /** A source that only ever asks. */
    NONE(Basis.DEVICE_UTC, 0.05);

    final Basis basis;

    /** How long after its own time such a source's promptest data may arrive before that time is doubted. */
    final double plausibleLagNs;

    Grade(Basis basis, double plausibleLagSeconds) {
        plausibleLagNs = plausibleLagSeconds * 1e9;
        this.basis = basis;
    }
}
