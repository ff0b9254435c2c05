package org.flightstamp.internal.validity.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.flightstamp.internal.protocols.Dates;

/**
 * Dates the epochs that have only a time of day, such as GGA's. A date is carried forward until a gap that could hide
 * days. Where epochs may wait, those after the gap take the date of the next dated one. One thread owns it.
 */
final class FixDates {
    /** In a file, nothing else tells a longer pause from the same pause plus some days. */
    private static final long LONGEST_PAUSE_NS = 10 * Dates.NS_PER_SECOND;

    /** A receiver's time steps back by up to this much when it learns the leap count. */
    private static final long LONGEST_STEP_BACK_NS = 20 * Dates.NS_PER_SECOND;

    private static final int MAX_WAITING = 20_000;
    private static final long NONE = Long.MIN_VALUE;

    private final ReceiverCalendar calendar;
    private final boolean mayWait;
    private final Consumer<Fix> next;
    private final List<Fix> waiting = new ArrayList<>();
    private long latestNsOfDay = NONE;
    private long latestArrivalRawNs;
    private long latestAdvanceNs;
    private long intervalNs = Dates.NS_PER_SECOND;
    private long carriedUtcNs = NONE;
    private long datedUtcNs = NONE;
    private boolean everDated;

    FixDates(ReceiverCalendar calendar, boolean mayWait, Consumer<Fix> next) {
        this.calendar = calendar;
        this.mayWait = mayWait;
        this.next = next;
    }

    /** Times an open epoch by the date of those before it, if that carries over to it. */
    void carry(Fix fix) {
        measure(fix);
        if (carriedUtcNs != NONE && !fix.afterGap) {
            calendar.date(fix, fix.dayNearest(carriedUtcNs + fix.advanceNs));
        }
    }

    /** Takes a finished epoch. */
    void add(Fix fix) {
        if (fix.hasTimeOfDay()) {
            measure(fix);
            carriedUtcNs = fix.dated
                    ? fix.time.utcNs()
                    : fix.afterGap || carriedUtcNs == NONE ? NONE : carriedUtcNs + fix.advanceNs;
            intervalNs = fix.advanceNs > 0 && fix.advanceNs == latestAdvanceNs ? fix.advanceNs : intervalNs;
            latestAdvanceNs = fix.advanceNs;
            latestNsOfDay = fix.report.nsOfDay();
            latestArrivalRawNs = fix.arrivalRawNs;
        }
        if (fix.dated) {
            dateWaiting(fix);
            everDated = true;
            release();
            datedUtcNs = fix.time.utcNs();
            next.accept(fix);
            return;
        }
        waiting.add(fix);
        if (!mayWait || waiting.size() == MAX_WAITING) {
            release();
        }
    }

    /** Passes on the waiting epochs as they stand. */
    void release() {
        for (int i = 0; i < waiting.size(); i++) {
            next.accept(waiting.get(i));
        }
        waiting.clear();
        datedUtcNs = NONE;
    }

    private void measure(Fix fix) {
        if (latestNsOfDay == NONE) {
            fix.afterGap = true;
            return;
        }
        long sinceNs = fix.arrivalRawNs == Stage.NO_STAMP ? 0 : fix.arrivalRawNs - latestArrivalRawNs;
        long surplusNs = Fix.withinDayNs(fix.report.nsOfDay() - latestNsOfDay - sinceNs);
        fix.afterGap = surplusNs < -LONGEST_STEP_BACK_NS || surplusNs > Math.max(LONGEST_PAUSE_NS, 3 * intervalNs);
        fix.advanceNs = fix.afterGap ? Math.floorMod(sinceNs + surplusNs, Dates.NS_PER_DAY) : sinceNs + surplusNs;
    }

    /** Works back from a dated epoch, as far as the gap that hides days, if any does. */
    private void dateWaiting(Fix dated) {
        int first = firstOnSameDate(dated);
        long utcNs = dated.time.utcNs();
        boolean regular = true;
        Fix later = dated;
        for (int i = waiting.size() - 1; i >= 0; i--) {
            Fix fix = waiting.get(i);
            if (!fix.hasTimeOfDay()) {
                continue;
            }
            utcNs -= later.advanceNs;
            regular &= later.advanceNs > 0 && 2 * later.advanceNs <= 3 * intervalNs;
            later = fix;
            // A receiver that has never given a date may still be setting its clock.
            boolean settled = everDated && !fix.report.timeUnconfirmed;
            if (fix.believed && i >= first && (regular || settled)) {
                fix.report.timeUnconfirmed = false;
                calendar.date(fix, fix.dayNearest(utcNs));
            } else if (fix.report.timeUnconfirmed || (fix.report.dateUnconfirmed && i < first)) {
                // The confirmed time does not follow on from this one.
                fix.time.clear();
            }
        }
    }

    /** The first waiting epoch that the dated one follows with no days hidden between them. */
    private int firstOnSameDate(Fix dated) {
        long elapsedNs = 0;
        long longestNs = 3 * intervalNs / 2;
        int lastGap = -1;
        int longestPause = waiting.size();
        for (int i = 0; i <= waiting.size(); i++) {
            Fix fix = i < waiting.size() ? waiting.get(i) : dated;
            elapsedNs += fix.advanceNs;
            lastGap = fix.afterGap ? i : lastGap;
            if (Math.abs(fix.advanceNs) > longestNs || fix.advanceNs < 0) {
                longestNs = Math.max(longestNs, Math.abs(fix.advanceNs));
                longestPause = i;
            }
        }
        if (datedUtcNs == NONE) {
            return Math.max(0, lastGap);
        }
        boolean nothingHidden = Math.abs(dated.time.utcNs() - datedUtcNs - elapsedNs) < Dates.NS_PER_DAY / 2;
        return nothingHidden ? 0 : lastGap >= 0 ? lastGap : longestPause;
    }
}
