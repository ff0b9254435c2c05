package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.validity.arbiter.Claims;

/** Evidence on one clock. It says what it makes of a reading, and never whom to believe. */
@FunctionalInterface
public interface ClaimSource {
    void addClaims(long reading, Claims out);
}
