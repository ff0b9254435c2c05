package org.flightstamp.internal.protocols;

/** The ways in which input fails a decoder. */
public enum Fault {
    STRAY_BYTES,
    CUT_OFF,
    BAD_CHECKSUM,
    MALFORMED,
    /** A Chapter 10 packet that stops short, with the next one starting inside it. */
    CUT_PACKET,
    DATA_CHECKSUM,
    SETUP_CHECKSUM,
    UNKNOWN_DATAGRAM,
    REPEATED_DATAGRAM,
    MISSING_SEGMENT,
    BAD_TIME_CODE
}
