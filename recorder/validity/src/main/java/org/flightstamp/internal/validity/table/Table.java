package org.flightstamp.internal.validity.table;

import java.util.List;

/** A kind of table. {@code columns} follow the five time columns that every table starts with. */
public record Table(String name, List<String> columns) {
    public static final List<String> TIME_COLUMNS = List.of("utc", "utc_ns", "tai_ns", "sigma_ns", "basis");

    /** {@code columns} are separated by white space. */
    public static Table of(String name, String columns) {
        return new Table(name, List.of(columns.strip().split("\\s+", -1)));
    }
}
