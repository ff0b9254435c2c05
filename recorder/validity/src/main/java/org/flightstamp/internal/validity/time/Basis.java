package org.flightstamp.internal.validity.time;

/** What ties a time to UTC. */
public enum Basis {
    NO_UTC("no-utc"),
    PPS("pps"),
    PPS_DCD("pps-dcd"),
    IRIG_B("irig-b"),
    TIME_PACKETS("time-packets"),
    GNSS("gnss"),
    DEVICE_UTC("device-utc"),
    /** A time code whose generator admits that it follows no reference. */
    FREE_RUNNING("free-running");

    final String word;

    Basis(String word) {
        this.word = word;
    }
}
