package org.flightstamp.internal.validity.fit;

import java.util.ArrayList;
import org.flightstamp.internal.validity.segment.ClockFilter;
import org.flightstamp.internal.validity.segment.RateTrend;
import org.flightstamp.internal.validity.segment.Search;
import org.flightstamp.internal.validity.segment.Tie;
import org.flightstamp.internal.validity.segment.TieKind;

/**
 * One clock fitted to ties that are all continuous with each other, so that each instant gains from the ties on both
 * sides. One thread owns it.
 */
final class Line {
    /** What a crystal is likely to be off by, for when one tie is all there is. */
    private static final double TYPICAL_RATE_SIGMA_NS_PER_S = 50e3;

    /** How likely each rate of wander is before the ties are seen. */
    private static final double[] WANDER_ODDS = {0.88, 0.1, 0.02};

    /** A filter that must predict is chosen mostly by its latest ties. */
    private static final double MEMORY = 0.95;

    private static final int TREND_TIES = 64;
    private static final int LATEST_TIES = 4;
    private static final double SURPRISING_SIGMAS = 4.5;

    final ArrayList<Tie> ties = new ArrayList<>();

    private final ClockFilter filter = new ClockFilter();
    private final double[] misfits = new double[ClockFilter.WANDERS];
    private double holdoverWander;
    private double settledWander;
    private double firstTrendNsPerS2;
    private double lastTrendNsPerS2;
    private int cursor;

    /** Filters forward with the wander that fits best, then goes back by the method of Rauch, Tung and Striebel. */
    void fit(TieKind kind, boolean predicting) {
        int count = ties.size();
        filter.start(ties.get(0), chooseWander(predicting ? MEMORY : 1));
        ties.get(0).state.copy(filter);
        for (int i = 1; i < count; i++) {
            filter.update(ties.get(i));
            ties.get(i).state.copy(filter);
        }
        for (int i = count - 2; i >= 0; i--) {
            correct(ties.get(i).state, ties.get(i + 1).state);
        }
        firstTrendNsPerS2 = RateTrend.of(ties, 0, Math.min(count, TREND_TIES));
        lastTrendNsPerS2 = RateTrend.of(ties, Math.max(0, count - TREND_TIES), count);
        Residuals.test(ties, kind);
        if (predicting) {
            testLatestTies();
        }
        cursor = 0;
    }

    long firstLocalNs() {
        return ties.get(0).localNs;
    }

    long lastLocalNs() {
        return ties.get(ties.size() - 1).localNs;
    }

    double middleRateNsPerS() {
        return ties.get(ties.size() / 2).state.rateNsPerS;
    }

    void estimate(long localNs, Estimate out) {
        int before = indexAtOrBefore(localNs);
        Tie earlier = ties.get(Math.max(0, before));
        Tie later = ties.get(Math.min(before + 1, ties.size() - 1));
        if (before < 0 || before + 1 == ties.size()) {
            holdOver(earlier.state, before < 0 ? firstTrendNsPerS2 : lastTrendNsPerS2, localNs, out);
        } else {
            bridge(earlier.state, later.state, localNs, out);
        }
        Tie nearest = later.localNs - localNs < localNs - earlier.localNs ? later : earlier;
        out.biasNs = Math.max(earlier.biasSigmaNs, later.biasSigmaNs);
        out.floorNs = Math.max(earlier.floorNs, later.floorNs);
        out.sigmaNs = Math.sqrt(out.noiseNs * out.noiseNs + out.biasNs * out.biasNs + out.floorNs * out.floorNs);
        out.tieDistanceNs = Math.abs(localNs - nearest.localNs);
        out.reachNs = Math.max(localNs - firstLocalNs(), lastLocalNs() - localNs);
        out.residualNs = nearest.state.surpriseNs(nearest);
    }

    /** Also sets the wander for a holdover, where one that the ties could not rule out matters too. */
    private double chooseWander(double memory) {
        int best = 0;
        double leastSettled = Double.POSITIVE_INFINITY;
        for (int choice = 0; choice < misfits.length; choice++) {
            filter.start(ties.get(0), ClockFilter.wander(choice));
            misfits[choice] = 0;
            for (int i = 1; i < ties.size(); i++) {
                misfits[choice] = memory * misfits[choice] + filter.misfit(ties.get(i));
                filter.update(ties.get(i));
                if (i == ties.size() - 1 - LATEST_TIES && misfits[choice] < leastSettled) {
                    leastSettled = misfits[choice];
                    settledWander = filter.wander;
                }
            }
            best = misfits[choice] < misfits[best] ? choice : best;
        }
        double odds = 0;
        double sum = 0;
        for (int choice = 0; choice < misfits.length; choice++) {
            double weight = WANDER_ODDS[choice] * Math.exp((misfits[best] - misfits[choice]) / 2);
            odds += weight;
            sum += weight * ClockFilter.wander(choice);
        }
        holdoverWander = Math.max(ClockFilter.wander(best), sum / odds);
        return ClockFilter.wander(best);
    }

    /** Trouble that has only just begun is not yet a step or a scatter, but the fit is already bending to it. */
    private void testLatestTies() {
        int settled = ties.size() - LATEST_TIES;
        if (settled < LATEST_TIES) {
            return;
        }
        filter.start(ties.get(0), settledWander);
        for (int i = 1; i < settled; i++) {
            filter.update(ties.get(i));
        }
        Tie last = ties.get(ties.size() - 1);
        for (int i = settled; i < ties.size(); i++) {
            Tie tie = ties.get(i);
            boolean surprises =
                    filter.surprise(tie) > SURPRISING_SIGMAS && filter.secondsTo(tie.localNs) < 2 * LATEST_TIES;
            last.floorNs = Math.max(last.floorNs, surprises ? Math.abs(filter.surpriseNs(tie)) : 0);
        }
    }

