package org.flightstamp.internal.hunt;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** What the pattern of an IMU's reads shows, second by second. */
final class Reads {
    private final Map<Integer, Double> leastHeldS = new HashMap<>();
    private final BitSet telling = new BitSet();

    /** Notes how long an adapter held a frame back, and whether its read was that frame and nothing else. */
    void note(double arrivalS, double heldS, boolean alone) {
        leastHeldS.merge((int) arrivalS, heldS, Math::min);
        if (!alone) {
            telling.set((int) arrivalS);
        }
    }

    /** The delay that all frames about this second share, if nothing in their reads gives it away. */
    double unseenDelayS(int second) {
        int next = telling.nextSetBit(Math.max(0, second - 2));
        if (next >= 0 && next < second) {
            return 0;
        }
        return Math.max(leastHeldS.getOrDefault(second - 1, 0.0), leastHeldS.getOrDefault(second, 0.0));
    }
}
