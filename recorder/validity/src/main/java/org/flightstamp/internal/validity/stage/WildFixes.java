package org.flightstamp.internal.validity.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.validity.time.Stamp;

/**
 * Finds epochs whose date or time is out of line with their neighbours'. After a jump, epochs wait until it is clear
 * whether the receiver comes back to its old line. One thread owns it.
 */
final class WildFixes {
    private static final int MAX_WAITING = 600;
    private static final long NONE = Long.MIN_VALUE;

    /** Intervals this alike are the same, since NMEA rounds to 10 ms. */
    private static final long SAME_INTERVAL_NS = 11_000_000;

    /** One epoch that is this far from all others has nothing to bear it out. */
    private static final long LONELY_NS = 60 * Dates.NS_PER_SECOND;

    private static final long ROLLOVER_NS = 1024 * 7 * Dates.NS_PER_DAY;

    private final SourceLog log;
    private final Consumer<Fix> next;
    private final List<Fix> waiting = new ArrayList<>();
    private long intervalNs = Dates.NS_PER_SECOND;
    private long addedTaiNs = NONE;
    private long addedAdvanceNs;
    private long lineTaiNs = NONE;
    private int lineDates;
    private int searched;

    WildFixes(SourceLog log, Consumer<Fix> next) {
        this.log = log;
        this.next = next;
    }

    void add(Fix fix) {
        if (fix.time.known()) {
            long advanceNs = addedTaiNs == NONE ? 0 : fix.time.taiNs - addedTaiNs;
            boolean steady = advanceNs > 0 && Math.abs(advanceNs - addedAdvanceNs) < SAME_INTERVAL_NS;
            intervalNs = steady ? advanceNs : intervalNs;
            addedAdvanceNs = advanceNs;
            addedTaiNs = fix.time.taiNs;
        }
        waiting.add(fix);
        pass(false);
    }

    /** Decides on all that wait, since no more will come. */
    void release() {
        pass(true);
    }

    private void pass(boolean ended) {
        while (!waiting.isEmpty()) {
            Fix first = waiting.get(0);
            if (first.time.known() && !first.wild && !follows(lineTaiNs, first.time.taiNs) && !mendDetour()) {
                if (!ended && waiting.size() < MAX_WAITING) {
                    return;
                }
                judgeJump(ended);
            }
            if (first.time.known() && !first.wild) {
                lineDates = (follows(lineTaiNs, first.time.taiNs) ? lineDates : 0) + (first.dated ? 1 : 0);
            }
            if (first.time.known() && (!first.wild || first.mendedByNs != 0)) {
                lineTaiNs = first.time.taiNs;
            }
            searched = 0;
            next.accept(waiting.remove(0));
        }
    }

    private boolean follows(long earlierTaiNs, long laterTaiNs) {
        return earlierTaiNs != NONE && laterTaiNs > earlierTaiNs && laterTaiNs - earlierTaiNs <= 3 * intervalNs / 2;
    }

    /** Looks for an epoch that is back on the old line, and mends those before it. Returns whether there is one. */
    private boolean mendDetour() {
        long firstNs = waiting.get(0).time.taiNs;
        for (searched = Math.max(1, searched); lineTaiNs != NONE && searched < waiting.size(); searched++) {
            Stamp back = waiting.get(searched).time;
            if (!back.known() || back.taiNs <= lineTaiNs) {
                continue;
            }
            long beforeNs = waiting.get(timedBefore(searched)).time.taiNs;
            if (follows(beforeNs, back.taiNs) || (firstNs > lineTaiNs && beforeNs < back.taiNs)) {
                continue;
            }
            long spanNs = back.taiNs - lineTaiNs;
            long jumpNs = back.leaps.utcNs(firstNs) - back.leaps.utcNs(lineTaiNs);
            long daysNs = jumpNs - Fix.withinDayNs(jumpNs);
            boolean timesOfDayFit =
                    jumpNs > daysNs && beforeNs >= firstNs && jumpNs - daysNs + beforeNs - firstNs < spanNs;
            if (daysNs != 0 && timesOfDayFit && spanNs < LONELY_NS + 2L * searched * intervalNs) {
                mendDates(searched, daysNs, false);
                return true;
            }
            boolean fillsItsPlace =
                    Math.abs(spanNs - (searched + 1) * intervalNs) < Math.min(intervalNs / 2, SAME_INTERVAL_NS);
            boolean alone = searched == 1 && spanNs < LONELY_NS && Math.abs(firstNs - lineTaiNs) > LONELY_NS;
            if (fillsItsPlace || alone || follows(lineTaiNs, back.taiNs)) {
                mendTimes(searched, spanNs, fillsItsPlace);
                return true;
            }
        }
        return false;
    }

