package org.flightstamp.internal.validity.segment;

/** Readings of a local clock and a reference at one instant, and what has been made of them. One thread owns it. */
public final class Tie {
    /** What the segmenter has made of a tie. */
    public enum Use {
        USED,
        /** It fits neither the ties before it nor those after. */
        OUTLIER,
        /** It only echoes the local clock, so it measures nothing. */
        FLYWHEEL
    }

    public long localNs;
    public long referenceNs;

    /** The scatter that is expected until the ties show their own. */
    public double priorSigmaNs;

    /** The least scatter to assume, for a tie that is known to be coarse. */
    public double leastSigmaNs;

    /** The error that all such ties share, which no averaging removes. */
    public double biasSigmaNs;

    /** The local clock was out of sight for a while before this tie, and may not have run on. */
    public boolean afterPause;

    /** Ties before this one have been let go, but they were seen to be continuous with it. */
    public boolean thinned;

    public Use use = Use.USED;

    /** The scatter that the fit assumes. */
    public double sigmaNs;

    /** An error that the ties hereabouts show, and that is not noise. */
    public double floorNs;

    /** The fitted clock at this tie. */
    public final ClockFilter state = new ClockFilter();

    /** Added to the reference, to reach the middle of a truncated code's step. */
    long centringNs;

    /** How far it lies off the line through its neighbours. */
    double kinkNs;

    /** The scatter right around it, where that is far more than usual. */
    double burstNs;

    /** Copies what was measured, and nothing that was concluded. */
    public void copy(Tie other) {
        localNs = other.localNs;
        referenceNs = other.referenceNs;
        priorSigmaNs = other.priorSigmaNs;
        leastSigmaNs = other.leastSigmaNs;
        biasSigmaNs = other.biasSigmaNs;
        afterPause = other.afterPause;
        thinned = false;
        use = Use.USED;
    }

    /** The reference less the local clock. */
    public long offsetNs() {
        return referenceNs + centringNs - localNs;
    }

    public double secondsTo(Tie other) {
        return (double) (other.localNs - localNs) / 1e9;
    }

    /** How far the offset has moved by the other tie. */
    double gainNsTo(Tie other) {
        return (double) (other.offsetNs() - offsetNs());
    }

    /** How far this tie lies off the line through its neighbours, scaled to one tie's scatter. */
    double kinkNs(Tie before, Tie after) {
        double share = before.secondsTo(this) / before.secondsTo(after);
        return (before.gainNsTo(this) - share * before.gainNsTo(after))
                / Math.sqrt(1 + share * share + (1 - share) * (1 - share));
    }
}
