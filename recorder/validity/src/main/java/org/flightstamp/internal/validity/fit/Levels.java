package org.flightstamp.internal.validity.fit;

import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.validity.segment.Junction;
import org.flightstamp.internal.validity.segment.Segment;
import org.flightstamp.internal.validity.segment.Segmenter;
import org.flightstamp.internal.validity.segment.Tie;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a reference's segments into lines: a segment that comes back to an earlier one's line is fitted with it. At
 * most one line can be true, and the reference's history tells against some. One thread owns it.
 */
final class Levels {
    /** How many earlier lines a segment is tried against. */
    private static final int MAX_TRIED = 8;

    /** Past this many, only the longest and the outermost lines are put forward. */
    static final int MAX_OFFERED = 5;

    private static final double SAME_SIGMAS = 4;
    private static final double SAME_RATE_NS_PER_S = 1_000;

    /** A receiver hears the leap count every 12.5 minutes, and may miss it once. */
    private static final long LEAP_COUNT_WITHIN_NS = 1_600_000_000_000L;

    /** Firmware starts from the count of the day that it was built, or from none. */
    private static final int MAX_STALE_LEAPS = 5;

    private static final int ALL_LEAPS = 18;

    private final List<Level> levels = new ArrayList<>();
    private final List<Level> bySegment = new ArrayList<>();
    private final List<Level> offered = new ArrayList<>();
    private final Junction junction = new Junction();
    private int count;

    void gather(Segmenter segments) {
        count = 0;
        bySegment.clear();
        List<Tie> used = segments.used();
        for (int index = 0; index < segments.count(); index++) {
            Segment segment = segments.get(index);
            Level level = propose(segments, index);
            Level earlier = index == 0 || segment.afresh ? null : returnedTo(segments, index, level);
            if (earlier == null) {
                count++;
            } else {
                level = earlier;
            }
            level.lastSegment = index;
            bySegment.add(level);
            for (int i = segment.from; i < segment.to; i++) {
                level.line.ties.add(used.get(i));
            }
        }
    }

    int count() {
        return count;
    }

    Level get(int index) {
        return levels.get(index);
    }

    Level ofSegment(int index) {
        return bySegment.get(index);
    }

    /** The lines that are put forward, in order of their groups. */
    List<Level> offered() {
        return offered;
    }

    /** After the lines are fitted. {@code receiver} says that the reference may start with an old leap count. */
    void judge(boolean receiver) {
        offered.clear();
        for (int from = 0, to = 1; from < count; from = to++) {
            while (to < count && get(to).group == get(from).group) {
                to++;
            }
            suspect(from, to, receiver);
            offer(from, to);
        }
    }

    /** The next free level, placed by the step from the segment before. */
    private Level propose(Segmenter segments, int index) {
        if (count == levels.size()) {
            levels.add(new Level());
        }
        Level level = levels.get(count);
        Segment segment = segments.get(index);
        level.line.ties.clear();
        level.firstSegment = index;
        level.anchorLocalNs = segments.used().get(segment.from).localNs;
        if (index == 0 || segment.afresh) {
            level.group = index;
            level.aheadNs = level.gainNsPerS = level.variance = level.gainVariance = 0;
            return level;
        }
        Level before = ofSegment(index - 1);
        double wholeNs = Math.rint(segment.stepNs / 1e9) * 1e9;
        boolean whole = wholeNs != 0 && Math.abs(segment.stepNs - wholeNs) < Math.min(0.3e9, 5 * segment.stepSigmaNs);
        double seconds = (double) (level.anchorLocalNs - before.anchorLocalNs) / 1e9;
        level.group = before.group;
        level.aheadNs = before.aheadNsAt(level.anchorLocalNs) + (whole ? wholeNs : segment.stepNs);
        level.variance = before.variance
                + before.gainVariance * seconds * seconds
                + (whole ? 0 : segment.stepSigmaNs * segment.stepSigmaNs);
        level.gainNsPerS = before.gainNsPerS + segment.rateStepNsPerS;
        level.gainVariance = before.gainVariance + segment.rateStepSigmaNsPerS * segment.rateStepSigmaNsPerS;
        for (int i = count - 1; i >= Math.max(0, count - MAX_TRIED) && segment.rateStepNsPerS != 0; i--) {
            Level other = get(i);
            double toleranceNsPerS = SAME_RATE_NS_PER_S / 2 + SAME_SIGMAS * Math.sqrt(level.gainVariance);
            if (other.group == level.group
                    && other.gainNsPerS != before.gainNsPerS
                    && Math.abs(other.gainNsPerS - level.gainNsPerS) < toleranceNsPerS) {
                level.gainNsPerS = other.gainNsPerS;
                level.gainVariance = other.gainVariance;
            }
        }
        return level;
    }

