package org.flightstamp.internal.validity.tags;

/**
 * Follows one message's time tag through resets and wraps. A tag alone does not say which epoch it counts from: the
 * right one makes the block neither newer than its transmission nor unusually old. One thread owns it.
 */
final class TagCounter {
    /** What a new block has shown. */
    enum News {
        NOTHING,
        RESET_NOT_RECORDED,
        RESET_NOT_OBEYED
    }

    static final long MAX_AGE_NS = 2_000_000_000;

    private static final long EARLY_NS = 300_000;
    private static final int SETTLED_AFTER = 4;
    private static final double USUAL_WITHIN_NS = 30e6;

    private final Epochs epochs;
    private final int terminal;
    private final long lsbNs;
    private final long wrapCounts;

    /** The epoch that the count began in. */
    int epoch = -1;

    /** Rises whenever the count starts afresh. */
    int stretch;

    /** Whether {@link #originNs} is only a guess from arrivals. */
    boolean guessed;

    /** Whether the terminal's own mode code is behind {@link #originNs}. */
    boolean loaded;

    /** The monitor's reading at count 0. */
    long originNs;

    long loadedCounts;
    long remainderNs;

    /** The latest tag, unwrapped. */
    long counts;

    private long latestBusNs;
    private double usualAgeNs;
    private double ageSpreadNs;
    private int ages;
    private boolean agesReal;
    private int restarts;
    private boolean afterFirst;

    TagCounter(Epochs epochs, int terminal, long lsbNs, int bits) {
        this.epochs = epochs;
        this.terminal = terminal;
        this.lsbNs = lsbNs;
        wrapCounts = 1L << bits;
    }

    /** Takes the tag of a block that is not a repeat. A {@code first} block may be stale, so little is built on it. */
    News advance(long tag, long busNs, boolean first) {
        long continued = continuedCounts(tag, busNs);
        double misfitNs = misfitOfContinuingNs(continued, busNs);
        boolean guessedFromFirst = afterFirst && guessed;
        boolean continues =
                Double.isFinite(misfitNs) && !(guessedFromFirst && misfitNs > USUAL_WITHIN_NS + 2 * ageSpreadNs);
        Epoch latest = epochs.latest();
        Epoch adopted = null;
        for (int back = 0; latest != null && back < 2 && adopted == null; back++) {
            Epoch candidate = epochs.get(latest.number - back);
            if (candidate != null
                    && candidate.number > epoch
                    && candidate.placed()
                    && suits(candidate, latest, tag, busNs, misfitNs)) {
                adopted = candidate;
            }
        }
        News news = News.NOTHING;
        if (adopted != null) {
            adopt(adopted, tag);
        } else if (continues) {
            counts = continued;
            Epochs.Load ignored = latest == null || latest.number <= epoch ? null : epochs.loadOf(terminal, latest);
            news = ignored != null
                            && !guessed
                            && measuredNs() > ignored.readingNs + 10 * EARLY_NS + earlyNs(counts - loadedCounts)
                    ? News.RESET_NOT_OBEYED
                    : news;
        } else {
            news = stretch > 0 && !guessedFromFirst && busNs - latestBusNs < MAX_AGE_NS
                    ? News.RESET_NOT_RECORDED
                    : news;
            guess(tag, busNs);
        }
        double ageNs = (double) (busNs - measuredNs());
        if (afterFirst && ages == 1 && usualAgeNs - ageNs > USUAL_WITHIN_NS) {
            ages = 0;
        }
        if (!first || ages == 0 || isUsual(ageNs)) {
            learnAge(ageNs);
        }
        afterFirst = first;
        latestBusNs = busNs;
        return news;
    }

    /** Whether a block could have been this old when it was sent, if it may have stood unseen for {@code unseenNs}. */
    boolean plausibleAge(long ageNs, double unseenNs) {
        double leastAgeNs = Math.max(Math.min((double) ageNs, usualAgeNs), (double) ageNs - unseenNs);
        return ageNs > -EARLY_NS && (agesReal ? isUsual(leastAgeNs) : ageNs < MAX_AGE_NS);
    }

    double usualAgeNs() {
        return agesReal ? usualAgeNs : 0;
    }

    /** How old the blocks are seen to be, at most. */
    double oldestAgeNs() {
        return usualAgeNs() + ageSpreadNs;
    }

    /** How far ahead of the monitor a fast counter can be after this many counts. */
    private long earlyNs(long sinceLoad) {
        return EARLY_NS + sinceLoad * lsbNs / 1000;
    }

