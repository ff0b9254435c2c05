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

    /** A level has at least this many frames. */
    private static final int LEVEL_FRAMES = 3;

    /** Finer levels than this are within the allowance for a link's least delay. */
    private static final double LEAST_GAP_NS = 500e3;

    /** How many times denser the delays must be at the foot of a level than just under it. */
    private static final double SHARPNESS = 5;

    /** USB asks a full-speed adapter for its bytes this often. */
    private static final double USB_POLL_NS = 1e6;

    private final boolean keep;
    private final Envelope envelope;
    private final long[] readings = new long[WINDOW];
    private final long[] arrivalsRawNs = new long[WINDOW];
    private final boolean[] caught = new boolean[WINDOW];
    private final boolean[] overtaken = new boolean[WINDOW];
    private final RecentValues delaysNs = new RecentValues(WINDOW);
    private final LongArrayList windowEnds = new LongArrayList();
    private final LongArrayList windowHoldsNs = new LongArrayList();
    private long frames;
    private long nextLook = 2;
    private long arrivals;
    private long latestHoldNs;
    private long previousHoldNs;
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

    /** The most by which the envelope may be late at a reading. */
    public long holdNs(long reading) {
        int last = windowEnds.size() - 1;
        if (!complete || last < 0) {
            return Math.max(latestHoldNs, previousHoldNs);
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
        // Windows overlap by half, so two of them cover each reading.
        return Math.max(windowHoldsNs.getLong(window), windowHoldsNs.getLong(Math.min(last, window + 1)));
    }

    private void look(boolean lasting) {
        delaysNs.clear();
        int waited = 0;
        double leastCaughtNs = Double.POSITIVE_INFINITY;
        for (long frame = Math.max(0, frames - WINDOW); frame < frames; frame++) {
            int slot = slot(frame);
            double delayNs = (double) (arrivalsRawNs[slot] - envelope.hostAt(readings[slot]));
            delaysNs.add(delayNs);
            waited += overtaken[slot] ? 1 : 0;
            leastCaughtNs = caught[slot] ? Math.min(leastCaughtNs, delayNs) : leastCaughtNs;
        }
        double holdNs = Math.max(levelSpacingNs(), 3 * waited >= delaysNs.size() ? widestGapNs() : 0);
        if (leastCaughtNs - delaysNs.ranked(0) < 2 * USB_POLL_NS) {
            holdNs = Math.min(holdNs, USB_POLL_NS);
        }
        previousHoldNs = latestHoldNs;
        latestHoldNs = Math.round(holdNs);
        if (keep && lasting) {
            windowEnds.addLong(readings[slot(frames - 1)]);
            windowHoldsNs.addLong(latestHoldNs);
        }
    }

    /** Measures from foot to foot, since the host's own delays smear each level upwards only. */
    private double levelSpacingNs() {
        int size = delaysNs.size();
        double widestNs = 0;
        int foot = 0;
        for (int rank = LEVEL_FRAMES; rank <= 2 * size / 3 && rank + LEVEL_FRAMES <= size; rank++) {
            double delayNs = delaysNs.ranked(rank);
            double belowNs = delayNs - delaysNs.ranked(rank - LEVEL_FRAMES);
            double aboveNs = delaysNs.ranked(rank + LEVEL_FRAMES - 1) - delayNs;
            if (rank - foot >= LEVEL_FRAMES && belowNs > Math.max(LEAST_GAP_NS, SHARPNESS * aboveNs)) {
                double spacingNs = delayNs - delaysNs.ranked(foot);
                int fullRank = Math.min(size - 1, rank + (rank - foot) / 3);
                boolean full = delaysNs.ranked(fullRank) - delayNs < spacingNs / 2;
                if (full && alternates(delayNs)) {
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
            widestNs = Math.max(widestNs, delaysNs.ranked(rank) - delaysNs.ranked(rank - 1));
        }
        return widestNs;
    }

    /** A delay that steps once also gives two levels, but does not go back and forth between them. */
    private boolean alternates(double levelNs) {
        int crossings = 0;
        for (int i = 1; i < delaysNs.size(); i++) {
            crossings += (delaysNs.get(i) < levelNs) != (delaysNs.get(i - 1) < levelNs) ? 1 : 0;
        }
        return crossings > LEVEL_FRAMES;
    }

    private static int slot(long frame) {
        return (int) (frame % WINDOW);
    }
}
