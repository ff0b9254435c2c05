package org.flightstamp.internal.cli.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.journal.InputException;
import org.flightstamp.internal.validity.table.RowWriter;
import org.flightstamp.internal.validity.table.Table;
import org.flightstamp.internal.validity.time.Stamp;
import org.flightstamp.internal.validity.time.UtcText;

/** One CSV file. Cells are numbers or our own words, so none needs quoting. One thread owns it. */
final class CsvTable implements RowWriter {
    private static final int BUFFER_BYTES = 1 << 20;

    /** Room for the longest row: 64 KiB of raw bytes in hex. */
    private static final int ROW_BYTES = 256 << 10;

    private static final byte[] HEX = "0123456789ABCDEF".getBytes(StandardCharsets.US_ASCII);

    private final Path file;
    private final Path partial;
    private final OutputStream out;
    private final byte[] bytes = new byte[BUFFER_BYTES];
    private final UnsafeBuffer view = new UnsafeBuffer(bytes);
    private final StringBuilder digits = new StringBuilder(32);
    private int at;
    private long rows;

    CsvTable(Path file, Table table) throws IOException {
        this.file = file;
        partial = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
        out = Files.newOutputStream(partial);
        partial.toFile().deleteOnExit();
        Table.TIME_COLUMNS.forEach(this::text);
        table.columns().forEach(this::text);
        bytes[at - 1] = '\n';
    }

    @Override
    public void begin(Stamp time) {
        if (at > BUFFER_BYTES - ROW_BYTES) {
            flush();
        }
        if (time.known()) {
            UtcText.put(time, bytes, at);
            at += UtcText.BYTES;
            bytes[at++] = ',';
            integer(time.utcNs());
            integer(time.taiNs);
            integer(Math.max(1, (long) Math.ceil(time.sigmaNs)));
        } else {
            text(",,,");
        }
        text(time.basisText());
    }

    @Override
    public void integer(long value) {
        at += view.putLongAscii(at, value);
        bytes[at++] = ',';
    }

    @Override
    public void decimal(double value) {
        digits.setLength(0);
        // Adding zero turns minus zero into zero.
        text(Double.isNaN(value) ? digits : digits.append(value + 0.0));
    }

    @Override
    public void text(CharSequence value) {
        for (int i = 0; i < value.length(); i++) {
            bytes[at++] = (byte) value.charAt(i);
        }
        bytes[at++] = ',';
    }

    @Override
    public void hex(int[] values, int count, int width) {
        for (int i = 0; i < count; i++) {
            for (int shift = 4 * (width - 1); shift >= 0; shift -= 4) {
                bytes[at++] = HEX[(values[i] >> shift) & 15];
            }
            bytes[at++] = ' ';
        }
        at -= count > 0 ? 1 : 0;
        bytes[at++] = ',';
    }

    @Override
    public void end() {
        bytes[at - 1] = '\n';
        rows++;
    }

    void flush() {
        try {
            out.write(bytes, 0, at);
            at = 0;
        } catch (IOException e) {
            throw new InputException(file, "write it", e);
        }
    }

    /** Returns the number of rows. */
    long commit() {
        try {
            out.close();
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            return rows;
        } catch (IOException e) {
            throw new InputException(file, "write it", e);
        }
    }

    void discard() {
        CloseHelper.quietClose(out);
        partial.toFile().delete();
    }
}
