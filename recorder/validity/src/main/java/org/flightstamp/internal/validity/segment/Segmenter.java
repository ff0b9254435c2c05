package org.flightstamp.internal.validity.segment;

import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;

/** Splits a reference's ties into segments, and measures the steps between them. One thread owns it. */
public final class Segmenter {
    /** After a pause, a larger step is the local clock's: it was stopped, or it is another recording's. */
    private static final double AFRESH_STEP_NS = 20e9;

    /** A stamp that scatters this many times more than it should is being held up, by a mean that no fit can see. */
    private static final double DELAYED_SCATTERS = 3;

    /** A break that moves the ties by less than this many times their floor is covered by it. */
    private static final double COVERED_FLOORS = 2.5;

    private static final int ROUGH_TIES_FOR_A_RATE = 10;
    private static final int ONSET_TIES = 6;

    private final TieKind kind;
    private final TieScatter scatter = new TieScatter();
    private final Wobble wobble = new Wobble();
    private final CoarseSplit coarse = new CoarseSplit();
    private final FineSplit fine = new FineSplit();
    private final Junction junction = new Junction();
    private final ArrayList<Tie> measured = new ArrayList<>();
    private final ArrayList<Tie> used = new ArrayList<>();
    private final IntArrayList pieces = new IntArrayList();
    private final IntArrayList starts = new IntArrayList();
    private final List<Segment> segments = new ArrayList<>();
    private int count;
    private int flywheeled;

    public Segmenter(TieKind kind) {
        this.kind = kind;
    }

    /** Makes room, so that no later split of this many ties allocates. */
    public void reserve(int ties) {
        measured.ensureCapacity(ties);
        used.ensureCapacity(ties);
    }

    /** Splits the ties from {@code from} on, of which there must be at least one. */
    public void split(List<Tie> ties, int from) {
        measured.clear();
        for (int i = from; i < ties.size(); i++) {
            Tie tie = ties.get(i);
            tie.use = Tie.Use.USED;
            tie.floorNs = 0;
            tie.centringNs = 0;
            measured.add(tie);
        }
        flywheeled = kind == TieKind.LATCHED ? Flywheel.mark(measured) : 0;
        if (flywheeled > 0) {
            measured.clear();
            for (int i = from; i < ties.size(); i++) {
                if (ties.get(i).use == Tie.Use.USED) {
                    measured.add(ties.get(i));
                }
            }
        }
        scatter.measure(measured);
        if (kind.mayBeTruncated) {
            Truncation.test(measured, kind);
        }
        for (int i = 0; i < measured.size() && kind.delayed; i++) {
            Tie tie = measured.get(i);
            double soundNs = DELAYED_SCATTERS * tie.priorSigmaNs;
            double delayNs = tie.sigmaNs * Math.max(0, Math.min(1, 2 * tie.sigmaNs / soundNs - 1));
            tie.floorNs = Math.max(tie.floorNs, delayNs);
        }
        wobble.widen(measured);
        findSegments();
    }

    /** The ties that lie in segments, in order. */
    public List<Tie> used() {
        return used;
    }

    public int count() {
        return count;
    }

    public Segment get(int index) {
        return segments.get(index);
    }

    /** How many ties only echo the local clock. */
    public int flywheeled() {
        return flywheeled;
    }

    private void findSegments() {
        coarse.split(measured, pieces);
        dropStrayPieces();
        starts.clear();
        for (int i = 0; i < pieces.size(); i++) {
            starts.addInt(pieces.getInt(i));
            fine.split(used, pieces.getInt(i), end(pieces, i), starts);
        }
        count = 0;
        for (int i = 0; i < starts.size(); i++) {
            add(starts.getInt(i), end(starts, i));
            findOnset();
        }
    }

    /** Gathers the used ties, and leaves {@link #pieces} counting among those. */
    private void dropStrayPieces() {
        gather();
        int longest = 0;
        for (int i = 1; i < pieces.size(); i++) {
            longest = size(i) > size(longest) ? i : longest;
        }
        // With nothing longer to judge by, every piece is as good as any other.
        boolean dropped = false;
        for (int i = longest + 1, sound = longest; i < pieces.size() && size(longest) > 1; i++) {
            dropped |= dropIfStray(i, sound);
            sound = size(i) >= CoarseSplit.TIES_TO_CONFIRM ? i : sound;
        }
        for (int i = longest - 1, sound = longest; i >= 0 && size(longest) > 1; i--) {
            dropped |= dropIfStray(i, sound);
            sound = size(i) >= CoarseSplit.TIES_TO_CONFIRM ? i : sound;
        }
        if (dropped) {
            closeUp();
        }
    }

    /** One tie must continue a sound piece. Two must at least run at its rate, since they cannot show another. */
    private boolean dropIfStray(int piece, int sound) {
        int from = pieces.getInt(piece);
        int to = end(pieces, piece);
        if (to - from >= CoarseSplit.TIES_TO_CONFIRM || used.get(Math.min(to, used.size() - 1)).thinned) {
            return false;
        }
        int early = Math.min(piece, sound);
        int late = Math.max(piece, sound);
        junction.measure(used, pieces.getInt(early), end(pieces, early), pieces.getInt(late), end(pieces, late));
        boolean paused = used.get(pieces.getInt(piece < sound ? piece + 1 : piece)).afterPause;
        boolean stray = to - from == 1 ? junction.steps() && !paused : junction.changesRate();
        for (int i = from; i < to && stray; i++) {
            used.get(i).use = Tie.Use.OUTLIER;
        }
        return stray;
    }