    private long measuredNs() {
        return originNs + counts * lsbNs;
    }

    private long continuedCounts(long tag, long busNs) {
        double expected = ((double) (busNs - originNs) - usualAgeNs) / (double) lsbNs;
        return tag + wrapCounts * Math.round((expected - (double) tag) / (double) wrapCounts);
    }

    /** Infinite where the count cannot have carried on. */
    private double misfitOfContinuingNs(long continued, long busNs) {
        long ageNs = busNs - originNs - continued * lsbNs;
        long gapNs = busNs - latestBusNs;
        boolean causal = guessed || ageNs > -earlyNs(continued - loadedCounts);
        boolean unbroken = gapNs < MAX_AGE_NS && continued / wrapCounts == counts / wrapCounts && ageNs < MAX_AGE_NS;
        // After a break, a counter that is reset regularly would only fit by chance.
        boolean lapsed = epochs.synced(terminal) && gapNs > Math.max(MAX_AGE_NS, 2 * wrapCounts * lsbNs);
        return stretch > 0 && continued >= counts && causal && !lapsed && (unbroken || isUsual((double) ageNs))
                ? Math.abs((double) ageNs - usualAgeNs)
                : Double.POSITIVE_INFINITY;
    }

    private boolean suits(Epoch candidate, Epoch latest, long tag, long busNs, double rivalMisfitNs) {
        Epochs.Load load = epochs.loadOf(terminal, candidate);
        long measuredNs = (load != null ? load.readingNs - load.counts * lsbNs : candidate.startNs) + tag * lsbNs;
        long ageNs = busNs - measuredNs;
        boolean possible = ageNs > -earlyNs(tag)
                && ageNs < MAX_AGE_NS
                && (load == null || tag >= load.counts)
                && (candidate.number == latest.number || measuredNs < latest.startNs + 20 * EARLY_NS)
                && (stretch == 0 || guessed || measuredNs > measuredNs() - earlyNs(counts - loadedCounts));
        if (!possible) {
            return false;
        }
        if (!epochs.synced(terminal)) {
            // It was never addressed, so only a visible restart shows that it follows the others.
            return stretch > 0 && rivalMisfitNs == Double.POSITIVE_INFINITY && busNs - latestBusNs < MAX_AGE_NS;
        }
        if (!agesReal) {
            return rivalMisfitNs > (double) (20 * EARLY_NS) || load != null;
        }
        return Math.abs((double) ageNs - usualAgeNs) <= rivalMisfitNs + (double) EARLY_NS
                && (isUsual((double) ageNs) || !epochs.overdue(candidate, busNs));
    }

    private void adopt(Epoch adopted, long tag) {
        Epochs.Load load = epochs.loadOf(terminal, adopted);
        epochs.noteSynced(terminal);
        begin(adopted, tag);
        guessed = false;
        loaded = load != null;
        loadedCounts = load != null ? load.counts : 0;
        remainderNs =
                load != null ? load.readingNs - load.counts * lsbNs - adopted.startNs : epochs.remainderNs(terminal);
        originNs = adopted.startNs + remainderNs;
        if (!agesReal) {
            agesReal = true;
            ages = 0;
            ageSpreadNs = 0;
        }
    }

    private void guess(long tag, long busNs) {
        if (stretch > 0 && tag < counts % wrapCounts && busNs - latestBusNs < MAX_AGE_NS && ++restarts >= 2) {
            epochs.noteSynced(terminal);
        }
        originNs = busNs - Math.round(usualAgeNs) - tag * lsbNs;
        begin(epochs.around(originNs), tag);
        guessed = true;
        loaded = false;
        loadedCounts = 0;
        remainderNs = epochs.remainderNs(terminal);
    }

    private void begin(Epoch in, long tag) {
        epoch = in.number;
        stretch++;
        counts = tag;
    }

    private boolean isUsual(double ageNs) {
        return Math.abs(ageNs - usualAgeNs) <= (ages < SETTLED_AFTER ? 250e6 : USUAL_WITHIN_NS) + 2 * ageSpreadNs;
    }

    private void learnAge(double ageNs) {
        ages++;
        usualAgeNs += (ageNs - usualAgeNs) / Math.min(ages, 32);
        ageSpreadNs = Math.max(0.999 * ageSpreadNs, Math.abs(ageNs - usualAgeNs));
    }
}
