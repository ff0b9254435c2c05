package org.flightstamp.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flightstamp.internal.daemon.Software;
import org.flightstamp.internal.daemon.rack.RunOptions;
import org.flightstamp.internal.journal.InputException;
import org.flightstamp.internal.journal.JoinedRecording;
import org.flightstamp.internal.journal.JournalRecording;
import org.flightstamp.internal.journal.Recording;
import org.flightstamp.internal.journal.RunHeader;
import org.flightstamp.internal.journal.RunSetting;
import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.journal.file.FileRecording;
import org.flightstamp.internal.protocols.AddedFramer;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.protocols.audio.PcmFormat;
import org.flightstamp.internal.replay.Input;
import org.flightstamp.internal.validity.Derivation;
import org.flightstamp.internal.validity.JournalSeek;
import org.flightstamp.internal.validity.Selection;
import org.flightstamp.internal.validity.SourceSummary;
import org.flightstamp.internal.validity.Summary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a recording. */
final class InputOptions {
    /** The help for INPUT. */
    static final String INPUT = "A journal's folder, or a Chapter 10, pcap, WAV, GNSS or IMU file, gzipped or not.";

    private static final String FILE_PROTOCOLS =
            "ch10, irig-b, irig-edges, gnss, xsens, vectornav, novatel, microstrain, anpp, kvh or raw";
    private static final int LAST_YEAR = Dates.LAST_YEAR - 1;

    @Option(
            names = "--as",
            paramLabel = "PROTOCOL",
            description = "Read a file as " + FILE_PROTOCOLS + ", whatever it looks like.")
    private @Nullable String protocol;

    @Option(
            names = "--year",
            paramLabel = "YEAR",
            description = "The year in which the flight began, for time codes that have none.")
    private @Nullable Integer year;

    @Option(
            names = "--irig-control",
            paramLabel = "KIND",
            description =
                    "What IRIG-B's control bits mean: ieee1344 (the default), c37.118 (the offset has the other sign) or none.")
    private @Nullable String control;

    @Option(
            names = "--irig-year",
            paramLabel = "yes|no",
            description = "Whether IRIG-B's cells 50 to 58 hold a year. Default: the evidence decides.")
    private @Nullable String hasYear;

    @Option(
            names = "--time-channel",
            paramLabel = "N",
            description = "The Chapter 10 time channel to follow. Default: the evidence decides.")
    private @Nullable Integer timeChannel;

    @Option(
            names = "--prefer",
            paramLabel = "SOURCE",
            description = "The source whose time to follow, wherever it has one. Default: the evidence decides.")
    private @Nullable String preferred;

    @Option(
            names = "--irig-channel",
            paramLabel = "N",
            description = "The audio channel with the time code, from 1. Default: the first to give a frame.")
    private @Nullable Integer channel;

    @Option(
            names = "--icd",
            paramLabel = "FILE",
            description = "The ICD that says what each 1553 message holds, and which fields tell time.")
    private @Nullable Path icd;

    @Option(
            names = "--time-tags",
            paramLabel = "METHOD",
            description = "fit (the default), or paper for the unfitted method of Von Zuben, David and Lay.")
    private @Nullable String tagMethod;

    @Option(
            names = "--gps-pivot",
            paramLabel = "DATE",
            description = "A receiver's date before this is moved on by 1,024 weeks at a time.")
    private @Nullable String pivot;

    @Option(
            names = "--leap-seconds",
            paramLabel = "FILE",
            description = "A newer list of leap seconds, such as leap-seconds.list.")
    private @Nullable Path leapSeconds;

    @Option(
            names = "--kvh-rotation",
            paramLabel = "KIND",
            description = "How a KVH unit is set: delta-rad (the default), delta-deg, rate-rad or rate-deg.")
    private @Nullable String rotation;

    @Option(
            names = "--imu-rate",
            paramLabel = "HZ",
            description = "The sample rate of a KVH or NovAtel IMU, which turns its increments into rates.")
    private @Nullable Integer imuHz;

    private final RunOptions run = new RunOptions();
    private boolean checked;

    /** Several inputs keep their own sources and clocks, and share a calendar. */
    Recording open(List<Path> inputs) {
        return inputs.size() == 1
                ? open(inputs.get(0))
                : new JoinedRecording(inputs.stream().map(this::open).toList());
    }

    /** The input as each reading thread of a replay opens it. */
    Input forReplay(Path input, Selection selection) {
        return new Input(
                () -> {
                    Recording recording = open(input);
                    if (recording instanceof JournalRecording journal) {
                        JournalSeek.narrow(journal, this::amend, selection.window());
                    }
                    return recording;
                },
                this::amend,
                selection);
    }

    /** The inputs, and every other file that is read with them. */
    List<Path> filesRead(List<Path> inputs) {
        return Stream.concat(inputs.stream(), Stream.of(icd, leapSeconds).filter(Objects::nonNull))
                .toList();
    }

    Recording open(Path input) {
        if (!Files.isDirectory(input)) {
            return openFiles(List.of(input));
        }
        check();
        if (protocol != null) {
            throw new InputException(
                    input + ": a journal names its own protocols, so --as does not apply; leave it out");
        }
        return new JournalRecording(input);
    }

