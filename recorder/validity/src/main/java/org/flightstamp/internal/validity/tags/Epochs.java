package org.flightstamp.internal.validity.tags;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.flightstamp.internal.protocols.ch10.Command1553;
import org.jspecify.annotations.Nullable;

/** One bus's epochs, and when each terminal's counter was loaded in them. One thread owns it. */
final class Epochs {
    /** The bus controller, which keeps avionic time itself. */
    static final int CONTROLLER = 32;

    /** A terminal's counter being set. */
    static final class Load {
        int epoch = -1;
        long readingNs;
        long counts;
    }

    private static final int KEPT_ONLINE = 64;

    /** The mode codes of one reset come together. */
    private static final long SAME_RESET_NS = 5_000_000;

    /** How far a start that is guessed from arrivals may be off. */
    private static final long GUESS_NS = 1_000_000_000;

    private static final int MAX_GUESSES = 4;

    private final long lsbNs;
    private final boolean keep;
    private final List<Epoch> epochs = new ArrayList<>();
    private final Load[] loads =
            Stream.generate(Load::new).limit(2 * (CONTROLLER + 1)).toArray(Load[]::new);
    private final boolean[] synced = new boolean[CONTROLLER + 1];
    private final long[] remaindersNs = new long[CONTROLLER + 1];
    private long usualLengthNs;
    private double countedNs;
    private double measuredNs;
    private int measured;
    private boolean counted;
    private boolean anySeen;

    Epochs(long lsbNs, boolean keep) {
        this.lsbNs = lsbNs;
        this.keep = keep;
        synced[CONTROLLER] = true;
    }

    /** Until a bus carries a time tag, its old epochs are let go, since many send these mode codes in every minor frame. */
    void noteTags() {
        counted = true;
    }

    /** Mode code 1 has restarted avionic time. */
    void reset(long readingNs) {
        Epoch latest = latest();
        if (latest == null || Math.abs(readingNs - latest.startNs) > SAME_RESET_NS) {
            usualLengthNs = latest != null
                            && latest.seen
                            && (usualLengthNs == 0 || readingNs - latest.startNs < 3 * usualLengthNs / 2)
                    ? readingNs - latest.startNs
                    : usualLengthNs;
            measure();
            Epoch epoch = add(readingNs, 0);
            epoch.seen = true;
            anySeen = true;
        }
    }

    /** A terminal's counter has been set to {@code counts}. That also places an epoch whose mode code 1 was missed. */
    void load(int rt, long readingNs, long counts) {
        long startNs = readingNs - counts * lsbNs - lsbNs / 2;
        Epoch epoch = latest();
        if (epoch != null && !epoch.placed() && Math.abs(startNs - epoch.startNs) < GUESS_NS) {
            epoch.startNs = startNs;
            epoch.sigmaNs = (double) lsbNs / 2;
        } else if (epoch == null || startNs - epoch.startNs > SAME_RESET_NS) {
            epoch = add(startNs, (double) lsbNs / 2);
        } else if (epoch.startNs - startNs > SAME_RESET_NS) {
            return;
        }
        boolean all = rt == Command1553.BROADCAST_RT;
        for (int terminal = all ? 0 : rt; terminal <= rt; terminal++) {
            Load load = loads[2 * terminal + (epoch.number & 1)];
            load.epoch = epoch.number;
            load.readingNs = readingNs;
            load.counts = counts;
            synced[terminal] = true;
            remaindersNs[terminal] = readingNs - counts * lsbNs - epoch.startNs;
        }
    }

    /** The bus has told the length of the epoch before the present one. */
    void length(long counts, long readingNs) {
        Epoch epoch = latest();
        // Long after its start, the present epoch may be one that was missed.
        if (epoch != null && (readingNs - epoch.startNs < counts * lsbNs * 9 / 10)) {
            epoch.previousCounts = counts;
            Epoch previous = get(epoch.number - 1);
            if (previous != null) {
                chain(previous, epoch, true);
            }
        }
    }

    /** The epoch for a counter that is found to have restarted about here, with no mode code to show for it. */
    Epoch around(long guessNs) {
        Epoch latest = latest();
        Epoch previous = latest == null ? null : get(latest.number - 1);
        long nearNs = guessedWithinNs();
        if (latest == null || guessNs - latest.startNs > nearNs) {
            return add(guessNs, Double.POSITIVE_INFINITY);
        }
        if (latest.startNs - guessNs > nearNs && previous != null) {
            return previous;
        }
        // A guess is late by its block's age, so the earliest is the best.
        if (!latest.placed() && latest.startNs - guessNs <= nearNs) {
            latest.startNs = Math.min(latest.startNs, guessNs);
        }
        return latest;
    }

    /** A recording goes on from an earlier file, whose last reset began this one's first epoch. */
    void continueFrom(Epochs earlier) {
        Epoch last = earlier.latest();
        if (last == null || !last.placed()) {
            return;
        }
        long nearNs = earlier.guessedWithinNs();
        for (int i = 0; i < Math.min(epochs.size(), MAX_GUESSES) && !epochs.get(i).seen; i++) {
            Epoch epoch = epochs.get(i);
            if (Math.abs(epoch.startNs - last.startNs) < nearNs && last.sigmaNs < epoch.sigmaNs) {
                epoch.startNs = last.startNs;
                epoch.sigmaNs = last.sigmaNs;
            }
        }
        for (int terminal = 0; terminal < synced.length; terminal++) {
            remaindersNs[terminal] = synced[terminal] ? remaindersNs[terminal] : earlier.remaindersNs[terminal];
            synced[terminal] |= earlier.synced[terminal];
        }
    }

