package org.flightstamp.internal.hunt;

import java.util.List;

/** What a rack can hold. */
enum Part {
    /** The rack as a whole, and its host. */
    RACK,
    PPS,
    GPSD,
    NMEA,
    UBX,
    NTP,
    IRIG,
    /** A bus monitor with untagged traffic. */
    BUS,
    TIME1,
    TIME2,
    TIME3,
    /** GPS blocks on the bus. */
    BLOCKS,
    /** A terminal that sends time-tagged samples. */
    INS,
    IMU,
    /** An IMU on one of the monitor's UART channels. */
    UART,
    /** A raw source with no delay, whose rows show the host's clock to a microsecond. */
    PROBE;

    static final List<Part> CHANNELS = List.of(TIME1, TIME2, TIME3);
    static final List<Part> RECEIVERS = List.of(NMEA, UBX);
    static final List<Part> REFERENCES = List.of(PPS, GPSD, NMEA, UBX, NTP, IRIG, TIME1, TIME2, TIME3, BLOCKS);

    boolean isPulses() {
        return this == PPS || this == GPSD;
    }

    boolean isReceiver() {
        return this == NMEA || this == UBX;
    }

    /** Whether it is a time code, which may be set to a time zone. */
    boolean isCode() {
        return this == IRIG || CHANNELS.contains(this);
    }

    Clock clock() {
        return switch (this) {
            case IRIG -> Clock.SOUND_CARD;
            case BUS, TIME1, TIME2, TIME3, BLOCKS, INS, UART -> Clock.MONITOR;
            default -> Clock.HOST;
        };
    }
}
