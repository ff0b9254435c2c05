package org.flightstamp.internal.validity.fit;

/** One clock's reading at a reading of another. Refilled in place by the thread that owns it. */
public final class Estimate {
    public static final int ANY_ERA = -1;

    public long valueNs;

    /** The whole uncertainty. */
    public double sigmaNs;

    /** The part that ties could average away, and by which estimates of two references may differ by chance. */
    public double noiseNs;

    /** The part that the source's kind or its own word sets. */
    public double biasNs;

    /** The part that the ties have shown, and that is not noise. */
    public double floorNs;

    /** How fast the value gains on the other clock. */
    public double rateNsPerS;

    public double rateSigmaNsPerS;

    /** How far away the nearest tie is. */
    public long tieDistanceNs;

    /** How far away the furthest tie is. */
    public long reachNs;

    /** How far the nearest tie lies above the fit. */
    public double residualNs;

    /** Whether the reference says this here, as opposed to having said on the other side of a step what leads to it. */
    public boolean present;

    /** For a reading of a host clock that can step: how many times it has so far. */
    public int era;

    public Suspicion suspicion = Suspicion.NONE;

    void copy(Estimate other) {
        valueNs = other.valueNs;
        sigmaNs = other.sigmaNs;
        noiseNs = other.noiseNs;
        biasNs = other.biasNs;
        floorNs = other.floorNs;
        rateNsPerS = other.rateNsPerS;
        rateSigmaNsPerS = other.rateSigmaNsPerS;
        tieDistanceNs = other.tieDistanceNs;
        reachNs = other.reachNs;
        residualNs = other.residualNs;
        present = other.present;
        suspicion = other.suspicion;
    }
}
