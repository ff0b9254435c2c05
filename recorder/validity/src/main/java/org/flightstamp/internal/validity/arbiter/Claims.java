package org.flightstamp.internal.validity.arbiter;

import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.validity.fit.Estimate;
import org.flightstamp.internal.validity.fit.Estimates;
import org.flightstamp.internal.validity.fit.TieTrack;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.LeapTable;
import org.flightstamp.internal.validity.time.Stamp;
import org.flightstamp.internal.validity.time.Trail;
import org.jspecify.annotations.Nullable;

/** Every reference's claim on one reading of one clock. Refilled in place by the thread that owns it. */
public final class Claims {
    /** Where the reading is of a host clock that can step, how many times it had. */
    public int hostEra = Estimate.ANY_ERA;

    private final List<Claim> pool = new ArrayList<>();
    private final Estimates estimates = new Estimates();
    private int count;
    private boolean traced;

    /** From now on, each time keeps a {@link Trail} of how it came about. That allocates. */
    public void trace() {
        traced = true;
    }

    public boolean isTraced() {
        return traced;
    }

    public Claims clear() {
        count = 0;
        hostEra = Estimate.ANY_ERA;
        return this;
    }

    public int count() {
        return count;
    }

    public Claim get(int index) {
        return pool.get(index);
    }

    /** Adds a claim for each line that a track puts forward, and returns the estimates behind them. */
    public Estimates add(Reference reference, TieTrack track, long localNs, Basis basis, LeapTable leaps) {
        track.estimates(localNs, estimates);
        for (int i = 0; i < estimates.count(); i++) {
            Claim claim = next(reference);
            claim.set(estimates.get(i), basis, leaps, traced);
            claim.jumps = track.steps() > 0 || estimates.count() > 1;
        }
        return estimates;
    }

    /** Adds a time that has no history. */
    public Claim add(Reference reference, Stamp stated) {
        Claim claim = next(reference);
        claim.set(stated);
        claim.time.trail = traced && stated.trail == null ? Trail.START : stated.trail;
        return claim;
    }

    /** The last claim so far that its reference makes here, if there is one. */
    public @Nullable Claim latestPresent() {
        int index = count - 1;
        while (index >= 0 && !get(index).present) {
            index--;
        }
        return index < 0 ? null : get(index);
    }

    public void remove(int index) {
        pool.add(pool.remove(index));
        count--;
    }

    private Claim next(Reference reference) {
        if (count == pool.size()) {
            pool.add(new Claim(reference));
        }
        Claim claim = pool.get(count++);
        claim.reset(reference);
        return claim;
    }
}
