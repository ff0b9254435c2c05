package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.validity.arbiter.Reference;
import org.flightstamp.internal.validity.time.Basis;

/** The kinds of reference. Where the evidence leaves two in dispute, the earlier in this list gives the time. */
public enum Grade {
    PPS(Basis.PPS, true, 0, 0),
    NTP(Basis.NTP, true, 0, 0),
    /** A block may be sent again and again until the next solution. */
    GPS_BLOCK(Basis.GPS_BLOCK, true, 2, 2),
    /** A report comes after the instant that it names, and within a second of it. */
    GNSS(Basis.GNSS, true, 1, 1),
    IRIG_B(Basis.IRIG_B, false, 0.1, 1),
    /** Chapter 10 lets a recorder hold a packet for a second, but the promptest packets hardly ever wait so long. */
    MONITOR(Basis.TIME_PACKETS, false, 0.25, 1.8),
    /** A source whose own time serves only its own rows. */
    NONE(Basis.DEVICE_UTC, false, 0.05, 1);

    /** The rack file's priorities run from 1 to this. */
    public static final int LAST_PRIORITY = 99;

    final Basis basis;

    /** How long after its own time such a source's promptest data is likely to arrive, at most. */
    final double plausibleLagNs;

    /** The lag that no link explains. */
    final double absurdLagNs;

    private final boolean fromSky;

    Grade(Basis basis, boolean fromSky, double plausibleLagSeconds, double absurdLagSeconds) {
        this.basis = basis;
        this.fromSky = fromSky;
        plausibleLagNs = plausibleLagSeconds * 1e9;
        absurdLagNs = absurdLagSeconds * 1e9;
    }

    @SuppressWarnings("EnumOrdinal")
    Reference reference(SourceInfo source, String name) {
        int priority = (int) source.number(Setting.PRIORITY, Reference.NO_PRIORITY);
        return new Reference(source.name(), name, ordinal(), fromSky, priority);
    }

    static Grade of(Reference reference) {
        return ALL[reference.order];
    }

    private static final Grade[] ALL = values();
}
