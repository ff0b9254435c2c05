package org.flightstamp.internal.hunt;

import org.jspecify.annotations.Nullable;

/** One way in which one table failed in one mode. There is no sheet where the product threw. */
record Failure(Rule rule, @Nullable Sheet sheet, boolean online, String detail) {
    /** What the judge demands. */
    enum Rule {
        /** No row lies beyond six sigma. */
        BEYOND_6_SIGMA,
        /** 95% of unflagged rows lie within three sigma. */
        BEYOND_3_SIGMA,
        /** At most 1% of rows lose their time. */
        LOST,
        /** Sigma grows only where a fault touches, and by about its size. */
        TOO_WIDE,
        /** Rows that no fault touches have no flag. */
        FLAGGED,
        /** A clean scene's errors stay inside the documented targets. */
        INACCURATE,
        CRASHED
    }

    boolean sameAs(Failure other) {
        return rule == other.rule && sheet == other.sheet && online == other.online;
    }

    String describe() {
        return (online ? "online " : "offline ") + (sheet == null ? "" : Words.of(sheet) + " ") + Words.of(rule) + ": "
                + detail;
    }
}
