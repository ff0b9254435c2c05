package org.flightstamp.internal.hunt;

/** How a scene reaches the product. */
enum Form {
    /** A journal, stamped by the host's unsteered clock. */
    LIVE,
    /** Chapter 10 files. */
    FILE,
    /** A packet capture, stamped by a wall clock. */
    CAPTURE,
    /** A WAV file of IRIG-B. */
    WAV,
    /** A receiver's log. */
    LOG;

    boolean stamped() {
        return this == LIVE || this == CAPTURE;
    }
}
