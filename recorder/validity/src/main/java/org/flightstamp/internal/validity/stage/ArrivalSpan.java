package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.validity.clock.HostTime;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;

/** The first and last of some arrivals, to be put in UTC once the host's clock is known. One thread owns it. */
final class ArrivalSpan {
    private long firstRawNs = Long.MAX_VALUE;
    private long lastRawNs = Long.MIN_VALUE;

    void see(long hostRawNs) {
        firstRawNs = Math.min(firstRawNs, hostRawNs);
        lastRawNs = Math.max(lastRawNs, hostRawNs);
    }

    void addTo(Span span, HostTime host) {
        if (firstRawNs <= lastRawNs) {
            Stamp end = new Stamp();
            host.at(firstRawNs, end);
            span.include(end);
            host.at(lastRawNs, end);
            span.include(end);
        }
    }
}