    Recording openFiles(List<Path> files) {
        check();
        Protocol forced = protocol == null ? null : isAdded() ? Protocol.RAW : Protocol.named(protocol);
        if (protocol != null && (forced == null || forced == Protocol.PPS || forced == Protocol.NTP)) {
            throw new InputException("--as " + protocol + ": files cannot be read as that; use " + FILE_PROTOCOLS);
        }
        return new FileRecording(files, forced, Software.header("", List.of()));
    }

    Derivation derivation(Recording recording, Terminal terminal, String work) {
        return new Derivation(recording, this::amend, terminal::warning, terminal.progress(work));
    }

    /** Reads the recording through once, writing no rows. */
    Summary survey(Recording recording, Terminal terminal, String work) {
        return requireFrames(recording, derivation(recording, terminal, work).survey());
    }

    /** Puts these options over what a run says of itself. */
    RunHeader amend(RunHeader header) {
        Map<Setting, String> settings = new EnumMap<>(Setting.class);
        if (control != null) {
            settings.put(Setting.CONTROL, control.toLowerCase(Locale.ROOT));
        }
        if (channel != null) {
            settings.put(Setting.CHANNEL, channel.toString());
        }
        if (hasYear != null) {
            settings.put(Setting.HAS_YEAR, Boolean.toString(hasYear.matches("(?i)yes|true")));
        }
        Map<Setting, String> rate = imuHz == null ? Map.of() : Map.of(Setting.OUTPUT_HZ, imuHz.toString());
        if (preferred != null
                && header.sources().stream().noneMatch(source -> source.name().equals(preferred))) {
            throw new InputException("--prefer " + preferred + ": not every run has that source; give one of "
                    + header.sources().stream().map(SourceInfo::name).collect(Collectors.joining(", ")));
        }
        return run.amend(header)
                // The rack file's priorities start from 1.
                .withEach(source -> source.name().equals(preferred), Map.of(Setting.PRIORITY, "0"))
                .with(Protocol.RAW, protocol != null && isAdded() ? Map.of(Setting.DECODER, protocol) : Map.of())
                .with(
                        Protocol.CH10,
                        timeChannel == null ? Map.of() : Map.of(Setting.TIME_CHANNEL, timeChannel.toString()))
                .with(Protocol.IRIG_B, settings)
                .with(Protocol.IRIG_EDGES, settings)
                .with(Protocol.NOVATEL, rate)
                .with(Protocol.KVH, rate)
                .with(
                        Protocol.KVH,
                        rotation == null ? Map.of() : Map.of(Setting.ROTATION, rotation.toLowerCase(Locale.ROOT)));
    }

    /** A file in which nothing decodes is no recording, however it began. */
    static Summary requireFrames(Recording recording, Summary summary) {
        for (SourceSummary source : summary.sources()) {
            if (recording instanceof FileRecording
                    && !source.info().live()
                    && source.frames() == 0
                    && !source.counts().containsKey("messages_1553")) {
                throw new InputException(source.info().from() + ": not a recording: it holds no whole "
                        + source.info().protocol().label() + " frame; check the file, or name its protocol with --as");
            }
        }
        return summary;
    }

    private boolean isAdded() {
        return protocol != null && Protocol.named(protocol) == null && AddedFramer.find(protocol) != null;
    }

    private void check() {
        if (checked) {
            return;
        }
        checked = true;
        if (pivot != null && !run.pivot(pivot)) {
            throw new InputException("--gps-pivot " + pivot + ": it " + RunOptions.PIVOT_FORM);
        }
        if (tagMethod != null) {
            if (!tagMethod.matches("(?i)fit|paper")) {
                throw new InputException("--time-tags " + tagMethod + ": unknown; use fit or paper");
            }
            run.set(RunSetting.TIME_TAGS, tagMethod.toLowerCase(Locale.ROOT));
        }
        if (rotation != null && !Setting.ROTATIONS.contains(rotation.toLowerCase(Locale.ROOT))) {
            throw new InputException(
                    "--kvh-rotation " + rotation + ": unknown; use " + String.join(", ", Setting.ROTATIONS));
        }
        if (imuHz != null && (imuHz < 1 || imuHz > 10_000)) {
            throw new InputException("--imu-rate " + imuHz + ": out of range; give 1 to 10000");
        }
        if (icd != null) {
            run.icd(icd);
        }
        if (leapSeconds != null) {
            run.leapSeconds(leapSeconds);
        }
        run.year(year == null ? 0 : year);
        if (year != null && (year < 1970 || year > LAST_YEAR)) {
            throw new InputException("--year " + year + ": out of range; give four digits, from 1970 to " + LAST_YEAR);
        }
        if (control != null && !Setting.CONTROLS.contains(control.toLowerCase(Locale.ROOT))) {
            throw new InputException(
                    "--irig-control " + control + ": unknown; use " + String.join(", ", Setting.CONTROLS));
        }
        if (hasYear != null && !hasYear.matches("(?i)yes|true|no|false")) {
            throw new InputException("--irig-year " + hasYear + ": unknown; use yes or no");
        }
        if (timeChannel != null && (timeChannel < 0 || timeChannel > Setting.LAST_TIME_CHANNEL)) {
            throw new InputException(
                    "--time-channel " + timeChannel + ": out of range; give 0 to " + Setting.LAST_TIME_CHANNEL);
        }
        if (channel != null && (channel < 1 || channel > PcmFormat.MAX_CHANNELS)) {
            throw new InputException(
                    "--irig-channel " + channel + ": out of range; give 1 to " + PcmFormat.MAX_CHANNELS);
        }
    }
}
