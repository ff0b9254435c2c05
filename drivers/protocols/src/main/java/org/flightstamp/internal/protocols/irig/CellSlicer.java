package org.flightstamp.internal.protocols.irig;

/**
 * Reads cells from one view of the signal, sampled eight times a millisecond. Every cell is high for its first 2 ms and
 * low for its last 2 ms, which gives the cell clock and, cell by cell, the threshold. One thread owns it.
 */
final class CellSlicer {
    static final int TICKS_PER_MS = 8;
    private static final int CELL_TICKS = 10 * TICKS_PER_MS;
    private static final int EDGE_TICKS = 2 * TICKS_PER_MS;

    /** Cells are read this far behind, so that the cell clock is known from the very first. */
    private static final int LAG_TICKS = 10 * CELL_TICKS;

    private static final double RISE_MEMORY = 0.9;

    private final float[] levels = new float[1024];
    private final double[] riseByPhase = new double[CELL_TICKS];
    private final byte[] cells = new byte[IrigFrame.CELLS];
    private final long[] startTicks = new long[IrigFrame.CELLS];
    private long ticks;
    private long cellCount;
    private long nextStartTick;
    private double rise;

    void add(double level) {
        levels[(int) ticks & (levels.length - 1)] = (float) level;
        long edge = ticks - EDGE_TICKS;
        rise += (double) at(ticks) - 2.0 * at(edge) + at(edge - EDGE_TICKS);
        if (edge >= EDGE_TICKS) {
            int phase = (int) (edge % CELL_TICKS);
            riseByPhase[phase] = RISE_MEMORY * riseByPhase[phase] + rise;
        }
        ticks++;
    }

    /** Reads one more cell if there is one. With {@code last}, reads up to the end of the signal. */
    boolean slice(boolean last) {
        if (ticks < nextStartTick + (last ? CELL_TICKS - TICKS_PER_MS : LAG_TICKS)) {
            return false;
        }
        int phase = 0;
        for (int i = 1; i < CELL_TICKS; i++) {
            phase = riseByPhase[i] > riseByPhase[phase] ? i : phase;
        }
        long start = nextStartTick + Math.floorMod(phase - nextStartTick + CELL_TICKS / 2, CELL_TICKS) - CELL_TICKS / 2;
        int slot = (int) (cellCount++ % IrigFrame.CELLS);
        startTicks[slot] = start;
        cells[slot] = symbol(start);
        nextStartTick = start + CELL_TICKS;
        return true;
    }

    long cellCount() {
        return cellCount;
    }

    /** One of the last hundred cells, the oldest first. */
    byte cell(int index) {
        return cells[(int) ((cellCount + index) % IrigFrame.CELLS)];
    }

    long startTick(int index) {
        return startTicks[(int) ((cellCount + index) % IrigFrame.CELLS)];
    }

    private byte symbol(long start) {
        double high = mean(start, 5, 11);
        double low = mean(start, 69, 75);
        double early = (mean(start, 21, 35) - low) / (high - low);
        double late = (mean(start, 45, 59) - low) / (high - low);
        if (!(high > low) || isUnclear(early) || isUnclear(late) || (late > 0.5 && early < 0.5)) {
            return IrigFrame.UNREADABLE;
        }
        return late > 0.5 ? IrigFrame.MARKER : early > 0.5 ? IrigFrame.ONE : IrigFrame.ZERO;
    }

    private static boolean isUnclear(double fraction) {
        return Math.abs(fraction - 0.5) < 0.05;
    }

    private double mean(long start, int from, int to) {
        double sum = 0;
        int count = 0;
        for (long tick = start + from; tick <= start + to && tick < ticks; tick++) {
            sum += at(tick);
            count++;
        }
        return sum / count;
    }

    private float at(long tick) {
        return tick < 0 ? 0 : levels[(int) tick & (levels.length - 1)];
    }
}
