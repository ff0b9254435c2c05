package org.flightstamp.internal.validity.stage;

import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.irig.IrigFrame;
import org.flightstamp.internal.protocols.irig.OnTimeMark;
import org.flightstamp.internal.validity.clock.CodeCalendar;
import org.flightstamp.internal.validity.clock.CodedTime;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.table.RowWriter;
import org.flightstamp.internal.validity.table.Table;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Reads the time out of IRIG-B frames, and writes their table. One thread owns it. */
final class IrigFrames {
    private static final Table TABLE = Table.of("frames", """
            sample. sample_sigma. year day_of_year hour minute second sbs leap_pending leap_delete dst_pending dst
            offset_hours. quality parity_ok modulation$ inverted mended host_raw_ns""");

    /** A coupling capacitor and a converter's filters shift the carrier, the same in every frame. */
    private static final double AUDIO_PATH_SIGMA_NS = 3_000;

    private static final int WORST_BOUNDED_QUALITY = 11;

    /** Control bits that are not IEEE 1344's fail its parity half the time. */
    private static final int PARITY_FAILURES_IN_16 = 3;

    private final SourceLog log;
    private final CodeCalendar calendar;
    private final String control;
    private final @Nullable RowWriter row;
    private final CodedTime coded = new CodedTime();
    private final Stamp stamp = new Stamp();
    private final Stamp fitted = new Stamp();
    private final List<Ends> ends = new ArrayList<>();
    private final boolean keepsEveryStretch;
    private int parityFailures;
    private long count;

    /** The first and last frames of one stretch of the sample clock. */
    private record Ends(DeviceClock clock, CodedTime first, CodedTime last) {}

    IrigFrames(StageContext context, CodeCalendar calendar) {
        this.calendar = calendar;
        log = context.log();
        control = context.source().text(Setting.CONTROL, "ieee1344");
        row = context.open(TABLE);
        keepsEveryStretch = !context.source().live();
    }

    long count() {
        return count;
    }

    /** Whether the latest frame was on this clock. */
    @SuppressWarnings("ReferenceEquality")
    boolean isCurrent(@Nullable DeviceClock clock) {
        return !ends.isEmpty() && ends.get(ends.size() - 1).clock() == clock;
    }

    void add(
            DeviceClock clock,
            IrigFrame frame,
            OnTimeMark mark,
            double markSample,
            long readingNs,
            double sigmaNs,
            long arrivalRawNs) {
        count++;
        log.count("mended_frames", mark.mended ? 1 : 0);
        boolean parityDoubt = watchParity(frame);
        read(frame);
        coded.readingNs = readingNs;
        coded.scatterSigmaNs = Math.max(100, sigmaNs);
        if (!parityDoubt) {
            clock.coded(coded);
        }
        if (!isCurrent(clock)) {
            if (!keepsEveryStretch && ends.size() > 1) {
                ends.remove(1);
            }
            ends.add(new Ends(clock, new CodedTime(), new CodedTime()));
            ends.get(ends.size() - 1).first().copy(coded);
        }
        ends.get(ends.size() - 1).last().copy(coded);
        if (row != null) {
            time(clock, coded);
            write(row, frame, mark, markSample, arrivalRawNs);
        }
    }

    void conclude(Span span) {
        for (Ends stretch : ends) {
            time(stretch.clock(), stretch.first());
            span.include(stamp);
            time(stretch.clock(), stretch.last());
            span.include(stamp);
        }
    }

    /** Returns whether this frame's control bits are in doubt. */
    private boolean watchParity(IrigFrame frame) {
        boolean failed = usesControlBits() && frame.hasControlBits() && !frame.parityGood();
        parityFailures = (parityFailures << 1 | (failed ? 1 : 0)) & 0xFFFF;
        log.count("parity_failures", failed ? 1 : 0);
        if (Integer.bitCount(parityFailures) >= PARITY_FAILURES_IN_16 && !calendar.offsetsIgnored()) {
            calendar.noteControlBits(CodeCalendar.Meaning.REFUTED);
            log.warn(
                    "its control bits fail IEEE 1344's parity, so they are ignored and the coded time is taken as UTC; set control = \"none\" if that is right");
        }
        return failed && usesControlBits();
    }

    private boolean usesControlBits() {
        return !control.equals("none") && !calendar.offsetsIgnored();
    }

    private void read(IrigFrame frame) {
        boolean controlled = usesControlBits();
        int quality = controlled ? frame.quality() : 0;
        coded.year = frame.twoDigitYear() == 0 ? 0 : Dates.fullYear(frame.twoDigitYear());
        coded.dayOfYear = frame.dayOfYear();
        coded.minuteOfDay = frame.hour() * 60 + frame.minute();
        coded.nsOfMinute = frame.second() * Dates.NS_PER_SECOND;
        coded.offsetMinutes =
                !controlled ? 0 : control.equals("c37.118") ? -frame.offsetMinutes() : frame.offsetMinutes();
        coded.leapSeconds = !controlled || !frame.leapPending() ? 0 : frame.leapIsDeletion() ? -1 : 1;
        coded.freeRunning = quality > WORST_BOUNDED_QUALITY;
        coded.biasSigmaNs = Math.hypot(AUDIO_PATH_SIGMA_NS, quality == 0 ? 0 : Math.pow(10, quality - 1));
    }

    /** A frame's time is the one that it names, unless its neighbours or its arrival show that to be wrong. */
    private void time(DeviceClock clock, CodedTime code) {
        clock.byCode(code.readingNs, fitted);
        calendar.convert(code, Basis.IRIG_B, stamp);
        stamp.sigmaNs = Math.hypot(fitted.sigmaNs, code.scatterSigmaNs);
        stamp.flags |= fitted.flags & Stamp.DISPUTED;
        if (!fitted.known() || Math.abs(stamp.taiNs - fitted.taiNs) > Dates.NS_PER_SECOND / 2) {
            stamp.copy(fitted);
        }
        clock.settle(code.readingNs, stamp);
    }

    private void write(RowWriter to, IrigFrame frame, OnTimeMark mark, double markSample, long arrivalRawNs) {
        to.begin(stamp);
        to.decimal(Math.rint(markSample * 1e4) / 1e4);
        to.decimal(Math.ceil(mark.sigmaSamples * 1e4) / 1e4);
        to.integerOrEmpty(coded.year, coded.year != 0);
        to.integer(frame.dayOfYear());
        to.integer(frame.hour());
        to.integer(frame.minute());
        to.integer(frame.second());
        to.integer(frame.binarySeconds());
        to.flag(frame.leapPending());
        to.flag(frame.leapIsDeletion());
        to.flag(frame.dstPending());
        to.flag(frame.dst());
        to.decimal(frame.offsetMinutes() / 60.0);
        to.integer(frame.quality());
        to.flag(frame.parityGood());
        to.text(mark.modulated ? "am" : "level-shift");
        to.flag(mark.inverted);
        to.flag(mark.mended);
        to.integerOrEmpty(arrivalRawNs, arrivalRawNs != Stage.NO_STAMP);
        to.end();
    }
}
