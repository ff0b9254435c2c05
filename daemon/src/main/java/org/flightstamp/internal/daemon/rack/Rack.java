package org.flightstamp.internal.daemon.rack;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.daemon.Software;
import org.flightstamp.internal.journal.InputException;
import org.flightstamp.internal.journal.RunHeader;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/**
 * A rack file, read and checked.
 *
 * @param journal where the file says to record, if it does
 * @param wantsHttp whether it has an {@code [http]} table
 */
public record Rack(
        String text, List<RackSource> sources, @Nullable String journal, boolean wantsHttp) {
    private static final int MAX_SOURCES = 64;
    private static final int MAX_NESTING = 16;
    private static final int MAX_LINE_CHARS = 2000;

    public static Rack read(Path file) {
        return parse(TextFile.read(file), file.toString());
    }

    /** {@code file} names the text in messages. */
    public static Rack parse(String text, String file) {
        checkLimits(text, file);
        TomlParseResult toml = Toml.parse(text);
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            throw new InputException(file + ", line " + error.position().line() + ": not valid TOML at column "
                    + error.position().column() + " (" + error.getMessage()
                    + "); put text in straight quotes and start comments with #");
        }
        Section top = new Section(file, "the top level", 1, toml, List.of("source", "journal", "http"));
        Section journal = table(top, file, "journal", "path");
        Section http = table(top, file, "http", "listen");
        if (http != null && http.has("listen") && !http.text("listen").matches(".*:\\d{1,5}")) {
            throw http.mistake("listen", "'listen' needs a port; write it like \"127.0.0.1:8106\"");
        }
        return new Rack(
                text,
                sources(top, file),
                journal != null && journal.has("path") ? journal.text("path") : null,
                http != null);
    }

    public RunHeader header() {
        return Software.header(text, sources.stream().map(RackSource::info).toList());
    }

    private static @Nullable Section table(Section top, String file, String key, String... keys) {
        if (top.value(key) instanceof TomlTable table) {
            return new Section(file, "[" + key + "]", top.lineOf(key), table, List.of(keys));
        }
        if (top.has(key)) {
            throw top.mistake(key, "'" + key + "' must be a table; write [" + key + "] with " + keys[0] + " under it");
        }
        return null;
    }

    private static List<RackSource> sources(Section top, String file) {
        if (!(top.value("source") instanceof TomlArray array)
                || array.isEmpty()
                || !array.toList().stream().allMatch(TomlTable.class::isInstance)) {
            throw top.mistake(
                    "source",
                    "the rack has no [[source]] table; add one for each source, with two brackets on each side");
        }
        if (array.size() > MAX_SOURCES) {
            throw top.mistake(
                    "source", array.size() + " sources are more than the limit of " + MAX_SOURCES + "; split the rack");
        }
        List<RackSource> sources = new ArrayList<>();
        for (int i = 0; i < array.size(); i++) {
            Section section = new Section(
                    file, "[[source]]", array.inputPositionOf(i).line(), array.getTable(i), SourceSection.KEYS);
            RackSource source = SourceSection.read(section);
            if (sources.stream()
                    .anyMatch(other ->
                            other.info().name().equalsIgnoreCase(source.info().name()))) {
                throw section.mistake(
                        "name", "two sources are named '" + source.info().name() + "'; rename one");
            }
            sources.add(source);
        }
        return List.copyOf(sources);
    }

    /** The parser recurses, so depth is bounded before it runs. Brackets in comments and strings do not count. */
    private static void checkLimits(String text, String file) {
        int depth = 0;
        int number = 0;
        for (String line : text.lines().toList()) {
            number++;
            if (line.length() > MAX_LINE_CHARS) {
                throw new InputException(file + ", line " + number + ": longer than the limit of " + MAX_LINE_CHARS
                        + " characters; break it up");
            }
            for (char c : line.replaceAll("\"[^\"]*\"|'[^']*'|#.*", "").toCharArray()) {
                depth = Math.max(0, depth + (c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0));
                if (depth > MAX_NESTING) {
                    throw new InputException(file + ", line " + number + ": nested deeper than the limit of "
                            + MAX_NESTING + "; check its brackets");
                }
            }
        }
    }
}
