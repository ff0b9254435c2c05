package org.flightstamp.internal.protocols.irig;

/** Where the second that a frame names lies in the audio. The demodulator refills one instance. */
public final class OnTimeMark {
    /** Zero-based, with its fraction. */
    public double sample;

    /** The part of the error that differs from mark to mark. */
    public double sigmaSamples;

    /** How much the signal wanders about its fit. At a whole number of hertz, that is the same at every mark. */
    public double wanderSamples;

    /** How far the carrier is shifted against its envelope, either way. */
    public double carrierShiftSamples;

    /** By what fraction the frame is longer than a second of samples. */
    public double rateError;

    public boolean modulated;
    public boolean inverted;

    /** Whether a cell or two were unreadable and were taken from the frame before. */
    public boolean mended;

    /** The part of the error that may be the same in every mark, and so does not average away. */
    public double commonSigmaSamples() {
        return Math.hypot(wanderSamples, carrierShiftSamples);
    }

    public void copy(OnTimeMark other) {
        sample = other.sample;
        sigmaSamples = other.sigmaSamples;
        wanderSamples = other.wanderSamples;
        carrierShiftSamples = other.carrierShiftSamples;
        rateError = other.rateError;
        modulated = other.modulated;
        inverted = other.inverted;
        mended = other.mended;
    }
}
