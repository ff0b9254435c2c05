package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.protocols.irig.IrigFrame;

/**
 * Notices IRIG-B marks that are not whole seconds apart. Either samples were lost or the code has stepped, and only the
 * audio's arrivals can tell which. One thread owns it.
 */
final class SampleSlips {
    enum Slip {
        NONE,
        /** The arrivals moved with the code, so the sample clock starts afresh. */
        SAMPLES_LOST,
        /** The arrivals ran on, so the code has stepped. */
        CODE_STEPPED,
        /** A file has no arrivals. */
        EITHER
    }

    /** No sample clock is further off than this. */
    private static final double MAX_RATE_ERROR = 2e-3;

    /** A frame takes a second to read, so two such spans lie wholly after its mark. */
    private static final long SPAN_NS = 400_000_000;

    private static final int SECONDS_PER_DAY = 86_400;

    private long spanStartNs;
    private long spanLagNs = Long.MAX_VALUE;
    private long formerSpanLagNs = Long.MAX_VALUE;
    private long markReadingNs;
    private long markLagNs;
    private int markSecondOfDay;
    private double markRateError;

    void arrived(long readingNs, long arrivalRawNs) {
        if (Math.abs(readingNs - spanStartNs) > SPAN_NS) {
            spanStartNs = readingNs;
            formerSpanLagNs = spanLagNs;
            spanLagNs = Long.MAX_VALUE;
        }
        spanLagNs = Math.min(spanLagNs, arrivalRawNs - readingNs);
    }

    /** Compares a frame with the one before. {@code rateError} is what its own cells show, as on a tape. */
    Slip mark(IrigFrame frame, long readingNs, double rateError) {
        double seconds = (double) (readingNs - markReadingNs) / 1e9;
        double allowed = (MAX_RATE_ERROR + Math.max(Math.abs(rateError), Math.abs(markRateError))) * seconds;
        int secondOfDay = frame.secondOfDay();
        int namedSeconds = Math.floorMod(secondOfDay - markSecondOfDay + SECONDS_PER_DAY / 2, SECONDS_PER_DAY)
                - SECONDS_PER_DAY / 2;
        long lagNs = Math.min(spanLagNs, formerSpanLagNs);
        double lateSeconds = (double) (lagNs - markLagNs) / 1e9;
        double lostSeconds = namedSeconds - seconds;
        markReadingNs = readingNs;
        markLagNs = lagNs;
        markSecondOfDay = secondOfDay;
        markRateError = rateError;
        if (lagNs == Long.MAX_VALUE) {
            return Math.abs(seconds - Math.rint(seconds)) > allowed ? Slip.EITHER : Slip.NONE;
        }
        if (Math.abs(lostSeconds) <= allowed) {
            return Slip.NONE;
        }
        return Math.abs(lateSeconds - lostSeconds) < Math.abs(lostSeconds) / 2 ? Slip.SAMPLES_LOST : Slip.CODE_STEPPED;
    }
}
