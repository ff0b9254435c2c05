package org.flightstamp.internal.hunt;

/** The kinds of fault. Each one's size is swept over the decades from {@code least} to {@code most}. */
enum Kind {
    STEP(Nature.ABRUPT, 2e-6, 100),
    SECOND_STEP(Nature.ABRUPT, 1, 1000),
    /** A step that returns. */
    EXCURSION(Nature.ABRUPT, 2e-6, 100),
    /** One wrong tie. */
    GLITCH(Nature.ABRUPT, 2e-6, 1000),
    OFFSET(Nature.ABRUPT, 2e-6, 100),
    ZONE(Nature.ABRUPT, 3600, 11 * 3600),
    STALE_LEAP(Nature.ABRUPT, 1, 4),
    RAMP(Nature.GRADUAL, 1e-7, 2e-3),
    /** A ramp that jumps back. */
    FLYWHEEL(Nature.GRADUAL, 1e-7, 2e-4),
    /** A time channel that counts on by the monitor's own oscillator, without saying so. */
    SILENT_FLYWHEEL(Nature.GRADUAL, 5e-7, 8e-5),
    WOBBLE(Nature.GRADUAL, 1e-6, 1e-2),
    NOISE(Nature.SCATTER, 1e-6, 3e-3),
    TRUNCATED(Nature.SCATTER, 1e-5, 0.2),
    /** Pulses over USB, whose precision gpsd states. */
    COARSE_PULSES(Nature.SCATTER, 8e-6, 4e-3),
    OUTAGE(Nature.ABSENCE, 0, 0),
    DECLARED_FREE(Nature.ABSENCE, 1e-4, 30),
    /** The source says external, but the ITS bits say freewheeling. */
    ITS_FREE(Nature.ABSENCE, 1e-4, 30),
    /** Time packets with a wrong counter, and the RTC sync error flag. */
    SYNC_ERROR_TIME(Nature.ABSENCE, 1e-6, 0.3),
    /** A wrong UBX time, with one validity bit clear. */
    UBX_INVALID(Nature.ABSENCE, 1, 20),
    /** An oscillator's rate moves steadily, and every reference is lost for a while. */
    WARMING(Nature.ABSENCE, 2e-9, 3e-7),
    /** The source says internal, but the ITS bits say locked. */
    ITS_LOCKED(Nature.HARMLESS, 0, 0),
    NEW_YEAR(Nature.HARMLESS, 0, 0),
    /** No year is given, but a receiver's log of the same flight is. */
    YEAR_ELSEWHERE(Nature.HARMLESS, 0, 0),
    /** IRIG-B's cells 50 to 58 hold control bits. */
    CONTROL_BITS(Nature.HARMLESS, 0, 0),
    /** IRIG-B in local time, with the offset in its control bits. */
    DECLARED_ZONE(Nature.HARMLESS, 3600, 11 * 3600),
    ZDA_AHEAD(Nature.HARMLESS, 1, 5),
    /** A log goes on with a later flight, which starts with GGA. */
    APPENDED(Nature.OTHER, 4000, 3e6),
    /** One recording in three files, perhaps with no time packet in the second. */
    SPLIT(Nature.OTHER, 0, 0),
    /** Two runs of one boot, perhaps with no reference in the second. */
    RESTART(Nature.OTHER, 0, 0),
    /** Bus packets with a wrong counter, and the RTC sync error flag. */
    SYNC_ERROR_BUS(Nature.OTHER, 1e-6, 0.03),
    USB(Nature.OTHER, 1e-3, 0.1),
    /** A latency timer that is a multiple or a fraction of the sample period. */
    USB_COMMENSURATE(Nature.OTHER, 0.25, 4),
    DELAY_STEP(Nature.OTHER, 1e-4, 1),
    /** Several frames under one stamp. */
    BATCH(Nature.OTHER, 2, 30),
    CAPTURE_STEP(Nature.OTHER, 1e-4, 1000),
    /** A terminal froze before the recording began. */
    STALE_BLOCK(Nature.OTHER, 0.2, 100),
    FROZEN_BLOCK(Nature.OTHER, 0, 0),
    SLEEP_LOOP(Nature.OTHER, 2e-6, 3e-3),
    TERMINAL_RATE(Nature.OTHER, 3e-5, 1e-3),
    CARRIER_PHASE(Nature.SCATTER, 5e-6, 4e-4),
    FLUTTER(Nature.SCATTER, 2e-5, 5e-3);

    /** What a fault does to a reference. */
    enum Nature {
        /** It is wrong by a fixed amount for a stretch. */
        ABRUPT,
        /** It moves away from the truth. */
        GRADUAL,
        /** Its ties scatter. */
        SCATTER,
        /** It is missing, or says that it cannot be used. */
        ABSENCE,
        /** Nothing: the input says all that is needed. */
        HARMLESS,
        /** The fault lies in a link, a terminal or the recording. */
        OTHER
    }

    final Nature nature;
    final double least;
    final double most;

    Kind(Nature nature, double least, double most) {
        this.nature = nature;
        this.least = least;
        this.most = most;
    }

    boolean misleads() {
        return nature == Nature.ABRUPT || nature == Nature.GRADUAL;
    }

    /** Whether the size is a rate and not a duration. */
    boolean isRate() {
        return switch (this) {
            case RAMP, FLYWHEEL, SILENT_FLYWHEEL, WARMING, TERMINAL_RATE, FLUTTER -> true;
            default -> false;
        };
    }
}
