package org.flightstamp.internal.validity.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flightstamp.internal.validity.time.Stamp;

/** Keeps, for each table, the time of the row that is nearest to one instant. One thread owns it. */
public final class NearestRows implements Tables {
    private final long utcNs;
    private final Map<List<String>, Finder> finders = new LinkedHashMap<>();

    /**
     * One table's nearest row.
     *
     * @param row its number from 1, in the table as {@code derive} writes it; 0 where no row has a time
     */
    public record Found(String source, String table, long row, Stamp time) {}

    public NearestRows(long utcNs) {
        this.utcNs = utcNs;
    }

    @Override
    public RowWriter open(String source, Table table) {
        return finders.computeIfAbsent(List.of(source, table.name()), unused -> new Finder());
    }

    /** Tables with no rows are left out. */
    public List<Found> found() {
        return finders.entrySet().stream()
                .filter(entry -> entry.getValue().rows > 0)
                .map(entry -> new Found(
                        entry.getKey().get(0), entry.getKey().get(1), entry.getValue().row, entry.getValue().nearest))
                .toList();
    }

    private final class Finder extends LatestRow {
        final Stamp nearest = new Stamp();
        long rows;
        long row;

        @Override
        public void begin(Stamp time) {
            rows++;
            if (time.known() && (row == 0 || Math.abs(time.utcNs() - utcNs) < Math.abs(nearest.utcNs() - utcNs))) {
                nearest.copy(time);
                row = rows;
            }
        }
    }
}
