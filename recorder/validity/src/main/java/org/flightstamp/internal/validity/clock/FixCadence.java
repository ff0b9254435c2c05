package org.flightstamp.internal.validity.clock;

/** Sets each live fix against the beat of those before it, to catch one that names a wrong time. One thread owns it. */
final class FixCadence {
    /** Intervals this alike are the same, since NMEA rounds to 10 ms. */
    private static final long SAME_INTERVAL_NS = 11_000_000;

    private static final long LONGEST_TURN_NS = 1_100_000_000;
    private static final int STEADY_BEATS = 3;

    private long latestTaiNs;
    private long latestRawNs;
    private long intervalNs;
    private int beats;
    private long latestSlipNs;
    private boolean latestInDoubt;

    /** How far off a fix may be. {@code aheadNs} is how far it lies from the nearest line of its receiver's reports. */
    double doubtNs(long taiNs, long arrivalRawNs, long aheadNs) {
        long advanceNs = taiNs - latestTaiNs;
        long slipNs = advanceNs - intervalNs;
        boolean onBeat = Math.abs(slipNs) < SAME_INTERVAL_NS;
        // Its time has left the beat, while its arrival has kept to it.
        boolean slipped = beats >= STEADY_BEATS
                && !onBeat
                && Math.abs(arrivalRawNs - latestRawNs - intervalNs) < Math.min(intervalNs, Math.abs(slipNs)) / 2;
        boolean back = latestSlipNs != 0 && Math.abs(slipNs + latestSlipNs) < SAME_INTERVAL_NS;
        // A report that is off every line has either come late or named the wrong time. A late one keeps its turn.
        boolean late = aheadNs < 0 && advanceNs > 0 && advanceNs < LONGEST_TURN_NS && !latestInDoubt;
        boolean offLine = !late && (double) Math.abs(aheadNs) >= ReportTies.LEAST_STEP_NS;
        if (!onBeat && !slipped && !back) {
            intervalNs = advanceNs;
            beats = 0;
        }
        beats = Math.min(STEADY_BEATS, beats + (onBeat ? 1 : 0));
        latestSlipNs = slipped && !back ? slipNs : 0;
        latestInDoubt = offLine;
        latestTaiNs = taiNs;
        latestRawNs = arrivalRawNs;
        // A greater slip makes a line of its own, or is off every line.
        boolean small = (double) Math.abs(latestSlipNs) < ReportTies.LEAST_STEP_NS;
        return (double) Math.abs(offLine ? aheadNs : small ? latestSlipNs : 0);
    }
}
