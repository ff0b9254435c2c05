package org.flightstamp.internal.validity.arbiter;

/** How far from the truth a sound claim can be. Delay errs one way only, so the two sides differ. Refilled in place. */
public final class Bounds {
    /** The sigma of what is chance. */
    public double noiseNs;

    /** The most that it is likely to be ahead of the truth, or behind it, all the time. */
    public double aheadNs;

    public double behindNs;

    /** How much further a very slow link could put it. */
    public double slowAheadNs;

    public double slowBehindNs;
    public double rateSigmaNsPerS;

    void copy(Bounds other) {
        noiseNs = other.noiseNs;
        aheadNs = other.aheadNs;
        behindNs = other.behindNs;
        slowAheadNs = other.slowAheadNs;
        slowBehindNs = other.slowBehindNs;
        rateSigmaNsPerS = other.rateSigmaNsPerS;
    }

    void clear() {
        noiseNs = aheadNs = behindNs = slowAheadNs = slowBehindNs = rateSigmaNsPerS = 0;
    }
}
