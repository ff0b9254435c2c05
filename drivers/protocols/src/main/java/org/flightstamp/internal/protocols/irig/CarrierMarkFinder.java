package org.flightstamp.internal.protocols.irig;

/** Places the mark of an AM frame by the carrier's phase. One thread owns it. */
final class CarrierMarkFinder implements MarkFinder {
    private static final double MAX_SCATTER_CYCLES = 0.08;

    private final SampleHistory history;
    private final CarrierFit fit;
    private final CellLine phaseCycles = new CellLine();
    private double cosSum;
    private double sinSum;
    private double weightSum;
    private double placeSum;

    CarrierMarkFinder(SampleHistory history) {
        this.history = history;
        fit = new CarrierFit(history);
    }

    @Override
    public boolean find(IrigFrame frame, double[] cellStarts, OnTimeMark mark) {
        double cycleSamples = history.samplesPerMs();
        double origin = cellStarts[0];
        measurePhases(frame, cellStarts);
        phaseCycles.fit();
        if (!(phaseCycles.scatter() < MAX_SCATTER_CYCLES)) {
            return false;
        }
        // The carrier is sin(2π(sample / cycleSamples + phase)), so it crosses zero where that argument is a half.
        double period = cycleSamples / (1 + (phaseCycles.at(1) - phaseCycles.at(0)) / 10);
        double originCycles = origin / cycleSamples + phaseCycles.at(0);
        long nearestHalf = Math.round(2 * originCycles);
        double bestRise = Double.NEGATIVE_INFINITY;
        for (long half = nearestHalf - 1; half <= nearestHalf + 1; half++) {
            double crossing = origin + (half / 2.0 - originCycles) * period;
            double rise = rise(crossing, period);
            if (rise > bestRise) {
                bestRise = rise;
                mark.sample = crossing;
                mark.inverted = half % 2 != 0;
            }
        }
        mark.sigmaSamples = phaseCycles.interceptSigma() * cycleSamples;
        mark.modulated = true;
        return true;
    }

    private void measurePhases(IrigFrame frame, double[] cellStarts) {
        double cycleSamples = history.samplesPerMs();
        double tracked = 0;
        for (int cell = 0; cell < IrigFrame.CELLS; cell++) {
            cosSum = sinSum = weightSum = placeSum = 0;
            // Whole cycles, clear of the changes of amplitude.
            addStretch(cellStarts[cell], 0.5, frame.highMs(cell) - 0.5);
            addStretch(cellStarts[cell], frame.highMs(cell) + 0.5, 9.5);
            double phase = Math.atan2(cosSum, sinSum) / (2 * Math.PI);
            phase -= Math.rint(phase - tracked);
            tracked = cell == 0 ? phase : (tracked + phase) / 2;
            double middle = cellStarts[cell] - cellStarts[0] + (weightSum > 0 ? placeSum / weightSum : 0);
            phaseCycles.set(cell, middle / (10 * cycleSamples), phase, weightSum);
        }
    }

    private void addStretch(double cellStart, double fromMs, double toMs) {
        long from = Math.round(cellStart + fromMs * history.samplesPerMs());
        long to = from + Math.round((toMs - fromMs) * history.samplesPerMs());
        fit.fit(from, to);
        double gain = (to - from) * fit.amplitude();
        cosSum += gain * fit.cosPart();
        sinSum += gain * fit.sinPart();
        weightSum += gain * fit.amplitude();
        placeSum += gain * fit.amplitude() * ((from + to - 1) / 2.0 - cellStart);
    }

    /** How much the amplitude steps up at this crossing, over all cells. It tells the right half cycle. */
    private double rise(double crossing, double period) {
        long width = Math.round(period);
        double rise = 0;
        for (int cell = 1; cell < IrigFrame.CELLS; cell++) {
            long edge = Math.round(crossing + 10 * cell * period + 0.5);
            fit.fit(edge, edge + width);
            rise += fit.amplitude();
            fit.fit(edge - width, edge);
            rise -= fit.amplitude();
        }
        return rise;
    }
}
