package org.flightstamp.internal.validity.tags;

import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.validity.fit.RecentValues;
import org.flightstamp.internal.validity.segment.Search;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * Judges a message's first block, at the start or after a break. Nobody saw it being written, so it may have stood for
 * any length of time, and its tag may belong to any epoch. Only the block after it can show that it was fresh. One
 * thread owns it.
 */
final class Freshness {
    /** The sigma of a block that may be older than the recording. Nothing bounds its age, so this only marks it. */
    private static final double UNBOUNDED_SIGMA_NS = 10e9;

    /** Across a shorter break than this, a tag that fits an epoch can fit no other. */
    private static final long SHORT_BREAK_NS = 1_000_000_000;

    private static final int RECENT = 16;
    private static final int GAPS_IN_A_BREAK = 4;
    private static final double INTERVALS_TO_STALE = 2.5;

    /** A first block, and what came of it. */
    private static final class Sighting {
        long busNs;
        long lastBusNs;
        long breakNs;
        long tagNs;
        long nextTagNs;
    }

    private final Epochs epochs;
    private final long wrapNs;
    private final boolean keep;
    private final RecentValues gapsNs = new RecentValues(RECENT);
    private final RecentValues intervalsNs = new RecentValues(RECENT);
    private final List<Sighting> sightings = new ArrayList<>();
    private Sighting sighting = new Sighting();
    private boolean any;
    private boolean first;
    private long latestBusNs;
    private long latestNewBusNs;

    /** With {@code keep}, it can tell a later pass what became of each first block. */
    Freshness(Epochs epochs, long wrapNs, boolean keep) {
        this.epochs = epochs;
        this.wrapNs = wrapNs;
        this.keep = keep;
    }

    /** Takes each transmission. */
    void sent(long busNs, long tagNs, boolean repeat) {
        long gapNs = busNs - latestBusNs;
        if (!repeat) {
            boolean afterBreak = !any || isBreak(gapNs);
            if (first && !afterBreak) {
                sighting.nextTagNs = tagNs;
            } else if (!afterBreak) {
                intervalsNs.add((double) (busNs - latestNewBusNs));
            }
            first = afterBreak;
            latestNewBusNs = busNs;
            if (first) {
                begin(busNs, tagNs, any ? gapNs : 0);
            }
        }
        if (first) {
            sighting.lastBusNs = busNs;
        }
        if (any) {
            gapsNs.add((double) gapNs);
        }
        any = true;
        latestBusNs = busNs;
    }

    /** Whether the latest block is a first one. */
    boolean first() {
        return first;
    }

    /** How long the latest block may have stood before it was seen, if it is fresh. */
    double unseenNs(@Nullable Freshness earlierPass) {
        return first ? (earlierPass == null ? this : earlierPass).intervalsNs.median() : 0;
    }

    /**
     * Widens the time of a first block, unless {@code earlierPass} has seen it to be fresh. Returns whether it is seen to
     * be stale.
     */
    boolean allowFor(Stamp time, @Nullable Freshness earlierPass) {
        long breakNs = sighting.breakNs;
        long lengthNs = epochs.usualLengthNs();
        boolean sameEpoch = breakNs > 0 && breakNs < SHORT_BREAK_NS && (lengthNs == 0 || breakNs < lengthNs);
        if (!first || (sameEpoch && !time.has(Stamp.ARRIVAL))) {
            return false;
        }
        Freshness judge = earlierPass == null || earlierPass.sightings.isEmpty() ? this : earlierPass;
        Sighting whole = judge.equals(this)
                ? sighting
                : judge.sightings.get(Search.lastUpTo(judge.sightings, each -> each.busNs, sighting.busNs));
        long stoodNs = whole.lastBusNs - whole.busNs;
        boolean stale = (double) Math.max(stoodNs, judge.tagGapNs(whole)) > judge.staleAfterNs();
        if (stale || judge.equals(this)) {
            // A block that differs from the last one before a break was written during it.
            time.widen(
                    breakNs > 0 ? (double) breakNs / 2 : Math.max(UNBOUNDED_SIGMA_NS, (double) stoodNs),
                    Allowance.STALE_BLOCK);
            time.flags |= stale ? Stamp.DISPUTED : 0;
        } else if (time.has(Stamp.ARRIVAL)) {
            // Even a fresh block may have stood for most of its interval before it was seen.
            double intervalNs = Math.max((double) judge.tagGapNs(whole), judge.intervalsNs.median());
            time.widen(Math.max(0, intervalNs - (double) stoodNs) / 2, Allowance.DATA_AGE);
        }
        return stale;
    }

    private void begin(long busNs, long tagNs, long breakNs) {
        if (keep) {
            sighting = new Sighting();
            sightings.add(sighting);
        }
        sighting.busNs = busNs;
        sighting.breakNs = breakNs;
        sighting.tagNs = tagNs;
        sighting.nextTagNs = tagNs;
    }

    private boolean isBreak(long gapNs) {
        return gapsNs.size() == 0 ? gapNs > TagCounter.MAX_AGE_NS : gapNs > GAPS_IN_A_BREAK * gapsNs.quantile(0.75);
    }

    /** The least time that can lie between a first block and the next, by their tags. */
    private long tagGapNs(Sighting of) {
        long gapNs = of.nextTagNs - of.tagNs;
        if (gapNs >= 0) {
            return gapNs;
        }
        long lengthNs = epochs.usualLengthNs();
        return lengthNs > 0
                ? Math.max(of.nextTagNs, gapNs + lengthNs)
                : epochs.anySeen() ? of.nextTagNs : gapNs + wrapNs;
    }

    private double staleAfterNs() {
        return intervalsNs.size() == 0
                ? TagCounter.MAX_AGE_NS
                : INTERVALS_TO_STALE * intervalsNs.quantile(0.9) + gapsNs.quantile(0.75);
    }
}
