package org.flightstamp.internal.validity.stage;

import org.agrona.DirectBuffer;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.protocols.Fault;
import org.flightstamp.internal.protocols.audio.PcmFormat;
import org.flightstamp.internal.protocols.audio.PcmStream;
import org.flightstamp.internal.protocols.audio.SampleEncoding;
import org.flightstamp.internal.protocols.irig.IrigDemodulator;
import org.flightstamp.internal.protocols.irig.IrigFrame;
import org.flightstamp.internal.protocols.irig.OnTimeMark;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.clock.Grade;
import org.flightstamp.internal.validity.clock.SourceClock;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Demodulates IRIG-B audio, and ties the sample clock to it and to the host's clock. */
final class IrigStage implements Stage, PcmStream.Handler {
    /** The least delay of a sound card's converter and buffers. */
    private static final double AUDIO_SIGMA_NS = 3e6;

    /** A small shift of the carrier shows only once the samples have slid past the envelope's steps. */
    private static final int FRAMES_TO_SEE_SHIFT = 120;

    /** The shift that the first frames show, which a second pass gives to all of them. */
    private static final class EarlyShift {
        double samples;
    }

    private final StageContext context;
    private final EarlyShift earlyShift;
    private boolean shiftShown;
    private final SourceClock sourceClock;
    private final IrigFrames frames;
    private final int wantedChannel;
    private PcmStream stream;
    private PcmFormat format;
    private IrigDemodulator[] demodulators = {};
    private int channel = -1;
    private long samples;
    private long arrivalRawNs = NO_STAMP;
    private long demodulatorsStartSample;
    private final SampleSlips slips = new SampleSlips();
    private final IrigFrames.Place place = new IrigFrames.Place();
    private @Nullable DeviceClock clock;
    private @Nullable DeviceClock firstClock;
    private final Stamp start = new Stamp();

    IrigStage(StageContext context) {
        this.context = context;
        sourceClock = context.clock(Grade.IRIG_B, AUDIO_SIGMA_NS);
        frames = new IrigFrames(context, sourceClock.calendar());
        earlyShift = context.clocks().learnt(context.source().name() + " carrier", EarlyShift.class, EarlyShift::new);
        wantedChannel = (int) context.source().number(Setting.CHANNEL, 0) - 1;
        format = context.source().pcmFormat();
        stream = new PcmStream(format, this);
    }

    @Override
    public void data(JournalRecord record) {
        arrivalRawNs = Stage.stampOf(record);
        stream.feed(record.bytes(), record.payloadOffset(), record.payloadBytes());
        if (samples > 0 && arrivalRawNs != NO_STAMP) {
            clock().arrived(format.readingNs((double) (samples - 1)), arrivalRawNs);
            slips.arrived(format.readingNs((double) (samples - 1)), arrivalRawNs);
        }
    }

    @Override
    public void gap(long lostBytes) {
        flush();
        samples += stream.lose(Math.max(0, lostBytes));
        if (demodulators.length > 0) {
            start(format);
        }
        if (lostBytes < 0) {
            clock = null;
        }
    }

    @Override
    public void endOfStream() {
        flush();
        frames.flush();
        if (stream.cutOff() && !context.source().live()) {
            context.log().fault(Fault.CUT_OFF, samples, 0);
        }
        stream = new PcmStream(context.source().pcmFormat(), this);
        demodulators = new IrigDemodulator[0];
        channel = -1;
        samples = 0;
        clock = null;
    }

    @Override
    public long frames() {
        return frames.count();
    }

    @Override
    public void conclude(Span span) {
        frames.conclude(span);
        if (firstClock != null) {
            firstClock.at(0, start);
        }
        context.log().reportSteps(sourceClock.steps());
    }

    @Override
    public Stamp streamStart() {
        return start;
    }

    @Override
    public void start(PcmFormat started) {
        format = started;
        demodulatorsStartSample = samples;
        demodulators = new IrigDemodulator[format.channels()];
        if (wantedChannel >= format.channels()) {
            unusable("it has no channel " + (wantedChannel + 1));
            demodulators = new IrigDemodulator[0];
        }
        channel = channel < 0 ? wantedChannel : channel;
        for (int i = 0; i < demodulators.length; i++) {
            int index = i;
            demodulators[i] = new IrigDemodulator(
                    format.rateHz(),
                    (frame, mark) -> found(index, frame, mark),
                    (fault, sample, bytes) -> context.log().fault(fault, demodulatorsStartSample + sample, bytes));
        }
    }

    /** Every channel is listened to until one of them gives a frame. */
    @Override
    public void frame(DirectBuffer bytes, int offset) {
        SampleEncoding encoding = format.encoding();
        for (int i = 0; i < demodulators.length; i++) {
            if (channel < 0 || channel == i) {
                demodulators[i].add(encoding.read(bytes, offset + i * encoding.bytes()));
            }
        }
        samples++;
    }

    @Override
    public void unusable(String reason) {
        context.log().count("unusable_streams", 1);
        context.log().warn("the audio cannot be used: " + reason + "; give PCM at 8 to 192 kHz");
    }

    private void flush() {
        for (int i = 0; i < demodulators.length; i++) {
            if (channel < 0 || channel == i) {
                demodulators[i].flush();
            }
        }
    }

    private void found(int inChannel, IrigFrame frame, OnTimeMark mark) {
        channel = inChannel;
        double markSample = (double) demodulatorsStartSample + mark.sample;
        SampleSlips.Slip slip = slips.mark(frame, format.readingNs(markSample), mark.rateError);
        if (frames.isCurrent(clock) && (slip == SampleSlips.Slip.SAMPLES_LOST || slip == SampleSlips.Slip.EITHER)) {
            boolean lost = slip == SampleSlips.Slip.SAMPLES_LOST;
            if (context.log().count("sample_slips", 1)) {
                context.log()
                        .warnAt(
                                Math.round(markSample),
                                "samples were lost before this frame" + (lost ? "" : ", or else the code has stepped")
                                        + "; check the sound card's load");
            }
            clock = lost ? null : clock;
        }
        if (frames.count() < FRAMES_TO_SEE_SHIFT) {
            // A step of the code inside one frame can pass for a shift.
            boolean shown = mark.carrierShiftSamples > 0;
            earlyShift.samples = shown && shiftShown ? mark.carrierShiftSamples : earlyShift.samples;
            shiftShown = shown;
            mark.carrierShiftSamples = shown ? mark.carrierShiftSamples : earlyShift.samples;
        }
        place.sample = markSample;
        place.readingNs = format.readingNs(markSample);
        place.scatterSigmaNs = mark.sigmaSamples * 1e9 / format.rateHz();
        place.commonSigmaNs = mark.commonSigmaSamples() * 1e9 / format.rateHz();
        place.arrivalRawNs = arrivalRawNs;
        frames.add(clock(), frame, mark, place);
    }

    private DeviceClock clock() {
        if (clock == null) {
            clock = sourceClock.begin(true);
            firstClock = firstClock == null ? clock : firstClock;
        }
        return clock;
    }
}
