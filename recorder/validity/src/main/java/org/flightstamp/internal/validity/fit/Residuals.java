package org.flightstamp.internal.validity.fit;

import java.util.List;
import org.flightstamp.internal.validity.segment.Segment;
import org.flightstamp.internal.validity.segment.Tie;
import org.flightstamp.internal.validity.segment.TieKind;

/** Tests what a fit has left over. Whatever is not noise becomes a floor under the sigma, and does not average away. */
final class Residuals {
    private static final int WINDOW = 48;
    private static final int STRIDE = 8;
    private static final int LEAST_TIES = 10;

    /** By how many sigmas neighbouring residuals must resemble each other, for them to come in runs. */
    private static final double RUN_SIGMAS = 2.5;

    private static final double NOISE_SIGMAS = 4;

    private Residuals() {}

    static void test(List<Tie> ties, TieKind kind) {
        int count = ties.size();
        for (int from = 0; from < count; from += STRIDE) {
            int first = Math.max(0, Math.min(from + (STRIDE - WINDOW) / 2, count - WINDOW));
            double runsNs = runsNs(ties, first, Math.min(count, first + WINDOW));
            for (int i = from; i < Math.min(count, from + STRIDE); i++) {
                Tie tie = ties.get(i);
                tie.floorNs = Math.max(tie.floorNs, runsNs > 0 && isNear(ties, i, runsNs) ? runsNs : 0);
            }
        }
        // Any two ties lie on a line, so only its slope can show that one of them is wrong.
        if (count == 2 && kind.delayed && Math.abs(ties.get(0).state.rateNsPerS) > Segment.WILD_RATE_NS_PER_S) {
            double gainNs =
                    Math.abs((double) (ties.get(1).offsetNs() - ties.get(0).offsetNs()));
            ties.get(0).floorNs = Math.max(ties.get(0).floorNs, gainNs);
            ties.get(1).floorNs = Math.max(ties.get(1).floorNs, gainNs);
        }
    }

    /** Whether the ties right around one have their share of an error that its window shows. */
    private static boolean isNear(List<Tie> ties, int index, double errorNs) {
        for (int i = Math.max(0, index - STRIDE / 2); i <= Math.min(ties.size() - 1, index + STRIDE / 2); i++) {
            Tie tie = ties.get(i);
            double shareNs = Math.max(errorNs / 20, Math.min(errorNs / 4, NOISE_SIGMAS * tie.sigmaNs));
            if (Math.abs(tie.state.surpriseNs(tie)) > shareNs) {
                return true;
            }
        }
        return false;
    }

    /** The residuals' size if they come in runs, or else 0. The fit has followed part of such an error, so it counts twice. */
    private static double runsNs(List<Tie> ties, int from, int to) {
        double squares = 0;
        double products = 0;
        double beforeNs = 0;
        for (int i = from; i < to; i++) {
            double residualNs = ties.get(i).state.surpriseNs(ties.get(i));
            squares += residualNs * residualNs;
            products += residualNs * beforeNs;
            beforeNs = residualNs;
        }
        boolean runs = to - from >= LEAST_TIES && products * Math.sqrt(to - from) > RUN_SIGMAS * squares;
        return runs ? 2 * Math.sqrt(squares / (to - from)) : 0;
    }
}
