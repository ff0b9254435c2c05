package org.flightstamp.internal.validity.arbiter;

import org.flightstamp.internal.validity.fit.Estimate;
import org.flightstamp.internal.validity.fit.Suspicion;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.LeapTable;
import org.flightstamp.internal.validity.time.Stamp;
import org.flightstamp.internal.validity.time.Trail;

/** What one line of one reference makes of a reading, and how far it may be off. Refilled in place. */
public final class Claim {
    /** Ties further away than this put a time in holdover. */
    public static final long HOLDOVER_AFTER_NS = 3_000_000_000L;

    /** A bias is an allowance for what cannot be seen, so twice it is taken as its limit. */
    private static final double BIAS_LIMIT_SIGMAS = 2;

    public final Stamp time = new Stamp();

    /** The bounds of all but the last link. */
    public final Bounds own = new Bounds();

    /** The bounds of the link from the host's clock to the device that is asking, which many claims share. */
    public final Bounds link = new Bounds();

    private final Bounds onDevice = new Bounds();
    private boolean fromDevice;

    public Reference reference;

    /** Whether it has come through {@link #link}. */
    public boolean fromHost;

    /** How many of its links rest on arrivals. */
    public int arrivalLinks;

    /** Whether its source has reported a fault in it. */
    public boolean faulty;

    /** Whether it comes from another run of the same boot. */
    public boolean borrowed;

    /** Whether the reference says this here, as opposed to on the other side of a step. */
    public boolean present;

    /** Whether the reference has stepped anywhere. */
    public boolean jumps;

    public Suspicion suspicion = Suspicion.NONE;

    /** How fast it gains on the local clock. */
    public double rateNsPerS;

    /** How far its ties reach from here. */
    public long reachNs;

    /** Set by the arbiter, with the reference that the standing speaks of. */
    public Standing standing = Standing.AGREES;

    public Reference rival;

    Claim(Reference reference) {
        this.reference = reference;
        rival = reference;
    }

    void reset(Reference newReference) {
        reference = newReference;
        own.clear();
        link.clear();
        fromDevice = false;
        fromHost = false;
        borrowed = false;
        faulty = false;
        arrivalLinks = 0;
        present = true;
        jumps = false;
        suspicion = Suspicion.NONE;
        rateNsPerS = 0;
        reachNs = 0;
    }

    /** Takes a fitted line's estimate of TAI. */
    void set(Estimate estimate, Basis basis, LeapTable leaps, boolean traced) {
        time.set(basis, estimate.valueNs, estimate.sigmaNs, leaps);
        time.flags = estimate.tieDistanceNs > HOLDOVER_AFTER_NS ? Stamp.HOLDOVER : 0;
        own.noiseNs = estimate.noiseNs;
        own.aheadNs = BIAS_LIMIT_SIGMAS * (estimate.biasNs + estimate.floorNs);
        own.behindNs = own.aheadNs;
        own.rateSigmaNsPerS = estimate.rateSigmaNsPerS;
        present = estimate.present;
        suspicion = estimate.suspicion;
        rateNsPerS = estimate.rateNsPerS;
        reachNs = estimate.reachNs;
        if (traced) {
            double rest = estimate.sigmaNs * estimate.sigmaNs
                    - estimate.biasNs * estimate.biasNs
                    - estimate.floorNs * estimate.floorNs;
            time.trail = Trail.START
                    .plus(Allowance.REFERENCE, reference.name, estimate.biasNs)
                    .plus(Allowance.NOT_NOISE, reference.name, estimate.floorNs)
                    .plus(
                            time.has(Stamp.HOLDOVER) ? Allowance.HOLDOVER : Allowance.FIT,
                            reference.name,
                            Math.sqrt(Math.max(0, rest)));
        }
    }

    /** Takes a time that comes with nothing but its sigma. */
    void set(Stamp stated) {
        time.copy(stated);
        arrivalLinks = stated.has(Stamp.ARRIVAL) ? 1 : 0;
        own.aheadNs = BIAS_LIMIT_SIGMAS * stated.sigmaNs;
        own.behindNs = own.aheadNs;
        own.rateSigmaNsPerS = Double.POSITIVE_INFINITY;
    }

    /** Notes that it is about to cross the link from its device to the host. */
    public void leaveDevice() {
        onDevice.copy(own);
        fromDevice = true;
    }

    /** Its bounds beside another claim. A link that both have crossed cannot set them apart. */
    Bounds beside(Claim other) {
        boolean together = fromDevice && other.fromDevice && !borrowed && !other.borrowed;
        return together && reference.source.equals(other.reference.source) ? onDevice : own;
    }

    public boolean runsFree() {
        return time.basis == Basis.FREE_RUNNING;
    }

    /** Whether the reference says this, and has ties hereabouts. */
    public boolean isCurrent() {
        return present && !time.has(Stamp.HOLDOVER);
    }

    public double aheadNs(Claim other) {
        return (double) (time.taiNs - other.time.taiNs);
    }

    /** Two lines of one reference cannot both be true. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isSiblingOf(Claim other) {
        return reference == other.reference;
    }
}
