package org.flightstamp.internal.analysis;

import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** The size of errors against truth, and how well their stated sigmas cover them. One thread owns it. */
public final class ErrorSummary {
    private final DescriptiveStatistics sizes = new DescriptiveStatistics();
    private final DescriptiveStatistics sigmas = new DescriptiveStatistics();
    private long covered;

    public void add(double error, double sigma) {
        sizes.addValue(Math.abs(error));
        sigmas.addValue(sigma);
        covered += Math.abs(error) <= 3 * sigma ? 1 : 0;
    }

    public long count() {
        return sizes.getN();
    }

    /** Of the errors' sizes. NaN when there are none. */
    public double percentile(double percent) {
        return sizes.getPercentile(percent);
    }

    public double medianSigma() {
        return sigmas.getPercentile(50);
    }

    public double shareWithinThreeSigma() {
        return (double) covered / (double) count();
    }
}
