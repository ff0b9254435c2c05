package org.flightstamp.internal.hunt;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * A derived row beside its truth.
 *
 * @param errorS NaN where the row is missing or has no time
 */
record Row(Truth truth, double errorS, double sigmaS, String basis, boolean flagged) {
    private static final Pattern FLAGS = Pattern.compile("disputed|holdover|free-running|no-year");
    private static final Map<String, Boolean> FLAGGED_BY_BASIS = new ConcurrentHashMap<>();

    Row(Truth truth, double errorS, double sigmaS, String basis) {
        this(
                truth,
                errorS,
                sigmaS,
                basis,
                FLAGGED_BY_BASIS.computeIfAbsent(
                        basis, text -> FLAGS.matcher(text).find()));
    }

    static Row missing(Truth truth) {
        return new Row(truth, Double.NaN, Double.NaN, "missing");
    }

    boolean timed() {
        return !Double.isNaN(errorS);
    }

    /** The second of the scene in which it arrived. */
    int second() {
        return (int) truth.arrivalS();
    }
}
