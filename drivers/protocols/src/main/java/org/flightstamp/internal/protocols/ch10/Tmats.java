package org.flightstamp.internal.protocols.ch10;

import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flightstamp.internal.protocols.Dates;

/** Reads what timing needs from a setup record. */
public final class Tmats {
    private static final Pattern RECORDING_DATE = Pattern.compile("R-\\d+\\\\RI4:\\s*(\\d\\d)-(\\d\\d)-(\\d{4})");

    private Tmats() {}

    /** The day on which the recorder says that it made the recording, in days from 1970. */
    public static OptionalInt recordingDay(Ch10Packet setup) {
        byte[] text = new byte[setup.dataBytes()];
        setup.bytes().getBytes(setup.dataOffset(), text);
        Matcher date = RECORDING_DATE.matcher(new String(text, StandardCharsets.ISO_8859_1));
        if (!date.find()) {
            return OptionalInt.empty();
        }
        int month = Integer.parseInt(date.group(1));
        int day = Integer.parseInt(date.group(2));
        int year = Integer.parseInt(date.group(3));
        return Dates.isDate(year, month, day) ? OptionalInt.of(Dates.epochDay(year, month, day)) : OptionalInt.empty();
    }
}
