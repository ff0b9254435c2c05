package org.flightstamp.internal.validity.segment;

import java.util.List;

/** Compares the clock before a place with the clock after it, for a step or a change of rate. One thread owns it. */
public final class Junction {
    /** The chi-square that a step must reach: four and a half sigma. */
    static final double STEP_EVIDENCE = 20;

    static final double RATE_EVIDENCE = 20;

    /** A crystal's own rate can jump by this much. */
    static final double LEAST_RATE_STEP_NS_PER_S = 1_000;

    /** Across a longer gap, the oscillator has had time to do what it likes. */
    static final double GAP_SECONDS = 5;

    private static final int TIES_EACH_SIDE = 48;

    /** The step, if the rate ran on. */
    public double stepNs;

    public double stepSigmaNs;

    /** The difference in offset at the later side's first tie, whatever the rate did. */
    public double offsetNs;

    public double rateNsPerS;
    public double rateSigmaNsPerS;

    private final ClockFilter before = new ClockFilter();
    private final ClockFilter after = new ClockFilter();
    private final ClockFilter trial = new ClockFilter();
    private final ClockFilter carried = new ClockFilter();

    /** Compares two ranges of ties, each under the wander that suits it. */
    public void measure(List<Tie> ties, int earlyFrom, int earlyTo, int lateFrom, int lateTo) {
        int first = Math.max(earlyFrom, earlyTo - TIES_EACH_SIDE);
        int last = Math.min(lateTo, lateFrom + TIES_EACH_SIDE) - 1;
        filter(ties, first, earlyTo - 1, before);
        filter(ties, last, lateFrom, after);
        double wander = Math.max(before.wander, after.wander);
        double seconds = before.secondsTo(after.localNs);
        if (seconds <= GAP_SECONDS) {
            compare(before, after, wander);
            return;
        }
        // A trend on either side may have gone on, and a rate that has changed may have done so at any moment.
        double trend = Math.max(RateTrend.of(ties, first, earlyTo), RateTrend.of(ties, lateFrom, last + 1));
        double change = after.rateNsPerS - before.rateNsPerS;
        double changed = (change * change - before.rateVariance - after.rateVariance) / seconds;
        double wildest = ClockFilter.wander(ClockFilter.WANDERS - 1);
        wander = Math.max(wander, Math.max(ClockFilter.wander(1), trend * trend * seconds));
        compare(before, after, Math.max(wander, Math.min(changed, wildest)));
    }

    /** Compares a filter that has run forward with one that has run backward. */
    void compare(ClockFilter early, ClockFilter late, double wander) {
        carried.copy(early);
        carried.wander = wander;
        carried.advance(late.localNs);
        offsetNs = (double) (late.baseOffsetNs - carried.baseOffsetNs) + late.offsetNs - carried.offsetNs;
        rateNsPerS = late.rateNsPerS - carried.rateNsPerS;
        double rateVariance = carried.rateVariance + late.rateVariance;
        double covariance = carried.covariance + late.covariance;
        stepNs = offsetNs - covariance / rateVariance * rateNsPerS;
        stepSigmaNs = Math.sqrt(
                Math.max(1, carried.offsetVariance + late.offsetVariance - covariance * covariance / rateVariance));
        rateSigmaNsPerS = Math.sqrt(rateVariance);
    }

    public boolean steps() {
        return stepEvidence() >= STEP_EVIDENCE;
    }

    public boolean changesRate() {
        return rateEvidence() >= RATE_EVIDENCE && Math.abs(rateNsPerS) >= LEAST_RATE_STEP_NS_PER_S;
    }

    double stepEvidence() {
        return stepNs * stepNs / (stepSigmaNs * stepSigmaNs);
    }

    double rateEvidence() {
        return rateNsPerS * rateNsPerS / (rateSigmaNsPerS * rateSigmaNsPerS);
    }

    /** Runs from one tie to another, under the wander that fits them best. */
    private void filter(List<Tie> ties, int first, int last, ClockFilter best) {
        double leastMisfit = Double.POSITIVE_INFINITY;
        for (int choice = 0; choice < ClockFilter.WANDERS; choice++) {
            double misfit = trial.run(ties, first, last, ClockFilter.wander(choice));
            if (choice == 0 || misfit < leastMisfit) {
                leastMisfit = misfit;
                best.copy(trial);
            }
        }
    }
}