    /** Spreads epochs evenly between their neighbours. One that has no place there may be an old message sent again. */
    private void mendTimes(int count, long spanNs, boolean fillsItsPlace) {
        for (int i = 0; i < count; i++) {
            Fix fix = waiting.get(i);
            if (fix.time.known()) {
                long byNs = lineTaiNs + spanNs * (i + 1) / (count + 1) - fix.time.taiNs;
                mend(fix, byNs);
                boolean placed = fillsItsPlace && (count == 1 || Math.abs(byNs) > LONELY_NS);
                fix.time.dispute((double) (placed ? intervalNs : Math.max(Math.abs(byNs), spanNs / count)) / 2);
            }
        }
    }

    private void mendDates(int count, long daysNs, boolean disputed) {
        for (int i = 0; i < count; i++) {
            Fix fix = waiting.get(i);
            if (fix.time.known()) {
                // Going by UTC leaves out the leap seconds between the two dates.
                mend(fix, fix.time.leaps.taiNsOfPosix(fix.time.utcNs() - daysNs) - fix.time.taiNs);
                fix.time.dispute(disputed ? (double) daysNs / 2 : 0);
            }
        }
    }

    private static void mend(Fix fix, long byNs) {
        fix.wild = true;
        fix.mendedByNs = byNs;
        fix.time.taiNs += byNs;
        fix.time.flags |= Stamp.CORRECTED;
    }

    /** Judges the first waiting stretch, which has not come back to the line before it, against both its neighbours. */
    private void judgeJump(boolean ended) {
        Fix first = waiting.get(0);
        int end = stretchEnd(0);
        int dates = dates(0, end);
        boolean last = end == waiting.size();
        Stamp lastTime = waiting.get(timedBefore(end)).time;
        long fromLineNs = lineTaiNs == NONE ? 0 : first.time.utcNs() - first.time.leaps.utcNs(lineTaiNs);
        long toNextNs = last ? 0 : waiting.get(end).time.utcNs() - lastTime.utcNs();
        if (isDateJump(toNextNs) && dates < dates(end, stretchEnd(end))) {
            mendDates(end, Fix.withinDayNs(toNextNs) - toNextNs, true);
        } else if (isDateJump(fromLineNs) && (ended || !last) && dates < lineDates) {
            mendDates(end, fromLineNs - Fix.withinDayNs(fromLineNs), true);
        } else if (isDateJump(fromLineNs) && log.count("date_jumps", 1)) {
            log.warn(
                    "its date jumps while its time of day runs on, so one side is wrong; check the receiver's firmware");
        } else if (timedBefore(end) == 0 && (ended || !last)) {
            judgeLoneEpoch(first, fromLineNs, toNextNs, last ? 0 : dates(end, stretchEnd(end)));
        }
    }

    private void judgeLoneEpoch(Fix fix, long fromLineNs, long toNextNs, int nextDates) {
        long lonelyNs = Math.max(LONELY_NS, 10 * intervalNs);
        boolean beforeLine = nextDates > 1 && lineTaiNs == NONE && (toNextNs < -intervalNs / 2 || toNextNs > lonelyNs);
        boolean afterLine = lineDates > 1 && toNextNs == 0 && (fromLineNs < 0 || fromLineNs > lonelyNs);
        if (beforeLine || afterLine) {
            fix.wild = true;
            fix.time.dispute((double) ((beforeLine ? toNextNs : fromLineNs) - intervalNs) / 2);
        }
    }

    /** A week count that rolls over is left to the pivot. */
    private boolean isDateJump(long advanceNs) {
        long withinDayNs = Fix.withinDayNs(advanceNs);
        return (advanceNs - withinDayNs) % ROLLOVER_NS != 0 && follows(0, withinDayNs);
    }

    /** Where the stretch that starts at a timed epoch ends. */
    private int stretchEnd(int from) {
        long latestNs = waiting.get(from).time.taiNs;
        for (int i = from + 1; i < waiting.size(); i++) {
            Stamp time = waiting.get(i).time;
            if (time.known() && !follows(latestNs, time.taiNs)) {
                return i;
            }
            latestNs = time.known() ? time.taiNs : latestNs;
        }
        return waiting.size();
    }

    private int dates(int from, int to) {
        int dates = 0;
        for (int i = from; i < to; i++) {
            dates += waiting.get(i).dated ? 1 : 0;
        }
        return dates;
    }

    private int timedBefore(int index) {
        int before = index - 1;
        while (!waiting.get(before).time.known()) {
            before--;
        }
        return before;
    }
}
