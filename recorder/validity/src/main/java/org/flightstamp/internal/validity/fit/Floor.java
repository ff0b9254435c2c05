package org.flightstamp.internal.validity.fit;

/** A stretch of arrivals whose least delay stays the same. One thread owns it. */
final class Floor {
    /** The number of its first second, counted from the envelope's first. */
    final int firstSecond;

    /** How much later its arrivals are than those of the floor before, and how far that may be off. */
    final double stepNs;

    final double toleranceNs;
    final long stepHostNs;

    /** The step was the host clock's, and so changed no delay. */
    boolean hostStepped;

    /** How many times the host's clock has stepped so far. */
    int era;

    /** The sum of the steps in delay so far. */
    double levelNs;

    Floor(int firstSecond, double stepNs, double toleranceNs, long stepHostNs) {
        this.firstSecond = firstSecond;
        this.stepNs = stepNs;
        this.toleranceNs = toleranceNs;
        this.stepHostNs = stepHostNs;
    }
}
