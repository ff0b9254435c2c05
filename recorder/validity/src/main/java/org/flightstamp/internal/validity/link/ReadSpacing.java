package org.flightstamp.internal.validity.link;

import org.flightstamp.internal.validity.clock.RunClocks;
import org.flightstamp.internal.validity.fit.RecentValues;

/**
 * How far apart frames with no clock of their own were sent, from how many each read brings and how often. One thread
 * owns it.
 */
public final class ReadSpacing {
    /** A USB adapter's timer runs to 255 ms. */
    static final double LONGEST_TIMER_NS = 260e6;

    private static final int READS = 32;

    /** The sigma for each frame of a read that has none before it to show their spacing. */
    public static final double UNKNOWN_PERIOD_SIGMA_NS = 50e6;

    /** The latest reads. */
    private static final class History {
        final RecentValues periodsNs = new RecentValues(READS);
        final RecentValues frames = new RecentValues(READS);

        void add(double periodNs, int framesInRead) {
            if (periodNs > 0) {
                periodsNs.add(periodNs);
            }
            frames.add(framesInRead);
        }
    }

    private final boolean stampsFirstByte;
    private final History recent = new History();
    private final History opening;
    private final boolean secondPass;
    private long reads;
    private long latestRawNs;
    private int latestFrames;
    private double latestPeriodNs;

    /** In a second pass, the first reads of the source {@code name} are judged by those that followed them. */
    public ReadSpacing(RunClocks clocks, String name, SerialLine line) {
        stampsFirstByte = line.stampsFirstByte();
        opening = clocks.learnt("read spacing of " + name, History.class, History::new);
        secondPass = opening.frames.size() > 0;
    }

    /** Takes a read that brought at least one frame. */
    public void read(long stampRawNs, int frames) {
        latestPeriodNs =
                reads == 0 ? 0 : (double) (stampRawNs - latestRawNs) / (stampsFirstByte ? latestFrames : frames);
        latestRawNs = stampRawNs;
        latestFrames = frames;
        recent.add(latestPeriodNs, frames);
        if (reads++ < READS && !secondPass) {
            opening.add(latestPeriodNs, frames);
        }
    }

    /** The usual time between frames, or 0 until it is known. */
    public double periodNs() {
        return history().periodsNs.median();
    }

    /** How far off a frame may be that is put {@code away} usual periods from the stamped end of the latest read. */
    public double evenSigmaNs(int away) {
        if (away == 0) {
            return 0;
        }
        RecentValues periodsNs = history().periodsNs;
        double periodNs = periodsNs.median();
        double oddNs = latestPeriodNs > 0 ? Math.abs(latestPeriodNs - periodNs) : 0;
        return away * (periodNs == 0 ? UNKNOWN_PERIOD_SIGMA_NS : oddNs + periodNs / (periodsNs.size() < 3 ? 2 : 20));
    }

    /** The same for a frame that is left at the stamped end, since it may have come in a burst. */
    public double unevenSigmaNs(int away) {
        double periodNs = away == 0 ? 0 : Math.max(periodNs(), latestPeriodNs);
        return away * (periodNs == 0 ? UNKNOWN_PERIOD_SIGMA_NS : periodNs / 2);
    }

    /**
     * Where reads bring several frames, even the newest may have waited until just before the next was due, or longer
     * if the read has fewer frames than there was time for.
     */
    public double batchHoldNs() {
        RecentValues frames = history().frames;
        boolean batches = latestFrames > 1 || (frames.size() > 1 && frames.ranked(frames.size() - 2) > 1);
        double shortfallNs = Math.min(LONGEST_TIMER_NS, Math.max(0, latestPeriodNs - periodNs()) * latestFrames);
        return batches && !stampsFirstByte ? periodNs() + shortfallNs : 0;
    }

    /** A timer that is faster than the frames makes the times between them take two values, one tick apart. */
    public double timerNs() {
        RecentValues periodsNs = history().periodsNs;
        double shortNs = periodsNs.quantile(0.1);
        double longNs = periodsNs.quantile(0.9);
        for (int i = 0; i < periodsNs.size(); i++) {
            if (Math.min(periodsNs.get(i) - shortNs, longNs - periodsNs.get(i)) > (longNs - shortNs) / 4) {
                return 0;
            }
        }
        return longNs - shortNs <= LONGEST_TIMER_NS ? longNs - shortNs : 0;
    }

    /** How unevenly frames arrive. For a device that sends evenly, this is the link's doing. */
    public double unevennessNs() {
        RecentValues periodsNs = history().periodsNs;
        return stampsFirstByte ? 0 : periodsNs.quantile(0.9) - periodsNs.quantile(0.1);
    }

    /** The sigma to add for a hold of up to {@code holdNs}, where {@code allowedSigmaNs} is allowed already. */
    public static double holdSigmaNs(double holdNs, double allowedSigmaNs) {
        return Math.sqrt(Math.max(0, holdNs * holdNs / 4 - allowedSigmaNs * allowedSigmaNs));
    }

    private History history() {
        return secondPass && reads < READS ? opening : recent;
    }
}
