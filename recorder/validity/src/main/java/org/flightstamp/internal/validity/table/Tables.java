package org.flightstamp.internal.validity.table;

/** Where rows go. */
@FunctionalInterface
public interface Tables {
    /** The same source and table give the same writer, in every run. */
    RowWriter open(String source, Table table);
}
