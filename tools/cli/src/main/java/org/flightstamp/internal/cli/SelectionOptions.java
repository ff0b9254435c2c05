package org.flightstamp.internal.cli;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.flightstamp.internal.journal.InputException;
import org.flightstamp.internal.journal.JoinedRecording;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.JournalRecording;
import org.flightstamp.internal.journal.Recording;
import org.flightstamp.internal.journal.RunHeader;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.journal.text.Durations;
import org.flightstamp.internal.journal.text.Times;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.ch10.BusFilter;
import org.flightstamp.internal.validity.Derivation;
import org.flightstamp.internal.validity.JournalSeek;
import org.flightstamp.internal.validity.Selection;
import org.flightstamp.internal.validity.Summary;
import org.flightstamp.internal.validity.Window;
import org.flightstamp.internal.validity.clock.RunClocks;
import org.flightstamp.internal.validity.stage.Tap;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that pick a part of a recording. */
final class SelectionOptions {
    /** The help for an option that takes a time. */
    static final String TIME =
            "a UTC such as 2025-06-15T12:00:05Z, 166:12:00:05 or 12:00:05; a time into the recording such as 90s; or a mark's name.";

    /** Enough of a recording's start to know when it begins. */
    private static final long HEAD_NS = 20 * Dates.NS_PER_SECOND;

    private static final long HEAD_BYTES = 16 << 20;

    @Option(names = "--from", paramLabel = "TIME", description = "Start here: " + TIME)
    private @Nullable String from;

    @Option(names = "--until", paramLabel = "TIME", description = "Stop before this time.")
    private @Nullable String until;

    @Option(names = "--source", paramLabel = "NAME", split = ",", description = "Only these sources.")
    private List<String> sources = List.of();

    @Option(names = "--channel", paramLabel = "N", split = ",", description = "Only these Chapter 10 channels.")
    private List<Integer> channels = List.of();

    @Option(
            names = "--rt",
            paramLabel = "N",
            split = ",",
            description = "Only 1553 messages to or from these terminals.")
    private List<Integer> rts = List.of();

    @Option(
            names = {"--subaddress", "--sa"},
            paramLabel = "N",
            split = ",",
            description = "Only 1553 messages with these subaddresses.")
    private List<Integer> subaddresses = List.of();

    @Option(
            names = "--exclude-rt",
            paramLabel = "N",
            split = ",",
            description = "Leave out 1553 messages to or from these terminals.")
    private List<Integer> excludedRts = List.of();

    /** Whether each source that has been met is wanted. A replay asks from several threads. */
    private final Map<String, Boolean> seenSources = new ConcurrentHashMap<>();

    private final Function<String, Boolean> named = this::isNamed;

    /** Works out the window, and narrows any journals to it. */
    Selection resolve(Recording recording, InputOptions options) {
        BusFilter filter = new BusFilter(
                bits("--channel", channels, 65_535),
                rts.isEmpty() ? -1 : mask("--rt", rts),
                subaddresses.isEmpty() ? -1 : mask("--subaddress", subaddresses),
                mask("--exclude-rt", excludedRts));
        Map<Boolean, Summary> surveys = new HashMap<>();
        Function<Boolean, Summary> survey = whole -> surveys.computeIfAbsent(
                whole,
                unused -> new Derivation(recording, options::amend, warning -> {}, fraction -> {})
                        .survey(whole ? Tap.NONE : new Head()));
        Window window = new Window(
                from == null ? Long.MIN_VALUE : utcNs("--from", from, survey),
                until == null ? Long.MAX_VALUE : utcNs("--until", until, survey));
        if (window.untilUtcNs() <= window.fromUtcNs()) {
            throw new InputException("--until " + until + " is not after --from " + from + "; swap or correct them");
        }
        for (Recording part : recording instanceof JoinedRecording joined ? joined.parts() : List.of(recording)) {
            if (part instanceof JournalRecording journal) {
                JournalSeek.narrow(journal, options::amend, window);
            }
        }
        return new Selection(window, filter, this::wants, !sources.isEmpty());
    }

