package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.irig.IrigFrame;
import org.flightstamp.internal.validity.clock.CodeCalendar;
import org.flightstamp.internal.validity.clock.CodeCalendar.Meaning;
import org.flightstamp.internal.validity.clock.CodedTime;

/**
 * Works out what cells 50 to 75 of a source's IRIG-B frames mean. IRIG 200-04 put the year in 50 to 58, and IEEE 1344
 * adds an offset, a quality and a parity. Older generators put what they like in all of them. One thread owns it.
 */
final class IrigControlField {
    private static final int WORST_BOUNDED_QUALITY = 11;

    /** Control bits that are not IEEE 1344's fail its parity half the time. */
    private static final int PARITY_FAILURES_IN_16 = 3;

    /** A parity cell changes within three frames, and a bit error may spoil one or two. */
    private static final int FRAMES_TO_PROVE = 6;

    /** Of the patterns with one cell set, only that of 2020 is likelier a year than a status flag. */
    private static final int YEAR_2020 = 20;

    private static final int FIRST_LIKELY_YEAR = 4;
    private static final int LAST_LIKELY_YEAR = 49;

    private final SourceLog log;
    private final CodeCalendar calendar;
    private final String control;
    private final boolean controlGiven;
    private final String hasYear;
    private final IrigFrame previous = new IrigFrame();
    private long frames;
    private int parityFailures;
    private int allFailures;
    private int settledYearCells;
    private boolean parityTracks;
    private boolean proven;
    private boolean refuted;
    private boolean decided;

    IrigControlField(SourceInfo source, SourceLog log, CodeCalendar calendar) {
        this.log = log;
        this.calendar = calendar;
        control = source.text(Setting.CONTROL, "ieee1344");
        controlGiven = source.settings().containsKey(Setting.CONTROL);
        hasYear = source.text(Setting.HAS_YEAR, "");
    }

    /** Learns from a frame. Returns whether its parity casts doubt on it, should the control bits be in use. */
    boolean watch(IrigFrame frame) {
        boolean failed = usesControlBits() && frame.hasControlBits() && !frame.parityGood();
        parityFailures = (parityFailures << 1 | (failed ? 1 : 0)) & 0xFFFF;
        allFailures += frame.parityGood() ? 0 : 1;
        log.count("parity_failures", failed ? 1 : 0);
        if (frames++ == 0) {
            settledYearCells = frame.yearCells();
        } else {
            watchParity(frame);
            watchYear(frame);
        }
        if (Integer.bitCount(parityFailures) >= PARITY_FAILURES_IN_16 && !refuted) {
            refuted = true;
            calendar.noteControlBits(Meaning.REFUTED);
            warnOfControlBits();
        }
        if (!decided && (parityTracks || frames >= FRAMES_TO_PROVE || !needsProof(frame))) {
            decide(frame);
        }
        previous.copy(frame);
        return failed;
    }

    /** Whether frames can be read yet. Until then they must wait. */
    boolean isDecided() {
        return decided;
    }

    /** Decides on the frames so far, since no more will come. */
    void decideNow() {
        if (!decided && frames > 0) {
            decide(previous);
        }
    }

    boolean usesControlBits() {
        return !control.equals("none") && !refuted && !calendar.offsetsIgnored();
    }

    /** Fills in all that a frame says. Its {@code biasSigmaNs} is only what the quality admits. */
    void read(IrigFrame frame, CodedTime coded) {
        boolean controlled = usesControlBits();
        int quality = controlled ? frame.quality() : 0;
        coded.year = frame.twoDigitYear() == 0 || hasYear.equals("false") ? 0 : Dates.fullYear(frame.twoDigitYear());
        coded.yearInDoubt = !hasYear.equals("true");
        coded.dayOfYear = frame.dayOfYear();
        coded.minuteOfDay = frame.hour() * 60 + frame.minute();
        coded.nsOfMinute = frame.second() * Dates.NS_PER_SECOND;
        // The calendar leaves the offset out while it is in doubt, and can put it back if it is proven later.
        coded.offsetMinutes =
                control.equals("none") ? 0 : control.equals("c37.118") ? -frame.offsetMinutes() : frame.offsetMinutes();
        coded.leapSeconds = !controlled || !frame.leapPending() ? 0 : frame.leapIsDeletion() ? -1 : 1;
        coded.freeRunning = quality > WORST_BOUNDED_QUALITY;
        coded.biasSigmaNs = quality == 0 ? 0 : Math.pow(10, quality - 1);
        if (!proven && !controlGiven && frames < FRAMES_TO_PROVE && controlled) {
            // Too few frames came to tell whether the offset is one.
            coded.biasSigmaNs = Math.hypot(coded.biasSigmaNs, frame.offsetMinutes() * 30e9);
        }
    }

