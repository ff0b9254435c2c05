package org.flightstamp.internal.hunt;

/** What the scene's own parameters allow the rows of one table in one second. */
final class Leeway {
    /** Error that nothing in the input could reveal. */
    double hiddenS;

    /** Error that is excused only on a row that admits to being in doubt. */
    double unboundedS;

    /** The reason for the largest part of {@link #hiddenS}. */
    Excuse excuse = Excuse.BELOW_NOISE;

    /** The sigma that the best reference can honestly give here, or infinity where UTC cannot be known. */
    double reachS = Double.POSITIVE_INFINITY;

    /** Whether a fault touches these rows, so that they may be flagged. */
    boolean touched;

    /** The sum of the sizes of the faults that touch them. */
    double sizeS;

    /** Whether nothing yet gives the date. */
    boolean undated;

    private double largestS;

    void hide(double amountS, Excuse reason) {
        hiddenS += amountS;
        if (amountS > largestS) {
            largestS = amountS;
            excuse = reason;
        }
    }

    void touch(double faultSizeS) {
        touched = true;
        sizeS += faultSizeS;
    }

    /** For a row that was measured in one second and sent in another. */
    Leeway or(Leeway other) {
        Leeway either = new Leeway();
        either.hide(Math.max(hiddenS, other.hiddenS), hiddenS >= other.hiddenS ? excuse : other.excuse);
        either.unboundedS = Math.max(unboundedS, other.unboundedS);
        either.reachS = Math.max(reachS, other.reachS);
        either.undated = undated || other.undated;
        either.touched = touched || other.touched;
        either.sizeS = Math.max(sizeS, other.sizeS);
        return either;
    }

    /** The part of a row's error that is not held against it. */
    double excusedS(Row row) {
        return lacksDate(row) ? Math.abs(row.errorS()) : hiddenS + (admitsDoubt(row) ? unboundedS : 0);
    }

    Excuse excuse(Row row) {
        return lacksDate(row)
                ? Excuse.NO_DATE
                : admitsDoubt(row) && unboundedS > hiddenS ? Excuse.UNKNOWABLE_SIZE : excuse;
    }

    private boolean lacksDate(Row row) {
        return undated && row.basis().contains("no-year");
    }

    private static boolean admitsDoubt(Row row) {
        return row.flagged() || row.sigmaS() >= 1;
    }
}