    /** After the reading: a name that matched nothing is a mistake. */
    void checkSources(Summary summary) {
        summary.sources().forEach(source -> wants(source.info().name()));
        for (String name : sources) {
            if (seenSources.keySet().stream().noneMatch(name::equalsIgnoreCase)) {
                throw new InputException("--source " + name + ": there is no such source; use one of "
                        + String.join(", ", new TreeSet<>(seenSources.keySet()))
                        + (name.contains("-uart")
                                ? ". Only derive and dump take a UART channel by name; here, use --channel"
                                : ""));
            }
        }
    }

    private boolean wants(String source) {
        return seenSources.computeIfAbsent(source, named);
    }

    private boolean isNamed(String source) {
        String outer = source.replaceFirst("-uart[\\d.]+$", "");
        return sources.isEmpty()
                || sources.stream().anyMatch(name -> name.equalsIgnoreCase(source) || name.equalsIgnoreCase(outer));
    }

    /** {@code survey} gives a summary of the whole recording or, if asked with false, at least of its start. */
    static long utcNs(String option, String text, Function<Boolean, Summary> survey) {
        Times.Time time = Times.parse(text.strip());
        if (time != null && time.form() == Times.Form.DATE) {
            return time.utcNs();
        }
        if (time == null && !Durations.isOne(text.replaceFirst("^\\+", ""))) {
            List<Summary.Mark> marks = survey.apply(true).marks();
            return marks.stream()
                    .filter(mark -> mark.text().equalsIgnoreCase(text.strip())
                            && mark.time().known())
                    .findFirst()
                    .orElseThrow(() -> new InputException(option + " " + text
                            + ": not a time, and no timed mark has that name; write 2025-06-15T12:00:05Z, 12:00:05 or 90s"
                            + marks.stream()
                                    .limit(10)
                                    .map(mark -> ", or '" + mark.text() + "'")
                                    .collect(Collectors.joining())))
                    .time()
                    .utcNs();
        }
        Stamp first = survey.apply(false).span().first();
        first = first.known() ? first : survey.apply(true).span().first();
        if (!first.known()) {
            throw new InputException(
                    option + " " + text
                            + ": nothing in the recording is tied to UTC, so it has no times to choose by; it needs time packets, PPS, IRIG-B or a GNSS fix");
        }
        if (time == null) {
            try {
                return first.utcNs() + Durations.parseNs(text.replaceFirst("^\\+", ""));
            } catch (IllegalArgumentException e) {
                throw new InputException(option + " " + e.getMessage());
            }
        }
        int day = (int) Math.floorDiv(first.utcNs(), Dates.NS_PER_DAY);
        if (time.form() == Times.Form.DAY_OF_YEAR) {
            long inYearNs = Dates.epochDay(Dates.yearOf(day), 1) * Dates.NS_PER_DAY + time.utcNs();
            return inYearNs > first.utcNs() - 180 * Dates.NS_PER_DAY
                    ? inYearNs
                    : Dates.epochDay(Dates.yearOf(day) + 1, 1) * Dates.NS_PER_DAY + time.utcNs();
        }
        // A time of day that is long before the start means the day after.
        long earliestNs = first.utcNs() - Dates.NS_PER_DAY / 4;
        return earliestNs + Math.floorMod(time.utcNs() - earliestNs, Dates.NS_PER_DAY);
    }

    private static int mask(String option, List<Integer> numbers) {
        return numbers.isEmpty() ? 0 : (int) bits(option, numbers, 31).toLongArray()[0];
    }

    private static BitSet bits(String option, List<Integer> numbers, int most) {
        BitSet bits = new BitSet();
        for (int number : numbers) {
            if (number < 0 || number > most) {
                throw new InputException(option + " " + number + ": out of range; give 0 to " + most);
            }
            bits.set(number);
        }
        return bits;
    }

    private static final class Head implements Tap {
        private long firstRawNs = Long.MIN_VALUE;
        private long bytes;
        private boolean single;
        private boolean enough;

        @Override
        public void beginRun(RunHeader header, RunClocks clocks) {
            single = header.sources().size() == 1;
        }

        @Override
        public void record(SourceInfo source, JournalRecord record) {
            bytes += record.payloadBytes();
            firstRawNs = firstRawNs == Long.MIN_VALUE ? record.hostRawNs() : firstRawNs;
            enough |= source.live() ? record.hostRawNs() - firstRawNs > HEAD_NS : single && bytes > HEAD_BYTES;
        }

        @Override
        public boolean wantsMore() {
            return !enough;
        }
    }
}
