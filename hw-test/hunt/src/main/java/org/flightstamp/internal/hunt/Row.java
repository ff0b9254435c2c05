package org.flightstamp.internal.hunt;

/**
 * A derived row beside its truth.
 *
 * @param errorS NaN where the row is missing or has no time
 */
record Row(Truth truth, double errorS, double sigmaS, String basis) {
    static Row missing(Truth truth) {
        return new Row(truth, Double.NaN, Double.NaN, "missing");
    }

    boolean timed() {
        return !Double.isNaN(errorS);
    }

    boolean flagged() {
        return basis.contains("disputed")
                || basis.contains("holdover")
                || basis.contains("free-running")
                || basis.contains("no-year");
    }

    /** The second of the scene in which it arrived. */
    int second() {
        return (int) truth.arrivalS();
    }
}
