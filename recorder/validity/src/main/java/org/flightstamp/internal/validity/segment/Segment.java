package org.flightstamp.internal.validity.segment;

/** A stretch of ties in which a reference is continuous against the local oscillator. Refilled in place. */
public final class Segment {
    /** No sound crystal is this far from nominal. */
    public static final double WILD_RATE_NS_PER_S = 150e3;

    /** Its ties, as a range of those that are used. */
    public int from;

    public int to;

    /** How far the reference jumped from the segment before. */
    public double stepNs;

    public double stepSigmaNs;

    /** How its rate changed there, or 0 where the oscillator could have done as much. */
    public double rateStepNsPerS;

    public double rateStepSigmaNsPerS;

    /** The local clock itself started afresh, so the step casts no doubt on either side. */
    public boolean afresh;

    /** The floor that all of its ties have. */
    double floorNs;

    public int size() {
        return to - from;
    }
}
