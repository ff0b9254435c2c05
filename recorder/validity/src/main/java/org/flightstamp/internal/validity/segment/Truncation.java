package org.flightstamp.internal.validity.segment;

import java.util.List;

/**
 * Tests whether a code's times are read at any moment and cut to whole steps. Such an error has a mean that no number
 * of ties can show, since cutting and rounding look alike.
 */
final class Truncation {
    private static final long SECOND_NS = 1_000_000_000;
    private static final long FINEST_STEP_NS = 10_000;

    /** A latched code names hundredths, so this is what it can hide. */
    private static final double LATCHED_STEP_NS = 10e6;

    private static final int TIES_TO_PROVE = 4;

    private Truncation() {}

    /** Centres truncated ties, and gives them their scatter and floor. */
    static void test(List<Tie> ties, TieKind kind) {
        long stepNs = SECOND_NS;
        for (int i = 0; i < ties.size() && stepNs >= FINEST_STEP_NS; i++) {
            while (ties.get(i).referenceNs % stepNs != 0) {
                stepNs /= 10;
            }
        }
        if (stepNs < FINEST_STEP_NS) {
            return;
        }
        boolean truncated = fillsTheStep(ties, (double) stepNs);
        boolean unproven = kind == TieKind.LATCHED && stepNs < SECOND_NS && !provedExact(ties);
        double hiddenNs = unproven && ties.size() > 2 && strays(ties)
                ? Math.max(LATCHED_STEP_NS, (double) stepNs)
                : LATCHED_STEP_NS;
        for (int i = 0; i < ties.size() && (truncated || unproven); i++) {
            Tie tie = ties.get(i);
            tie.floorNs = truncated ? (double) stepNs / Math.sqrt(12) : hiddenNs / Math.sqrt(3);
            tie.sigmaNs = truncated ? Math.max(tie.sigmaNs, tie.floorNs) : tie.sigmaNs;
            tie.centringNs = truncated ? stepNs / 2 : 0;
        }
    }

    /** Whether the ties move by more than cutting to hundredths could explain. */
    private static boolean strays(List<Tie> ties) {
        for (int i = 1; i < ties.size(); i++) {
            if (Math.abs(ties.get(0).gainNsTo(ties.get(i))) > LATCHED_STEP_NS) {
                return true;
            }
        }
        return false;
    }

    /** Either the ties scatter over the step, or they creep across it and fall back more than once. */
    private static boolean fillsTheStep(List<Tie> ties, double stepNs) {
        int scattered = 0;
        int teeth = 0;
        for (int i = 1; i + 1 < ties.size(); i++) {
            double kinkNs = Math.abs(ties.get(i).kinkNs);
            scattered += kinkNs > stepNs / 20 && kinkNs < 1.2 * stepNs ? 1 : 0;
            double gainNs = ties.get(i).gainNsTo(ties.get(i + 1));
            double jumpNs = gainNs - ties.get(i - 1).gainNsTo(ties.get(i));
            boolean tooth = Math.abs(gainNs) > stepNs / 2 && Math.abs(Math.abs(jumpNs) - stepNs) < stepNs / 20;
            teeth += tooth ? (int) Math.signum(jumpNs) : 0;
        }
        // A code that names only whole seconds and then names a wrong one must not pass for this.
        return stepNs < (double) SECOND_NS
                ? Math.abs(teeth) >= 2 || (scattered >= 3 && 5 * scattered >= 2 * ties.size())
                : scattered >= 8 && 3 * scattered >= 2 * ties.size();
    }

    /**
     * A time between the seconds was either latched at that very moment or cut to it. The first shows when ties keep
     * falling on the second too, or when the counter gains on them as a crystal would.
     */
    private static boolean provedExact(List<Tie> ties) {
        int onTheSecond = 0;
        int creeping = 0;
        for (int i = 0; i < ties.size(); i++) {
            onTheSecond += ties.get(i).referenceNs % SECOND_NS == 0 ? 1 : 0;
            double gainNs = i == 0 ? 0 : Math.abs(ties.get(i - 1).gainNsTo(ties.get(i)));
            creeping += gainNs > 0
                            && gainNs
                                    < Segment.WILD_RATE_NS_PER_S
                                            * ties.get(i - 1).secondsTo(ties.get(i))
                    ? 1
                    : 0;
        }
        return onTheSecond >= 2 || (ties.size() >= TIES_TO_PROVE && 4 * creeping > ties.size());
    }
}
