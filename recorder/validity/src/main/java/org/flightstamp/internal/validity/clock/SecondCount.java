package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.protocols.Dates;

/** Counts seconds on from the latest named pulse. One thread owns it. */
final class SecondCount {
    static final long NONE = Long.MIN_VALUE;

    private static final long SECOND_NS = Dates.NS_PER_SECOND;
    private static final double MOST_RATE_ERROR = 200e-6;
    private static final long LONGEST_NS = 1000 * SECOND_NS;

    private long anchorRawNs = NONE;
    private long anchorTaiNs;
    private long strayRawNs = NONE;

    /** The second that an edge marks, or {@link #NONE} if it falls between seconds or the count has lapsed. */
    long secondOf(long edgeRawNs) {
        return isInStep(anchorRawNs, edgeRawNs) ? anchorTaiNs + wholeNs(edgeRawNs - anchorRawNs) : NONE;
    }

    /** Returns whether the edge was in step. One that is not moves the count only once another follows it by a second. */
    boolean name(long edgeRawNs, long taiNs) {
        boolean inStep = anchorRawNs == NONE || isInStep(anchorRawNs, edgeRawNs) || isInStep(strayRawNs, edgeRawNs);
        if (inStep) {
            anchorRawNs = edgeRawNs;
            anchorTaiNs = taiNs;
            strayRawNs = NONE;
        } else if (strayRawNs == NONE || edgeRawNs - strayRawNs > SECOND_NS / 2) {
            strayRawNs = edgeRawNs;
        }
        return inStep;
    }

    void shift(long byNs) {
        anchorTaiNs += byNs;
    }

    private static boolean isInStep(long fromRawNs, long edgeRawNs) {
        long sinceNs = edgeRawNs - fromRawNs;
        return fromRawNs != NONE
                && Math.abs(sinceNs) < LONGEST_NS
                && (double) Math.abs(sinceNs - wholeNs(sinceNs))
                        <= (double) PulseNames.ON_THE_SECOND_NS + MOST_RATE_ERROR * (double) Math.abs(sinceNs);
    }

    private static long wholeNs(long ns) {
        return Math.floorDiv(ns + SECOND_NS / 2, SECOND_NS) * SECOND_NS;
    }
}
