package org.flightstamp.internal.protocols.irig;

/** Places the mark of a level-shift frame by a line through its leading edges. One thread owns it. */
final class EdgeMarkFinder implements MarkFinder {
    private static final double MAX_ROUGHNESS_MS = 0.1;
    private static final double UNIFORM_SIGMA = 0.29;

    /** Where an edge falls between its samples moves its measure by about this much, even without noise. */
    private static final double SOFT_EDGE_SIGMA = 0.06;

    private final SampleHistory history;
    private final int sign;
    private final CellLine edges = new CellLine();
    private boolean everSlipped;
    private double steepness;
    private double unitNoise;

    EdgeMarkFinder(SampleHistory history, boolean inverted) {
        this.history = history;
        sign = inverted ? -1 : 1;
    }

    @Override
    public boolean find(IrigFrame frame, double[] cellStarts, OnTimeMark mark) {
        double cellSamples = 10 * history.samplesPerMs();
        steepness = 0;
        unitNoise = 0;
        // The reference marker's own edge may be the first sample of the recording, with nothing before it.
        edges.set(0, 0, 0, 0);
        for (int cell = 1; cell < IrigFrame.CELLS; cell++) {
            measure(cell, cellStarts[cell], cellStarts[0] + cell * cellSamples);
        }
        edges.fit();
        if (!(edges.roughness() < MAX_ROUGHNESS_MS * history.samplesPerMs())) {
            return false;
        }
        boolean hard = steepness / (IrigFrame.CELLS - 1) > 0.95;
        double sampling = hard ? UNIFORM_SIGMA : SOFT_EDGE_SIGMA;
        double wanderVariance = Math.max(0, edges.wanderVariance(unitNoise) - 1.5 * sampling * sampling);
        everSlipped |= wanderVariance > 0;
        mark.sample =
                cellStarts[0] + edges.start(wanderVariance > 9 * sampling * sampling ? wanderVariance : 0, unitNoise);
        mark.rateError = (edges.at(1) - edges.at(0)) / cellSamples;
        mark.sigmaSamples = edges.interceptSigma();
        mark.modulated = false;
        mark.carrierShiftSamples = 0;
        mark.inverted = sign < 0;
        if (hard) {
            allowForHardEdges(mark, Math.abs(edges.at(IrigFrame.CELLS) - edges.at(0)), cellSamples);
        }
        mark.wanderSamples = wanderVariance > 0 ? Math.sqrt(wanderVariance + sampling * sampling) : 0;
        mark.sigmaSamples = Math.hypot(mark.sigmaSamples, mark.wanderSamples);
        return true;
    }

    /**
     * An edge that jumps from one sample to the next could lie anywhere between them, unless the edges slide past the
     * samples. A generator that runs on the sample clock means its first high sample.
     */
    private void allowForHardEdges(OnTimeMark mark, double slipSamples, double cellSamples) {
        boolean wholeCells = cellSamples == Math.rint(cellSamples);
        everSlipped |= slipSamples > 0.25 || !wholeCells;
        if (everSlipped) {
            mark.sigmaSamples = Math.hypot(mark.sigmaSamples, UNIFORM_SIGMA / Math.max(1, slipSamples * slipSamples));
        } else {
            mark.sample = Math.rint(mark.sample + 0.5);
            mark.sigmaSamples = 2 * UNIFORM_SIGMA;
        }
    }

    private void measure(int cell, double roughStart, double nominalStart) {
        int half = (int) Math.max(2, 0.1 * history.samplesPerMs());
        int plateau = (int) (0.5 * history.samplesPerMs());
        long first = Math.round(roughStart) - plateau;
        long edge = first;
        double step = sum(first, half) - sum(first - half, half);
        double bestStep = step;
        for (long at = first; at < first + 2L * plateau; at++) {
            step += sum(at + half, 1) - 2 * sum(at, 1) + sum(at - half, 1);
            if (step > bestStep) {
                bestStep = step;
                edge = at + 1;
            }
        }
        double low = sum(edge - half - plateau, plateau) / plateau;
        double swing = sum(edge + half, plateau) / plateau - low;
        if (!(swing > 0)) {
            edges.set(cell, cell, 0, 0);
            return;
        }
        // The area under the edge says how many of the samples around it are high.
        double highSamples = (sum(edge - half, 2 * half) - 2 * half * low) / swing;
        edges.set(cell, cell, edge + half - 0.5 - highSamples - nominalStart, swing * swing);
        steepness += (sum(edge, 1) - sum(edge - 1, 1)) / swing;
        unitNoise +=
                noiseVariance(edge + half, plateau) * 2 * half * (1 + (double) half / plateau) / (IrigFrame.CELLS - 1);
    }

    /** Goes by the steps from sample to sample, which a sagging level hardly adds to. */
    private double noiseVariance(long from, int count) {
        double squares = 0;
        for (int i = 0; i < count; i++) {
            double step = history.at(from + i + 1) - history.at(from + i);
            squares += step * step;
        }
        return squares / (2 * count);
    }

    private double sum(long from, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += history.at(from + i);
        }
        return sign * sum;
    }
}
