package org.flightstamp.internal.protocols;

import java.util.Arrays;

/** Counts what a sender numbered but we never saw. A late arrival is taken off the count. One thread owns it. */
public final class SequenceTracker {
    private static final int WINDOW = 1024;
    private static final int RESTART_BELOW = 16;
    private static final int RESTART_AFTER_REPEATS = 8;

    private final boolean[] awaited = new boolean[WINDOW];
    private final int mask;
    private boolean started;
    private int highest;
    private int latest;
    private int repeatsInOrder;
    private long missing;

    /** The sender's counter has this many bits, from 11 to 30. */
    public SequenceTracker(int bits) {
        mask = (1 << bits) - 1;
    }

    public void see(int sequence) {
        int ahead = (sequence - highest) & mask;
        int behind = (highest - sequence) & mask;
        if (started && behind < WINDOW && awaited[sequence % WINDOW]) {
            awaited[sequence % WINDOW] = false;
            missing--;
        } else if (!started
                || (behind >= WINDOW && (ahead > mask / 2 || (ahead > WINDOW && sequence < RESTART_BELOW)))) {
            // The sender has started again, which is no loss.
            Arrays.fill(awaited, false);
            started = true;
            highest = sequence;
        } else if (behind >= WINDOW) {
            missing += ahead - 1;
            for (int i = 0; i < Math.min(ahead, WINDOW); i++) {
                awaited[((sequence - i) & mask) % WINDOW] = i > 0;
            }
            highest = sequence;
        } else if (sequence == ((latest + 1) & mask) && ++repeatsInOrder >= RESTART_AFTER_REPEATS) {
            // Old numbers in a row come from a sender that has started again soon after its last start.
            Arrays.fill(awaited, false);
            highest = sequence;
        }
        if (sequence == highest) {
            repeatsInOrder = 0;
        }
        latest = sequence;
    }

    public long missing() {
        return missing;
    }
}
