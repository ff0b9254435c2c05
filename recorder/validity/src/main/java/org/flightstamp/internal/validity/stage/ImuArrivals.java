package org.flightstamp.internal.validity.stage;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.imu.ImuDecoder;
import org.flightstamp.internal.protocols.imu.ImuSample;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.clock.Link;
import org.flightstamp.internal.validity.clock.SourceClock;
import org.flightstamp.internal.validity.link.FrameStart;
import org.flightstamp.internal.validity.link.HoldFinder;
import org.flightstamp.internal.validity.link.ReadSpacing;
import org.flightstamp.internal.validity.link.SerialLine;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * Times an IMU's frames by the reads that brought them. The frames of one read are timed together, since only the one
 * nearest to its stamped byte says when they were sent. One thread owns it.
 */
final class ImuArrivals {
    /** Takes each frame once its whole read has been seen, and may then call {@link ImuArrivals#time}. */
    interface Handler {
        void frame(ImuSample sample, long arrivalRawNs);
    }

    /** About the least that Linux takes to hand a waiting thread its bytes. The unseen delay is never less than this. */
    private static final long WAKE_UP_NS = 40_000;

    /** A frame with neither clock nor counter has only its own arrival, which a USB adapter can hold for 16 ms. */
    private static final double LONE_ARRIVAL_SIGMA_NS = 10e6;

    /** With fewer arrivals than this, the envelope can lean on reads that were all held. */
    private static final int FEW_ARRIVALS = 32;

    private static final int MAX_HELD_FRAMES = 16_384;
    private static final SerialLine USUAL_LINE = new SerialLine(SourceInfo.DEFAULT_BAUD, false);

    /** The holds that a first pass has found, for each stretch of the device's clock. */
    private static final class Holds {
        final IdentityHashMap<DeviceClock, HoldFinder> byClock = new IdentityHashMap<>();
    }

    private final StageContext context;
    private final Link link;
    private final ImuDecoder decoder;
    private final Handler handler;
    private final SerialLine line;
    private final boolean serial;
    private final ImuCounter counter;
    private final ReadSpacing spacing;
    private final Holds learnt;
    private final List<HeldFrame> held = new ArrayList<>();
    private final ArrivalSpan loneArrivals = new ArrivalSpan();
    private int heldFrames;
    private long heldRawNs;
    private long latestReadRawNs = Stage.NO_STAMP;
    private @Nullable DeviceClock clock;
    private @Nullable HoldFinder holds;
    private boolean byDeviceTime;
    private boolean sawInertial;
    private boolean sawFrameWait;

    /** The frame being handed on, and how many samples lie between it and the stamped end of its read. */
    private HeldFrame current = new HeldFrame();

    private int samplesAway;

    ImuArrivals(StageContext context, SourceClock sourceClock, ImuDecoder decoder, Handler handler) {
        this.context = context;
        this.decoder = decoder;
        this.handler = handler;
        link = sourceClock.link();
        line = SerialLine.of(context.source());
        serial = !context.source().isNetwork();
        counter = new ImuCounter(sourceClock, decoder, context.log());
        spacing = new ReadSpacing(context.clocks(), context.source().name(), line);
        learnt = context.clocks().learnt("holds of " + context.source().name(), Holds.class, Holds::new);
    }

    /** Takes the frame that the decoder has just delivered. */
    void hold(ImuSample sample, long arrivalRawNs) {
        if (arrivalRawNs != heldRawNs || heldFrames == MAX_HELD_FRAMES) {
            release();
        }
        if (heldFrames == held.size()) {
            held.add(new HeldFrame());
        }
        HeldFrame frame = held.get(heldFrames);
        frame.sample.copy(sample);
        frame.start.measure(decoder, sample.frameBytes, line);
        frame.onClock = counter.advance(sample, frame.start.readRawNs, frame.start.framesInRead);
        frame.reading = counter.reading();
        if (frame.onClock && !counter.clock().equals(clock)) {
            int place = heldFrames;
            release();
            held.set(place, held.set(0, frame));
            follow(counter.clock(), sample.deviceTimeNs != ImuSample.ABSENT);
        }
        sawInertial |= sample.inertial;
        sawFrameWait |= frame.start.followed && !line.stampsFirstByte();
        heldRawNs = arrivalRawNs;
        heldFrames++;
    }

    /** The read has been decoded to its end. */
    void release() {
        if (heldFrames == 0) {
            return;
        }
        long readRawNs = held.get(0).start.readRawNs;
        int samples = 0;
        for (int i = 0; i < heldFrames; i++) {
            samples += isSample(held.get(i)) ? 1 : 0;
            // UART messages with no stamps of their own share their packet's, which is true of the first alone.
            held.get(i).start.arrival &= !line.stampsFirstByte() || readRawNs != latestReadRawNs;
        }
        latestReadRawNs = readRawNs;
        if (samples > 0) {
            spacing.read(readRawNs, samples);
        }
        if (clock != null) {
            tie(clock, Objects.requireNonNull(holds));
        }
        for (int i = 0, before = 0; i < heldFrames; i++) {
            current = held.get(i);
            int own = isSample(current) ? 1 : 0;
            samplesAway = line.stampsFirstByte() ? Math.max(0, before + own - 1) : samples - before - own;
            before += own;
            if (!current.onClock) {
                loneArrivals.see(current.start.rawNs - WAKE_UP_NS);
            }
            handler.frame(current.sample, heldRawNs);
        }
        heldFrames = 0;
    }

