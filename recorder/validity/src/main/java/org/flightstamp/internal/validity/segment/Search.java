package org.flightstamp.internal.validity.segment;

import java.util.List;
import java.util.function.ToLongFunction;

/** Finds a place in a list that is in order. */
public final class Search {
    private Search() {}

    /** The index of the last item whose key is no greater than the value, or 0 if there is none. */
    public static <T> int lastUpTo(List<T> items, ToLongFunction<T> key, long value) {
        return lastUpTo(items, 0, items.size() - 1, key, value);
    }

    /** The same among the items from {@code first} to {@code last} inclusive. */
    public static <T> int lastUpTo(List<T> items, int first, int last, ToLongFunction<T> key, long value) {
        int low = first;
        int high = last;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (key.applyAsLong(items.get(middle)) <= value) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
