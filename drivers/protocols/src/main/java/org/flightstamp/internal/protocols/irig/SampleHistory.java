package org.flightstamp.internal.protocols.irig;

import org.agrona.BitUtil;

/** The last second and a bit of audio, with a 1 kHz reference carrier. One thread owns it. */
final class SampleHistory {
    final int rateHz;
    private final float[] samples;
    private final double[] cos;
    private final double[] sin;
    private long count;

    SampleHistory(int rateHz) {
        this.rateHz = rateHz;
        samples = new float[BitUtil.findNextPositivePowerOfTwo(rateHz * 13 / 10)];
        int period = 1;
        while (period * 1000L % rateHz != 0) {
            period++;
        }
        cos = new double[period];
        sin = new double[period];
        for (int i = 0; i < period; i++) {
            cos[i] = Math.cos(2 * Math.PI * 1000 * i / rateHz);
            sin[i] = Math.sin(2 * Math.PI * 1000 * i / rateHz);
        }
    }

    void add(float sample) {
        samples[(int) count++ & (samples.length - 1)] = sample;
    }

    long count() {
        return count;
    }

    /** Zero outside the recording. */
    float at(long sample) {
        return sample < 0 || sample >= count ? 0 : samples[(int) sample & (samples.length - 1)];
    }

    double cosAt(long sample) {
        return cos[Math.floorMod(sample, cos.length)];
    }

    double sinAt(long sample) {
        return sin[Math.floorMod(sample, sin.length)];
    }

    double samplesPerMs() {
        return rateHz / 1000.0;
    }
}
