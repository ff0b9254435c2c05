package org.flightstamp.internal.validity.tags;

import org.flightstamp.internal.validity.fit.RecentValues;

/**
 * Measures a terminal's rate by the one interval that spans each reset, which is short by all that the counter had
 * gained. A schedule that wanders cannot mislead it, since it compares that interval only with its neighbours. One thread
 * owns it.
 */
final class ResetJumps {
    private static final int INTERVALS = 64;
    private static final int LEAST_INTERVALS = 8;

    /** Intervals that scatter by more than this share of their length cannot be counted. */
    private static final double MAX_SCATTER = 0.1;

    final RateSamples rates = new RateSamples(3e3);

    private final long lsbNs;
    private final RecentValues intervalsNs = new RecentValues(INTERVALS);
    private final TagTime latest = new TagTime();
    private long firstSinceLoadNs;
    private double scatterNs = Double.POSITIVE_INFINITY;
    private int resets;
    private int resetsCompared;
    private int restarts;

    ResetJumps(long lsbNs) {
        this.lsbNs = lsbNs;
    }

    void add(TagTime tag) {
        if (tag.stretch == latest.stretch) {
            intervalsNs.add((double) (tag.nominalNs - latest.nominalNs));
        } else {
            if (intervalsNs.size() >= LEAST_INTERVALS) {
                measure(tag);
            }
            firstSinceLoadNs = tag.sinceLoadNs;
        }
        latest.copy(tag);
    }

    /** How much the intervals varied before the latest reset. */
    double scatterNs() {
        return scatterNs;
    }

    /**
     * Whether the sender starts its schedule afresh at each reset, so that its jumps say nothing of its rate. Its first
     * tag is then the same in every epoch, whatever the jump.
     */
    boolean restartsSchedule() {
        return 3 * restarts > resetsCompared;
    }

    /** Whether more than one jump has been measured, so that no single hiccup explains the rate. */
    boolean repeated() {
        return resets > 1;
    }

    private void measure(TagTime tag) {
        double middleNs = intervalsNs.median();
        int count = 0;
        double sumNs = 0;
        double squares = 0;
        for (int i = 0; i < intervalsNs.size(); i++) {
            double offNs = intervalsNs.get(i) - middleNs;
            if (Math.abs(offNs) < middleNs / 2) {
                count++;
                sumNs += offNs;
                squares += offNs * offNs;
            }
        }
        double periodNs = middleNs + sumNs / count;
        double variance = Math.max(0, squares - sumNs * sumNs / count) / (count - 1);
        scatterNs = count > 1 ? Math.sqrt(variance) : Double.POSITIVE_INFINITY;
        double acrossNs = (double) (tag.nominalNs - latest.nominalNs);
        double periods = Math.rint(acrossNs / periodNs);
        double spanS = ((double) (latest.sinceLoadNs - tag.sinceLoadNs) + acrossNs) / 1e9;
        boolean even = 3 * count > 2 * intervalsNs.size() && scatterNs < MAX_SCATTER * periodNs;
        if (!even || periods < 1 || periods > 3 || spanS <= 0) {
            return;
        }
        resets++;
        // A reset is likelier to fall in a long interval than in a short one.
        double expectedNs = periods * periodNs + variance / periodNs;
        double sigmaNs = Math.hypot(
                Math.sqrt(1.2 * periods * variance + (double) (lsbNs * lsbNs) / 4),
                Math.hypot(tag.epochSigmaNs, latest.epochSigmaNs));
        if ((double) firstSinceLoadNs < 2 * periodNs) {
            boolean inStep = Math.abs(Math.IEEEremainder((double) (tag.sinceLoadNs - firstSinceLoadNs), periodNs))
                    < 1.5 * (double) lsbNs;
            resetsCompared++;
            restarts += inStep && Math.abs(expectedNs - acrossNs) > 3 * sigmaNs ? 1 : 0;
        }
        rates.add((expectedNs - acrossNs) / spanS, sigmaNs / spanS);
    }
}
