package org.flightstamp.internal.validity.tags;

import java.util.Arrays;

/** Finds the steady scale behind one message's tags, and with it places each sample inside its tag's step. */
final class Cadence {
    private static final int INTERVALS = 9;
    private static final double MONITOR_SIGMA_NS_PER_S = 60e3;

    /** A greater rate than this is believed only once two resets have shown it. */
    private static final double ORDINARY_NS_PER_S = 100e3;

    private final long lsbNs;
    private final RateFilter filter;
    private final long[] intervalsNs = new long[INTERVALS];
    private final TerminalRate prior;
    private final ResetJumps jumps;
    private final AgeFloor ages = new AgeFloor();
    private int samples;
    private boolean started;
    private long periodNs;
    private long scaleNs;
    private long latestNs;
    private long latestTimeNs;
    private int stretch;
    private double offCentreVariance;

    /** {@code prior} is what an earlier pass has learnt. One thread owns the instance. */
    Cadence(long lsbNs, TerminalRate prior) {
        this.lsbNs = lsbNs;
        this.prior = prior;
        filter = new RateFilter(lsbNs);
        jumps = new ResetJumps(lsbNs);
    }

    /** Takes a sample whose block gives its time. */
    void timed(TagTime tag, BlockTime block) {
        if (!started) {
            start(tag, MONITOR_SIGMA_NS_PER_S);
        } else {
            step(block.since(latestTimeNs, latestNs));
        }
        latestTimeNs = block.timeNs;
        latestNs = block.readingNs;
        update(tag);
    }

    /** Takes a sample that may be one of an even series, with when it was sent and the tag before it. */
    void periodic(TagTime tag, long busNs, long previousTagNs) {
        jumps.add(tag);
        ages.add(tag, busNs, previousTagNs);
        long intervalNs = tag.nominalNs - latestNs;
        latestNs = tag.nominalNs;
        if (started && filter.slips()) {
            started = false;
            samples = 0;
        }
        if (started) {
            double sinceNs = (double) (tag.nominalNs - scaleNs) - filter.offsetNs();
            step(periodNs * Math.round(sinceNs / ((double) periodNs * (1 + filter.driftNsPerS() / 1e9))));
        } else {
            intervalsNs[samples++ % INTERVALS] = intervalNs;
            if (samples <= INTERVALS) {
                return;
            }
            Arrays.sort(intervalsNs);
            periodNs = intervalsNs[INTERVALS / 2];
            samples = 0;
            if (periodNs < 8 * lsbNs) {
                return;
            }
            start(tag, 2e9 * (double) lsbNs / (double) periodNs);
        }
        update(tag);
    }

    /** Samples that scatter over much of their period are in no series, whatever the filter has made of them. */
    private boolean steady() {
        return started && !filter.slips() && (periodNs == 0 || filter.noiseNs() < (double) periodNs / 20);
    }

    /** Fills in the best that this message shows of its terminal's rate. */
    void estimate(TerminalRate rate) {
        rate.forget();
        rate.madeUp = 0.5;
        rate.madeUpSigma = 0.5;
        boolean timed = periodNs == 0;
        // The filter takes a while to learn how uneven a sender is, and is too sure of itself until then.
        boolean sound = filter.sawReset() && !filter.wanders() && jumps.scatterNs() < 3 * filter.noiseNs();
        if (steady() && (timed || sound)) {
            filter.offer(rate);
        }
        if (jumps.rates.contradict(rate)) {
            rate.forget();
        }
        jumps.rates.offer(rate);
        if (jumps.restartsSchedule()) {
            rate.forget();
        } else if (!timed && Math.abs(rate.gainNsPerS) > ORDINARY_NS_PER_S && !jumps.repeated()) {
            double suspectedNsPerS = rate.known() ? rate.gainNsPerS : 0;
            rate.forget();
            rate.suspectedNsPerS = suspectedNsPerS;
        }
        if (rate.sigmaNsPerS > TerminalRate.USUAL_SIGMA_NS_PER_S) {
            ages.offer(rate);
        }
    }

    /** Moves the middle of a tag's step to where the series puts the sample, if the series has been that even. */
    long refine(long middleNs, double epochSigmaNs) {
        if (!steady() || periodNs == 0 || !filter.settled() || !(filter.sawReset() || prior.known())) {
            return middleNs;
        }
        double offCentreNs = (double) (scaleNs - middleNs) + filter.offsetNs();
        double stepVariance = (double) lsbNs * (double) lsbNs / 12;
        double reachNs = (double) lsbNs / 2 + 2 * epochSigmaNs;
        if (epochSigmaNs == 0) {
            offCentreVariance += (Math.min(offCentreNs * offCentreNs, 100 * stepVariance) - offCentreVariance) / 64;
        }
        boolean even = filter.noiseNs() < 1.2 * Math.sqrt(stepVariance) && offCentreVariance < 3 * stepVariance;
        return even ? middleNs + Math.round(Math.max(-reachNs, Math.min(reachNs, offCentreNs))) : middleNs;
    }

    private void start(TagTime tag, double driftSigmaNsPerS) {
        started = true;
        scaleNs = tag.nominalNs;
        stretch = -1;
        filter.start(driftSigmaNsPerS, prior);
    }

    private void step(long byNs) {
        scaleNs += byNs;
        filter.advance((double) byNs / 1e9);
    }

    private void update(TagTime tag) {
        if (tag.stretch != stretch) {
            stretch = tag.stretch;
            filter.newEpoch(tag.epochSigmaNs);
        }
        filter.update((double) (tag.nominalNs - scaleNs), tag.sinceLoadNs, tag.remainderNs);
    }
}
