package org.flightstamp.internal.validity.tags;

/**
 * Measures a terminal's rate by how old its blocks seem when they are sent, which needs no even schedule. A fast counter
 * makes the promptest block at the end of an epoch seem younger than those at its start and at the start of the next.
 * One thread owns it.
 */
final class AgeFloor {
    private static final int FEW_RESETS = 4;

    /** The promptest block in a part of an epoch. */
    private static final class Promptest {
        double ageNs = Double.POSITIVE_INFINITY;
        double nextAgeNs = Double.POSITIVE_INFINITY;
        long busNs;
        long sinceLoadNs;

        void see(double newAgeNs, long newBusNs, long newSinceLoadNs) {
            nextAgeNs = Math.min(nextAgeNs, Math.max(ageNs, newAgeNs));
            if (newAgeNs < ageNs) {
                ageNs = newAgeNs;
                busNs = newBusNs;
                sinceLoadNs = newSinceLoadNs;
            }
        }

        void takeOver(Promptest other) {
            clear();
            see(other.ageNs, other.busNs, other.sinceLoadNs);
            nextAgeNs = other.nextAgeNs;
            other.clear();
        }

        void clear() {
            ageNs = Double.POSITIVE_INFINITY;
            nextAgeNs = Double.POSITIVE_INFINITY;
        }

        /** About how far above the true floor it lies. */
        double roughnessNs() {
            return nextAgeNs - ageNs;
        }
    }

    private final RateSamples rates = new RateSamples(12e3);

    private final Promptest earlierStart = new Promptest();
    private final Promptest end = new Promptest();
    private final Promptest start = new Promptest();
    private long lengthNs;
    private double suspectedNsPerS;
    private int measured;
    private int stretch;

    /** At a reset, {@code previousTagNs} is about the length of an epoch. */
    void add(TagTime tag, long busNs, long previousTagNs) {
        if (tag.stretch != stretch) {
            stretch = tag.stretch;
            lengthNs = previousTagNs;
            start.clear();
        }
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

    /** The first measurements have no scatter to judge them by, so one that stands out only raises a suspicion. */
    void offer(TerminalRate to) {
        rates.offer(to);
        if (measured <= FEW_RESETS && Math.abs(suspectedNsPerS) > Math.abs(to.suspectedNsPerS)) {
            to.suspectedNsPerS = suspectedNsPerS;
        }
    }

    /** The line between the two starts takes out the sender's slow beat against the bus's schedule. */
    private void measure() {
        if (Double.isFinite(earlierStart.ageNs + end.ageNs) && start.busNs - earlierStart.busNs < 2 * lengthNs) {
            double share = (double) (end.busNs - earlierStart.busNs) / (double) (start.busNs - earlierStart.busNs);
            double ageNs = earlierStart.ageNs + share * (start.ageNs - earlierStart.ageNs);
            double sinceLoadNs =
                    (double) earlierStart.sinceLoadNs + share * (double) (start.sinceLoadNs - earlierStart.sinceLoadNs);
            double gainNsPerS = 1e9 * (ageNs - end.ageNs) / ((double) end.sinceLoadNs - sinceLoadNs);
            double roughnessNs = earlierStart.roughnessNs() + end.roughnessNs() + start.roughnessNs();
            boolean standsOut = Math.abs(ageNs - end.ageNs) > 2 * roughnessNs;
            suspectedNsPerS =
                    standsOut && Math.abs(gainNsPerS) < RateSamples.LIMIT_NS_PER_S ? gainNsPerS : suspectedNsPerS;
            measured++;
            rates.add(gainNsPerS, 0);
        }
    }
}
