package org.flightstamp.internal.validity.fit;

import java.util.Arrays;

/** The lower convex hull of points that come in order of x. Only its corners can ever touch a line from below. */
final class LowerHull {
    private long[] xs = new long[32];
    private long[] ys = new long[32];
    private int size;

    void clear() {
        size = 0;
    }

    void add(long x, long y) {
        while (size >= 2 && slope(size - 2) * (double) (x - xs[size - 1]) >= (double) (y - ys[size - 1])) {
            size--;
        }
        if (size == xs.length) {
            xs = Arrays.copyOf(xs, 2 * size);
            ys = Arrays.copyOf(ys, 2 * size);
        }
        xs[size] = x;
        ys[size++] = y;
    }

    int size() {
        return size;
    }

    long x(int corner) {
        return xs[corner];
    }

    long y(int corner) {
        return ys[corner];
    }

    /** Of the edge that starts at this corner. */
    double slope(int corner) {
        return (double) (ys[corner + 1] - ys[corner]) / (double) (xs[corner + 1] - xs[corner]);
    }
}
