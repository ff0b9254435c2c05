package org.flightstamp.internal.validity.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Relates a local clock to a reference through ties whose errors go either way, such as pulses and time codes. It filters
 * as ties come; after {@link #smooth()} it answers from all of them. One thread owns it.
 */
public final class TieTrack {
    private final boolean keep;
    private final boolean mayStep;
    private final List<Tie> kept = new ArrayList<>();
    private final TieFilter filter = new TieFilter();
    private final TieScatter scatter = new TieScatter();
    private final Tie tie = new Tie();
    private final Tie[] firstTies =
            Stream.generate(Tie::new).limit(TieScatter.WINDOW).toArray(Tie[]::new);
    private int firstCount;

    private @Nullable SmoothedTies smoothed;

    /**
     * Makes an empty track.
     *
     * @param keep whether to keep every tie, for smoothing
     * @param mayStep whether a single tie that misses casts doubt on the fit, since either clock may have been set
     */
    public TieTrack(boolean keep, boolean mayStep) {
        this.keep = keep;
        this.mayStep = mayStep;
    }

    /**
     * Takes a tie, unless it is no later than the one before.
     *
     * @param priorSigmaNs the scatter to expect until the ties show their own
     * @param biasSigmaNs the error that all such ties share
     * @param mark given back with estimates near this tie; where two differ, the higher wins
     */
    public void add(long localNs, long referenceNs, double priorSigmaNs, double biasSigmaNs, int mark) {
        if (hasTies() && localNs <= tie.localNs) {
            return;
        }

        tie.localNs = localNs;
        tie.referenceNs = referenceNs;
        tie.priorSigmaNs = priorSigmaNs;
        tie.biasSigmaNs = biasSigmaNs;
        tie.mark = mark;
        if (keep) {
            Tie copy = new Tie();
            copy.copy(tie);
            kept.add(copy);
        }
        scatter.add(tie);
        if (firstCount < firstTies.length) {
            firstTies[firstCount++].copy(tie);
            refilterFirstTies();
        } else {
            tie.sigmaNs = scatter.sigmaNs(priorSigmaNs);
            filter.add(tie);
        }
    }

    /** The scatter is a guess at first. A filter that had trusted its first ties too much would stay too sure for good. */
    private void refilterFirstTies() {
        filter.clear();
        for (int i = 0; i < firstCount; i++) {
            firstTies[i].sigmaNs = scatter.sigmaNs(firstTies[i].priorSigmaNs);
            filter.add(firstTies[i]);
        }
    }

    public void smooth() {
        smoothed = kept.isEmpty() ? null : new SmoothedTies(kept);
    }

    public void clear() {
        kept.clear();
        filter.clear();
        scatter.clear();
        firstCount = 0;
        smoothed = null;
    }

    /** The ties behind the present answer. */
    public int ties() {
        return smoothed != null ? smoothed.ties() : filter.tiesInStretch();
    }

    /** How many times a clock has stepped. */
    public int steps() {
        return Math.max(0, (smoothed != null ? smoothed.stretches() : filter.stretches()) - 1);
    }

    /** Before smoothing, this knows only of the latest tie. */
    public boolean accepted(long localNs) {
        return smoothed != null ? smoothed.accepted(localNs) : hasTies() && filter.latestAccepted().localNs == localNs;
    }

    /** Gives the reference's reading at a local one. Returns false while there is no tie. */
    public boolean estimate(long localNs, Estimate out) {
        if (smoothed != null) {
            smoothed.estimate(localNs, mayStep, out);
        } else if (hasTies()) {
            Tie latest = filter.latestAccepted();
            filter.best().estimate(localNs, out);
            out.sigmaNs = Math.sqrt(out.sigmaNs * out.sigmaNs + latest.biasSigmaNs * latest.biasSigmaNs);
            out.mark = latest.mark;
            out.tieDistanceNs = Math.abs(localNs - latest.localNs);
            out.disputed = false;
            out.dispute(mayStep ? filter.doubtNs() : 0);
        }
        return hasTies();
    }

    private boolean hasTies() {
        return firstCount > 0;
    }
}