    /** Chains unplaced epochs to their neighbours by length, forward and backward. */
    void complete() {
        for (int i = 1; i < epochs.size(); i++) {
            chain(epochs.get(i - 1), epochs.get(i), true);
        }
        for (int i = epochs.size() - 1; i > 0; i--) {
            // An old block can make one epoch seem two, so every guess since the last mode code is tried.
            for (int back = 1; back <= Math.min(i, MAX_GUESSES) && !epochs.get(i - back).seen; back++) {
                chain(epochs.get(i - back), epochs.get(i), false);
            }
        }
    }

    /** Whether the later epoch's stated predecessor can be the earlier one, with none missed between them. */
    boolean adjacent(Epoch earlier, Epoch later) {
        return later.previousCounts != Epoch.UNKNOWN
                && Math.abs(later.startNs - earlier.startNs - later.previousCounts * lsbNs)
                        < (earlier.placed() && later.placed()
                                ? SAME_RESET_NS
                                : Math.min(GUESS_NS, later.previousCounts * lsbNs / 3));
    }

    List<Epoch> all() {
        return epochs;
    }

    @Nullable
    Epoch latest() {
        return epochs.isEmpty() ? null : epochs.get(epochs.size() - 1);
    }

    @Nullable
    Epoch get(int number) {
        int index = epochs.isEmpty() ? -1 : number - epochs.get(0).number;
        return index >= 0 && index < epochs.size() ? epochs.get(index) : null;
    }

    @Nullable
    Load loadOf(int terminal, Epoch epoch) {
        Load load = loads[2 * terminal + (epoch.number & 1)];
        return load.epoch == epoch.number ? load : null;
    }

    /** Whether the terminal is known to keep avionic time. */
    boolean synced(int terminal) {
        return synced[terminal];
    }

    void noteSynced(int terminal) {
        synced[terminal] = true;
    }

    /** How far behind avionic time the terminal's last load left it. */
    long remainderNs(int terminal) {
        return remaindersNs[terminal];
    }

    /** The time between resets, or 0 until two have been seen. */
    long usualLengthNs() {
        return usualLengthNs;
    }

    boolean anySeen() {
        return anySeen;
    }

    /** How fast the counter runs that the stated lengths come from, or 0 until one can be set against mode codes. */
    double lengthGainNsPerS() {
        if (measured > 0) {
            return 1e9 * ((countedNs + measured * (double) lsbNs / 2) / measuredNs - 1);
        }
        Epoch later = latest();
        Epoch earlier = later == null ? null : get(later.number - 1);
        return later != null && earlier != null && later.seen && earlier.seen && adjacent(earlier, later)
                ? 1e9
                        * (((double) later.previousCounts + 0.5)
                                        * (double) lsbNs
                                        / (double) (later.startNs - earlier.startNs)
                                - 1)
                : 0;
    }

    /** Each length may be cut short by up to a count, and by the same each time. */
    double lengthSigmaNsPerS() {
        return measured == 0 ? Double.POSITIVE_INFINITY : 1e9 * measured * (double) lsbNs / measuredNs;
    }

    /** Whether another reset could have come and gone by now. */
    boolean overdue(Epoch epoch, long readingNs) {
        return usualLengthNs > 0 && readingNs - epoch.startNs > usualLengthNs;
    }

    /** How far a guessed start may lie from an epoch's, and still be that epoch's. */
    private long guessedWithinNs() {
        return usualLengthNs > 0 ? Math.min(GUESS_NS, usualLengthNs / 2) : GUESS_NS;
    }

    /** Sets the last stated length against the mode codes, which gives the controller's rate. */
    private void measure() {
        Epoch later = latest();
        Epoch earlier = later == null ? null : get(later.number - 1);
        if (later != null && earlier != null && later.seen && earlier.seen && adjacent(earlier, later)) {
            countedNs += (double) (later.previousCounts * lsbNs);
            measuredNs += (double) (later.startNs - earlier.startNs);
            measured++;
        }
    }

    private void chain(Epoch earlier, Epoch later, boolean forward) {
        Epoch from = forward ? earlier : later;
        Epoch to = forward ? later : earlier;
        if (from.placed() && !to.seen && adjacent(earlier, later)) {
            double lengthNs = (double) (later.previousCounts * lsbNs);
            double stepSigmaNs = measured == 0
                    ? Math.hypot(lengthNs * TerminalRate.USUAL_SIGMA_NS_PER_S / 1e9, (double) lsbNs / 2)
                    : (double) lsbNs * Math.sqrt((1 + 1.0 / measured) / 12);
            double sigmaNs = Math.hypot(from.sigmaNs, stepSigmaNs);
            if (sigmaNs <= to.sigmaNs) {
                long stepNs =
                        Math.round(measured == 0 ? lengthNs + (double) lsbNs / 2 : lengthNs * measuredNs / countedNs);
                to.startNs = from.startNs + (forward ? stepNs : -stepNs);
                to.sigmaNs = sigmaNs;
            }
        }
    }

    private Epoch add(long startNs, double sigmaNs) {
        Epoch latest = latest();
        int number = latest == null ? 0 : latest.number + 1;
        Epoch epoch = !(keep && counted) && epochs.size() == KEPT_ONLINE ? epochs.remove(0) : new Epoch();
        epoch.begin(number, startNs, sigmaNs);
        epochs.add(epoch);
        return epoch;
    }
}
