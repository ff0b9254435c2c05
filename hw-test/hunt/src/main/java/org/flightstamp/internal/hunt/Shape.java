package org.flightstamp.internal.hunt;

/** How one fault shows in some of a reference's ties. */
final class Shape {
    /** A step shows where it is this many sigma. */
    static final double SIGMAS = 6;

    /** A report's delay may change by anything short of a second. */
    private static final double REPORT_STEP_S = 0.9;

    final History history;
    int trueBefore;
    int wrong;
    int trueAfter;

    /** The largest error, and its tie's moment. */
    double peakS;

    double peakAtS;

    /** The least error that a step between two of these ties would show, into the fault and out of it. */
    double entryLimitS = Double.POSITIVE_INFINITY;

    double exitLimitS = Double.POSITIVE_INFINITY;

    Shape(Errors errors, Fault fault, History history) {
        this.history = history;
        double earlierS = 0;
        for (Ties.Tie tie : history.ties()) {
            if (fault.holds(tie.atS())) {
                entryLimitS = wrong++ == 0 && trueBefore > 0 ? stepLimitS(earlierS, tie.atS()) : entryLimitS;
                double errorS = Math.abs(errors.aheadS(fault, tie.atS()));
                if (errorS >= peakS) {
                    peakS = errorS;
                    peakAtS = tie.atS();
                }
            } else if (tie.atS() < fault.fromS()) {
                trueBefore++;
            } else if (trueAfter++ == 0 && wrong > 0) {
                exitLimitS = stepLimitS(earlierS, tie.atS());
            }
            earlierS = tie.atS();
        }
    }

    double stepLimitS(double fromS, double untilS) {
        if (history.part().isReceiver()) {
            return REPORT_STEP_S;
        }
        double noiseS = Math.max(history.noiseS(fromS), history.noiseS(untilS));
        return SIGMAS * (noiseS + history.reference().allowanceS + history.holdoverS(noiseS, untilS - fromS));
    }
}