    /** After a reconnection it may be another device. */
    void forget() {
        release();
        counter.forget();
        if (holds != null) {
            holds.complete();
        }
    }

    /** Checks what the frame being handed on claims of its time, or gives it a time. */
    void time(Stamp claim) {
        long holdNs = 0;
        // A bare counter needs two arrivals to show its period.
        if (current.onClock && clock != null && holds != null && holds.arrivals() >= (byDeviceTime ? 1 : 2)) {
            clock.check(current.reading, claim);
            holdNs = Math.max(holds.holdNs(current.reading), holds.arrivals() < FEW_ARRIVALS ? earlyHoldNs() : 0);
        } else if (!claim.known()) {
            timeAlone(claim);
        }
        if (claim.has(Stamp.ARRIVAL)) {
            claim.widen((double) holdNs / 2, Allowance.HELD_READ);
            claim.widen((double) decoder.tickNs() / 2, Allowance.TICK);
            // With no baud rate given, the time on the line is not taken off, but it is still there.
            boolean onLine = line.baud() == 0 && (serial || holdNs > 0);
            claim.widen(onLine ? (double) USUAL_LINE.lineNs(current.sample.frameBytes) : 0, Allowance.LINE_TIME);
        }
    }

    void addTo(Span span) {
        loneArrivals.addTo(span, context.clocks().host());
    }

    private void follow(DeviceClock newClock, boolean nanoseconds) {
        if (holds != null) {
            holds.complete();
        }
        boolean keep = context.clocks().keepsTies();
        clock = newClock;
        byDeviceTime = nanoseconds;
        holds = learnt.byClock.get(newClock);
        if (holds == null) {
            holds = new HoldFinder(keep, nanoseconds);
            if (keep && !newClock.isComplete()) {
                learnt.byClock.put(newClock, holds);
            }
        }
    }

    /** Gives the clock the arrivals that can touch its envelope. A frame that waited for a newer one cannot. */
    private void tie(DeviceClock to, HoldFinder finder) {
        long newest = Long.MIN_VALUE;
        long nextNewest = Long.MIN_VALUE;
        for (int i = 0; i < heldFrames; i++) {
            HeldFrame frame = held.get(i);
            if (frame.onClock && frame.start.arrival && frame.reading > newest) {
                nextNewest = newest;
                newest = frame.reading;
            }
        }
        for (int i = 0; i < heldFrames; i++) {
            HeldFrame frame = held.get(i);
            if (!frame.onClock) {
                continue;
            }
            to.saw(frame.reading);
            FrameStart start = frame.start;
            boolean prompt = start.arrival && (frame.reading == newest || start.caughtOnLine);
            if (prompt) {
                to.arrived(frame.reading, start.rawNs - WAKE_UP_NS);
            }
            if (prompt || (start.arrival && frame.reading == nextNewest)) {
                finder.add(frame.reading, start.rawNs, start.caughtOnLine, !prompt);
            }
        }
        to.held(finder.lastingHoldNs());
    }

    /** An IMU samples evenly, so the frames of a read are spread out from its stamped end. */
    private void timeAlone(Stamp out) {
        FrameStart start = current.start;
        int away = start.caughtOnLine ? 0 : samplesAway;
        long spreadNs = away == 0 ? 0 : Math.round(away * spacing.periodNs());
        FrameStart first = held.get(0).start;
        long rawNs = line.stampsFirstByte() ? Math.max(start.rawNs, first.rawNs + spreadNs) : start.rawNs - spreadNs;
        double sigmaNs = Math.max(LONE_ARRIVAL_SIGMA_NS, link.sigmaNs());
        context.clocks().host().byArrival(rawNs - WAKE_UP_NS - link.latencyNs(), sigmaNs, out);
        out.widen(spacing.evenSigmaNs(away), Allowance.HELD_READ);
        double holdNs = first.arrival ? readHoldNs() : spacing.periodNs();
        out.widen(ReadSpacing.holdSigmaNs(start.caughtOnLine ? 0 : holdNs, sigmaNs), Allowance.HELD_READ);
    }

    /** How long the newest frame of this read may have waited, judged by the reads alone. */
    private double readHoldNs() {
        if (spacing.periodNs() == 0 && !line.stampsFirstByte() && held.get(0).start.followed) {
            return 2 * ReadSpacing.UNKNOWN_PERIOD_SIGMA_NS;
        }
        return Math.max(spacing.batchHoldNs(), spacing.unevennessNs());
    }

    /**
     * The hold that the first reads show, unless the envelope's own sigma covers it. A bare counter's period is fitted to
     * those reads too, so one frame that waited for the next can put the others a whole period out.
     */
    private long earlyHoldNs() {
        double holdNs = Math.max(readHoldNs(), !byDeviceTime && sawFrameWait ? spacing.periodNs() : 0);
        return holdNs < LONE_ARRIVAL_SIGMA_NS ? 0 : Math.round(holdNs);
    }

    /** Solutions that come between inertial samples do not count towards their rate. */
    private boolean isSample(HeldFrame frame) {
        return frame.sample.inertial || !sawInertial;
    }
}
