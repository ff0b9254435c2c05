package org.flightstamp.internal.validity.segment;

import java.util.List;

/**
 * Measures how much ties scatter, from how far each lies off the line through its neighbours. That needs no fit, so a
 * bad fit cannot hide it, and the median ignores glitches and steps. One thread owns it.
 */
final class TieScatter {
    private static final int WINDOW = 32;

    /** This many ties in a row share one measurement. */
    private static final int STRIDE = 8;

    /** A glitch makes three large kinks and a step two, so more than half of this many are neither. */
    private static final int SHORT_WINDOW = 9;

    /** A burst of noise begins before it fills the short window, and has quiet moments. */
    private static final int BURST_REACH = 4;

    private static final double BURST_SIGMAS = 2.2;
    private static final double CALM_SHARE = 0.1;
    private static final double MEDIAN_TO_SIGMA = 1.4826;
    private static final double CLIP_SIGMAS = 4;
    private static final double FLOOR_NS = 30;

    /** The prior counts as this many ties. */
    private static final int PRIOR_WEIGHT = 3;

    /** A kink larger than this is a glitch or a step, unless most of many kinks are as large. */
    private static final double MAX_KINK_NS = 10e6;

    private final double[] kinksNs = new double[WINDOW];

    /** Sets each tie's kink and sigma. */
    void measure(List<Tie> ties) {
        int count = ties.size();
        int kinks = Math.max(0, count - 2);
        for (int i = 0; i < count; i++) {
            ties.get(i).kinkNs = i == 0 || i == count - 1 ? 0 : ties.get(i).kinkNs(ties.get(i - 1), ties.get(i + 1));
        }
        for (int from = 0; from < count; from += STRIDE) {
            int first = 1 + Math.max(0, Math.min(from + (STRIDE - WINDOW) / 2, kinks - WINDOW));
            double measuredNs = clippedRmsNs(ties, first, Math.min(WINDOW, kinks));
            double weight = Double.isNaN(measuredNs) ? 0 : (double) kinks / (kinks + PRIOR_WEIGHT);
            for (int i = from; i < Math.min(count, from + STRIDE); i++) {
                Tie tie = ties.get(i);
                double variance = (weight == 0 ? 0 : weight * measuredNs * measuredNs)
                        + (1 - weight) * tie.priorSigmaNs * tie.priorSigmaNs;
                tie.sigmaNs = Math.max(Math.max(FLOOR_NS, tie.leastSigmaNs), Math.sqrt(variance));
            }
        }
        if (kinks >= SHORT_WINDOW) {
            followChanges(ties);
        }
    }

    /** Where the scatter right around a tie is far more or far less than the long window shows, that counts instead. */
    private void followChanges(List<Tie> ties) {
        for (int i = 0; i < ties.size(); i++) {
            Tie tie = ties.get(i);
            int first = Math.max(1, Math.min(i - SHORT_WINDOW / 2, ties.size() - 1 - SHORT_WINDOW));
            int large = 0;
            double largestNs = 0;
            for (int j = first; j < first + SHORT_WINDOW; j++) {
                large += Math.abs(ties.get(j).kinkNs) > tie.sigmaNs ? 1 : 0;
                largestNs = Math.max(largestNs, Math.abs(ties.get(j).kinkNs));
            }
            double nearNs = large > SHORT_WINDOW / 2 ? clippedRmsNs(ties, first, SHORT_WINDOW) : 0;
            tie.burstNs = nearNs > BURST_SIGMAS * tie.sigmaNs ? nearNs : 0;
            if (largestNs < CALM_SHARE * tie.sigmaNs) {
                tie.sigmaNs = Math.min(tie.sigmaNs, Math.max(Math.max(tie.priorSigmaNs, tie.leastSigmaNs), largestNs));
            }
        }
        for (int i = 0; i < ties.size(); i++) {
            double burstNs = ties.get(i).burstNs;
            for (int j = Math.max(0, i - BURST_REACH);
                    burstNs > 0 && j <= Math.min(ties.size() - 1, i + BURST_REACH);
                    j++) {
                ties.get(j).sigmaNs = Math.max(ties.get(j).sigmaNs, burstNs);
            }
        }
    }

    /** Steadier than the median alone. It errs on the high side while the kinks are few, and is NaN with none. */
    private double clippedRmsNs(List<Tie> ties, int first, int all) {
        for (int i = 0; i < all; i++) {
            kinksNs[i] = Math.abs(ties.get(first + i).kinkNs);
        }
        int count = all;
        if (count > 0 && (Median.of(kinksNs, count) < MAX_KINK_NS || count < WINDOW / 2)) {
            while (count > 0 && kinksNs[count - 1] >= MAX_KINK_NS) {
                count--;
            }
        }
        if (count == 0) {
            return Double.NaN;
        }
        // One glitch makes three kinks, which at first may be half of them.
        double lowNs = kinksNs[count / 3];
        boolean glitch = count >= 4 && count <= 6 && kinksNs[count / 2] > 200 * Math.max(FLOOR_NS, lowNs);
        double clipNs = CLIP_SIGMAS * MEDIAN_TO_SIGMA * Math.max(FLOOR_NS, glitch ? lowNs : kinksNs[count / 2]);
        double squares = 0;
        int kept = 0;
        for (; kept < count && kinksNs[kept] <= clipNs; kept++) {
            squares += kinksNs[kept] * kinksNs[kept];
        }
        return Math.sqrt(squares / kept) * (1 + 1 / Math.sqrt(kept));
    }
}
