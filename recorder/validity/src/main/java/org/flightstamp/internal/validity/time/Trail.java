package org.flightstamp.internal.validity.time;

import java.util.ArrayList;
import java.util.List;

/**
 * How a time came about. It is kept only where someone has asked.
 *
 * @param parts what each link adds to the sigma, from UTC towards the row
 * @param opinions what every reference said, and what was made of it
 */
public record Trail(List<Part> parts, List<Opinion> opinions) {
    public static final Trail START = new Trail(List.of(), List.of());

    /** {@code subject} is the reference or source that the allowance is for, if it is for one. */
    public record Part(Allowance allowance, String subject, double sigmaNs) {}

    /**
     * One line of one reference.
     *
     * @param present whether the reference says this here, as opposed to on the other side of a step
     * @param aheadNs how far it is ahead of the one that is followed
     */
    public record Opinion(
            String reference,
            boolean present,
            double aheadNs,
            double sigmaNs,
            String standing,
            boolean disputes,
            String reason,
            String remedy) {}

    public Trail plus(Allowance allowance, String subject, double sigmaNs) {
        if (sigmaNs == 0) {
            return this;
        }
        List<Part> longer = new ArrayList<>(parts);
        longer.add(new Part(allowance, subject, Math.abs(sigmaNs)));
        return new Trail(longer, opinions);
    }

    /** Adds a later decision's opinions. Its one claim may be the outcome of the earlier one, and then adds nothing. */
    public Trail with(List<Opinion> later) {
        List<Opinion> all = new ArrayList<>(opinions);
        all.addAll(later.size() == 1 && !all.isEmpty() ? List.of() : later);
        return new Trail(parts, all);
    }
}
