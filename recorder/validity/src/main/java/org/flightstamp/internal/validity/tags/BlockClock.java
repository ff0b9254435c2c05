package org.flightstamp.internal.validity.tags;

import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.validity.arbiter.Claim;
import org.flightstamp.internal.validity.arbiter.Claims;
import org.flightstamp.internal.validity.arbiter.Reference;
import org.flightstamp.internal.validity.clock.ClaimSource;
import org.flightstamp.internal.validity.clock.Comparison;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.clock.Link;
import org.flightstamp.internal.validity.clock.ReportTies;
import org.flightstamp.internal.validity.fit.Estimate;
import org.flightstamp.internal.validity.fit.TieTrack;
import org.flightstamp.internal.validity.segment.Tie;
import org.flightstamp.internal.validity.segment.TieKind;
import org.flightstamp.internal.validity.segment.Trend;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Ties a monitor's counter to the UTC in one receiver's GPS blocks, across all epochs. One thread owns it. */
final class BlockClock implements ClaimSource {
    /** When a terminal acts on a mode code, within the 20 to 40 µs that the code takes. */
    static final double MODE_CODE_SIGMA_NS = 20e3;

    /** How old a GPS block's solution may be when it is first sent. */
    static final double BLOCK_AGE_SIGMA_NS = 300e6;

    private static final int KEPT_ONLINE = 128;
    private static final long SPACING_NS = 190_000_000;

    private static final class Block {
        final BlockTime time = new BlockTime();
        final TagTime tag = new TagTime();
    }

    final Reference reference;

    private final DeviceClock clock;
    private final Almanac almanac;
    private final BlockDates dates;
    private final long lsbNs;
    private final boolean keep;
    private final List<Block> blocks = new ArrayList<>();
    private final TieTrack track;
    private final ReportTies arrivals;
    private final Tie tie = new Tie();
    private final Estimate estimate = new Estimate();
    private final BlockTime firstArrival = new BlockTime();
    private final Stamp firstTime = new Stamp();
    private final Stamp named = new Stamp();
    private final Stamp coded = new Stamp();
    private final Trend codeAhead = new Trend();
    private TerminalRate rate = new TerminalRate();
    private long taken;
    private long agreeing;
    private boolean standInYear;
    private long latestTaiNs;

    BlockClock(Reference reference, DeviceClock clock, Almanac almanac, BlockDates dates, long lsbNs, boolean keep) {
        this.reference = reference;
        this.clock = clock;
        this.almanac = almanac;
        this.dates = dates;
        this.lsbNs = lsbNs;
        this.keep = keep;
        track = new TieTrack(TieKind.STATED, false, keep);
        arrivals = new ReportTies(reference, new Link(0, BLOCK_AGE_SIGMA_NS), keep);
    }

    /** A block was on the bus at its reading, which bounds the time even where tags cannot. */
    void arrived(BlockTime block) {
        if (arrivals.isEmpty()) {
            firstArrival.copy(block);
        }
        arrivals.add(block.since(firstArrival.timeNs, firstArrival.readingNs), block.readingNs);
        if (!keep && blocks.isEmpty()) {
            dates.convert(firstArrival, Basis.GPS_BLOCK, firstTime);
        }
    }

    void tie(BlockTime time, TagTime tag, TerminalRate terminal) {
        if (!blocks.isEmpty() && tag.nominalNs - blocks.get(blocks.size() - 1).tag.nominalNs < SPACING_NS) {
            return;
        }
        boolean redated = !keep && !blocks.isEmpty() && taiNsOf(blocks.get(blocks.size() - 1)) != latestTaiNs;
        Block block = !keep && blocks.size() == KEPT_ONLINE ? blocks.remove(0) : new Block();
        block.time.copy(time);
        block.tag.copy(tag);
        blocks.add(block);
        rate = terminal;
        taken++;
        // The first ties were placed before the terminal's rate was known.
        if (!keep && (taken <= KEPT_ONLINE || redated)) {
            refit();
        } else if (!keep) {
            add(block);
            compare(block);
        }
    }

    void complete() {
        if (!arrivals.isEmpty()) {
            dates.convert(firstArrival, Basis.GPS_BLOCK, firstTime);
        }
        arrivals.complete();
        refit();
    }

