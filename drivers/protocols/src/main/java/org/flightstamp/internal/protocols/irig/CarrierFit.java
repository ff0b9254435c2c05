package org.flightstamp.internal.protocols.irig;

/** Least squares of a 1 kHz sinusoid and a constant over a set of samples. One thread owns it. */
final class CarrierFit {
    private final SampleHistory history;
    private double count;
    private double sumX;
    private double sumXx;
    private double sumC;
    private double sumS;
    private double sumXc;
    private double sumXs;
    private double sumCc;
    private double sumCs;
    private double cosPart;
    private double sinPart;

    CarrierFit(SampleHistory history) {
        this.history = history;
    }

    /** Fits the samples from {@code from} up to {@code to}. */
    void fit(long from, long to) {
        count = sumX = sumXx = sumC = sumS = sumXc = sumXs = sumCc = sumCs = 0;
        for (long sample = from; sample < to; sample++) {
            weigh(sample, 1);
            sumXx += (double) history.at(sample) * history.at(sample);
        }
        solve();
    }

    /** Adds a sample with weight 1, or takes it out again with -1. */
    void weigh(long sample, int weight) {
        double x = weight * (double) history.at(sample);
        double c = history.cosAt(sample);
        double s = history.sinAt(sample);
        count += weight;
        sumX += x;
        sumC += weight * c;
        sumS += weight * s;
        sumXc += x * c;
        sumXs += x * s;
        sumCc += weight * c * c;
        sumCs += weight * c * s;
    }

    void solve() {
        double cc = sumCc - sumC * sumC / count;
        double ss = count - sumCc - sumS * sumS / count;
        double cs = sumCs - sumC * sumS / count;
        double xc = sumXc - sumX * sumC / count;
        double xs = sumXs - sumX * sumS / count;
        double determinant = cc * ss - cs * cs;
        cosPart = determinant > 1e-6 ? (xc * ss - xs * cs) / determinant : 0;
        sinPart = determinant > 1e-6 ? (xs * cc - xc * cs) / determinant : 0;
    }

    double mean() {
        return sumX / count;
    }

    /** The fitted constant. */
    double level() {
        return (sumX - cosPart * sumC - sinPart * sumS) / count;
    }

    /** After {@link #fit}, the variance of the samples about the fit. */
    double noiseVariance() {
        return Math.max(0, sumXx - level() * sumX - cosPart * sumXc - sinPart * sumXs) / (count - 3);
    }

    /** The carrier is a sine of 2π times the sum of this and the cycles since sample 0. */
    double phaseCycles() {
        return Math.atan2(cosPart, sinPart) / (2 * Math.PI);
    }

    double cosPart() {
        return cosPart;
    }

    double sinPart() {
        return sinPart;
    }

    double amplitude() {
        return Math.sqrt(cosPart * cosPart + sinPart * sinPart);
    }
}
