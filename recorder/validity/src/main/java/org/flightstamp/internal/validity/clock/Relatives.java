package org.flightstamp.internal.validity.clock;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.Stamp;

/**
 * Finds the inputs of one derivation that were timed by one oscillator, and lets them share their references: the files
 * of a split recording, and the runs of one boot. One thread owns it.
 */
public final class Relatives {
    /** Channels are not cut at quite the same moment, and a quiet recording has gaps. */
    private static final long MOST_OVERLAP_NS = Dates.NS_PER_SECOND;

    private static final long LONGEST_FILE_GAP_NS = 10 * Dates.NS_PER_SECOND;

    /** The kernel slews the wall clock by no more than this, against the raw one. */
    private static final double MOST_SLEW = 500e-6;

    private static final long WALL_SLACK_NS = 500_000_000;
    private static final long SHORT_GAP_NS = 300 * Dates.NS_PER_SECOND;

    private final List<DeviceClock> fileEnds = new ArrayList<>();
    private final List<RunClocks> runs = new ArrayList<>();

    /** After a first pass, and before the clocks are completed. The files may have come in any order. */
    public void joinFiles(Iterable<RunClocks> all) {
        List<SourceClock> files = new ArrayList<>();
        all.forEach(
                run -> run.sources().stream().filter(SourceClock::isMonitorFile).forEach(files::add));
        files.removeIf(file -> first(file).firstReading() > first(file).lastReading());
        files.sort(Comparator.comparingLong(file -> first(file).firstReading()));
        fileEnds.clear();
        files.forEach(file -> fileEnds.add(file.stretches().get(file.stretches().size() - 1)));
        files.forEach(file -> continueFile(first(file)));
        files.forEach(file -> first(file).learnFromFile(true));
        for (int i = fileEnds.size() - 1; i >= 0; i--) {
            fileEnds.get(i).learnFromFile(false);
        }
    }

    /** After the clocks are completed. Each run borrows from the nearest on each side that knows the time. */
    public void joinRuns(Iterable<RunClocks> all) {
        runs.clear();
        all.forEach(runs::add);
        runs.removeIf(run -> run.firstRawNs() > run.lastRawNs());
        runs.sort(Comparator.comparingLong(RunClocks::firstRawNs));
        List<RunClocks> lenders = runs.stream().filter(Relatives::canLend).toList();
        for (RunClocks run : runs) {
            lenders.stream()
                    .filter(lender -> isSameBoot(lender, run))
                    .reduce((one, later) -> later)
                    .ifPresent(lender -> run.host().borrowFrom(lender.host()));
            lenders.stream()
                    .filter(lender -> isSameBoot(run, lender))
                    .findFirst()
                    .ifPresent(lender -> run.host().borrowFrom(lender.host()));
        }
    }

    /** Online: a stretch of a file has shown its first reading. */
    void meetFile(DeviceClock stretch, boolean startsFile) {
        if (startsFile) {
            continueFile(stretch);
        } else if (!fileEnds.isEmpty()) {
            fileEnds.remove(fileEnds.size() - 1);
        }
        fileEnds.add(stretch);
    }

    /** Online: a run has shown its first stamp. */
    void meetRun(RunClocks run) {
        if (!runs.isEmpty() && canLend(runs.get(runs.size() - 1))) {
            runs.subList(0, runs.size() - 1).clear();
        }
        if (!runs.isEmpty() && isSameBoot(runs.get(0), run) && canLend(runs.get(0))) {
            run.host().borrowFrom(runs.get(0).host());
        }
        runs.add(run);
    }

    private void continueFile(DeviceClock start) {
        for (DeviceClock end : fileEnds) {
            long gapNs = start.firstReading() - end.lastReading();
            long overlapNs = Math.min(MOST_OVERLAP_NS, (end.lastReading() - end.firstReading()) / 4);
            if (!end.isContinued()
                    && end.firstReading() < start.firstReading()
                    && gapNs >= -overlapNs
                    && gapNs <= LONGEST_FILE_GAP_NS) {
                start.continueFrom(end);
                return;
            }
        }
    }

    /**
     * Without names for the boots: a boot restarts the raw clock, and so moves it against the wall clock. But a wall clock
     * that starts from one date at every boot shows nothing, so it must be seen to be set, or the gap must be short.
     */
    private static boolean isSameBoot(RunClocks earlier, RunClocks later) {
        long gapNs = later.firstRawNs() - earlier.lastRawNs();
        if (gapNs <= 0 || (!earlier.bootId().isEmpty() && !later.bootId().isEmpty())) {
            return gapNs > 0 && earlier.bootId().equals(later.bootId());
        }
        double movedNs = (double) Math.abs(later.firstWallAheadNs() - earlier.lastWallAheadNs());
        return movedNs < (double) WALL_SLACK_NS + MOST_SLEW * (double) gapNs
                && (gapNs < SHORT_GAP_NS || isWallSet(earlier) || isWallSet(later));
    }

    private static boolean isWallSet(RunClocks run) {
        Stamp end = endOf(run);
        return end.known() && Math.abs(end.utcNs() - run.lastRawNs() - run.lastWallAheadNs()) < Dates.NS_PER_DAY;
    }

    private static boolean canLend(RunClocks run) {
        Stamp end = endOf(run);
        return end.known() && end.basis != Basis.FREE_RUNNING;
    }

    private static Stamp endOf(RunClocks run) {
        Stamp time = new Stamp();
        run.host().alone(run.lastRawNs(), time);
        return time;
    }

    private static DeviceClock first(SourceClock file) {
        return file.stretches().get(0);
    }
}
