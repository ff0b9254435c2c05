package org.flightstamp.internal.daemon;

import java.util.List;
import org.flightstamp.internal.journal.Losses;
import org.flightstamp.internal.validity.time.Stamp;

/**
 * The daemon at one moment.
 *
 * @param now UTC by the online stages
 * @param behind whether the stages have yet to catch up with the journal, so that the frame counts are low
 */
public record Status(long elapsedNs, Stamp now, boolean behind, List<Source> sources) {
    /**
     * One source.
     *
     * @param state ok, silent or missing
     * @param latest the time of validity of its latest row
     */
    public record Source(String name, String state, long frames, Losses losses, Stamp latest) {}
}
