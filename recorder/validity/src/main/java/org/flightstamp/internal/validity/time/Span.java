package org.flightstamp.internal.validity.time;

/** The earliest and latest of some times. One thread owns it. */
public final class Span {
    private final Stamp first = new Stamp();
    private final Stamp last = new Stamp();

    public void include(Stamp stamp) {
        if (stamp.known() && (!first.known() || stamp.taiNs < first.taiNs)) {
            first.copy(stamp);
        }
        if (stamp.known() && (!last.known() || stamp.taiNs > last.taiNs)) {
            last.copy(stamp);
        }
    }

    public void include(Span other) {
        include(other.first);
        include(other.last);
    }

    public Stamp first() {
        return first;
    }

    public Stamp last() {
        return last;
    }
}
