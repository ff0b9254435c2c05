package org.flightstamp.internal.protocols.host;

/**
 * Turns a recent stamp of the wall clock into one of the unsteered clock, from paired readings of the two. A slew is
 * interpolated and a step is stepped over, so neither reaches a result. One thread owns it.
 */
public final class WallClockMap {
    private static final int KEPT = 256;
    private static final long SPACING_NS = 20_000_000;
    private static final long READING_NOISE_NS = 50_000;

    /** Twice the fastest slew of adjtime. Anything faster is treated as a run of steps. */
    private static final double MAX_SLEW = 1e-3;

    private final long[] rawsNs = new long[KEPT];
    private final long[] offsetsNs = new long[KEPT];
    private long count;

    /** Whether the wall clock was set between two readings. Offsets are wall minus raw. */
    public static boolean isStep(long elapsedRawNs, long offsetChangeNs) {
        return Math.abs(offsetChangeNs) > READING_NOISE_NS + MAX_SLEW * (double) elapsedRawNs;
    }

    /** Takes one reading of both clocks. One that is older than the latest is ignored. */
    public void add(long hostRawNs, long hostWallNs) {
        if (count > 0 && hostRawNs <= rawNs(count - 1)) {
            return;
        }
        long offsetNs = hostWallNs - hostRawNs;
        boolean replace = count > 1
                && rawNs(count - 1) - rawNs(count - 2) < SPACING_NS
                && !steps(count - 1)
                && !isStep(hostRawNs - rawNs(count - 1), offsetNs - offsetNs(count - 1));
        count += replace ? 0 : 1;
        rawsNs[(int) ((count - 1) % KEPT)] = hostRawNs;
        offsetsNs[(int) ((count - 1) % KEPT)] = offsetNs;
    }

    /** Needs at least one reading. Where a step back makes the stamp ambiguous, the later instant wins. */
    public long toRawNs(long hostWallNs) {
        long oldest = Math.max(0, count - KEPT);
        for (long i = count - 1; i > oldest; i--) {
            long fromNs = rawNs(i - 1);
            long toNs = rawNs(i);
            long byLaterNs = hostWallNs - offsetNs(i);
            long byEarlierNs = hostWallNs - offsetNs(i - 1);
            if (steps(i)) {
                if (byLaterNs >= fromNs && byLaterNs <= toNs + READING_NOISE_NS) {
                    return byLaterNs;
                }
                if (byEarlierNs >= fromNs && byEarlierNs <= toNs) {
                    return byEarlierNs;
                }
            } else if (byEarlierNs >= fromNs && byLaterNs <= toNs + READING_NOISE_NS) {
                double fraction = (double) (byEarlierNs - fromNs) / (double) (byEarlierNs - fromNs + toNs - byLaterNs);
                return byEarlierNs + Math.round(fraction * (double) (byLaterNs - byEarlierNs));
            }
        }
        long byOldestNs = hostWallNs - offsetNs(oldest);
        return byOldestNs <= rawNs(oldest) ? byOldestNs : hostWallNs - offsetNs(count - 1);
    }

    private boolean steps(long i) {
        return isStep(rawNs(i) - rawNs(i - 1), offsetNs(i) - offsetNs(i - 1));
    }

    private long rawNs(long i) {
        return rawsNs[(int) (i % KEPT)];
    }

    private long offsetNs(long i) {
        return offsetsNs[(int) (i % KEPT)];
    }
}
