package org.flightstamp.internal.validity.fit;

import java.util.List;
import org.flightstamp.internal.validity.segment.Search;
import org.flightstamp.internal.validity.segment.Segment;
import org.flightstamp.internal.validity.segment.Segmenter;
import org.flightstamp.internal.validity.segment.Tie;
import org.flightstamp.internal.validity.segment.TieKind;

/**
 * Relates a local clock to one reference through its ties. Where the reference has stepped or ramped, it gives an estimate
 * for each side, and leaves the choice to the arbiter. Online and offline differ only in the ties at hand. One thread owns
 * it.
 */
public final class TieTrack {
    /** A smaller step still goes into the sigma, but is worth neither a flag nor a warning. */
    public static final double NOTABLE_STEP_NS = 100e3;

    private static final int TIES_TO_OUTVOTE = 3;
    private static final double PARTING_SIGMAS = 3;
    private static final double EXCESS_SCATTER = 1.5;

    /** A line of one tie has no rate of its own, and may differ from the next by this much. */
    private static final double LOOSE_RATE_SIGMA = 10e-6;

    private final TieKind kind;
    private final TieStore store;
    private final Segmenter segments;
    private final Levels levels = new Levels();
    private final Estimate scratch = new Estimate();
    private boolean receiver;
    private int steps;
    private double firstMissNs;
    private double lastMissNs;
    private boolean fitted;
    private boolean complete;

    /**
     * Makes an empty track.
     *
     * @param receiver whether the reference is a GNSS receiver, which may start with an old leap count
     * @param keep whether to keep every tie, for {@link #complete()}
     */
    public TieTrack(TieKind kind, boolean receiver, boolean keep) {
        this.kind = kind;
        this.receiver = receiver;
        store = new TieStore(keep);
        segments = new Segmenter(kind);
    }

    /** Takes a copy of a tie, unless it is no later than the one before. */
    public void add(Tie tie) {
        if (!isEmpty() && tie.localNs <= store.ties.get(store.ties.size() - 1).localNs) {
            return;
        }
        if (store.isFull()) {
            fit();
            store.thin(segments);
        }
        if (store.add(tie)) {
            segments.reserve(TieStore.WINDOW);
            fitted = false;
            fit();
            levels.get(0).line.ties.ensureCapacity(TieStore.WINDOW);
        }
        fitted = false;
    }

    /** From now on, answers draw on every tie, and not only the latest. */
    public void complete() {
        complete = true;
        fitted = false;
    }

    /** Every tie so far named a time this much too early. */
    public void shift(long byNs) {
        store.ties.forEach(tie -> tie.referenceNs += byNs);
        fitted = false;
    }

    /** The receiver gives GPS time too, so its leap count cannot be old unseen. */
    public void ruleOutOldLeapCount() {
        fitted &= !receiver;
        receiver = false;
    }

    /** Takes back the latest tie. */
    public void retract() {
        store.removeLast();
        fitted = false;
    }

    public void clear() {
        store.clear();
        fitted = false;
        complete = false;
    }

    public boolean isEmpty() {
        return store.ties.isEmpty();
    }

    /** How many ties the answers rest on. */
    public int ties() {
        return fit() ? segments.used().size() : 0;
    }

    /** How many times the reference has stepped or ramped by enough to matter. */
    public int steps() {
        return fit() ? steps : 0;
    }

    /** How many ties only echo the local clock. */
    public int flywheeled() {
        return fit() ? segments.flywheeled() : 0;
    }

    /** How many ties name the wrong second, by the reference's own history. */
    public int misnamedTies() {
        int ties = 0;
        for (int i = 0; fit() && i < levels.count(); i++) {
            Level level = levels.get(i);
            ties += level.suspicion != Suspicion.NONE && level.aheadNs % 1e9 == 0 ? level.line.ties.size() : 0;
        }
        return ties;
    }