    /** Says where cells 50 to 58 and other evidence give different years. {@code coded} is a frame that has been read. */
    void explainYear(CodedTime coded) {
        if (coded.year != 0 && calendar.year(coded) != coded.year) {
            log.warn("cells 50 to 58 would make its year " + coded.year
                    + ", but nothing bears that out, so they are not used; if they are right, give --irig-year yes");
        } else if (coded.yearInDoubt && calendar.overrulesGivenYear(coded)) {
            log.warn("its code gives the year " + coded.year
                    + ", so --year was not used; if the code is wrong, give --irig-year no as well");
        }
    }

    /** With blank control bits, a frame reads the same either way, unless its year does not look like one. */
    private boolean needsProof(IrigFrame frame) {
        boolean controlOpen = !control.equals("none") && frame.hasControlBits();
        boolean yearOpen = hasYear.isEmpty()
                && frame.twoDigitYear() != 0
                && (!looksLikeYear(frame)
                        || calendar.contradicts(Dates.fullYear(frame.twoDigitYear()), frame.dayOfYear()));
        return controlOpen || (yearOpen && allFailures < PARITY_FAILURES_IN_16);
    }

    private void decide(IrigFrame frame) {
        decided = true;
        boolean vouched = allFailures == 0 && (controlGiven || frames < FRAMES_TO_PROVE);
        if (!proven && !vouched && frame.hasControlBits()) {
            calendar.noteControlBits(Meaning.DOUBTED);
            warnOfControlBits();
        }
        if (!looksLikeYear(frame) && !(controlGiven && usesControlBits() && allFailures == 0)) {
            calendar.noteYearCells(Meaning.DOUBTED);
        }
    }

    /** Beside control bits of a generator's own, the cells must also spell a year in which IRIG 200-04 could be in use. */
    private static boolean looksLikeYear(IrigFrame frame) {
        boolean lone = Integer.bitCount(frame.yearCells()) == 1 && frame.twoDigitYear() != YEAR_2020;
        boolean cell54 = (frame.yearCells() & 1 << 4) != 0;
        boolean recent = frame.twoDigitYear() >= FIRST_LIKELY_YEAR && frame.twoDigitYear() <= LAST_LIKELY_YEAR;
        return !lone && !cell54 && (recent || !frame.hasControlBits());
    }

    /** A cell that changes with the seconds, just as a parity would, is one. Some generators make it odd. */
    private void watchParity(IrigFrame frame) {
        boolean steady = frame.yearCells() == previous.yearCells() && frame.controlCells() == previous.controlCells();
        if (steady && frame.parityCell() != previous.parityCell() && frame.parityGood() == previous.parityGood()) {
            parityTracks = true;
            proven |= frame.parityGood();
            calendar.noteYearCells(Meaning.PROVEN);
            calendar.noteControlBits(frame.parityGood() ? Meaning.PROVEN : Meaning.LIKELY);
        } else if (decided && !proven && !controlGiven && frame.hasControlBits() && !previous.hasControlBits()) {
            // Bits that appear in a code without parity are somebody's own.
            calendar.noteControlBits(Meaning.DOUBTED);
        }
    }

    /** A year goes up by one at New Year, and holds still otherwise. */
    private void watchYear(IrigFrame frame) {
        boolean nextSecond =
                frame.dayOfYear() == previous.dayOfYear() && frame.secondOfDay() == previous.secondOfDay() + 1;
        if (frame.dayOfYear() == 1 && previous.dayOfYear() >= 365 && !parityTracks) {
            boolean counts = frame.twoDigitYear() == (previous.twoDigitYear() + 1) % 100;
            calendar.noteYearCells(counts ? Meaning.PROVEN : Meaning.REFUTED);
        }
        if (!nextSecond) {
            settledYearCells = frame.yearCells();
        } else if (!parityTracks && frame.yearCells() != settledYearCells && previous.yearCells() != settledYearCells) {
            calendar.noteYearCells(Meaning.DOUBTED);
        }
    }

    private void warnOfControlBits() {
        if (!control.equals("none") && log.first("control")) {
            log.warn(
                    "its control bits fail IEEE 1344's parity, so they are ignored and the coded time is taken as UTC; set control = \"none\" if that is right");
        }
    }
}
