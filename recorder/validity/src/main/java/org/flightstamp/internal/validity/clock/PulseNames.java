package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.protocols.Dates;

/** The latest edges of a bare PPS input, and which of them a GNSS report speaks of. One thread owns it. */
final class PulseNames {
    static final long NONE = Long.MIN_VALUE;
    static final long ON_THE_SECOND_NS = 5_000_000;

    private static final int KEPT_EDGES = 16;
    private static final long SECOND_NS = Dates.NS_PER_SECOND;

    private final long[] edgesRawNs = new long[KEPT_EDGES];
    private long edges;

    void add(long hostRawNs) {
        // A contact that bounces is on time at its first edge.
        if (edges == 0 || Math.abs(hostRawNs - edge(edges - 1)) > ON_THE_SECOND_NS) {
            edgesRawNs[(int) (edges++ % KEPT_EDGES)] = hostRawNs;
        }
    }

    /**
     * The only edge in the second before the report or, among several, the one that follows another by a second. Where
     * both ends of each pulse are seen, it is the end that follows the long gap.
     */
    long edgeBefore(long reportRawNs) {
        long any = NONE;
        long regular = NONE;
        long leading = NONE;
        int anyCount = 0;
        int regularCount = 0;
        long oldest = Math.max(0, edges - KEPT_EDGES);
        for (long i = oldest; i < edges; i++) {
            long delayNs = reportRawNs - edge(i);
            if (delayNs >= 0 && delayNs < SECOND_NS) {
                any = edge(i);
                anyCount++;
                if (hasEdgeNear(any - SECOND_NS)) {
                    regular = any;
                    regularCount++;
                    leading = i > oldest && any - edge(i - 1) > 0.55 * SECOND_NS ? any : leading;
                }
            }
        }
        return anyCount == 1 ? any : regularCount == 1 ? regular : leading;
    }

    /** The last edge up to a report, however irregular. There must be one. */
    long latestBefore(long reportRawNs) {
        long index = edges - 1;
        while (edge(index) > reportRawNs) {
            index--;
        }
        return edge(index);
    }

    private boolean hasEdgeNear(long hostRawNs) {
        for (int i = 0; i < Math.min(edges, KEPT_EDGES); i++) {
            if (Math.abs(edgesRawNs[i] - hostRawNs) <= ON_THE_SECOND_NS) {
                return true;
            }
        }
        return false;
    }

    private long edge(long index) {
        return edgesRawNs[(int) (index % KEPT_EDGES)];
    }
}
