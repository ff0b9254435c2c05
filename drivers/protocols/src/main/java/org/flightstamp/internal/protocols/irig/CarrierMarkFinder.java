package org.flightstamp.internal.protocols.irig;

/**
 * Places the mark of an AM frame by the carrier's phase, and tests that fit for a phase that wanders and for a carrier
 * that is shifted against its envelope. One thread owns it.
 */
final class CarrierMarkFinder implements MarkFinder {
    /** Phases that have nothing to do with each other give about 0.2. */
    private static final double MAX_ROUGHNESS_CYCLES = 0.12;

    /** Each cell has this many whole cycles that are clear of its two steps. */
    private static final int CLEAR_CYCLES = 8;

    /** Noise alone seldom gives single cycles more than this ratio to the variance that it predicts. */
    private static final double CYCLE_RATIO = 1.35;

    /** Rounding alone can give this much wander. */
    private static final double LEAST_WANDER_CYCLES = 2e-4;

    /** Hum can give this much, and then the line is nearer the truth than the first cell is. */
    private static final double LEAST_FOLLOWED_CYCLES = 0.01;

    /** A carrier a quarter cycle off suits both polarities, so the one in use stays unless the other is this much better. */
    private static final double POLARITY_MARGIN = 1.2;

    private final SampleHistory history;
    private final CarrierFit fit;
    private final CellLine phaseCycles = new CellLine();
    private final EnvelopeLag envelopeLag;
    private final double[] highAmplitudes = new double[IrigFrame.CELLS];
    private final double[] lowAmplitudes = new double[IrigFrame.CELLS];
    private final double[] levels = new double[IrigFrame.CELLS];
    private final double[] places = new double[IrigFrame.CELLS];
    private double cosSum;
    private double sinSum;
    private double weightSum;
    private double placeSum;
    private double noiseVariance;
    private boolean everFound;
    private boolean inverted;

    CarrierMarkFinder(SampleHistory history) {
        this.history = history;
        fit = new CarrierFit(history);
        envelopeLag = new EnvelopeLag(history);
    }

    @Override
    public boolean find(IrigFrame frame, double[] cellStarts, OnTimeMark mark) {
        double cycleSamples = history.samplesPerMs();
        measurePhases(frame, cellStarts);
        phaseCycles.fit();
        if (!(phaseCycles.roughness() < MAX_ROUGHNESS_CYCLES)) {
            return false;
        }
        double fastVariance = measureCycles(frame, cellStarts);
        double slowVariance = phaseCycles.wanderVariance(unitNoise());
        double wanderCycles = Math.sqrt(Math.max(fastVariance, slowVariance));
        boolean wanders = wanderCycles > LEAST_WANDER_CYCLES;
        boolean followed = Math.sqrt(slowVariance) > LEAST_FOLLOWED_CYCLES;
        // The carrier is sin(2π(sample / cycleSamples + phase)), so it crosses zero where that argument is a half.
        double period = cycleSamples / (1 + (phaseCycles.at(1) - phaseCycles.at(0)) / 10);
        double origin = cellStarts[0];
        double lineCycles = origin / cycleSamples + phaseCycles.at(0);
        double startCycles = origin / cycleSamples + phaseCycles.start(followed ? slowVariance : 0, unitNoise());
        long half = chooseHalf(origin, lineCycles, Math.round(2 * startCycles), period, wanders);
        double lineCrossing = origin + (half / 2.0 - lineCycles) * period;
        double lagCycles = measureLag(frame, lineCrossing, period, half % 2 != 0, wanders);
        mark.sample = origin + (half / 2.0 - startCycles) * period;
        mark.inverted = inverted;
        mark.modulated = true;
        mark.rateError = period / cycleSamples - 1;
        mark.wanderSamples = wanders ? wanderCycles * cycleSamples : 0;
        mark.sigmaSamples = Math.hypot(phaseCycles.interceptSigma() * cycleSamples, mark.wanderSamples);
        mark.carrierShiftSamples = lagCycles * cycleSamples;
        return true;
    }

    private void measurePhases(IrigFrame frame, double[] cellStarts) {
        double cycleSamples = history.samplesPerMs();
        double tracked = 0;
        for (int cell = 0; cell < IrigFrame.CELLS; cell++) {
            cosSum = sinSum = weightSum = placeSum = 0;
            // Whole cycles, clear of the changes of amplitude.
            highAmplitudes[cell] = addStretch(cellStarts[cell], 0.5, frame.highMs(cell) - 0.5);
            levels[cell] = fit.level() / 2;
            lowAmplitudes[cell] = addStretch(cellStarts[cell], frame.highMs(cell) + 0.5, 9.5);
            levels[cell] += fit.level() / 2;
            double phase = Math.atan2(cosSum, sinSum) / (2 * Math.PI);
            phase -= Math.rint(phase - tracked);
            tracked = cell == 0 ? phase : (tracked + 3 * phase) / 4;
            double middle = cellStarts[cell] - cellStarts[0] + (weightSum > 0 ? placeSum / weightSum : 0);
            places[cell] = middle / (10 * cycleSamples);
            phaseCycles.set(cell, places[cell], phase, weightSum);
        }
    }

