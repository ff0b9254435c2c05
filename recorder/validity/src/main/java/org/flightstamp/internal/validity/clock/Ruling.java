package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.validity.arbiter.Standing;
import org.flightstamp.internal.validity.time.Span;

/**
 * A reference that the arbiter has set aside, or left in dispute.
 *
 * @param rival the reference that the standing speaks of
 * @param span from the first time that it did so to the last
 * @param aheadNs the furthest that the reference was from the time that was followed
 */
public record Ruling(String reference, Standing standing, String rival, Span span, double aheadNs) {
    /** In the words that {@code explain} uses. */
    public String reason() {
        return reference + " " + standing.text(rival);
    }
}
