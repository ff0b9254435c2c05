package org.flightstamp.internal.cli.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flightstamp.internal.journal.InputException;
import org.flightstamp.internal.validity.table.RowWriter;
import org.flightstamp.internal.validity.table.Table;
import org.flightstamp.internal.validity.table.Tables;

/** Writes tables as CSV files. None appears under its own name until all are whole. One thread owns it. */
public final class CsvTables implements Tables, AutoCloseable {
    private final Path folder;
    private final Path input;
    private final Map<Path, CsvTable> tables = new LinkedHashMap<>();
    private final List<Path> madeFolders = new ArrayList<>();

    /** {@code input} is never written over. */
    public CsvTables(Path folder, Path input) {
        this.folder = folder;
        this.input = input;
        makeFolder(folder);
    }

    @Override
    public RowWriter open(String source, Table table) {
        return tables.computeIfAbsent(folder.resolve(source).resolve(table.name() + ".csv"), file -> {
            makeFolder(folder.resolve(source));
            try {
                if (Files.exists(file) && Files.isSameFile(file, input)) {
                    throw new InputException(
                            file + ": this is the input, and would be written over; choose another --out");
                }
                return new CsvTable(file, table);
            } catch (IOException e) {
                throw new InputException(file, "write it", e);
            }
        });
    }

    /** Puts the tables in place, and returns each one's rows. */
    public Map<Path, Long> commit() {
        Map<Path, Long> rows = new LinkedHashMap<>();
        tables.values().forEach(CsvTable::flush);
        tables.forEach((file, table) -> rows.put(file, table.commit()));
        tables.clear();
        madeFolders.clear();
        return rows;
    }

    /** Removes whatever was not committed. */
    @Override
    public void close() {
        tables.values().forEach(CsvTable::discard);
        Collections.reverse(madeFolders);
        madeFolders.forEach(made -> made.toFile().delete());
    }

    private void makeFolder(Path path) {
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
                madeFolders.add(path);
            }
        } catch (IOException e) {
            throw new InputException(path, "write tables here", e);
        }
    }
}