    /** Whether the tie at this reading is in a segment. */
    public boolean accepted(long localNs) {
        List<Tie> used = segments.used();
        return fit() && used.get(Search.lastUpTo(used, tie -> tie.localNs, localNs)).localNs == localNs;
    }

    /** How far off its line the tie is that came in the second up to a reading, if that tie was rejected. Otherwise 0. */
    public double rejectedMissNs(long localNs) {
        Tie tie = fit() ? store.ties.get(Search.lastUpTo(store.ties, other -> other.localNs, localNs)) : null;
        return tie != null && Math.abs(localNs - tie.localNs) < 1_000_000_000 ? missNs(tie) : 0;
    }

    /** The scatter of the ties near a reading, where it is clearly more than was expected of them. Otherwise 0. */
    public double excessScatterNs(long localNs) {
        if (!fit()) {
            return 0;
        }
        Tie tie = segments.used().get(Search.lastUpTo(segments.used(), other -> other.localNs, localNs));
        double scatterNs = Math.max(tie.sigmaNs, tie.floorNs);
        scatterNs = Math.max(scatterNs, Math.abs(tie.state.surpriseNs(tie)) / 2);
        return scatterNs > EXCESS_SCATTER * tie.priorSigmaNs ? scatterNs : 0;
    }

    /** Gives what the reference says at a local reading. Returns false while there is no tie. */
    public boolean estimate(long localNs, Estimate out) {
        if (fit()) {
            present(levels.ofSegment(nearestSegment(localNs)), localNs, out);
        }
        return !isEmpty();
    }

    /** Gives the same, and then what each other side of its steps implies. */
    @SuppressWarnings("ReferenceEquality")
    public void estimates(long localNs, Estimates out) {
        out.clear();
        if (!fit()) {
            return;
        }
        int nearest = nearestSegment(localNs);
        Level here = levels.ofSegment(nearest);
        Estimate first = out.add();
        present(here, localNs, first);
        int across = nearest + (localNs < firstLocalNs(nearest) ? -1 : localNs > lastLocalNs(nearest) ? 1 : 0);
        if (across >= 0 && across < segments.count() && levels.ofSegment(across).group != here.group) {
            present(levels.ofSegment(across), localNs, out.add());
        }
        List<Level> offered = levels.offered();
        int from = here.group == 0 ? 0 : Search.lastUpTo(offered, level -> level.group, here.group - 1);
        for (int i = from; i < offered.size() && offered.get(i).group <= here.group; i++) {
            if (offered.get(i).group == here.group && offered.get(i) != here) {
                carry(here, first, offered.get(i), localNs, out.add());
            }
        }
        boolean few = segments.used().size() < TIES_TO_OUTVOTE;
        if (here.group == 0) {
            looseEnd(firstMissNs, few || across < 0, Math.abs(localNs - firstLocalNs(0)), first, out);
        }
        if (here.group == levels.ofSegment(segments.count() - 1).group) {
            long distanceNs = Math.abs(localNs - lastLocalNs(segments.count() - 1));
            looseEnd(lastMissNs, few || across == segments.count(), distanceNs, first, out);
        }
    }

    private static void present(Level level, long localNs, Estimate out) {
        level.line.estimate(localNs, out);
        out.present = true;
        out.suspicion = level.suspicion;
    }

