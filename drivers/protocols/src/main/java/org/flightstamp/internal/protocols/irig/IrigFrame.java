package org.flightstamp.internal.protocols.irig;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.flightstamp.internal.protocols.Dates;

/** The hundred cells of one IRIG-B frame, and the fields that they spell. One thread owns it. */
public final class IrigFrame {
    public static final int CELLS = 100;

    static final byte ZERO = 0;
    static final byte ONE = 1;
    static final byte MARKER = 2;
    static final byte UNREADABLE = 3;

    static final int PARITY_CELL = 75;

    private static final int[] ALWAYS_ZERO = {5, 14, 18, 24, 27, 28, 34};

    final byte[] cells = new byte[CELLS];

    /** Spells a UTC time with its year, binary seconds and IEEE 1344 parity. */
    public void set(LocalDateTime time, boolean withYear) {
        set(time.toEpochSecond(ZoneOffset.UTC), withYear);
    }

    void set(long utcSeconds, boolean withYear) {
        int day = (int) Math.floorDiv(utcSeconds, 86_400);
        int year = Dates.yearOf(day);
        int dayOfYear = day - Dates.epochDay(year, 1) + 1;
        for (int i = 0; i < CELLS; i++) {
            cells[i] = isMarkerCell(i) ? MARKER : ZERO;
        }
        putBits(30, 4, dayOfYear % 10);
        putBits(35, 4, dayOfYear / 10 % 10);
        putBits(40, 2, dayOfYear / 100);
        putBits(50, 4, withYear ? year % 10 : 0);
        putBits(55, 4, withYear ? year / 10 % 10 : 0);
        putSecondOfDay(Math.floorMod(utcSeconds, 86_400), true, true);
    }

    /** Becomes the frame one second after {@code previous}. Returns false where the day or a leap second is in the way. */
    boolean follow(IrigFrame previous) {
        int next = previous.secondOfDay() + 1;
        if (next >= 86_400 || previous.leapPending()) {
            return false;
        }
        System.arraycopy(previous.cells, 0, cells, 0, CELLS);
        putSecondOfDay(next, previous.binarySeconds() != 0, previous.parityGood());
        return true;
    }

    /** How long the cell stays high. */
    public int highMs(int cell) {
        return 2 + 3 * cells[cell];
    }

    static boolean isMarkerCell(int cell) {
        return cell == 0 || cell % 10 == 9;
    }

    /** Whether the markers are in place, every digit is possible, and the binary seconds, if sent, agree. */
    boolean isValid() {
        for (int i = 0; i < CELLS; i++) {
            if (cells[i] == UNREADABLE || (cells[i] == MARKER) != isMarkerCell(i)) {
                return false;
            }
        }
        for (int cell : ALWAYS_ZERO) {
            if (cells[cell] != ZERO) {
                return false;
            }
        }
        return bits(1, 4) <= 9
                && bits(10, 4) <= 9
                && bits(20, 4) <= 9
                && bits(30, 4) <= 9
                && bits(35, 4) <= 9
                && Dates.isTime(hour(), minute(), second())
                && dayOfYear() >= 1
                && dayOfYear() <= 366
                && (binarySeconds() == 0 || binarySeconds() == secondOfDay());
    }

    public int second() {
        return bits(1, 4) + 10 * bits(6, 3);
    }

    public int minute() {
        return bits(10, 4) + 10 * bits(15, 3);
    }

    public int hour() {
        return bits(20, 4) + 10 * bits(25, 2);
    }

    public int dayOfYear() {
        return bits(30, 4) + 10 * bits(35, 4) + 100 * bits(40, 2);
    }

    /** 0 where the format has no year. */
    public int twoDigitYear() {
        return bits(50, 4) <= 9 && bits(55, 4) <= 9 ? bits(50, 4) + 10 * bits(55, 4) : 0;
    }

    /** Cells 50 to 58, the first in bit 0. */
    public int yearCells() {
        return bits(50, 9);
    }

    /** Cells 60 to 74, the first in bit 0. */
    public int controlCells() {
        return bits(60, 15);
    }

    /** Cell 75, where IEEE 1344 has its parity. */
    public boolean parityCell() {
        return cells[PARITY_CELL] == ONE;
    }

    public void copy(IrigFrame other) {
        System.arraycopy(other.cells, 0, cells, 0, CELLS);
    }

    /** Straight binary seconds of the day, 0 where the format has none. */
    public int binarySeconds() {
        return bits(80, 9) | bits(90, 8) << 9;
    }

    public boolean leapPending() {
        return cells[60] == ONE;
    }

    public boolean leapIsDeletion() {
        return cells[61] == ONE;
    }

    public boolean dstPending() {
        return cells[62] == ONE;
    }

    public boolean dst() {
        return cells[63] == ONE;
    }

    /** The signed offset as sent. Whether it is added or subtracted depends on the standard followed. */
    public int offsetMinutes() {
        return (cells[64] == ONE ? -1 : 1) * (60 * bits(65, 4) + 30 * bits(70, 1));
    }

    /** 0 is locked; 1 to 11 mean within 1 ns to 10 s, by powers of ten. */
    public int quality() {
        return bits(71, 4);
    }

    /** Whether any control bit short of the parity is set. */
    public boolean hasControlBits() {
        return bits(60, 9) != 0 || bits(70, 5) != 0;
    }

    public boolean parityGood() {
        return parity() == bits(PARITY_CELL, 1);
    }

    public int secondOfDay() {
        return 3600 * hour() + 60 * minute() + second();
    }

    private int parity() {
        int parity = 0;
        for (int i = 1; i < PARITY_CELL; i++) {
            parity ^= bits(i, 1);
        }
        return parity;
    }

    private void putSecondOfDay(int second, boolean binary, boolean withParity) {
        putBits(1, 4, second % 10);
        putBits(6, 3, second % 60 / 10);
        putBits(10, 4, second / 60 % 10);
        putBits(15, 3, second / 60 % 60 / 10);
        putBits(20, 4, second / 3600 % 10);
        putBits(25, 2, second / 36_000);
        putBits(80, 9, binary ? second : 0);
        putBits(90, 8, binary ? second >> 9 : 0);
        putBits(PARITY_CELL, 1, withParity ? parity() : 0);
    }

    private int bits(int first, int count) {
        int value = 0;
        for (int i = 0; i < count; i++) {
            value |= (cells[first + i] == ONE ? 1 : 0) << i;
        }
        return value;
    }

    private void putBits(int first, int count, int value) {
        for (int i = 0; i < count; i++) {
            cells[first + i] = (byte) (value >> i & 1);
        }
    }
}
