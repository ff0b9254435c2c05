package org.flightstamp.internal.validity.link;

import org.agrona.collections.LongArrayList;
import org.flightstamp.internal.validity.fit.Envelope;
import org.flightstamp.internal.validity.fit.RecentValues;

/**
 * Finds how long a link may hold even its promptest frames, over one stretch of a device's clock.
 *
 * <p>A link that delivers on a timer or in batches, in step with the device, gives delays that stand on a few levels. The
 * lowest level is the envelope, and the true floor may lie under it by as much as the levels lie apart. A link that holds
 * nothing, or whose timer slides against the device, gives delays that rise smoothly from the floor. One thread owns it.
 */
public final class HoldFinder {
    private static final int WINDOW = 256;

    /** A level has at least this many frames. More of them can show a level that noise has smeared. */
    private static final int FEW_FRAMES = 3;

    private static final int MANY_FRAMES = 8;

    /** A level that noise hides in one window shows in another, so a hold counts for this many. */
    private static final int WINDOWS_HELD = 6;

    /** Finer levels than this are within the allowance for a link's least delay. */
    private static final double LEAST_GAP_NS = 500e3;

    /** USB asks a full-speed adapter for its bytes this often. */
    private static final double USB_POLL_NS = 1e6;

    private final boolean keep;
    private final Envelope envelope;
    private final long[] readings = new long[WINDOW];
    private final long[] arrivalsRawNs = new long[WINDOW];
    private final boolean[] caught = new boolean[WINDOW];
    private final boolean[] overtaken = new boolean[WINDOW];
    private final RecentValues delaysNs = new RecentValues(WINDOW);
    private final RecentValues recentHoldsNs = new RecentValues(WINDOWS_HELD);
    private final LongArrayList windowEnds = new LongArrayList();
    private final LongArrayList windowHoldsNs = new LongArrayList();
    private long frames;
    private long nextLook = 2;
    private long arrivals;
    private long latestHoldNs;
    private boolean complete;

    /** With {@code keep}, it can answer for any reading once it is complete. */
    public HoldFinder(boolean keep, boolean nanoseconds) {
        this.keep = keep;
        envelope = new Envelope(false, nanoseconds);
    }

    /** Takes a frame that had begun by this time. It is {@code waited} if a newer frame came in the same read. */
    public void add(long reading, long arrivalRawNs, boolean caughtOnLine, boolean waited) {
        if (complete || (frames > 0 && reading <= readings[slot(frames - 1)])) {
            return;
        }
        int slot = slot(frames++);
        readings[slot] = reading;
        arrivalsRawNs[slot] = arrivalRawNs;
        caught[slot] = caughtOnLine;
        overtaken[slot] = waited;
        if (!waited) {
            envelope.add(reading, arrivalRawNs);
            arrivals++;
            if (frames >= nextLook) {
                nextLook = frames + Math.min(WINDOW / 2, frames / 4 + 1);
                look(frames >= WINDOW);
            }
        }
    }

    /** How many arrivals the stretch has had. */
    public long arrivals() {
        return arrivals;
    }

    /** The stretch has ended. From now on, answers draw on later frames too. */
    public void complete() {
        if (!complete && keep && arrivals > 0) {
            look(true);
        }
        complete = true;
    }

    /** The hold that enough arrivals have shown, so far. */
    public long lastingHoldNs() {
        return frames < WINDOW / 4 ? 0 : latestHoldNs;
    }

    /** The most by which the envelope may be late at a reading. */
    public long holdNs(long reading) {
        int last = windowEnds.size() - 1;
        if (!complete || last < 0) {
            return Math.max(latestHoldNs, Math.round(recentHoldsNs.quantile(1)));
        }
        int window = 0;
        for (int high = last; window < high; ) {
            int middle = (window + high) >>> 1;
            if (windowEnds.getLong(middle) < reading) {
                window = middle + 1;
            } else {
                high = middle;
            }
        }
        long holdNs = 0;
        for (int near = Math.max(0, window - WINDOWS_HELD / 2);
                near <= Math.min(last, window + WINDOWS_HELD / 2);
                near++) {
            holdNs = Math.max(holdNs, windowHoldsNs.getLong(near));
        }
        return holdNs;
    }

