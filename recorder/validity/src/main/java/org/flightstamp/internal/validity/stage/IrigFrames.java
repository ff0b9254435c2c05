package org.flightstamp.internal.validity.stage;

import java.util.ArrayList;
import java.util.List;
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

    private final SourceLog log;
    private final CodeCalendar calendar;
    private final IrigControlField controlField;
    private final @Nullable RowWriter row;
    private final CodedTime coded = new CodedTime();
    private final Stamp stamp = new Stamp();
    private final Stamp fitted = new Stamp();
    private final List<Ends> ends = new ArrayList<>();
    private final List<Found> waiting = new ArrayList<>();
    private final boolean keepsEveryStretch;
    private @Nullable DeviceClock latestClock;
    private long count;

    /** Where a frame's mark lies, on the device's clock and in the source's own count of samples or edges. */
    static final class Place {
        double sample;
        long readingNs;
        double scatterSigmaNs;
        double commonSigmaNs;
        long arrivalRawNs;

        private Place copy() {
            Place copy = new Place();
            copy.sample = sample;
            copy.readingNs = readingNs;
            copy.scatterSigmaNs = scatterSigmaNs;
            copy.commonSigmaNs = commonSigmaNs;
            copy.arrivalRawNs = arrivalRawNs;
            return copy;
        }
    }

    /** One of the first few frames, which waits until its control bits can be read. */
    private record Found(DeviceClock clock, IrigFrame frame, OnTimeMark mark, Place place, boolean parityFailed) {}

    /** The first and last frames of one stretch of the sample clock. */
    private record Ends(DeviceClock clock, CodedTime first, CodedTime last) {}

    IrigFrames(StageContext context, CodeCalendar calendar) {
        this.calendar = calendar;
        log = context.log();
        controlField = new IrigControlField(context.source(), log, calendar);
        row = context.open(TABLE);
        keepsEveryStretch = !context.source().live();
    }

    long count() {
        return count;
    }

    /** Whether the latest frame was on this clock. */
    @SuppressWarnings("ReferenceEquality")
    boolean isCurrent(@Nullable DeviceClock clock) {
        return clock != null && clock == latestClock;
    }

    void add(DeviceClock clock, IrigFrame frame, OnTimeMark mark, Place place) {
        count++;
        latestClock = clock;
        log.count("mended_frames", mark.mended ? 1 : 0);
        boolean parityFailed = controlField.watch(frame);
        if (controlField.isDecided()) {
            flush();
            take(clock, frame, mark, place, parityFailed);
        } else {
            Found found = new Found(clock, new IrigFrame(), new OnTimeMark(), place.copy(), parityFailed);
            found.frame().copy(frame);
            found.mark().copy(mark);
            waiting.add(found);
        }
    }

    /** Takes the frames that still wait, since no more may come. */
    void flush() {
        if (!waiting.isEmpty()) {
            controlField.decideNow();
            waiting.forEach(
                    found -> take(found.clock(), found.frame(), found.mark(), found.place(), found.parityFailed()));
            waiting.clear();
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void take(DeviceClock clock, IrigFrame frame, OnTimeMark mark, Place place, boolean parityFailed) {
        controlField.read(frame, coded);
        coded.readingNs = place.readingNs;
        coded.scatterSigmaNs = Math.max(100, place.scatterSigmaNs);
        coded.biasSigmaNs = Math.hypot(coded.biasSigmaNs, Math.hypot(AUDIO_PATH_SIGMA_NS, place.commonSigmaNs));
        if (!parityFailed || !controlField.usesControlBits()) {
            clock.coded(coded);
        }
        if (ends.isEmpty() || ends.get(ends.size() - 1).clock() != clock) {
            if (!keepsEveryStretch && ends.size() > 1) {
                ends.remove(1);
            }
            ends.add(new Ends(clock, new CodedTime(), new CodedTime()));
            ends.get(ends.size() - 1).first().copy(coded);
        }
        ends.get(ends.size() - 1).last().copy(coded);
        if (row != null) {
            time(clock, coded);
            write(row, frame, mark, place.sample, place.arrivalRawNs);
        }
    }

    void conclude(Span span) {
        if (!ends.isEmpty()) {
            controlField.explainYear(ends.get(0).first());
        }
        for (Ends stretch : ends) {
            time(stretch.clock(), stretch.first());
            span.include(stamp);
            time(stretch.clock(), stretch.last());
            span.include(stamp);
        }
    }

    /** A frame's time is the one that it names, unless its neighbours or its arrival show that to be wrong. */
    private void time(DeviceClock clock, CodedTime code) {
        clock.byCode(code.readingNs, fitted);
        calendar.convert(code, Basis.IRIG_B, stamp);
        // The fit may not carry this frame's own bias.
        stamp.sigmaNs = Math.hypot(Math.max(fitted.sigmaNs, code.biasSigmaNs), code.scatterSigmaNs);
        if (!fitted.known() || Math.abs(stamp.taiNs - fitted.taiNs) > Dates.NS_PER_SECOND / 2) {
            stamp.copy(fitted);
        } else if ((double) Math.abs(stamp.taiNs - fitted.taiNs) > stamp.toleranceNs(fitted)) {
            stamp.dispute((double) (stamp.taiNs - fitted.taiNs));
        }
        clock.settle(code.readingNs, stamp);
    }

    private void write(RowWriter to, IrigFrame frame, OnTimeMark mark, double markSample, long arrivalRawNs) {
        to.begin(stamp);
        to.decimal(Math.rint(markSample * 1e4) / 1e4);
        to.decimal(Math.ceil(Math.hypot(mark.sigmaSamples, mark.commonSigmaSamples()) * 1e4) / 1e4);
        to.integerOrEmpty(coded.year, coded.year != 0 && coded.year == calendar.year(coded));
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
