package org.flightstamp.internal.journal;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.flightstamp.internal.protocols.Protocol;

/**
 * All that is needed to decode a run, kept in its first record.
 *
 * @param rackFile the rack file's text, empty for imported files
 * @param year the year to give time codes that lack one, or 0
 */
public record RunHeader(
        String software,
        String rackFile,
        String leapTable,
        int year,
        List<SourceInfo> sources,
        Map<RunSetting, String> settings) {
    public RunHeader {
        sources = List.copyOf(sources);
        settings = Map.copyOf(settings);
    }

    public RunHeader(String software, String rackFile, String leapTable, int year, List<SourceInfo> sources) {
        this(software, rackFile, leapTable, year, sources, Map.of());
    }

    public RunHeader withSources(List<SourceInfo> others) {
        return new RunHeader(software, rackFile, leapTable, year, others, settings);
    }

    /** This header with another calendar, and with settings added or replaced. */
    public RunHeader with(String otherLeapTable, int otherYear, Map<RunSetting, String> more) {
        Map<RunSetting, String> merged = new HashMap<>(settings);
        merged.putAll(more);
        return new RunHeader(software, rackFile, otherLeapTable, otherYear, sources, merged);
    }

    /** This header, with settings added to or replaced in every source of one protocol. */
    public RunHeader with(Protocol protocol, Map<Setting, String> more) {
        return withEach(source -> source.protocol() == protocol, more);
    }

    public RunHeader withEach(Predicate<SourceInfo> which, Map<Setting, String> more) {
        List<SourceInfo> changed = new ArrayList<>();
        for (SourceInfo source : sources) {
            Map<Setting, String> merged = new HashMap<>(source.settings());
            merged.putAll(which.test(source) ? more : Map.of());
            changed.add(new SourceInfo(source.name(), source.protocol(), source.from(), source.live(), merged));
        }
        return withSources(changed);
    }

    byte[] encode() throws IOException {
        Properties keys = new Properties();
        keys.setProperty("format", Integer.toString(JournalRecord.FORMAT_VERSION));
        keys.setProperty("software", software);
        keys.setProperty("rack_file", rackFile);
        keys.setProperty("leap_table", leapTable);
        keys.setProperty("year", Integer.toString(year));
        settings.forEach((setting, value) -> keys.setProperty(setting.key, value));
        keys.setProperty("sources", Integer.toString(sources.size()));
        for (int i = 0; i < sources.size(); i++) {
            SourceInfo source = sources.get(i);
            String prefix = "source." + i + ".";
            keys.setProperty(prefix + "name", source.name());
            keys.setProperty(prefix + "protocol", source.protocol().label());
            keys.setProperty(prefix + "from", source.from());
            keys.setProperty(prefix + "live", Boolean.toString(source.live()));
            source.settings().forEach((setting, value) -> keys.setProperty(prefix + setting.key, value));
        }
        StringWriter text = new StringWriter();
        keys.store(text, null);
        return text.toString()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .sorted()
                .collect(Collectors.joining("\n", "", "\n"))
                .getBytes(StandardCharsets.UTF_8);
    }

    static RunHeader decode(String text, Path run) throws IOException {
        try {
            Properties keys = new Properties();
            keys.load(new StringReader(text));
            if (Integer.parseInt(required(keys, "format")) > JournalRecord.FORMAT_VERSION) {
                throw new InputException(run + ": written in journal format " + keys.getProperty("format")
                        + " by a later release; upgrade Flightstamp to read it");
            }
            List<SourceInfo> sources = new ArrayList<>();
            for (int i = 0; i < Integer.parseInt(required(keys, "sources")); i++) {
                sources.add(source(keys, "source." + i + "."));
            }
            Map<RunSetting, String> settings = new EnumMap<>(RunSetting.class);
            for (RunSetting setting : RunSetting.values()) {
                if (keys.containsKey(setting.key)) {
                    settings.put(setting, required(keys, setting.key));
                }
            }
            return new RunHeader(
                    required(keys, "software"),
                    required(keys, "rack_file"),
                    required(keys, "leap_table"),
                    Integer.parseInt(required(keys, "year")),
                    sources,
                    settings);
        } catch (IllegalArgumentException e) {
            throw new IOException("its description is damaged (" + e.getMessage() + ")", e);
        }
    }

    private static SourceInfo source(Properties keys, String prefix) {
        Map<Setting, String> settings = new EnumMap<>(Setting.class);
        for (Setting setting : Setting.values()) {
            if (keys.containsKey(prefix + setting.key)) {
                settings.put(setting, required(keys, prefix + setting.key));
            }
        }
        String name = required(keys, prefix + "name");
        if (!SourceInfo.isName(name)) {
            throw new IllegalArgumentException(prefix + "name is no source name");
        }
        Protocol protocol =
                Objects.requireNonNullElse(Protocol.named(required(keys, prefix + "protocol")), Protocol.RAW);
        return new SourceInfo(
                name,
                protocol,
                required(keys, prefix + "from"),
                Boolean.parseBoolean(required(keys, prefix + "live")),
                settings);
    }

    private static String required(Properties keys, String key) {
        String value = keys.getProperty(key);
        if (value == null) {
            throw new IllegalArgumentException("no " + key);
        }
        return value;
    }
}
