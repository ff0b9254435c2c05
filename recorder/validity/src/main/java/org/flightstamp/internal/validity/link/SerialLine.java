package org.flightstamp.internal.validity.link;

import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Dates;

/**
 * How a source's bytes travel and are stamped.
 *
 * @param baud 0 where it is not known
 * @param stampsFirstByte whether a read was stamped at its first byte, as a Chapter 10 UART message is. Its record then
 *     carries that stamp plus the whole read's time on the line
 */
public record SerialLine(long baud, boolean stampsFirstByte) {
    /** Where a stream inside a UART channel says that it is from. */
    public static final String UART = "uart";

    private static final int BITS_PER_BYTE = 10;

    public static SerialLine of(SourceInfo source) {
        return new SerialLine(
                source.number(Setting.BAUD, 0), source.live() && source.from().equals(UART));
    }

    /** The time that these bytes take on the line, or 0 with no baud rate. */
    public long lineNs(long bytes) {
        return baud <= 0 ? 0 : bytes * BITS_PER_BYTE * Dates.NS_PER_SECOND / baud;
    }
}
