package org.flightstamp.internal.hunt;

/** The local oscillator on which a row or a tie is observed. */
enum Clock {
    HOST(0),
    MONITOR(5e-3),
    SOUND_CARD(3e-3);

    /** The documented allowance for the least delay between this clock's device and the host. */
    final double linkSigmaS;

    Clock(double linkSigmaS) {
        this.linkSigmaS = linkSigmaS;
    }
}
