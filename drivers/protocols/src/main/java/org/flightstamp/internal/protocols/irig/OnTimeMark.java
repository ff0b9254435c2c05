package org.flightstamp.internal.protocols.irig;

/** Where the second that a frame names lies in the audio. The demodulator refills one instance. */
public final class OnTimeMark {
    /** Zero-based, with its fraction. */
    public double sample;

    public double sigmaSamples;
    public boolean modulated;
    public boolean inverted;

    /** Whether a cell or two were unreadable and were taken from the frame before. */
    public boolean mended;
}
