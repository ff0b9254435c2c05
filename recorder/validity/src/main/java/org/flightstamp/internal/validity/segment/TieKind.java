package org.flightstamp.internal.validity.segment;

/** How a reference's ties are made, which decides the ways in which they can go wrong. */
public enum TieKind {
    /** An edge is stamped, and the stamp may be late. Stray edges are common, so a lone one casts no doubt. */
    EDGE(true, false, false),
    /** A counter is latched as a time code is read. The counter's owner may be making the code up. */
    LATCHED(true, true, true),
    /** A time is stated in whole steps, for an instant that is known from elsewhere. */
    STATED(false, true, true),
    /** Both readings are measured, and err either way. */
    MEASURED(false, false, true),
    /** A report of the time arrives. One that is late casts no doubt. */
    REPORTED(false, false, false);

    /** Whether great scatter means delay, whose mean no fit can see. */
    public final boolean delayed;

    /** Whether a single tie that misses at either end could be the start of a step. */
    public final boolean loneTieCounts;

    final boolean mayBeTruncated;

    TieKind(boolean delayed, boolean mayBeTruncated, boolean loneTieCounts) {
        this.delayed = delayed;
        this.mayBeTruncated = mayBeTruncated;
        this.loneTieCounts = loneTieCounts;
    }
}
