package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.validity.arbiter.Claim;
import org.flightstamp.internal.validity.arbiter.Reference;
import org.flightstamp.internal.validity.segment.Trend;
import org.jspecify.annotations.Nullable;

/** How one reference of the host's clock has compared with the best, second by second. One thread owns it. */
final class ComparisonLog {
    /** A larger change from one second to the next is a step, and starts the comparison afresh. */
    private static final double STEP_NS = 3e6;

    private static final int SETTLING_SAMPLES = 3;

    /** What a drift must reach, in samples, rate and sigmas, before it is more than a link's delay could make. */
    private static final int DRIFT_SAMPLES = 12;

    private static final double DRIFT_NS_PER_S = 2e3;
    private static final double DRIFT_SIGMAS = 5;
    private static final double NOTABLE_DRIFT_NS = 2e6;

    /** What it is called in lists. */
    final String label;

    private Trend trend = new Trend();
    private Trend longest = new Trend();
    private double latestNs;
    private double sigmaNs;
    private int samples;
    private @Nullable Reference against;

    /** Whether it was compared in the latest second. */
    boolean fresh;

    ComparisonLog(String label) {
        this.label = label;
    }

    /** How far it was ahead of the best reference when last compared, or NaN. */
    double offsetNs() {
        return against != null && fresh ? latestNs : Double.NaN;
    }

    void compare(Claim claim, Claim best, double seconds) {
        double differenceNs = claim.aheadNs(best);
        if (Math.abs(differenceNs - latestNs) > STEP_NS + 4 * best.time.sigmaNs) {
            if (trend.count() > longest.count()) {
                Trend spare = longest;
                longest = trend;
                trend = spare;
            }
            trend.clear();
        }
        latestNs = differenceNs;
        fresh = true;
        if (++samples > SETTLING_SAMPLES) {
            against = best.reference;
            sigmaNs = Math.hypot(claim.runsFree() ? 0 : claim.time.sigmaNs, best.time.sigmaNs);
            trend.add(seconds, differenceNs);
        }
        claim.reference.driftedNs = driftedNs();
    }

    @Nullable
    Comparison comparison() {
        Trend steady = longest.count() > trend.count() ? longest : trend;
        return against == null || steady.count() < 3
                ? null
                : new Comparison(
                        label,
                        against.source,
                        steady.mean(),
                        sigmaNs,
                        steady.slope() / 1e3,
                        driftedNs() < NOTABLE_DRIFT_NS && Math.abs(steady.mean()) <= 4 * sigmaNs);
    }

    /** How far it has plainly run at another rate than the best reference. */
    private double driftedNs() {
        double nsPerSecond = Math.abs(trend.slope());
        boolean drifts = against != null
                && Grade.of(against) != Grade.GNSS
                && trend.count() >= DRIFT_SAMPLES
                && nsPerSecond > Math.max(DRIFT_NS_PER_S, DRIFT_SIGMAS * trend.slopeSigma());
        return drifts ? Math.max(nsPerSecond * trend.spanSeconds(), Math.abs(latestNs - trend.mean())) : 0;
    }
}
