package org.flightstamp.internal.cli.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.flightstamp.internal.journal.InputException;
import org.flightstamp.internal.journal.PartialFile;
import org.flightstamp.internal.validity.table.RowWriter;
import org.flightstamp.internal.validity.table.Table;
import org.flightstamp.internal.validity.table.Tables;
import org.jspecify.annotations.Nullable;

/** Writes tables as files. None appears under its own name until all are whole. One thread owns it. */
public final class TableFiles implements Tables, AutoCloseable {
    private final Path folder;
    private final List<Path> inputs;
    private final TableFormat format;
    private final @Nullable String flight;
    private final List<PartialFile> files = new ArrayList<>();
    private final Map<Path, TableFormat.Writer> tables = new LinkedHashMap<>();
    private final Map<List<String>, Table> kinds = new HashMap<>();
    private final Deque<Path> madeFolders = new ArrayDeque<>();

    public TableFiles(Path folder, Path... inputs) {
        this(folder, List.of(inputs), TableFormat.CSV, null);
    }

    /** The inputs are never written over. With a {@code flight}, the folders are partitions as Spark reads them. */
    public TableFiles(Path folder, List<Path> inputs, TableFormat format, @Nullable String flight) {
        this.folder = folder;
        this.inputs = inputs;
        this.format = format;
        this.flight = flight;
        makeFolder(folder);
    }

    @Override
    public RowWriter open(String source, Table table) {
        // Runs that were recorded with different ICDs may give one name to different columns.
        String name = table.name();
        // Objects.equals spares the usual table a record's own equals, whose first call takes 15 ms.
        for (int n = 2; !Objects.equals(table, kinds.computeIfAbsent(List.of(source, name), unused -> table)); n++) {
            name = table.name() + "-" + n;
        }
        Path place = flight == null
                ? folder.resolve(source)
                : folder.resolve("flight=" + flight).resolve("source=" + source).resolve("table=" + name);
        return tables.computeIfAbsent(place.resolve((flight == null ? name : "part-0") + format.extension()), file -> {
            makeFolder(place);
            files.add(new PartialFile(file, inputs));
            return format.open(files.get(files.size() - 1), source, table);
        });
    }

    /** Puts the tables in place, and returns each one's rows. */
    public Map<Path, Long> commit() {
        Map<Path, Long> rows = new LinkedHashMap<>();
        tables.forEach((file, table) -> rows.put(file, table.finish()));
        files.forEach(PartialFile::commit);
        madeFolders.clear();
        return rows;
    }

    /** Removes whatever was not committed. */
    @Override
    public void close() {
        files.forEach(PartialFile::close);
        madeFolders.forEach(made -> made.toFile().delete());
    }

    private void makeFolder(Path path) {
        if (!Files.isDirectory(path)) {
            Path parent = path.getParent();
            if (parent != null) {
                makeFolder(parent);
            }
            try {
                madeFolders.push(Files.createDirectories(path));
            } catch (IOException e) {
                throw new InputException(path, "write tables here", e);
            }
        }
    }
}
