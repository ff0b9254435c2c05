package org.flightstamp.internal.hunt;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Some of one reference's ties in a row, and how well they place a moment on its own clock. */
record History(Scene scene, Ties reference, List<Ties.Tie> ties) {
    /** Fewer ties than this could be a glitch, and give no trustworthy rate. */
    static final int ENOUGH_TIES = 4;

    /** How far a crystal's rate is allowed to walk in a second. */
    private static final double WALK = 0.5e-6;

    private static final double WORST_RATE = 100e-6;

    /** Those that arrived in a span. */
    static History of(Scene scene, Ties reference, double fromS, double untilS) {
        int first = before(reference.all, fromS, Ties.Tie::arrivalS);
        int end = Math.max(first, before(reference.all, untilS, Ties.Tie::arrivalS));
        return new History(scene, reference, reference.all.subList(first, end));
    }

    Part part() {
        return reference.part;
    }

    boolean enough() {
        return ties.size() >= ENOUGH_TIES;
    }

    /** The ties within a margin of a moment, and the next one beyond it on each side if none is that near. */
    List<Ties.Tie> around(double atS, double marginS) {
        int next = before(ties, atS, Ties.Tie::atS);
        int first = Math.min(before(ties, atS - marginS, Ties.Tie::atS), Math.max(0, next - ENOUGH_TIES));
        int end = Math.max(before(ties, atS + marginS, Ties.Tie::atS), Math.min(ties.size(), next + ENOUGH_TIES));
        return ties.subList(first, end);
    }

    /** The moment of the nearest tie, or infinity. */
    double nearestS(double atS) {
        int next = before(ties, atS, Ties.Tie::atS);
        double laterS = next < ties.size() ? ties.get(next).atS() : Double.POSITIVE_INFINITY;
        return next > 0 && atS - ties.get(next - 1).atS() < laterS - atS
                ? ties.get(next - 1).atS()
                : laterS;
    }

    /** For how long the clock has been held over, beyond the usual spacing and delay of ties. */
    double heldS(double atS) {
        return Math.max(0, Math.abs(nearestS(atS) - atS) - 1.5);
    }

    /** The scatter of its ties about a moment, faults included. */
    double noiseS(double atS) {
        double noiseS = reference.noiseS;
        for (Fault fault : scene.faults()) {
            noiseS += fault.part() == part() && fault.near(atS, Standpoint.MEMORY_S) ? fault.scatterS() : 0;
        }
        return noiseS;
    }

    double sigmaS(double atS) {
        return sigmaS(atS, heldS(atS));
    }

    double sigmaS(double atS, double heldS) {
        if (ties.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        double noiseS = noiseS(nearestS(atS));
        return reference.allowanceS + noiseS + holdoverS(noiseS, heldS);
    }

    /** The honest growth of sigma: the doubt about the rate, its random walk, and its warming. */
    double holdoverS(double noiseS, double heldS) {
        double rateDoubt = Math.min(WORST_RATE, 2 * noiseS / Math.min(10, ties.size())) + WALK;
        return heldS * (rateDoubt + WALK * Math.sqrt(heldS / 3) + warmingPerS() * (heldS + 30) / 2);
    }

    double warmingPerS() {
        Fault warming = scene.fault(Kind.WARMING);
        return warming == null ? 0 : Math.abs(warming.size());
    }

    private static int before(List<Ties.Tie> ties, double atS, ToDoubleFunction<Ties.Tie> timeS) {
        int low = 0;
        int high = ties.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (timeS.applyAsDouble(ties.get(middle)) < atS) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
