package org.flightstamp.internal.validity.clock;

import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.validity.arbiter.Claims;
import org.flightstamp.internal.validity.arbiter.Reference;
import org.flightstamp.internal.validity.fit.TieTrack;
import org.flightstamp.internal.validity.segment.Tie;
import org.flightstamp.internal.validity.segment.TieKind;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.Stamp;

/**
 * Ties a device's clock to UTC by the codes of one channel that are all of one {@link Lock}. The codes are kept as sent,
 * and tied again whenever the calendar learns something, such as the year. One thread owns it.
 */
final class TimeCode implements ClaimSource {
    /**
     * What a generator says of itself. Each state is a reference of its own, so a stretch that runs free is bridged from
     * the locked codes around it, like an outage.
     */
    enum Lock {
        LOCKED,
        /** It admits to an error that holding over may well beat. */
        COARSE,
        /** The device says that its counter was out of step, by an amount that it does not give. */
        FAULTY,
        FREE;

        private static final double COARSE_NS = 500e3;

        static Lock of(CodedTime time) {
            if (time.freeRunning || time.counterFault) {
                return time.freeRunning ? FREE : FAULTY;
            }
            return time.biasSigmaNs > COARSE_NS ? COARSE : LOCKED;
        }
    }

    /** Nothing bounds the error of a clock that was set by hand. This figure only says that it is no reference. */
    private static final double FREE_RUNNING_SIGMA_NS = 60e9;

    private static final int KEPT_ONLINE = 64;
    private static final long SNAP_WITHIN_NS = 1_000_000;
    private static final long SAME_DATE_NS = 500_000_000;

    private static final class Code {
        final CodedTime time = new CodedTime();
        boolean afterPause;
        long tiedTaiNs;
    }

    final int channel;
    final Lock lock;

    private final Reference reference;
    private final Basis basis;
    private final CodeCalendar calendar;
    private final boolean keep;
    private final List<Code> codes = new ArrayList<>();
    private final TieTrack track;
    private final Tie tie = new Tie();
    private final Stamp coded = new Stamp();
    private int tiedEdition = -1;
    private boolean standInYear;
    private boolean paused;
    private boolean complete;

    TimeCode(int channel, Lock lock, Reference reference, CodeCalendar calendar, boolean keep) {
        this.channel = channel;
        this.lock = lock;
        this.reference = reference;
        this.calendar = calendar;
        this.keep = keep;
        Grade grade = Grade.of(reference);
        basis = lock == Lock.FREE ? Basis.FREE_RUNNING : grade.basis;
        // A clock that runs free may well be the counter itself, and is not tested for that.
        track = new TieTrack(
                grade == Grade.MONITOR && lock != Lock.FREE ? TieKind.LATCHED : TieKind.MEASURED, false, keep);
    }

    /** The device's clock has been out of sight. */
    void pause() {
        paused = true;
    }

    void add(CodedTime time) {
        calendar.learn(time);
        calendar.convert(time, basis, coded);
        boolean follows = true;
        if (!codes.isEmpty()) {
            long statedTaiNs = coded.taiNs;
            CodedTime before = codes.get(codes.size() - 1).time;
            calendar.convert(before, basis, coded);
            long expectedTaiNs = coded.taiNs + time.readingNs - before.readingNs;
            follows = Math.abs(statedTaiNs - expectedTaiNs) < SAME_DATE_NS;
            coded.taiNs = statedTaiNs;
            calendar.noteSlip(expectedTaiNs, coded);
        }
        if (follows) {
            calendar.vouchFor(time);
        }
        // Offline, tying everything again can wait until the end.
        if (!keep) {
            followCalendar();
        }
        Code code = !keep && codes.size() == KEPT_ONLINE ? codes.remove(0) : new Code();
        code.time.copy(time);
        code.afterPause = paused;
        paused = false;
        codes.add(code);
        tie(code);
    }

    /** Takes over the codes of the next file of a split recording. */
    void append(TimeCode later) {
        later.codes.forEach(code -> {
            paused = code.afterPause;
            add(code.time);
        });
    }

    void complete() {
        if (!complete) {
            complete = true;
            followCalendar();
            track.complete();
        }
    }

    int steps() {
        return track.steps();
    }

    int flywheeled() {
        return track.flywheeled();
    }

    @Override
    public void addClaims(long readingNs, Claims out) {
        if (!keep) {
            followCalendar();
        }
        int from = out.count();
        out.add(reference, track, readingNs, basis, calendar.leaps(standInYear));
        for (int i = from; i < out.count(); i++) {
            out.get(i).time.flags |= standInYear ? Stamp.NO_YEAR : 0;
            out.get(i).faulty = lock == Lock.FAULTY;
        }
    }

    /** Where a code was read at this very reading and the fit bears it out, gives the time that it names. */
    void snap(long readingNs, Stamp fitted) {
        for (Code code : codes) {
            if (code.time.readingNs == readingNs && !fitted.has(Stamp.ARRIVAL)) {
                fitted.taiNs = Math.abs(code.tiedTaiNs - fitted.taiNs) < SNAP_WITHIN_NS ? code.tiedTaiNs : fitted.taiNs;
            }
        }
    }

    /** Online the track remembers more than the codes that are kept, so where all move alike it is only shifted. */
    private void followCalendar() {
        if (tiedEdition == calendar.edition() && !complete) {
            return;
        }
        for (int i = 0; i < codes.size(); i++) {
            calendar.learn(codes.get(i).time);
        }
        tiedEdition = calendar.edition();
        long shiftNs = 0;
        boolean alike = true;
        for (int i = 0; i < codes.size(); i++) {
            Code code = codes.get(i);
            long beforeTaiNs = code.tiedTaiNs;
            convert(code);
            alike &= i == 0 || code.tiedTaiNs - beforeTaiNs == shiftNs;
            shiftNs = code.tiedTaiNs - beforeTaiNs;
        }
        if (!alike) {
            track.clear();
            for (int i = 0; i < codes.size(); i++) {
                tie(codes.get(i));
            }
        } else if (shiftNs != 0) {
            track.shift(shiftNs);
        }
    }

    private void convert(Code code) {
        calendar.convert(code.time, basis, coded);
        code.tiedTaiNs = coded.taiNs;
        standInYear = coded.has(Stamp.NO_YEAR);
    }

    private void tie(Code code) {
        convert(code);
        tie.localNs = code.time.readingNs;
        tie.referenceNs = code.tiedTaiNs;
        tie.priorSigmaNs = code.time.scatterSigmaNs;
        tie.biasSigmaNs = lock == Lock.FREE ? FREE_RUNNING_SIGMA_NS : code.time.biasSigmaNs;
        tie.afterPause = code.afterPause;
        track.add(tie);
    }
}
