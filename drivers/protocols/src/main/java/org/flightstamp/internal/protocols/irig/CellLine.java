package org.flightstamp.internal.protocols.irig;

/** A weighted straight line through one measurement per cell, read at the start of the frame. One thread owns it. */
final class CellLine {
    private static final int BLOCK_CELLS = 10;

    private final double[] places = new double[IrigFrame.CELLS];
    private final double[] values = new double[IrigFrame.CELLS];
    private final double[] weights = new double[IrigFrame.CELLS];
    private double intercept;
    private double slope;
    private double interceptSigma;
    private double scatter;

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

    double scatter() {
        return scatter;
    }

    private void solve() {
        double total = 0;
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
        double cellSquares = 0;
        double blockSquares = 0;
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