    /**
     * Another line, held over. Where it runs at the present line's rate, the present ties carry it on at a known distance.
     * That is exact for whole seconds. Otherwise they may be drifting unseen, and so they do not narrow its sigma.
     */
    private static void carry(Level here, Estimate present, Level other, long localNs, Estimate out) {
        other.line.estimate(localNs, out);
        double gapNs = here.aheadNsAt(localNs) - other.aheadNsAt(localNs);
        double variance = Math.abs(here.variance - other.variance);
        boolean bridged = localNs > other.line.firstLocalNs() && localNs < other.line.lastLocalNs();
        // What passed for a step may have been the start of a ramp, and then the earlier line draws away.
        boolean parts = localNs > other.line.lastLocalNs()
                && Math.abs((double) (present.valueNs - out.valueNs) - gapNs)
                        > PARTING_SIGMAS * Math.hypot(out.noiseNs, Math.sqrt(variance));
        if (here.gainNsPerS == other.gainNsPerS && (variance == 0 || (!bridged && !parts))) {
            double heldSigmaNs = variance == 0 ? 0 : out.sigmaNs;
            long tieDistanceNs = variance == 0 ? present.tieDistanceNs : out.tieDistanceNs;
            out.copy(present);
            out.valueNs -= Math.round(gapNs);
            out.noiseNs = Math.sqrt(out.noiseNs * out.noiseNs + variance);
            out.sigmaNs = Math.max(heldSigmaNs, Math.sqrt(out.sigmaNs * out.sigmaNs + variance));
            out.tieDistanceNs = tieDistanceNs;
        }
        out.tieDistanceNs = (double) Math.abs(present.valueNs - out.valueNs) < NOTABLE_STEP_NS
                ? present.tieDistanceNs
                : out.tieDistanceNs;
        out.present = false;
        out.suspicion = other.suspicion == Suspicion.NONE && other.rampsAwayFrom(here, localNs)
                ? Suspicion.LATER_RAMP
                : other.suspicion;
    }

    /**
     * A first or last tie that misses may be a glitch, or all that was seen of another line. Away from it, only another
     * reference can make it more than a glitch.
     */
    private static void looseEnd(double missNs, boolean near, long distanceNs, Estimate present, Estimates out) {
        if (missNs != 0) {
            Estimate loose = out.add();
            loose.copy(present);
            loose.valueNs += Math.round(missNs);
            loose.sigmaNs = Math.hypot(loose.sigmaNs, LOOSE_RATE_SIGMA * (double) distanceNs);
            loose.noiseNs += present.sigmaNs;
            loose.tieDistanceNs = Math.max(loose.tieDistanceNs, distanceNs);
            loose.present = false;
            loose.suspicion = near ? Suspicion.NONE : Suspicion.LONE_TIE;
        }
    }

    private boolean fit() {
        if (fitted || isEmpty()) {
            return fitted;
        }
        fitted = true;
        int firstTie = complete ? 0 : Math.max(0, store.ties.size() - TieStore.WINDOW);
        segments.split(store.ties, firstTie);
        levels.gather(segments);
        for (int i = 0; i < levels.count(); i++) {
            levels.get(i).line.fit(kind, !complete);
        }
        levels.judge(receiver);
        firstMissNs = kind.loneTieCounts ? missNs(store.ties.get(firstTie)) : 0;
        lastMissNs = kind.loneTieCounts ? missNs(store.ties.get(store.ties.size() - 1)) : 0;
        steps = 0;
        for (int i = 1; i < segments.count(); i++) {
            Segment segment = segments.get(i);
            double rampNs = segment.rateStepNsPerS * (double) (lastLocalNs(i) - firstLocalNs(i)) / 1e9;
            steps += Math.abs(segment.stepNs) + Math.abs(rampNs) > NOTABLE_STEP_NS ? 1 : 0;
        }
        return true;
    }

    private double missNs(Tie end) {
        if (end.use != Tie.Use.OUTLIER) {
            return 0;
        }
        estimate(end.localNs, scratch);
        return (double) (end.localNs + end.offsetNs() - scratch.valueNs);
    }

    private int nearestSegment(long localNs) {
        int low = 0;
        for (int high = segments.count() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            boolean reached = localNs - lastLocalNs(middle - 1) > firstLocalNs(middle) - localNs;
            low = reached ? middle : low;
            high = reached ? high : middle - 1;
        }
        return low;
    }

    private long firstLocalNs(int segment) {
        return segments.used().get(segments.get(segment).from).localNs;
    }

    private long lastLocalNs(int segment) {
        return segments.used().get(segments.get(segment).to - 1).localNs;
    }
}