    /** Returns the stretch's amplitude. */
    private double addStretch(double cellStart, double fromMs, double toMs) {
        long from = Math.round(cellStart + fromMs * history.samplesPerMs());
        long to = from + Math.round((toMs - fromMs) * history.samplesPerMs());
        fit.fit(from, to);
        double gain = (to - from) * fit.amplitude();
        cosSum += gain * fit.cosPart();
        sinSum += gain * fit.sinPart();
        weightSum += gain * fit.amplitude();
        placeSum += gain * fit.amplitude() * ((from + to - 1) / 2.0 - cellStart);
        return fit.amplitude();
    }

    /** Measures the noise within single cycles. Returns the variance of their phases that it cannot explain, or 0. */
    private double measureCycles(IrigFrame frame, double[] cellStarts) {
        double cycleSamples = history.samplesPerMs();
        long width = Math.round(cycleSamples);
        double noise = 0;
        double squares = 0;
        double weights = 0;
        int count = 0;
        for (int cell = 0; cell < IrigFrame.CELLS; cell++) {
            for (int cycle = 0; phaseCycles.kept(cell) && cycle < CLEAR_CYCLES; cycle++) {
                double fromMs = cycle + (cycle < frame.highMs(cell) - 1 ? 0.5 : 1.5);
                long from = Math.round(cellStarts[cell] + fromMs * cycleSamples);
                fit.fit(from, from + width);
                double place = (from + (width - 1) / 2.0 - cellStarts[0]) / (10 * cycleSamples);
                double residual = fit.phaseCycles() - phaseCycles.at(place);
                residual -= Math.rint(residual);
                double weight = width * fit.amplitude() * fit.amplitude();
                squares += weight * residual * residual;
                weights += weight;
                noise += fit.noiseVariance();
                count++;
            }
        }
        noiseVariance = noise / count;
        return squares > CYCLE_RATIO * count * unitNoise() ? (squares - count * unitNoise()) / weights : 0;
    }

    /** The variance, in cycles squared, that noise gives the phase of one sample of amplitude 1. */
    private double unitNoise() {
        return noiseVariance / (2 * Math.PI * Math.PI);
    }

    /** The zero crossing, counted in half cycles, at which the amplitude steps up the most. */
    private long chooseHalf(double origin, double lineCycles, long nearestHalf, double period, boolean wanders) {
        long bestHalf = nearestHalf;
        double bestRise = Double.NEGATIVE_INFINITY;
        for (long half = nearestHalf - 2; half <= nearestHalf + 2; half++) {
            double rise = rise(origin + (half / 2.0 - lineCycles) * period, period, wanders);
            rise *= everFound && inverted == (half % 2 != 0) ? POLARITY_MARGIN : 1;
            if (rise > bestRise) {
                bestRise = rise;
                bestHalf = half;
            }
        }
        return bestHalf;
    }

    /** How much the amplitude steps up at this crossing, over all cells. */
    private double rise(double crossing, double period, boolean wanders) {
        long width = Math.round(period);
        double rise = 0;
        for (int cell = 1; cell < IrigFrame.CELLS; cell++) {
            long edge = Math.round(crossing + (10 * cell - wanderCycles(cell, wanders)) * period + 0.5);
            fit.fit(edge, edge + width);
            rise += fit.amplitude();
            fit.fit(edge - width, edge);
            rise -= fit.amplitude();
        }
        return rise;
    }

    private double measureLag(IrigFrame frame, double crossing, double period, boolean falling, boolean wanders) {
        if (falling != inverted) {
            envelopeLag.clear();
        }
        inverted = falling;
        everFound = true;
        envelopeLag.beginFrame();
        int sign = falling ? -1 : 1;
        for (int cell = 1; cell < IrigFrame.CELLS; cell++) {
            if (phaseCycles.kept(cell - 1) && phaseCycles.kept(cell)) {
                double up = crossing + (10 * cell - wanderCycles(cell, wanders)) * period;
                double down = up + frame.highMs(cell) * period;
                double high = sign * highAmplitudes[cell];
                envelopeLag.addStep(up, period, levels[cell], sign * lowAmplitudes[cell - 1], high);
                envelopeLag.addStep(down, period, levels[cell], high, sign * lowAmplitudes[cell]);
            }
        }
        return envelopeLag.cycles(noiseVariance);
    }

    /** How far a cell's carrier is ahead of the line. */
    private double wanderCycles(int cell, boolean wanders) {
        return wanders ? phaseCycles.value(cell) - phaseCycles.at(places[cell]) : 0;
    }
}
