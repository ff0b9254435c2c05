package org.flightstamp.internal.journal;

import java.util.List;

/** A source's settings that bear on decoding and timing. Keys and values are part of the journal format. */
public enum Setting {
    BAUD("baud"),
    LATENCY_NS("latency_ns"),
    LATENCY_SIGMA_NS("latency_sigma_ns"),
    RATE_HZ("rate_hz"),
    CHANNELS("channels"),
    CHANNEL("channel"),
    ENCODING("encoding"),
    CONTROL("control"),
    /** Whether IRIG-B's cells 50 to 58 hold a year, "true" or "false". Without it, evidence decides. */
    HAS_YEAR("has_year"),
    /** The Chapter 10 time channel to follow. */
    TIME_CHANNEL("time_channel"),
    DEVICE("device"),
    PRIORITY("priority"),
    ROTATION("rotation"),
    OUTPUT_HZ("output_hz"),
    /** The protocol from the class path that decodes a raw source. */
    DECODER("decoder"),
    /** The file that a stamped source was read from, such as a packet capture. */
    FILE("file");

    /** The values of {@link #ROTATION}, the factory's first. */
    public static final List<String> ROTATIONS = List.of("delta-rad", "delta-deg", "rate-rad", "rate-deg");

    /** The values of {@link #CONTROL}, the default first. */
    public static final List<String> CONTROLS = List.of("ieee1344", "c37.118", "none");

    /** Chapter 10 numbers its channels with 16 bits. */
    public static final int LAST_TIME_CHANNEL = 65_535;

    final String key;

    Setting(String key) {
        this.key = key;
    }
}
