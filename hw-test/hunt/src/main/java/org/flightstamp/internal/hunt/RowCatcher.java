package org.flightstamp.internal.hunt;

import java.util.List;
import java.util.Map;
import org.flightstamp.internal.validity.table.Cells;
import org.flightstamp.internal.validity.table.Column;
import org.flightstamp.internal.validity.table.Table;
import org.jspecify.annotations.Nullable;

/** Takes one table's rows from the product, and sets each beside its truth. */
final class RowCatcher extends Cells {
    private final @Nullable Sheet sheet;
    private final World world;
    private final Map<Long, Truth> awaited;
    private final List<Row> rows;
    private final int keyColumn;

    /** With no sheet, the rows are dropped. */
    RowCatcher(Table table, @Nullable Sheet sheet, World world, Map<Long, Truth> awaited, List<Row> rows) {
        super(table);
        this.sheet = sheet;
        this.world = world;
        this.awaited = awaited;
        this.rows = rows;
        keyColumn = sheet == null
                ? 0
                : table.columns().stream().map(Column::name).toList().indexOf(sheet.keyColumn);
        wantsHex = false;
    }

    @Override
    public void end() {
        Truth truth = sheet == null || !present[keyColumn] ? null : truth(sheet);
        if (truth == null) {
            return;
        }
        long errorNs = time.taiNs - World.TAI_AHEAD_S * 1_000_000_000L - world.posixNs(truth.validS());
        double errorS = time.known() ? (double) errorNs / 1e9 : Double.NaN;
        rows.add(new Row(truth, errorS, (double) time.wholeSigmaNs() / 1e9, time.basisText()));
    }

    private @Nullable Truth truth(Sheet of) {
        if (of == Sheet.FRAMES) {
            double markS = world.sampleTimeS.applyAsDouble(decimals[keyColumn]);
            return new Truth(markS, markS + 1, true);
        }
        boolean decimal = table.columns().get(keyColumn).type() == Column.Type.DECIMAL;
        return awaited.remove(decimal ? Math.round(decimals[keyColumn] * of.keyScale) : integers[keyColumn]);
    }
}