    private void look(boolean lasting) {
        delaysNs.clear();
        int waited = 0;
        for (long frame = Math.max(0, frames - WINDOW); frame < frames; frame++) {
            int slot = slot(frame);
            delaysNs.add((double) (arrivalsRawNs[slot] - envelope.hostAt(readings[slot])));
            waited += overtaken[slot] ? 1 : 0;
        }
        int size = delaysNs.size();
        // Chance makes sharp edges among few delays, so the fewer there are, the sharper a level's foot must be.
        double holdNs = levelSpacingNs(FEW_FRAMES, size < WINDOW / 4 ? 40 : 8);
        holdNs = Math.max(holdNs, size < WINDOW / 2 ? 0 : levelSpacingNs(MANY_FRAMES, 3));
        holdNs = Math.max(holdNs, 3 * waited >= size ? widestGapNs() : 0);
        latestHoldNs = Math.round(pinned() ? Math.min(holdNs, USB_POLL_NS) : holdNs);
        if (lasting) {
            recentHoldsNs.add((double) latestHoldNs);
        }
        if (keep && lasting) {
            windowEnds.addLong(readings[slot(frames - 1)]);
            windowHoldsNs.addLong(latestHoldNs);
        }
    }

    /** Whether the envelope runs through frames that were caught on the line, far enough apart to fix its slope. */
    private boolean pinned() {
        int size = delaysNs.size();
        int first = size;
        int last = 0;
        for (int i = 0; i < size; i++) {
            if (caught[slot(frames - size + i)] && delaysNs.get(i) - delaysNs.ranked(0) < 2 * USB_POLL_NS) {
                first = Math.min(first, i);
                last = i;
            }
        }
        return 3 * (last - first) > size;
    }

    /**
     * Measures from foot to foot, since the host's own delays smear each level upwards only. At a foot, {@code count}
     * delays lie {@code sharpness} times closer together than those just under it.
     */
    private double levelSpacingNs(int count, double sharpness) {
        int size = delaysNs.size();
        double widestNs = 0;
        int foot = 0;
        for (int rank = count; rank <= 2 * size / 3 && rank + count <= size; rank++) {
            double delayNs = delaysNs.ranked(rank);
            double belowNs = delayNs - delaysNs.ranked(rank - count);
            double aboveNs = delaysNs.ranked(rank + count - 1) - delayNs;
            if (rank - foot >= count && belowNs > Math.max(LEAST_GAP_NS, sharpness * aboveNs)) {
                double spacingNs = delayNs - delaysNs.ranked(foot);
                int fullRank = Math.min(size - 1, rank + (rank - foot) / 3);
                boolean full = delaysNs.ranked(fullRank) - delayNs < spacingNs / 2;
                if (full && alternates(delayNs - spacingNs / 2)) {
                    widestNs = Math.max(widestNs, spacingNs);
                    foot = rank;
                }
            }
        }
        return widestNs;
    }

    /** Where most reads bring several frames, a hold is certain, and any room among the delays may be its size. */
    private double widestGapNs() {
        double widestNs = 0;
        for (int rank = 1; rank <= 2 * delaysNs.size() / 3; rank++) {
            double gapNs = delaysNs.ranked(rank) - delaysNs.ranked(rank - 1);
            boolean step = rank >= MANY_FRAMES && gapNs > widestNs && !alternates(delaysNs.ranked(rank));
            widestNs = step ? widestNs : Math.max(widestNs, gapNs);
        }
        return widestNs;
    }

    /** A delay that steps once also gives two levels, but does not go back and forth between them. */
    private boolean alternates(double levelNs) {
        int crossings = 0;
        int below = 0;
        for (int i = 1; i < delaysNs.size(); i++) {
            crossings += (delaysNs.get(i) < levelNs) != (delaysNs.get(i - 1) < levelNs) ? 1 : 0;
            below += delaysNs.get(i) < levelNs ? 1 : 0;
        }
        // The host's own late reads cross it too, now and then.
        return crossings > Math.max(FEW_FRAMES, Math.min(below, delaysNs.size() - below) / 4);
    }

    private static int slot(long frame) {
        return (int) (frame % WINDOW);
    }
}
