package org.flightstamp.internal.validity.fit;

import java.util.ArrayList;
import java.util.List;

/** What one reference may mean at one instant: one estimate, or one for each side of its steps. One thread owns it. */
public final class Estimates {
    private final List<Estimate> pool = new ArrayList<>();
    private int count;

    public int count() {
        return count;
    }

    /** The first is the line that the nearest tie lies on. */
    public Estimate get(int index) {
        return pool.get(index);
    }

    void clear() {
        count = 0;
    }

    Estimate add() {
        if (count == pool.size()) {
            pool.add(new Estimate());
        }
        return pool.get(count++);
    }
}