    /** A trend in the rate may last or stop, so it is not followed, but all that it could do is in the sigma. */
    private void holdOver(ClockFilter end, double trendNsPerS2, long localNs, Estimate out) {
        double seconds = Math.abs(end.secondsTo(localNs));
        out.valueNs = localNs + end.baseOffsetNs + Math.round(end.offsetAt(localNs));
        out.rateNsPerS = end.rateNsPerS;
        if (ties.size() == 1) {
            out.noiseNs = Math.hypot(Math.sqrt(end.offsetVariance), seconds * TYPICAL_RATE_SIGMA_NS_PER_S);
            out.rateSigmaNsPerS = Math.sqrt(end.rateVariance);
            return;
        }
        // The filter's rate is that of a moment this far inside the ties.
        double lagSeconds = end.offsetVariance / Math.max(1e-9, Math.abs(end.covariance));
        double trendNs = trendNsPerS2 * seconds * (seconds / 2 + Math.min(lagSeconds, seconds));
        double trendNsPerS = trendNsPerS2 * (seconds + Math.min(lagSeconds, TREND_TIES));
        out.noiseNs = Math.sqrt(end.varianceAt(localNs)
                + (holdoverWander - end.wander) * seconds * seconds * seconds / 3
                + trendNs * trendNs);
        out.rateSigmaNsPerS = Math.sqrt(end.rateVariance + holdoverWander * seconds + trendNsPerS * trendNsPerS);
    }

    /** Between two states, a rate that takes a random walk is best guessed by the cubic that meets both. */
    private void bridge(ClockFilter from, ClockFilter to, long localNs, Estimate out) {
        double seconds = from.secondsTo(to.localNs);
        double u = from.secondsTo(localNs) / seconds;
        double v = 1 - u;
        double toShare = u * u * (3 - 2 * u);
        double fromLever = seconds * u * v * v;
        double toLever = -seconds * u * u * v;
        double offsetNs = (1 - toShare) * from.offsetNs
                + toShare * to.offsetNs
                + fromLever * from.rateNsPerS
                + toLever * to.rateNsPerS;
        double walk = seconds * u * v;
        // What the rate is seen to have done across a gap is the least that it can have wandered.
        double change = to.rateNsPerS - from.rateNsPerS;
        double bow = 2 * (to.offsetNs - from.offsetNs) / seconds - from.rateNsPerS - to.rateNsPerS;
        double wander = Math.max(holdoverWander, (change * change + 3 * bow * bow) / seconds);
        out.valueNs = localNs + from.baseOffsetNs + Math.round(offsetNs);
        out.noiseNs = Math.sqrt((1 - toShare) * from.offsetVariance
                + toShare * to.offsetVariance
                + 2 * (fromLever * fromLever * from.rateVariance + toLever * toLever * to.rateVariance)
                + wander * walk * walk * walk / 3);
        out.rateNsPerS = v * from.rateNsPerS + u * to.rateNsPerS;
        out.rateSigmaNsPerS = Math.sqrt(v * from.rateVariance + u * to.rateVariance + wander * walk);
    }

    private int indexAtOrBefore(long localNs) {
        if (localNs < firstLocalNs()) {
            return -1;
        }
        if (ties.get(cursor).localNs > localNs
                || (cursor + 1 < ties.size() && ties.get(cursor + 1).localNs <= localNs)) {
            cursor = Search.lastUpTo(ties, tie -> tie.localNs, localNs);
        }
        return cursor;
    }

    private void correct(ClockFilter state, ClockFilter next) {
        ClockFilter predicted = filter;
        predicted.copy(state);
        predicted.advance(next.localNs);
        double seconds = state.secondsTo(next.localNs);
        double determinant =
                predicted.offsetVariance * predicted.rateVariance - predicted.covariance * predicted.covariance;
        double m00 = state.offsetVariance + seconds * state.covariance;
        double m10 = state.covariance + seconds * state.rateVariance;
        double g00 = (m00 * predicted.rateVariance - state.covariance * predicted.covariance) / determinant;
        double g01 = (state.covariance * predicted.offsetVariance - m00 * predicted.covariance) / determinant;
        double g10 = (m10 * predicted.rateVariance - state.rateVariance * predicted.covariance) / determinant;
        double g11 = (state.rateVariance * predicted.offsetVariance - m10 * predicted.covariance) / determinant;
        double offsetChange = next.offsetNs - predicted.offsetNs;
        double rateChange = next.rateNsPerS - predicted.rateNsPerS;
        double d00 = next.offsetVariance - predicted.offsetVariance;
        double d01 = next.covariance - predicted.covariance;
        double d11 = next.rateVariance - predicted.rateVariance;
        state.offsetNs += g00 * offsetChange + g01 * rateChange;
        state.rateNsPerS += g10 * offsetChange + g11 * rateChange;
        state.offsetVariance =
                Math.max(0, state.offsetVariance + g00 * g00 * d00 + 2 * g00 * g01 * d01 + g01 * g01 * d11);
        state.covariance += g00 * g10 * d00 + (g00 * g11 + g01 * g10) * d01 + g01 * g11 * d11;
        state.rateVariance = Math.max(0, state.rateVariance + g10 * g10 * d00 + 2 * g10 * g11 * d01 + g11 * g11 * d11);
    }
}
