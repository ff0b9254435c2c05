package org.flightstamp.internal.validity.fit;

import org.flightstamp.internal.validity.segment.Median;

/** The latest few values of a series, which can be read by rank. One thread owns it. */
public final class RecentValues {
    private final double[] values;
    private final double[] sorted;
    private int size;
    private int next;
    private boolean inOrder;

    public RecentValues(int capacity) {
        values = new double[capacity];
        sorted = new double[capacity];
    }

    public void add(double value) {
        values[next] = value;
        next = (next + 1) % values.length;
        size = Math.min(size + 1, values.length);
        inOrder = false;
    }

    public void clear() {
        size = 0;
        next = 0;
    }

    public int size() {
        return size;
    }

    /** In order of adding, from the oldest that is kept. */
    public double get(int index) {
        return values[(next - size + index + values.length) % values.length];
    }

    /** In order of size, from the least. */
    public double ranked(int rank) {
        if (!inOrder) {
            sort();
        }
        return sorted[rank];
    }

    /** The value that this share of the others lie below, or 0 with none. */
    public double quantile(double share) {
        return size == 0 ? 0 : ranked((int) Math.round(share * (size - 1)));
    }

    public double median() {
        return size == 0 ? 0 : (ranked((size - 1) / 2) + ranked(size / 2)) / 2;
    }

    private void sort() {
        System.arraycopy(values, 0, sorted, 0, size);
        Median.sort(sorted, size);
        inOrder = true;
    }
}