    boolean isEmpty() {
        return arrivals.isEmpty();
    }

    /** How far the blocks hereabouts stray from their own line, beyond what their tags explain. */
    double scatterNs(long readingNs) {
        return Math.max(track.excessScatterNs(readingNs), Math.abs(track.rejectedMissNs(readingNs)));
    }

    /** How far off the arbiter holds this receiver to be here. */
    double doubtNs(long readingNs) {
        clock.at(readingNs, coded);
        if (!coded.known() || coded.has(Stamp.NO_YEAR) != standInYear || !track.estimate(readingNs, estimate)) {
            return 0;
        }
        double aheadNs = (double) (estimate.valueNs - coded.taiNs);
        if (coded.has(Stamp.DISPUTED)) {
            return Math.hypot(aheadNs, coded.sigmaNs);
        }
        return Math.abs(aheadNs) > 4 * Math.hypot(estimate.sigmaNs, coded.sigmaNs) ? aheadNs : 0;
    }

    /** Whether the monitor's own time code has kept to the blocks. */
    boolean codeAgrees() {
        return (double) agreeing >= 0.9 * (double) codeAhead.count();
    }

    /** How fast the monitor's own time code gains on the blocks. */
    double codeGainNsPerS() {
        return codeAhead.slope();
    }

    @Nullable
    Comparison comparison(String source) {
        return codeAhead.count() < 3
                ? null
                : new Comparison(
                        source + "'s time code",
                        "the GPS blocks",
                        codeAhead.mean(),
                        MODE_CODE_SIGMA_NS,
                        codeAhead.slope() / 1e3,
                        codeAgrees());
    }

    @Override
    public void addClaims(long readingNs, Claims out) {
        int from = out.count();
        boolean tied = !track.isEmpty();
        boolean standIn = tied ? standInYear : firstTime.has(Stamp.NO_YEAR);
        if (tied) {
            out.add(reference, track, readingNs, Basis.GPS_BLOCK, almanac.leaps(standIn));
        } else if (firstTime.known()) {
            arrivals.addClaims(readingNs, firstTime.leaps, out);
        }
        for (int i = from; i < out.count(); i++) {
            Claim claim = out.get(i);
            claim.time.taiNs += tied ? 0 : firstTime.taiNs;
            claim.time.flags |= standIn ? Stamp.NO_YEAR : 0;
        }
    }

    private void refit() {
        track.clear();
        codeAhead.clear();
        agreeing = 0;
        for (int i = 0; i < blocks.size(); i++) {
            add(blocks.get(i));
        }
        if (keep) {
            track.complete();
        }
        for (int i = 0; i < blocks.size(); i++) {
            compare(blocks.get(i));
        }
    }

    private long taiNsOf(Block block) {
        dates.convert(block.time, Basis.GPS_BLOCK, named);
        return named.taiNs;
    }

    private void add(Block block) {
        double rateSigmaNs = rate.sigmaNs(block.tag.sinceLoadNs, block.tag.remainderNs);
        latestTaiNs = taiNsOf(block);
        standInYear = named.has(Stamp.NO_YEAR);
        tie.localNs = block.tag.readingNs(rate);
        tie.referenceNs = latestTaiNs;
        tie.priorSigmaNs = Math.hypot(Math.hypot(0.35 * (double) lsbNs, rateSigmaNs), block.tag.epochSigmaNs);
        tie.leastSigmaNs = tie.priorSigmaNs;
        tie.biasSigmaNs = Math.hypot(MODE_CODE_SIGMA_NS, rateSigmaNs);
        track.add(tie);
    }

    private void compare(Block block) {
        long readingNs = block.tag.readingNs(rate);
        clock.byCode(readingNs, coded);
        if (coded.known() && coded.has(Stamp.NO_YEAR) == standInYear && track.estimate(readingNs, estimate)) {
            double aheadNs = (double) (coded.taiNs - estimate.valueNs);
            codeAhead.add((double) readingNs / 1e9, aheadNs);
            agreeing += Math.abs(aheadNs) <= 4 * Math.hypot(estimate.sigmaNs, 0.35 * (double) lsbNs) ? 1 : 0;
        }
    }
}
