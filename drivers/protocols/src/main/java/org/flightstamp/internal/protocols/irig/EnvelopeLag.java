package org.flightstamp.internal.protocols.irig;

import java.util.Arrays;

/**
 * Measures how far the steps of the envelope lie from the carrier's zero crossings, where they belong. Each sample near
 * a step fits either the amplitude of its own side of the crossing or that of the other side. The samples that fit the
 * other side reach from the crossing to the true step. One thread owns it.
 */
final class EnvelopeLag {
    /** Bins on each side of the crossing, which together span half a cycle. */
    private static final int BINS = 256;

    /** Evidence is kept for minutes, since the samples may take that long to slide back to where it shows. */
    private static final double FRAME_MEMORY = 0.998;

    /** A lag must improve the fit by this many times the noise's variance, */
    private static final double LEAST_GAIN_IN_NOISE = 25;

    /** and by this share of what a sharp step there would, which a filter's ringing does not. */
    private static final double LEAST_GAIN_SHARE = 0.25;

    private static final double CHANCE_SIGMAS = 3.5;

    private final SampleHistory history;
    private final double[][] gains = new double[2][BINS];
    private final double[][] fullGains = new double[2][BINS];

    EnvelopeLag(SampleHistory history) {
        this.history = history;
    }

    void clear() {
        for (int side = 0; side < 2; side++) {
            Arrays.fill(gains[side], 0);
            Arrays.fill(fullGains[side], 0);
        }
    }

    void beginFrame() {
        for (int side = 0; side < 2; side++) {
            for (int bin = 0; bin < BINS; bin++) {
                gains[side][bin] *= FRAME_MEMORY;
                fullGains[side][bin] *= FRAME_MEMORY;
            }
        }
    }

    /** Takes the samples round one step. The amplitudes are negative for a carrier that falls through the crossing. */
    void addStep(double crossing, double period, double level, double amplitudeBefore, double amplitudeAfter) {
        long last = Math.min(history.count() - 1, (long) Math.floor(crossing + period / 2));
        for (long sample = Math.max(0, (long) Math.ceil(crossing - period / 2)); sample <= last; sample++) {
            double cycles = (sample - crossing) / period;
            double carrier = Math.sin(2 * Math.PI * cycles);
            int side = cycles < 0 ? 0 : 1;
            double own = carrier * (side == 0 ? amplitudeBefore : amplitudeAfter);
            double other = carrier * (side == 0 ? amplitudeAfter : amplitudeBefore);
            double value = history.at(sample) - level;
            int bin = Math.min(BINS - 1, (int) (Math.abs(cycles) * 2 * BINS));
            gains[side][bin] += (value - own) * (value - own) - (value - other) * (value - other);
            fullGains[side][bin] += (own - other) * (own - other);
        }
    }

    /** The size of the lag or lead in cycles, or 0 where the samples show none. */
    double cycles(double noiseVariance) {
        double bestGain = LEAST_GAIN_IN_NOISE * noiseVariance;
        double cycles = 0;
        for (int side = 0; side < 2; side++) {
            double gain = 0;
            double fullGain = 0;
            boolean shown = false;
            // A sample in the first bin is too near the crossing to show its amplitude.
            for (int bin = 1; bin < BINS; bin++) {
                gain += gains[side][bin];
                fullGain += fullGains[side][bin];
                // On a soft step, a sample near the crossing lies between the two amplitudes, and noise picks its side.
                boolean beyondChance = gain > CHANCE_SIGMAS * 2 * Math.sqrt(noiseVariance * fullGain);
                shown |= beyondChance && gain > LEAST_GAIN_SHARE * fullGain;
                // The share falls towards the middle of a soft step, so it says whether there is a lag, but not how
                // long.
                if (shown && gain > bestGain) {
                    bestGain = gain;
                    cycles = (bin + nextFilled(side, bin) + 1) / (4.0 * BINS);
                }
            }
        }
        return cycles;
    }

    /** The step lies anywhere from one sample to the next, which is far where the samples do not slide. */
    private int nextFilled(int side, int bin) {
        int next = bin + 1;
        while (next < BINS && fullGains[side][next] == 0) {
            next++;
        }
        return next;
    }
}
