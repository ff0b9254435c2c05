package org.flightstamp.internal.validity.table;

import org.flightstamp.internal.validity.time.Stamp;

/** Keeps only the time of a table's latest row. One thread owns it. */
public class LatestRow implements RowWriter {
    private final Stamp latest = new Stamp();

    public Stamp time() {
        return latest;
    }

    @Override
    public void begin(Stamp time) {
        latest.copy(time);
    }

    @Override
    public void integer(long value) {}

    @Override
    public void decimal(double value) {}

    @Override
    public void text(CharSequence value) {}

    @Override
    public void hex(int[] values, int count, int digits) {}

    @Override
    public void end() {}
}
