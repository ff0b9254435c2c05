package org.flightstamp.internal.daemon.rack;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.flightstamp.internal.journal.InputException;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of a rack file. It ignores the case of keys, and words every mistake with its line. */
final class Section {
    private final String file;
    private final String title;
    private final int line;
    private final TomlTable table;
    private final Map<String, String> writtenKeys = new HashMap<>();

    /** Refuses any key that is not one of {@code known}. */
    Section(String file, String title, int line, TomlTable table, List<String> known) {
        this.file = file;
        this.title = title;
        this.line = line;
        this.table = table;
        for (String written : table.keySet()) {
            String key = written.toLowerCase(Locale.ROOT);
            if (writtenKeys.put(key, written) != null) {
                throw mistake(key, "'" + key + "' is given twice, in different cases; remove one");
            }
            if (!known.contains(key)) {
                throw mistake(key, "unknown key '" + written + "' in " + title + "; " + suggest(key, known));
            }
        }
    }

    boolean has(String key) {
        return writtenKeys.containsKey(key);
    }

    @Nullable
    Object value(String key) {
        String written = writtenKeys.get(key);
        return written == null ? null : table.get(List.of(written));
    }

    String text(String key) {
        Object value = value(key);
        if (value == null) {
            throw mistake(key, title + " has no '" + key + "'; add it");
        }
        if (!(value instanceof String text) || text.isBlank() || text.chars().anyMatch(Character::isISOControl)) {
            throw mistake(key, "'" + key + "' must be one line of text in quotes; correct it");
        }
        return text.strip();
    }

    String choice(String key, List<String> choices) {
        String text = text(key).toLowerCase(Locale.ROOT);
        if (!choices.contains(text)) {
            throw mistake(key, "unknown " + key + " '" + text(key) + "'; " + suggest(text, choices));
        }
        return text;
    }

    int integer(String key, int least, int most) {
        String text = String.valueOf(value(key)).strip().replaceFirst("\\.0$", "");
        if (!text.matches("\\d{1,10}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
            throw mistake(key, "'" + key + "' must be a whole number from " + least + " to " + most + "; correct it");
        }
        return Integer.parseInt(text);
    }

    long durationNs(String key) {
        try {
            return Durations.parseNs(String.valueOf(value(key)));
        } catch (IllegalArgumentException e) {
            throw mistake(key, key + " " + e.getMessage() + ", in quotes");
        }
    }

    int lineOf(String key) {
        String written = writtenKeys.get(key);
        TomlPosition position = written == null ? null : table.inputPositionOf(List.of(written));
        return position == null ? line : position.line();
    }

    InputException mistake(String key, String message) {
        return new InputException(file + ", line " + lineOf(key) + ": " + message);
    }

    private static String suggest(String wrong, List<String> known) {
        String nearest = Collections.min(known, Comparator.comparingInt(candidate -> edits(wrong, candidate)));
        return edits(wrong, nearest) <= 2
                ? "did you mean '" + nearest + "'?"
                : "use one of " + String.join(", ", known);
    }

    private static int edits(String from, String to) {
        int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = costs[0]++;
            for (int j = 1; j <= to.length(); j++) {
                int replace = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(replace, Math.min(costs[j], costs[j - 1]) + 1);
            }
        }
        return costs[to.length()];
    }
}
