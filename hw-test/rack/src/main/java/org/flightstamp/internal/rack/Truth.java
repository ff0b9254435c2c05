package org.flightstamp.internal.rack;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** When each of a source's rows was really true. The simulator's thread fills it, and others read it afterwards. */
public final class Truth {
    private final String source;
    private final String table;
    private final String keyColumn;
    private final Function<String, @Nullable Long> utcNsByKey;
    private long rows;

    Truth(String source, String table, String keyColumn, Function<String, @Nullable Long> utcNsByKey) {
        this.source = source;
        this.table = table;
        this.keyColumn = keyColumn;
        this.utcNsByKey = utcNsByKey;
    }

    public String source() {
        return source;
    }

    public String table() {
        return table;
    }

    /** The column that identifies a row. */
    public String keyColumn() {
        return keyColumn;
    }

    /** How many rows the table should have. */
    public long rows() {
        return rows;
    }

    public long utcNs(String key) {
        return Objects.requireNonNull(utcNsByKey.apply(key), () -> source + " never sent " + keyColumn + " " + key);
    }

    void expect(int moreRows) {
        rows += moreRows;
    }
}
