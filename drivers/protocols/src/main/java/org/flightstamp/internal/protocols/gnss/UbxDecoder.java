package org.flightstamp.internal.protocols.gnss;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.protocols.Dates;

/** Decodes the UBX messages that carry time or position. One thread owns it. */
public final class UbxDecoder {
    static final int NAV_PVT = 0x0107;
    private static final int NAV_POSLLH = 0x0102;
    private static final int NAV_TIMEGPS = 0x0120;
    private static final int NAV_TIMEUTC = 0x0121;
    private static final int TIM_TP = 0x0D01;
    private static final long MS_PER_WEEK = 604_800_000;
    private static final int LAST_WEEK = 11_000;

    private DirectBuffer bytes = new UnsafeBuffer(new byte[0]);
    private int start;
    private int gpsMinusUtcSeconds = GnssReport.UNKNOWN;

    /** Returns false for a message of another type, or too short for its type, as a poll is. */
    public boolean decode(int type, DirectBuffer payload, int offset, int length, GnssReport report) {
        bytes = payload;
        start = offset;
        if (type == NAV_PVT && length >= 84) {
            pvt(report, length);
        } else if (type == NAV_POSLLH && length >= 28) {
            report.clear(GnssReport.Kind.NAV_POSLLH);
            position(report, 4);
        } else if (type == NAV_TIMEUTC && length >= 20) {
            report.clear(GnssReport.Kind.NAV_TIMEUTC);
            // Bits 0 to 2: the time of week, the week and the leap count are known.
            calendar(report, 12, i32(8), 4, bit(19, 0) && bit(19, 2), bit(19, 1));
        } else if (type == NAV_TIMEGPS && length >= 16) {
            timeGps(report);
        } else if (type == TIM_TP && length >= 16) {
            timePulse(report);
            return true;
        } else {
            return false;
        }
        report.gpsMsOfWeek = i32(0);
        return true;
    }

    private void pvt(GnssReport report, int length) {
        report.clear(GnssReport.Kind.NAV_PVT);
        // Bits 0 to 2: the date is valid, the time is valid, and the second is resolved.
        calendar(report, 4, i32(16), 12, bit(11, 1) && bit(11, 2), bit(11, 0));
        // Bits 5 to 7: the receiver can confirm its time, has confirmed the date, and has confirmed the time of day.
        report.dateUnconfirmed = bit(22, 5) && !bit(22, 6);
        report.timeUnconfirmed = bit(22, 5) && !bit(22, 7);
        int fixType = u8(20);
        report.fixStatus = GnssReport.Status.of((u8(21) & 1) != 0 && fixType >= 2 && fixType <= 5);
        report.satellites = u8(23);
        // Only the longer form has the bit that withdraws the position.
        if (length < 92 || !bit(78, 0)) {
            position(report, 24);
        }
        report.northMps = i32(48) / 1e3;
        report.eastMps = i32(52) / 1e3;
        report.upMps = -i32(56) / 1e3;
    }

    private void timeGps(GnssReport report) {
        report.clear(GnssReport.Kind.NAV_TIMEGPS);
        boolean valid = (u8(11) & 7) == 7;
        if (valid) {
            gpsMinusUtcSeconds = bytes.getByte(start + 10);
            report.gpsMinusUtcSeconds = gpsMinusUtcSeconds;
        }
        weekTime(report, u16(8), i32(0), bytes.getByte(start + 10));
        report.dateUnknown = !bit(11, 1);
        report.correctionNs = i32(4);
        report.timeSigmaNs = (double) Integer.toUnsignedLong(i32(12));
        report.timeStatus = GnssReport.Status.of(valid);
    }

    private void timePulse(GnssReport report) {
        report.clear(GnssReport.Kind.TIM_TP);
        // Bit 0: the time is UTC. Bit 1: UTC is known. Bit 5: the pulse runs on the receiver's own clock.
        boolean utcBase = bit(14, 0) && bit(14, 1);
        boolean gpsBase = !bit(14, 0) && (u8(15) & 0xF) == 0;
        if (bit(14, 5)) {
            report.timeStatus = GnssReport.Status.BAD;
        } else if ((utcBase || gpsBase) && u16(12) > 0) {
            report.gpsScale = gpsBase && gpsMinusUtcSeconds == GnssReport.UNKNOWN;
            weekTime(report, u16(12), i32(0), utcBase || report.gpsScale ? 0 : gpsMinusUtcSeconds);
            report.correctionNs = (Integer.toUnsignedLong(i32(4)) * 1_000_000) >> 32;
        }
    }

    private static void weekTime(GnssReport report, int week, int msOfWeek, int aheadOfUtcSeconds) {
        if (week > LAST_WEEK || msOfWeek < 0 || msOfWeek > MS_PER_WEEK) {
            return;
        }
        long utcMs = week * MS_PER_WEEK + msOfWeek - aheadOfUtcSeconds * 1000L;
        report.utcDay = Dates.GPS_EPOCH_DAY + (int) Math.floorDiv(utcMs, 86_400_000);
        report.utcMinuteOfDay = Math.floorMod(utcMs, 86_400_000) / 60_000;
        report.utcNsOfMinute = Math.floorMod(utcMs, 60_000) * 1_000_000L;
    }

    private void calendar(GnssReport report, int at, int correctionNs, int accuracyAt, boolean valid, boolean dated) {
        report.dateUnknown = !dated;
        if (dated) {
            report.setDate(u16(at), u8(at + 2), u8(at + 3));
        }
        report.setTime(u8(at + 4), u8(at + 5), u8(at + 6), 0);
        report.correctionNs = correctionNs;
        report.timeSigmaNs = (double) Integer.toUnsignedLong(i32(accuracyAt));
        report.timeStatus = GnssReport.Status.of(valid);
    }

    private void position(GnssReport report, int at) {
        report.lonDeg = i32(at) / 1e7;
        report.latDeg = i32(at + 4) / 1e7;
        report.heightM = i32(at + 8) / 1e3;
        report.heightMslM = i32(at + 12) / 1e3;
    }

    private boolean bit(int at, int bit) {
        return (u8(at) >> bit & 1) != 0;
    }

    private int u8(int at) {
        return bytes.getByte(start + at) & 0xFF;
    }

    private int u16(int at) {
        return bytes.getShort(start + at, ByteOrder.LITTLE_ENDIAN) & 0xFFFF;
    }

    private int i32(int at) {
        return bytes.getInt(start + at, ByteOrder.LITTLE_ENDIAN);
    }
}
