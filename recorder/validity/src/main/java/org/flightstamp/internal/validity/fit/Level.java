package org.flightstamp.internal.validity.fit;

/** Where one of a reference's lines lies among the others, by the sum of the steps between. Refilled in place. */
final class Level {
    /** Two crystals of one kind differ by about this much. */
    private static final double USUAL_RATE_ERROR_NS_PER_S = 25e3;

    /** A ramp may have begun this long before the first tie that shows it. */
    private static final double ONSET_SECONDS = 3;

    final Line line = new Line();

    /** Lines of different groups have nothing to do with each other, since the local clock started afresh. */
    int group;

    int firstSegment;
    int lastSegment;

    /** How far it is ahead of the group's first line at {@link #anchorLocalNs}, and how fast it gains. */
    double aheadNs;

    double gainNsPerS;
    long anchorLocalNs;

    /** What the steps since the group's first line have added to the variance of {@link #aheadNs}. */
    double variance;

    double gainVariance;
    Suspicion suspicion = Suspicion.NONE;

    /** Whether it is put forward as an explanation even where the reference has left it. */
    boolean offered;

    /**
     * Whether this line leaves an earlier one, after a reading, with no step. It might instead be where the reference
     * stopped slewing in, but then its rate would be the nearer to nominal.
     */
    boolean rampsAwayFrom(Level earlier, long localNs) {
        return anchorLocalNs > Math.max(localNs, earlier.anchorLocalNs)
                && leavesWithoutAStep(earlier)
                && Math.abs(line.middleRateNsPerS())
                        > Math.abs(earlier.line.middleRateNsPerS()) - USUAL_RATE_ERROR_NS_PER_S;
    }

    boolean leavesWithoutAStep(Level earlier) {
        return Math.abs(aheadNs - earlier.aheadNsAt(anchorLocalNs))
                < ONSET_SECONDS * Math.abs(gainNsPerS - earlier.gainNsPerS);
    }

    double aheadNsAt(long localNs) {
        return aheadNs + gainNsPerS * (double) (localNs - anchorLocalNs) / 1e9;
    }
}
