package org.flightstamp.internal.protocols.irig;

/** A weighted straight line through one measurement per cell, read at the start of the frame. One thread owns it. */
final class CellLine {
    private static final int BLOCK_CELLS = 10;

    /** Noise alone passes these ratios of variance in about one frame in 100,000. */
    private static final double CELL_RATIO = 1.9;

    private static final double BLOCK_RATIO = 5;

    /** Wander of this many times a cell's noise is better followed than averaged. */
    private static final double FOLLOW_RATIO = 3;

    private final double[] places = new double[IrigFrame.CELLS];
    private final double[] values = new double[IrigFrame.CELLS];
    private final double[] weights = new double[IrigFrame.CELLS];
    private double intercept;
    private double slope;
    private double interceptSigma;
    private double scatter;
    private double total;
    private double cellSquares;
    private double blockSquares;

    /** {@code place} counts cells from the start of the frame. */
    void set(int cell, double place, double value, double weight) {
        places[cell] = place;
        values[cell] = value;
        weights[cell] = weight;
    }

    /** Fits, drops the cells that a click or a change of level has spoilt, and fits again. */
    void fit() {
        solve();
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(residual(i)) > 4 * scatter) {
                weights[i] = 0;
            }
        }
        solve();
    }

    double at(double place) {
        return intercept + slope * place;
    }

    double interceptSigma() {
        return interceptSigma;
    }

    boolean kept(int cell) {
        return weights[cell] > 0;
    }

    /** The scatter from each cell to the next, which slow wander hardly adds to. NaN where no cell was measured. */
    double roughness() {
        double squares = 0;
        double sum = 0;
        for (int i = 1; i < values.length; i++) {
            double weight = Math.min(weights[i - 1], weights[i]);
            double step = residual(i) - residual(i - 1);
            squares += weight * step * step;
            sum += weight;
        }
        return Math.sqrt(squares / sum / 2);
    }

    /** The variance about the line that noise cannot explain, or 0. {@code unitNoise} is its variance at weight 1. */
    double wanderVariance(double unitNoise) {
        double cellNoise = (values.length - 2) * unitNoise;
        double blockNoise = (BLOCK_CELLS - 2) * unitNoise;
        return Math.max(
                        cellSquares > CELL_RATIO * cellNoise ? cellSquares - cellNoise : 0,
                        blockSquares > BLOCK_RATIO * blockNoise ? blockSquares - blockNoise : 0)
                / total;
    }

    /** The value at the start of the frame: the line's, moved to the first cell where that wanders far from it. */
    double start(double wanderVariance, double unitNoise) {
        for (int i = 0; i < BLOCK_CELLS; i++) {
            if (kept(i)) {
                boolean follow = wanderVariance * weights[i] > FOLLOW_RATIO * FOLLOW_RATIO * unitNoise;
                return intercept + (follow ? residual(i) : 0);
            }
        }
        return intercept;
    }

    double value(int cell) {
        return values[cell];
    }

    private void solve() {
        total = 0;
        double meanPlace = 0;
        double meanValue = 0;
        for (int i = 0; i < values.length; i++) {
            total += weights[i];
            meanPlace += weights[i] * places[i];
            meanValue += weights[i] * values[i];
        }
        meanPlace /= total;
        meanValue /= total;
        double spread = 0;
        double covariance = 0;
        for (int i = 0; i < values.length; i++) {
            spread += weights[i] * (places[i] - meanPlace) * (places[i] - meanPlace);
            covariance += weights[i] * (places[i] - meanPlace) * (values[i] - meanValue);
        }
        slope = covariance / spread;
        intercept = meanValue - slope * meanPlace;
        cellSquares = 0;
        blockSquares = 0;
        for (int first = 0; first < values.length; first += BLOCK_CELLS) {
            double blockWeight = 0;
            double blockSum = 0;
            for (int i = first; i < first + BLOCK_CELLS; i++) {
                cellSquares += weights[i] * residual(i) * residual(i);
                blockWeight += weights[i];
                blockSum += weights[i] * residual(i);
            }
            blockSquares += blockWeight > 0 ? blockSum * blockSum / blockWeight : 0;
        }
        scatter = Math.sqrt(cellSquares / total);
        // Slow errors, such as hum or a dropped sample, do not average out, and show in the means of blocks.
        double unitVariance = Math.max(cellSquares / (values.length - 2), blockSquares / (BLOCK_CELLS - 2));
        interceptSigma = Math.sqrt(unitVariance * (1 / total + meanPlace * meanPlace / spread));
    }

    private double residual(int cell) {
        return values[cell] - at(places[cell]);
    }
}
