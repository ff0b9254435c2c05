package org.flightstamp.internal.hunt;

import java.time.LocalDateTime;
import java.util.Arrays;

/** The hundred cells of an IRIG-B frame, as the milliseconds for which each is high. */
final class IrigCells {
    private static final int ZERO_MS = 2;
    private static final int ONE_MS = 5;
    private static final int MARKER_MS = 8;

    private IrigCells() {}

    /** UTC is the coded time plus {@code offsetHours}. {@code yearCells} is the number in cells 50 to 58. Only IEEE 1344 has a parity cell. */
    static int[] of(LocalDateTime coded, int yearCells, int offsetHours, boolean failed, boolean parity) {
        int[] cells = new int[100];
        Arrays.setAll(cells, cell -> cell == 0 || cell % 10 == 9 ? MARKER_MS : ZERO_MS);
        put(cells, 1, coded.getSecond() % 10);
        put(cells, 6, coded.getSecond() / 10);
        digits(cells, 10, coded.getMinute());
        digits(cells, 20, coded.getHour());
        digits(cells, 30, coded.getDayOfYear());
        digits(cells, 50, yearCells);
        put(cells, 64, offsetHours < 0 ? 1 : 0);
        put(cells, 65, Math.abs(offsetHours));
        put(cells, 71, failed ? 15 : 0);
        long ones = Arrays.stream(cells, 1, 75).filter(ms -> ms == ONE_MS).count();
        put(cells, 75, parity ? (int) ones % 2 : 0);
        int secondOfDay = coded.toLocalTime().toSecondOfDay();
        put(cells, 80, secondOfDay % 512);
        put(cells, 90, secondOfDay / 512);
        return cells;
    }

    private static void digits(int[] cells, int first, int value) {
        put(cells, first, value % 10);
        put(cells, first + 5, value / 10 % 10);
        put(cells, first + 10, value / 100);
    }

    private static void put(int[] cells, int first, int value) {
        for (int bit = 0; value >> bit != 0; bit++) {
            cells[first + bit] = (value >> bit & 1) == 1 ? ONE_MS : ZERO_MS;
        }
    }
}
