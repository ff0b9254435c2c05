package org.flightstamp.internal.validity;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordSink;
import org.flightstamp.internal.journal.Recording;
import org.flightstamp.internal.journal.RunHeader;
import org.flightstamp.internal.validity.table.LatestRow;
import org.flightstamp.internal.validity.table.RowWriter;
import org.flightstamp.internal.validity.table.Table;
import org.flightstamp.internal.validity.table.Tables;
import org.flightstamp.internal.validity.time.Stamp;

/** One derived table's times, set against the truth. */
public record TimedRows(List<Row> rows) {
    /** When every scene begins. True times count from here. */
    public static final LocalDateTime START = LocalDateTime.of(2025, 6, 15, 12, 0);

    private static final long START_UTC_NS = START.toEpochSecond(ZoneOffset.UTC) * 1_000_000_000;

    /** {@code errorNs} is NaN for a row with no time. */
    public record Row(long trueNs, double errorNs, double sigmaNs, boolean disputed) {
        double sigmas() {
            return Math.abs(errorNs) / sigmaNs;
        }
    }

    /** Derives a table, and looks up each row's true time by the number in its column {@code key}. */
    public static TimedRows derive(
            RunHeader header,
            List<JournalRecord> records,
            boolean online,
            String table,
            String key,
            LongUnaryOperator trueNsByKey) {
        Recording recording = new Recording() {
            @Override
            public String name() {
                return "scene";
            }

            @Override
            public void read(RecordSink sink) {
                sink.beginRun("run", header);
                records.forEach(sink::record);
                sink.endRun(true);
            }
        };
        List<Row> rows = new ArrayList<>();
        Tables tables = (source, opened) ->
                opened.name().equals(table) ? new Scorer(opened, key, trueNsByKey, rows) : new LatestRow();
        Derivation derivation = new Derivation(recording, same -> same, warning -> {}, fraction -> {});
        if (online) {
            derivation.online(tables);
        } else {
            derivation.offline(tables);
        }
        return new TimedRows(rows);
    }

    public TimedRows where(Predicate<Row> wanted) {
        return new TimedRows(rows.stream().filter(wanted).toList());
    }

    public double medianSigmaNs() {
        return quantile(Row::sigmaNs, 0.5);
    }

    public double worstErrorNs() {
        return quantile(row -> Math.abs(row.errorNs), 1);
    }

    /** Whether 99% have a time, 95% of the undisputed lie within three sigma, and all within six. */
    public boolean honest() {
        return !rows.isEmpty()
                && where(row -> Double.isNaN(row.errorNs)).rows.size() * 100 <= rows.size()
                && where(row -> !row.disputed).quantile(Row::sigmas, 0.95) <= 3
                && quantile(Row::sigmas, 1) <= 6;
    }

    public TimedRows assertHonest() {
        assertThat(honest()).as(toString()).isTrue();
        return this;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%d rows, %d untimed, %d disputed, median error %.0f us, median sigma %.0f us, p95 %.1f and worst %.1f sigma",
                rows.size(),
                where(row -> Double.isNaN(row.errorNs)).rows.size(),
                where(Row::disputed).rows.size(),
                quantile(row -> Math.abs(row.errorNs), 0.5) / 1e3,
                medianSigmaNs() / 1e3,
                quantile(Row::sigmas, 0.95),
                quantile(Row::sigmas, 1));
    }

    private double quantile(ToDoubleFunction<Row> of, double share) {
        double[] sorted = rows.stream()
                .filter(row -> !Double.isNaN(row.errorNs))
                .mapToDouble(of)
                .sorted()
                .toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (share * (sorted.length - 1))];
    }

    private static final class Scorer implements RowWriter {
        private final int keyColumn;
        private final LongUnaryOperator trueNsByKey;
        private final List<Row> rows;
        private final Stamp time = new Stamp();
        private int column;

        Scorer(Table table, String key, LongUnaryOperator trueNsByKey, List<Row> rows) {
            keyColumn =
                    table.columns().stream().map(each -> each.name()).toList().indexOf(key);
            this.trueNsByKey = trueNsByKey;
            this.rows = rows;
        }

        @Override
        public void begin(Stamp stamp) {
            time.copy(stamp);
            column = 0;
        }

        @Override
        public void integer(long value) {
            if (column++ == keyColumn) {
                long trueNs = trueNsByKey.applyAsLong(value);
                double errorNs = time.known() ? (double) (time.utcNs() - START_UTC_NS - trueNs) : Double.NaN;
                rows.add(new Row(trueNs, errorNs, time.sigmaNs, time.has(Stamp.DISPUTED)));
            }
        }

        @Override
        public void decimal(double value) {
            integer(Math.round(value));
        }

        @Override
        public void text(CharSequence value) {
            column++;
        }

        @Override
        public void hex(int[] values, int count, int digits) {
            column++;
        }

        @Override
        public void end() {}
    }
}
