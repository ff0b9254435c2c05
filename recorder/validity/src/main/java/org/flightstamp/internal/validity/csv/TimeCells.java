package org.flightstamp.internal.validity.csv;

import org.agrona.BufferUtil;
import org.agrona.UnsafeApi;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.Unchecked;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.LeapTable;
import org.flightstamp.internal.validity.time.Stamp;
import org.flightstamp.internal.validity.time.UtcText;
import org.jspecify.annotations.Nullable;

/** Spells the five time cells of a row. Within one second, only their fractions change. One thread owns it. */
public final class TimeCells {
    /** More than it ever writes or scribbles on. */
    static final int MOST_BYTES = 256;

    private final byte[] utc = new byte[UtcText.BYTES];
    private final Spelt second = new Spelt();
    private final Spelt basisCell = new Spelt();
    private long sigmaCell;
    private int sigmaBytes;
    private double sigmaNs = Double.NaN;
    private @Nullable LeapTable leaps;
    private long secondTaiNs;
    private int utcEnd;
    private @Nullable Basis basis;
    private int flags;

    /** Returns where it ended. */
    long put(Stamp time, long from) {
        if (!time.known()) {
            return CsvRows.text(time.basisText(), CsvRows.text(",,,", from));
        }
        return suit(time) && suit(time.taiNs) ? putSuited(fraction(time.taiNs), time.sigmaNs, from) : spell(time, from);
    }

    /** Whether the cells last spelt have this one's basis, flags and leap seconds. */
    @SuppressWarnings("ReferenceEquality")
    public boolean suit(Stamp time) {
        return time.leaps == leaps && time.basis == basis && time.flags == flags;
    }

    /** Whether the cells last spelt lie in the same second. */
    public boolean suit(long taiNs) {
        return taiNs >= secondTaiNs && taiNs - secondTaiNs < Dates.NS_PER_SECOND;
    }

    /** The nine digits of a time that they suit: the last eight as text, with the first in the spare upper half of byte 0. */
    public long fraction(long taiNs) {
        long ns = taiNs - secondTaiNs;
        long tenths = (ns * 1_441_151_881L) >>> 57;
        return Digits.eight((int) (ns - tenths * 100_000_000)) ^ (tenths << 4);
    }

    /** Spells a time that they suit in both ways. */
    public long putSuited(long fraction, double newSigmaNs, long from) {
        long end = second.putLong(from);
        long tenths = (fraction ^ '0') & 0xF0;
        byte first = (byte) ('0' + (tenths >> 4));
        putFraction(first, fraction ^ tenths, from + UtcText.BYTES - 1);
        putFraction(first, fraction ^ tenths, from + utcEnd - 1);
        putFraction(first, fraction ^ tenths, end - 1);
        Unchecked.putLittleLong(end, sigmaCell);
        return basisCell.putShort(Math.ceil(newSigmaNs) == sigmaNs ? end + sigmaBytes : newSigma(newSigmaNs, end));
    }

    private long newSigma(double newSigmaNs, long from) {
        long end = Digits.cell(Stamp.wholeSigmaNs(newSigmaNs), from);
        sigmaCell = Unchecked.littleLong(null, from);
        sigmaBytes = (int) (end - from);
        sigmaNs = sigmaBytes <= Long.BYTES ? Math.ceil(newSigmaNs) : Double.NaN;
        return end;
    }

    private static void putFraction(byte first, long rest, long end) {
        UnsafeApi.putByte(end - 9, first);
        Unchecked.putLittleLong(end - 8, rest);
    }

    private long spell(Stamp time, long from) {
        UtcText.put(time, utc, 0);
        UnsafeApi.copyMemory(utc, BufferUtil.ARRAY_BASE_OFFSET, null, from, utc.length);
        UnsafeApi.putByte(from + utc.length, (byte) ',');
        utcEnd = (int) (Digits.cell(time.utcNs(), from + utc.length + 1) - from);
        long at = Digits.cell(time.taiNs, from + utcEnd);
        second.keep(from, at);
        at = Digits.cell(time.wholeSigmaNs(), at);

        long end = CsvRows.text(time.basisText(), at);
        basisCell.keep(at, end);
        // Numbers of fewer than ten digits, or with a sign, do not end in their fraction.
        leaps = Math.min(time.utcNs(), time.taiNs) >= Dates.NS_PER_SECOND ? time.leaps : null;
        secondTaiNs = time.taiNs - time.taiNs % Dates.NS_PER_SECOND;
        basis = time.basis;
        flags = time.flags;
        return end;
    }
}
