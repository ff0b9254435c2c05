package org.flightstamp.internal.validity.clock;

import java.util.List;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Further references for a device's clock, found in its data. Their claims follow those of its time codes. */
public interface Correction extends ClaimSource {
    /** Gives the time by a method that the user has asked for in place of the arbiter, and returns whether it did. */
    boolean overrides(long readingNs, Stamp out);

    /** Before {@link #complete}: takes what the file before or after it in a split recording has shown. */
    void learnFrom(Correction neighbour, boolean earlier);

    /** The last evidence has come. {@code neighbour} is a stretch of the same source that has some, if this has none. */
    void complete(@Nullable DeviceClock neighbour);

    boolean isEmpty();

    /** How the device's time code compares with these. */
    List<Comparison> comparisons();
}
