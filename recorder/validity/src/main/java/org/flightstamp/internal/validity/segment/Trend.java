package org.flightstamp.internal.validity.segment;

/** A running straight line through values against seconds. One thread owns it. */
public final class Trend {
    private long count;
    private double firstSeconds;
    private double lastSeconds;
    private double meanSeconds;
    private double mean;
    private double sumSs;
    private double sumSv;
    private double sumVv;

    public void clear() {
        count = 0;
        meanSeconds = mean = sumSs = sumSv = sumVv = 0;
    }

    public void add(double seconds, double value) {
        firstSeconds = count++ == 0 ? seconds : firstSeconds;
        lastSeconds = seconds;
        double ds = seconds - meanSeconds;
        double dv = value - mean;
        meanSeconds += ds / (double) count;
        mean += dv / (double) count;
        sumSs += ds * (seconds - meanSeconds);
        sumSv += ds * (value - mean);
        sumVv += dv * (value - mean);
    }

    public long count() {
        return count;
    }

    public double spanSeconds() {
        return lastSeconds - firstSeconds;
    }

    public double mean() {
        return mean;
    }

    /** Per second. */
    public double slope() {
        return sumSs > 0 ? sumSv / sumSs : 0;
    }

    /** The standard deviation about the line. */
    public double scatter() {
        return count > 2
                ? Math.sqrt(Math.max(0, sumVv - slope() * sumSv) / (double) (count - 2))
                : Double.POSITIVE_INFINITY;
    }

    public double slopeSigma() {
        return scatter() / Math.sqrt(sumSs);
    }
}
