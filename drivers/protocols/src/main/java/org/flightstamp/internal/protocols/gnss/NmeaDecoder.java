package org.flightstamp.internal.protocols.gnss;

import java.nio.ByteOrder;
import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.protocols.Dates;

/** Decodes RMC, GGA and ZDA from any talker. One thread owns it. */
public final class NmeaDecoder {
    private static final int MAX_FIELDS = 16;
    private static final double MPS_PER_KNOT = 1852.0 / 3600;
    private static final int RMC = 'R' << 16 | 'M' << 8 | 'C';
    private static final int GGA = 'G' << 16 | 'G' << 8 | 'A';
    private static final int ZDA = 'Z' << 16 | 'D' << 8 | 'A';

    private final int[] starts = new int[MAX_FIELDS];
    private final int[] lengths = new int[MAX_FIELDS];
    private DirectBuffer text = new UnsafeBuffer(new byte[0]);

    /** Takes the text between {@code $} and {@code *}. Returns false for a sentence of another type. */
    public boolean decode(DirectBuffer bytes, int offset, int length, GnssReport report) {
        // Proprietary sentences start with P, and Garmin's PGRMC is no RMC.
        if (length < 6 || bytes.getByte(offset) == 'P' || bytes.getByte(offset + 5) != ',') {
            return false;
        }
        int type = bytes.getInt(offset + 1, ByteOrder.BIG_ENDIAN) & 0xFF_FFFF;
        if (type != RMC && type != GGA && type != ZDA) {
            return false;
        }
        split(bytes, offset, length);
        switch (type) {
            case RMC -> rmc(report);
            case GGA -> gga(report);
            default -> zda(report);
        }
        time(report);
        return true;
    }

    private void rmc(GnssReport report) {
        report.clear(GnssReport.Kind.RMC);
        // The mode can withdraw status A: no fix, typed in by hand, or simulated.
        boolean good = letter(2) == 'A' && letter(12) != 'N' && letter(12) != 'M' && letter(12) != 'S';
        report.timeStatus = GnssReport.Status.of(good);
        report.fixStatus = report.timeStatus;
        position(report, 3);
        double speedMps = number(7) * MPS_PER_KNOT;
        double trackRad = speedMps == 0 ? 0 : Math.toRadians(number(8));
        report.northMps = Math.rint(speedMps * Math.cos(trackRad) * 1e9) / 1e9;
        report.eastMps = Math.rint(speedMps * Math.sin(trackRad) * 1e9) / 1e9;
        int date = lengths[9] == 6 ? digits(starts[9], 6) : -1;
        if (date >= 0) {
            report.setDate(Dates.fullYear(date % 100), date / 100 % 100, date / 10_000);
        }
    }

    private void gga(GnssReport report) {
        report.clear(GnssReport.Kind.GGA);
        int quality = integer(6);
        report.fixStatus = GnssReport.Status.of(quality >= 1 && quality != 7 && quality != 8);
        report.timeStatus = report.fixStatus;
        position(report, 2);
        report.satellites = integer(7) >= 0 ? integer(7) : GnssReport.UNKNOWN;
        report.heightMslM = number(9);
        double separationM = lengths[11] == 0 ? 0 : number(11);
        report.heightM = Math.rint((report.heightMslM + separationM) * 1e6) / 1e6;
    }

    private void zda(GnssReport report) {
        report.clear(GnssReport.Kind.ZDA);
        report.setDate(integer(4), integer(3), integer(2));
    }

    private void time(GnssReport report) {
        int hhmmss = lengths[1] >= 6 ? digits(starts[1], 6) : -1;
        int decimals = Math.max(0, Math.min(9, lengths[1] - 7));
        long ns = digits(starts[1] + 7, decimals);
        if (hhmmss < 0 || ns < 0 || (lengths[1] > 6 && text.getByte(starts[1] + 6) != '.')) {
            return;
        }
        for (int i = decimals; i < 9; i++) {
            ns *= 10;
        }
        report.setTime(hhmmss / 10_000, hhmmss / 100 % 100, hhmmss % 100, ns);
    }

    private void position(GnssReport report, int field) {
        report.latDeg = degrees(field, 'N', 'S', 90);
        report.lonDeg = degrees(field + 2, 'E', 'W', 180);
    }

    private double degrees(int field, char positive, char negative, int limit) {
        double packed = number(field);
        double whole = Math.floor(packed / 100);
        // Rounded to a hundredth of a millimetre, which only removes the noise of binary arithmetic.
        double degrees = Math.rint((whole + (packed - 100 * whole) / 60) * 1e10) / 1e10;
        int side = letter(field + 1);
        if (!(packed >= 0 && degrees <= limit) || (side != positive && side != negative)) {
            return Double.NaN;
        }
        return side == negative ? -degrees : degrees;
    }

    private void split(DirectBuffer bytes, int offset, int length) {
        text = bytes;
        Arrays.fill(lengths, 0);
        starts[0] = offset;
        int field = 0;
        for (int i = offset; i < offset + length; i++) {
            if (bytes.getByte(i) != ',') {
                lengths[field]++;
            } else if (++field < MAX_FIELDS) {
                starts[field] = i + 1;
            } else {
                break;
            }
        }
    }

    private int letter(int field) {
        return lengths[field] == 1 ? text.getByte(starts[field]) : 0;
    }

    private int integer(int field) {
        return lengths[field] >= 1 && lengths[field] <= 9 ? digits(starts[field], lengths[field]) : -1;
    }

    private int digits(int offset, int count) {
        int value = 0;
        for (int i = offset; i < offset + count; i++) {
            int digit = text.getByte(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value * 10 + digit;
        }
        return value;
    }

    private double number(int field) {
        double mantissa = 0;
        double divisor = 1;
        boolean point = false;
        boolean any = false;
        for (int i = 0; i < lengths[field]; i++) {
            int c = text.getByte(starts[field] + i);
            if (c >= '0' && c <= '9') {
                mantissa = mantissa * 10 + (c - '0');
                divisor *= point ? 10 : 1;
                any = true;
            } else if (c == '.' && !point) {
                point = true;
            } else if (c == '-' && i == 0) {
                divisor = -1;
            } else if (c != '+' || i > 0) {
                return Double.NaN;
            }
        }
        return any ? mantissa / divisor : Double.NaN;
    }
}
