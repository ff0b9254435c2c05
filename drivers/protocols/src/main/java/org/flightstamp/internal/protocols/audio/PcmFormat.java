package org.flightstamp.internal.protocols.audio;

/** The layout of interleaved audio. */
public record PcmFormat(int rateHz, int channels, SampleEncoding encoding) {
    public static final int MIN_RATE_HZ = 8_000;
    public static final int MAX_RATE_HZ = 192_000;
    public static final int MAX_CHANNELS = 32;

    /** The sample clock's nominal reading at a sample. */
    public long readingNs(double sample) {
        return Math.round(sample * 1e9 / rateHz);
    }

    /** The bytes of one sample of every channel. */
    public int frameBytes() {
        return channels * encoding.bytes();
    }
}