    /** The steps since may add up to nothing. Or the line, held over, may meet the segment far closer than it strayed. */
    @SuppressWarnings("ReferenceEquality")
    private @Nullable Level returnedTo(Segmenter segments, int index, Level level) {
        Level left = ofSegment(index - 1);
        Segment segment = segments.get(index);
        for (int i = count - 1; i >= Math.max(0, count - MAX_TRIED); i--) {
            Level other = get(i);
            if (other == left || other.group != level.group) {
                continue;
            }
            double missNs = Math.abs(level.aheadNs - other.aheadNsAt(level.anchorLocalNs));
            double strayNs = Math.max(
                    Math.abs(left.aheadNsAt(level.anchorLocalNs) - other.aheadNsAt(level.anchorLocalNs)),
                    Math.abs(left.aheadNs - other.aheadNsAt(left.anchorLocalNs)));
            boolean oneRate = other.gainNsPerS == level.gainNsPerS && other.gainNsPerS == left.gainNsPerS;
            if (oneRate
                    && missNs <= SAME_SIGMAS * Math.sqrt(Math.abs(level.variance - other.variance))
                    && missNs < strayNs / 2) {
                return other;
            }
            Segment last = segments.get(other.lastSegment);
            junction.measure(segments.used(), last.from, last.to, segment.from, segment.to);
            if (!junction.steps() && !junction.changesRate() && Math.abs(junction.stepNs) < strayNs / 8) {
                return other;
            }
        }
        return null;
    }

    private void suspect(int from, int to, boolean receiver) {
        double tamestNsPerS = Double.POSITIVE_INFINITY;
        int lastSegment = 0;
        for (int i = from; i < to; i++) {
            tamestNsPerS = Math.min(tamestNsPerS, Math.abs(get(i).line.middleRateNsPerS()));
            lastSegment = Math.max(lastSegment, get(i).lastSegment);
        }
        int returnsUntil = -1;
        for (int i = from; i < to; i++) {
            Level level = get(i);
            boolean followed = level.lastSegment < lastSegment;
            if (level.lastSegment < returnsUntil) {
                level.suspicion = Suspicion.EXCURSION;
            } else if (i > from
                    && followed
                    && level.leavesWithoutAStep(ofSegment(level.firstSegment - 1))
                    && ofSegment(level.lastSegment + 1).gainNsPerS != level.gainNsPerS) {
                level.suspicion = Suspicion.SLEW;
            } else if (tamestNsPerS < Segment.WILD_RATE_NS_PER_S / 2
                    && Math.abs(level.line.middleRateNsPerS()) > Segment.WILD_RATE_NS_PER_S
                    && (i == from
                            ? get(i + 1).leavesWithoutAStep(level)
                            : level.leavesWithoutAStep(ofSegment(level.firstSegment - 1)))) {
                level.suspicion = Suspicion.WILD_RATE;
            } else if (receiver && i == 0 && followed && learnsLeapCount(level, ofSegment(level.lastSegment + 1))) {
                level.suspicion = Suspicion.OLD_LEAP_COUNT;
            } else {
                level.suspicion = Suspicion.NONE;
            }
            returnsUntil = Math.max(returnsUntil, level.lastSegment);
        }
    }

    private static boolean learnsLeapCount(Level first, Level next) {
        double backSeconds = (first.aheadNs - next.aheadNs) / 1e9;
        return backSeconds == Math.rint(backSeconds)
                && ((backSeconds >= 1 && backSeconds <= MAX_STALE_LEAPS) || backSeconds == ALL_LEAPS)
                && next.anchorLocalNs - first.anchorLocalNs < LEAP_COUNT_WITHIN_NS;
    }

    private void offer(int from, int to) {
        int eligible = 0;
        int longest = -1;
        int lowest = -1;
        int highest = -1;
        int slowest = -1;
        int fastest = -1;
        for (int i = from; i < to; i++) {
            Level level = get(i);
            // Another reference may yet show that the step back was no leap count.
            level.offered = level.suspicion == Suspicion.NONE || level.suspicion == Suspicion.OLD_LEAP_COUNT;
            if (level.offered) {
                boolean first = eligible++ == 0;
                longest =
                        first || level.line.ties.size() > get(longest).line.ties.size() ? i : longest;
                lowest = first || level.aheadNs < get(lowest).aheadNs ? i : lowest;
                highest = first || level.aheadNs > get(highest).aheadNs ? i : highest;
                slowest = first || level.gainNsPerS < get(slowest).gainNsPerS ? i : slowest;
                fastest = first || level.gainNsPerS > get(fastest).gainNsPerS ? i : fastest;
            }
        }
        for (int i = from; i < to; i++) {
            boolean outermost = i == longest || i == lowest || i == highest || i == slowest || i == fastest;
            if (get(i).offered && (eligible <= MAX_OFFERED || outermost)) {
                offered.add(get(i));
            }
        }
    }
}
