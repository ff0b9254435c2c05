package org.flightstamp.internal.journal;

/** Settings of a whole run that bear on decoding and timing. Keys and values are part of the journal format. */
public enum RunSetting {
    /** The ICD's text. */
    ICD("icd"),
    /** What to call the ICD in messages. */
    ICD_NAME("icd_name"),
    /** The earliest date that a GPS receiver is believed to mean. */
    GPS_PIVOT("gps_pivot"),
    TIME_TAGS("time_tags"),
    /** The kernel's name for the boot in which the run was recorded. Runs of one boot share a raw clock. */
    BOOT_ID("boot_id");

    final String key;

    RunSetting(String key) {
        this.key = key;
    }
}
