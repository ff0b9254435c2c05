package org.flightstamp.internal.validity.tags;

/**
 * Measures a terminal's rate by how old its blocks seem when they are sent, which needs no even schedule. A fast counter
 * makes the promptest block at the end of an epoch seem younger than those at its start and at the start of the next.
 * One thread owns it.
 */
final class AgeFloor {
    /** The promptest block in a part of an epoch. */
    private static final class Promptest {
        double ageNs = Double.POSITIVE_INFINITY;
        long busNs;
        long sinceLoadNs;

        void see(double newAgeNs, long newBusNs, long newSinceLoadNs) {
            if (newAgeNs < ageNs) {
                ageNs = newAgeNs;
                busNs = newBusNs;
                sinceLoadNs = newSinceLoadNs;
            }
        }

        void takeOver(Promptest other) {
            clear();
            see(other.ageNs, other.busNs, other.sinceLoadNs);
            other.clear();
        }

        void clear() {
            ageNs = Double.POSITIVE_INFINITY;
        }
    }

    final RateSamples rates = new RateSamples(12e3);

    private final Promptest earlierStart = new Promptest();
    private final Promptest end = new Promptest();
    private final Promptest start = new Promptest();
    private long lengthNs;
    private long latestSinceLoadNs;
    private int stretch;

    void add(TagTime tag, long busNs) {
        if (tag.stretch != stretch) {
            stretch = tag.stretch;
            lengthNs = latestSinceLoadNs;
            start.clear();
        }
        latestSinceLoadNs = tag.sinceLoadNs;
        double ageNs = (double) (busNs - tag.nominalNs);
        if (3 * tag.sinceLoadNs < lengthNs) {
            start.see(ageNs, busNs, tag.sinceLoadNs);
            return;
        }
        if (Double.isFinite(start.ageNs)) {
            measure();
            earlierStart.takeOver(start);
            end.clear();
        }
        if (3 * tag.sinceLoadNs > 2 * lengthNs) {
            end.see(ageNs, busNs, tag.sinceLoadNs);
        }
    }

    /** The line between the two starts takes out the sender's slow beat against the bus's schedule. */
    private void measure() {
        if (Double.isFinite(earlierStart.ageNs + end.ageNs) && start.busNs - earlierStart.busNs < 2 * lengthNs) {
            double share = (double) (end.busNs - earlierStart.busNs) / (double) (start.busNs - earlierStart.busNs);
            double ageNs = earlierStart.ageNs + share * (start.ageNs - earlierStart.ageNs);
            double sinceLoadNs =
                    (double) earlierStart.sinceLoadNs + share * (double) (start.sinceLoadNs - earlierStart.sinceLoadNs);
            rates.add(1e9 * (ageNs - end.ageNs) / ((double) end.sinceLoadNs - sinceLoadNs), 0);
        }
    }
}
