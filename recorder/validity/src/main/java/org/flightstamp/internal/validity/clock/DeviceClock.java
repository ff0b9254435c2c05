package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.ch10.Ch10Packet;
import org.flightstamp.internal.validity.arbiter.Claim;
import org.flightstamp.internal.validity.arbiter.Claims;
import org.flightstamp.internal.validity.arbiter.Reference;
import org.flightstamp.internal.validity.fit.Envelope;
import org.flightstamp.internal.validity.fit.Estimate;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * A device's clock from one reset to the next. Its own references go before the arbiter together with the host's, which
 * reach it through its arrivals. One thread owns it.
 */
public final class DeviceClock {
    private static final double SECONDARY_SIGMA_NS = 1_000;

    /** A PTP clock that has never been set counts from 1970. */
    private static final long PTP_SET_AFTER_NS = Dates.epochDay(2000, 1) * Dates.NS_PER_DAY;

    private static final long PAUSE_NS = 5 * Dates.NS_PER_SECOND;
    private static final long MAX_REVIEWED_READINGS = 10_000;

    private final SourceClock source;
    private final Decisions decisions;
    private final Envelope arrivals;
    private final Estimate hostEstimate = new Estimate();
    private TimeCodes codes;
    private long firstArrivalRawNs = Long.MAX_VALUE;
    private long latestArrivalRawNs;
    private long firstReading = Long.MAX_VALUE;
    private long lastReading = Long.MIN_VALUE;
    private long usualGapNs = PAUSE_NS;
    private boolean complete;
    private @Nullable Correction correction;
    private @Nullable DeviceClock fileBefore;
    private @Nullable DeviceClock fileAfter;

    DeviceClock(SourceClock source, boolean nanoseconds) {
        this.source = source;
        decisions = source.run().decisions();
        arrivals = new Envelope(source.keepsTies(), nanoseconds, source.link().sigmaNs());
        if (source.hostMayStep()) {
            arrivals.expectClockSteps();
        }
        codes = new TimeCodes(source);
    }

    /** Notes a reading that belongs to the source's span of time. */
    public void saw(long reading) {
        if (firstReading > lastReading) {
            firstReading = reading;
            lastReading = reading;
            source.sawFirst(this);
        } else if (reading - lastReading > usualGapNs) {
            // In a sparse recording every gap is long, and only the first is taken for a pause.
            usualGapNs = Math.min(2 * (reading - lastReading), 12 * PAUSE_NS);
            codes.pause();
        }
        firstReading = Math.min(firstReading, reading);
        lastReading = Math.max(lastReading, reading);
    }

    /** Notes that the data for a reading had arrived by this time, its time on the line already taken off. */
    public void arrived(long reading, long hostRawNs) {
        if (!complete) {
            firstArrivalRawNs = Math.min(firstArrivalRawNs, hostRawNs);
            latestArrivalRawNs = hostRawNs;
            arrivals.add(reading, hostRawNs - source.link().latencyNs());
        }
    }

    /** Notes how long the link may hold even its promptest data. */
    public void held(long holdNs) {
        arrivals.expectHold((double) holdNs);
    }

    /** Takes a code from a device that has only one. */
    public void coded(CodedTime time) {
        coded(SourceClock.ONLY_CHANNEL, time);
    }

    public void coded(int channel, CodedTime time) {
        if (!complete) {
            codes.add(channel, time);
        }
    }

    /** What the device's own time code says, unchecked. */
    public void byCode(long readingNs, Stamp out) {
        Claims claims = decisions.begin();
        codes.addClaims(readingNs, claims);
        Claim own = ownClaim(claims);
        if (own == null) {
            out.clear();
        } else {
            out.copy(own.time);
        }
    }

    /** The time of validity of a reading. */
    public void at(long reading, Stamp out) {
        if (correction == null || !correction.overrides(reading, out)) {
            Claims claims = decisions.begin();
            addOwnClaims(reading, claims);
            addHostClaims(reading, claims);
            source.noteLeader(claims, decisions.decide(out));
        }
    }

    /** The same for a reading in a packet, which may have a time of its own. */
    public void at(long readingNs, Ch10Packet packet, long packetReadingNs, Stamp out) {
        at(readingNs, out);
        preferSecondaryTime(packet, readingNs - packetReadingNs, out);
    }

    /** A packet's own IEEE 1588 time serves where the counter has none better. */
    public void preferSecondaryTime(Ch10Packet packet, long sincePacketNs, Stamp time) {
        if ((!time.known() || time.basis == Basis.FREE_RUNNING)
                && packet.hasPtpTime()
                && packet.secondaryNs() > PTP_SET_AFTER_NS) {
            time.set(
                    Basis.SECONDARY_HEADER,
                    packet.secondaryNs() + sincePacketNs,
                    SECONDARY_SIGMA_NS,
                    source.calendar().leaps(false));
        }
    }

    /** The time without any {@link Correction}, which gives that its date. */
    public void uncorrected(long reading, Stamp out) {
        Claims claims = decisions.begin();
        codes.addClaims(reading, claims);
        addHostClaims(reading, claims);
        decisions.decideInPassing(out);
    }

    /** Puts the time that one of the device's own codes names before the arbiter. */
    public void settle(long reading, Stamp named) {
        Claims claims = decisions.begin();
        addOwnClaims(reading, claims);
        Claim own = ownClaim(claims);
        addHostClaims(reading, claims);
        source.noteLeader(claims, decisions.settle(own, named));
    }

