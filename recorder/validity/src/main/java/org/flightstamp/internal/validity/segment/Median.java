package org.flightstamp.internal.validity.segment;

/** The median of a few dozen values. The JDK's sort may allocate. */
public final class Median {
    private Median() {}

    /** Sorts the first {@code count} values as it goes. */
    public static double of(double[] values, int count) {
        for (int i = 1; i < count; i++) {
            double value = values[i];
            int at = i;
            for (; at > 0 && values[at - 1] > value; at--) {
                values[at] = values[at - 1];
            }
            values[at] = value;
        }
        return values[count / 2];
    }
}
