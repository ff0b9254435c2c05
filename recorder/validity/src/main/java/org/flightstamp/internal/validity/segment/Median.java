package org.flightstamp.internal.validity.segment;

/** The median of a few dozen values. The JDK's sort may allocate. */
public final class Median {
    private Median() {}

    /** Sorts the first {@code count} values as it goes. */
    public static double of(double[] values, int count) {
        sort(values, count);
        return values[count / 2];
    }

    /** A Shell sort of the first {@code count} values. */
    public static void sort(double[] values, int count) {
        for (int stride = 40; stride > 0; stride /= 3) {
            for (int i = stride; i < count; i++) {
                double value = values[i];
                int at = i;
                for (; at >= stride && values[at - stride] > value; at -= stride) {
                    values[at] = values[at - stride];
                }
                values[at] = value;
            }
        }
    }
}