    private void gather() {
        used.clear();
        for (int i = 0, piece = 0; i < measured.size(); i++) {
            if (piece < pieces.size() && pieces.getInt(piece) == i) {
                pieces.setInt(piece++, used.size());
            }
            if (measured.get(i).use == Tie.Use.USED) {
                used.add(measured.get(i));
            }
        }
    }

    /** Closes up the used ties and their pieces, after whole pieces have been dropped. */
    private void closeUp() {
        int kept = 0;
        int keptPieces = 0;
        for (int i = 0, piece = 0; i < used.size(); i++) {
            boolean first = piece < pieces.size() && pieces.getInt(piece) == i;
            piece += first ? 1 : 0;
            if (used.get(i).use == Tie.Use.USED) {
                if (first) {
                    pieces.setInt(keptPieces++, kept);
                }
                used.set(kept++, used.get(i));
            }
        }
        while (used.size() > kept) {
            used.remove(used.size() - 1);
        }
        while (pieces.size() > keptPieces) {
            pieces.removeAt(pieces.size() - 1);
        }
    }

    /** Adds a range as a segment of its own, or to the one before where nothing happened between them. */
    private void add(int from, int to) {
        boolean ramps = false;
        double ownFloorNs = leastFloorNs(from, to);
        if (count > 0) {
            Segment before = segments.get(count - 1);
            double floorNs = Math.max(before.floorNs, ownFloorNs);
            // A step may hide in a rough stretch, so the calm ties on its two sides are compared.
            int calmTo = before.to;
            while (used.get(calmTo - 1).floorNs > 3 * floorNs + used.get(from).priorSigmaNs) {
                calmTo--;
            }
            int calmFrom = from;
            while (used.get(calmFrom).floorNs > 3 * floorNs + used.get(from).priorSigmaNs) {
                calmFrom++;
            }
            junction.measure(used, before.from, calmTo, calmFrom, to);
            double coveredNs = COVERED_FLOORS * floorNs;
            double seconds = Math.min(
                    used.get(before.from).secondsTo(used.get(from - 1)),
                    used.get(from).secondsTo(used.get(to - 1)));
            ramps = junction.changesRate()
                    && showsRate(before.size(), before.floorNs)
                    && showsRate(to - from, ownFloorNs)
                    && Math.abs(junction.rateNsPerS) * seconds > coveredNs;
            boolean steps = junction.steps() && Math.abs(junction.stepNs) > coveredNs;
            if (used.get(from).thinned || (!ramps && !steps)) {
                extendLast(to, ownFloorNs);
                return;
            }
        }
        if (count == segments.size()) {
            segments.add(new Segment());
        }
        Segment segment = segments.get(count);
        segment.from = from;
        segment.to = to;
        segment.stepNs = count == 0 ? 0 : ramps ? junction.offsetNs : junction.stepNs;
        segment.stepSigmaNs = count == 0 ? 0 : junction.stepSigmaNs;
        segment.rateStepNsPerS = ramps ? junction.rateNsPerS : 0;
        segment.rateStepSigmaNsPerS = ramps ? junction.rateSigmaNsPerS : 0;
        segment.afresh = used.get(from).afterPause && Math.abs(segment.stepNs) > AFRESH_STEP_NS;
        segment.floorNs = ownFloorNs;
        count++;
    }

    /** A ramp breaks off only some ties after it began, and those would bend the line before it. */
    private void findOnset() {
        for (int moves = 0; moves < ONSET_TIES && count > 1; moves++) {
            Segment before = segments.get(count - 2);
            Segment last = segments.get(count - 1);
            double ties =
                    last.stepNs / last.rateStepNsPerS / used.get(last.from - 1).secondsTo(used.get(last.from));
            if (!(ties > 1 && ties < ONSET_TIES) || Math.min(before.size(), last.size()) <= ROUGH_TIES_FOR_A_RATE) {
                return;
            }
            before.to--;
            before.floorNs = leastFloorNs(before.from, before.to);
            count--;
            add(last.from - 1, last.to);
        }
    }

    /** A segment that was too short to show its rate well is set against the one before it again. */
    private void extendLast(int to, double floorNs) {
        Segment last = segments.get(count - 1);
        if (count > 1 && last.size() < ROUGH_TIES_FOR_A_RATE) {
            count--;
            add(last.from, to);
        } else {
            last.to = to;
            last.floorNs = Math.min(last.floorNs, floorNs);
        }
    }

    /** A few rough ties can seem to have any rate. */
    private static boolean showsRate(int ties, double floorNs) {
        return ties >= (floorNs > 0 ? ROUGH_TIES_FOR_A_RATE : CoarseSplit.TIES_TO_CONFIRM);
    }

    /** The floor that a whole range of ties has. */
    private double leastFloorNs(int from, int to) {
        double floorNs = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            floorNs = Math.min(floorNs, used.get(i).floorNs);
        }
        return floorNs;
    }

    private int size(int piece) {
        return end(pieces, piece) - pieces.getInt(piece);
    }

    private int end(IntArrayList firsts, int index) {
        return index + 1 < firsts.size() ? firsts.getInt(index + 1) : used.size();
    }
}