    /** Times a reading of a device that has no code, but may state the time of this one reading in {@code time}. */
    public void check(long reading, Stamp time) {
        Claims claims = decisions.begin();
        if (time.known()) {
            Claim stated = claims.add(source.reference(SourceClock.ONLY_CHANNEL, TimeCode.Lock.LOCKED), time);
            stated.time.trail =
                    stated.time.trail == null ? null : stated.time.trail.plus(Allowance.OWN_WORD, "", time.sigmaNs);
        }
        addHostClaims(reading, claims);
        source.noteLeader(claims, decisions.decide(time));
    }

    /** A further reference in the device's data. It is the same one in every stretch of the source. */
    public Reference reference(Grade grade, String name) {
        return source.reference(grade, name);
    }

    public @Nullable Correction correction() {
        return correction;
    }

    public void correctBy(Correction evidence) {
        correction = evidence;
    }

    /** Whether the ties are all in. */
    public boolean isComplete() {
        return complete;
    }

    /** Whichever end of this stretch is nearer to a coded time outside it. */
    public long readingNearest(Stamp time) {
        Stamp start = new Stamp();
        byCode(firstReading, start);
        return time.taiNs < start.taiNs ? firstReading : lastReading;
    }

    boolean hasCorrection() {
        return correction != null && !correction.isEmpty();
    }

    /** Tells the host's clock the time: back through the arrivals, then on through the device's own references. */
    void addClaimsAtHost(long hostRawNs, Claims out) {
        if (!arrivals.isEmpty()) {
            int from = out.count();
            addOwnClaims(arrivals.readingAt(hostRawNs, out.hostEra, hostEstimate), out);
            hostEstimate.floorNs = Math.max(hostEstimate.floorNs, source.run().unseenStepNs(latestArrivalRawNs));
            for (int i = from; i < out.count(); i++) {
                source.link().toHost(out.get(i), hostEstimate, source.grade(), source.name());
            }
        }
    }

    /** The counter ran on from another file's, so the two share their references. */
    void continueFrom(DeviceClock earlier) {
        earlier.codes.append(codes);
        codes = earlier.codes;
        fileBefore = earlier;
        earlier.fileAfter = this;
    }

    void learnFromFile(boolean before) {
        DeviceClock file = before ? fileBefore : fileAfter;
        if (correction != null && file != null && file.correction != null) {
            correction.learnFrom(file.correction, before);
        }
    }

    boolean isContinued() {
        return fileAfter != null;
    }

    long firstReading() {
        return firstReading;
    }

    long lastReading() {
        return lastReading;
    }

    long firstArrivalRawNs() {
        return firstArrivalRawNs;
    }

    Envelope arrivals() {
        return arrivals;
    }

    /** A later file of a split recording has none of its own to count. */
    @Nullable
    TimeCodes ownCodes() {
        return fileBefore == null ? codes : null;
    }

    void complete() {
        complete = true;
        arrivals.complete();
        codes.complete();
    }

    /** Has the arbiter go through the whole stretch, so that its rulings are known even where no row is asked for. */
    void review() {
        if (firstReading <= lastReading && (hasCorrection() || codes.mayConflict())) {
            Stamp time = new Stamp();
            long stepNs = Math.max(Dates.NS_PER_SECOND, (lastReading - firstReading) / MAX_REVIEWED_READINGS);
            for (long readingNs = firstReading; readingNs <= lastReading; readingNs += stepNs) {
                at(readingNs, time);
            }
        }
    }

    void addTo(Span span) {
        if (firstReading <= lastReading) {
            for (long reading : new long[] {firstReading, lastReading}) {
                Stamp end = new Stamp();
                at(reading, end);
                codes.snap(reading, end);
                span.include(end);
            }
        }
    }

    private void addOwnClaims(long reading, Claims out) {
        codes.addClaims(reading, out);
        if (correction != null) {
            correction.addClaims(reading, out);
        }
        borrowClaims(fileBefore, reading, out);
        borrowClaims(fileAfter, reading, out);
    }

    private static void borrowClaims(@Nullable DeviceClock file, long reading, Claims out) {
        if (file != null && file.correction != null && !file.correction.isEmpty()) {
            file.correction.addClaims(reading, out);
        }
    }

    private void addHostClaims(long reading, Claims out) {
        if (!arrivals.isEmpty()) {
            int from = out.count();
            arrivals.estimate(reading, hostEstimate);
            out.hostEra = hostEstimate.era;
            source.run().host().addClaims(hostEstimate.valueNs, source, out);
            for (int i = from; i < out.count(); i++) {
                source.link().toDevice(out.get(i), hostEstimate, source.grade(), source.name());
            }
        }
    }

    /** The code that the device is reading here: one with ties hereabouts, and of those the surest. */
    private static @Nullable Claim ownClaim(Claims claims) {
        Claim own = null;
        for (int i = 0; i < claims.count(); i++) {
            Claim claim = claims.get(i);
            boolean better = own == null
                    || (claim.isCurrent() == own.isCurrent()
                            ? claim.time.sigmaNs < own.time.sigmaNs
                            : claim.isCurrent());
            own = claim.present && better ? claim : own;
        }
        return own;
    }
}
