package org.flightstamp.internal.validity;

import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.flightstamp.internal.journal.InputException;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordSink;
import org.flightstamp.internal.journal.Recording;
import org.flightstamp.internal.journal.RunHeader;
import org.flightstamp.internal.journal.RunSetting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.MappedInput;
import org.flightstamp.internal.validity.clock.Comparison;
import org.flightstamp.internal.validity.clock.Relatives;
import org.flightstamp.internal.validity.clock.RunClocks;
import org.flightstamp.internal.validity.clock.Warnings;
import org.flightstamp.internal.validity.icd.Icd;
import org.flightstamp.internal.validity.stage.Outputs;
import org.flightstamp.internal.validity.stage.Tap;
import org.flightstamp.internal.validity.table.Tables;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.SharedCalendar;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Derives time of validity for a whole recording. One thread owns it. */
public final class Derivation {
    private static final int MAX_LISTED_FAULTS = 20;

    private final Recording recording;
    private final UnaryOperator<RunHeader> amend;
    private final Warnings warnings;
    private final DoubleConsumer progress;
    private final Map<String, Optional<Icd>> icdsByText = new HashMap<>();
    private final Map<String, RunClocks> clocksByRun = new LinkedHashMap<>();
    private SharedCalendar calendar = new SharedCalendar();
    private boolean traced;

    /** {@code amend} applies what the user says over what a run says of itself. {@code progress} gets fractions from 0 to 1. */
    public Derivation(
            Recording recording,
            UnaryOperator<RunHeader> amend,
            Consumer<String> warningListener,
            DoubleConsumer progress) {
        this.recording = recording;
        this.amend = amend;
        this.progress = progress;
        warnings = new Warnings(warningListener);
    }

    /** Reads the recording once, and writes no rows. */
    public Summary survey() {
        return survey(Tap.NONE);
    }

    public Summary survey(Tap tap) {
        return gather(Outputs.of(tap), 1).summarise();
    }

    /** Gathers every tie, smooths, and then reads again to write the rows. */
    public Summary offline(Tables tables) {
        return offline(Outputs.of(tables));
    }

    public Summary offline(Outputs outputs) {
        gather(Outputs.NONE, 0.2);
        return read(true, outputs, 0.2, 0.8).summarise();
    }

    /** After {@link #survey}, reads again with all that it has found. */
    public Summary again(Outputs outputs) {
        return read(true, outputs, 0, 1).summarise();
    }

    /** After {@link #survey}, reads again with a trail behind every time, for an {@link Explanation}. */
    public void traced(Tables tables, boolean online) {
        traced = true;
        if (online) {
            calendar = new SharedCalendar();
            online(tables);
        } else {
            again(Outputs.of(tables));
        }
    }

    /** Times each row by what was known when it arrived. */
    public Summary online(Tables tables) {
        return online(Outputs.of(tables));
    }

    public Summary online(Outputs outputs) {
        if (outputs.tables() == null || !InputCount.isUnordered(recording)) {
            return read(false, outputs, 0, 1).summarise();
        }
        // What was flown first may be read last, so the calendar is learnt beforehand.
        read(false, Outputs.NONE, 0, 0.2);
        return read(false, outputs, 0.2, 0.8).summarise();
    }

    /** Gathers every tie, and completes the clocks. */
    private Pass gather(Outputs outputs, double progressShare) {
        Pass pass = read(true, outputs, 0, progressShare);
        complete();
        if (calendar.hasLearntLeaps() && pass.inputs > 1 && pass.wantsMore()) {
            // Some inputs were put on the TAI scale before another showed the leap second.
            clocksByRun.clear();
            pass = read(true, Outputs.NONE, progressShare, 0);
            complete();
        }
        clocksByRun.values().forEach(RunClocks::review);
        return pass;
    }

    private void complete() {
        Relatives relatives = new Relatives();
        relatives.joinFiles(clocksByRun.values());
        clocksByRun.values().forEach(RunClocks::complete);
        relatives.joinRuns(clocksByRun.values());
    }

    private Pass read(boolean keepTies, Outputs outputs, double progressFrom, double progressShare) {
        Pass pass = new Pass(keepTies, outputs, fraction -> progress.accept(progressFrom + progressShare * fraction));
        recording.read(pass);
        return pass;
    }

    private @Nullable Icd icd(RunHeader header) {
        Optional<Icd> icd = icdsByText.computeIfAbsent(
                header.settings().getOrDefault(RunSetting.ICD, ""), text -> Optional.ofNullable(RunPass.icdOf(header)));
        icd.ifPresent(read -> read.notes().forEach(warnings::warn));
        return icd.orElse(null);
    }

    private final class Pass implements RecordSink {
        private final boolean keepTies;
        private final Outputs outputs;
        private final DoubleConsumer passProgress;
        private final List<RunPass> passes = new ArrayList<>();
        private final List<Summary.Run> runs = new ArrayList<>();
        private final List<String> faults = new ArrayList<>();
        private final Relatives relatives = new Relatives();
        private long faultCount;
        private long holes;
        private long inputs;
        private @Nullable RunPass current;
        private String runName = "";
        private String software = "";

        Pass(boolean keepTies, Outputs outputs, DoubleConsumer passProgress) {
            this.keepTies = keepTies;
            this.outputs = outputs;
            this.passProgress = passProgress;
        }

        @Override
        public void beginRun(String name, RunHeader recorded) {
            try {
                begin(name, amend.apply(recorded));
            } catch (IllegalArgumentException | DateTimeException | IndexOutOfBoundsException e) {
                // The copy of a description that stands in for a lost first record has no checksum.
                throw new InputException(recording.name() + ", " + name + ": its description is damaged ("
                        + e.getMessage() + "); run 'flightstamp recover' with --rack");
            }
        }

        private void begin(String name, RunHeader header) {
            if (!keepTies) {
                clocksByRun.remove(name);
            }
            long files = InputCount.files(header);
            inputs += Math.max(1, files);
            // In a joined recording, a run's name starts with the number of its journal and a colon.
            SharedCalendar.Place place = files > 0
                    ? SharedCalendar.Place.ANY
                    : new SharedCalendar.Place(name.substring(0, name.indexOf(':') + 1), passes.size());
            RunClocks clocks = clocksByRun.computeIfAbsent(
                    name,
                    unused -> new RunClocks(
                            new Almanac(header, calendar, place),
                            relatives,
                            warnings,
                            recording.name() + ": ",
                            keepTies));
            clocks.rewind();
            if (traced) {
                clocks.trace();
            }
            runName = name;
            software = header.software();
            current =
                    new RunPass(header, recording.name() + ", " + name + ", ", clocks, warnings, outputs, icd(header));
            passes.add(current);
        }

        @Override
        public void record(JournalRecord record) {
            Objects.requireNonNull(current).record(record);
        }

        @Override
        public boolean whole(int source, MappedInput input, DoubleConsumer progress) throws IOException {
            return Objects.requireNonNull(current).whole(source, input, progress);
        }

        @Override
        public void endRun(boolean closed) {
            runs.add(Objects.requireNonNull(current).end(runName, software, closed));
            current = null;
            if (!closed) {
                warnings.warn(recording.name() + ", " + runName
                        + ": the run is cut off or still being recorded; all that it holds was read");
            }
        }

        @Override
        public void damage(String message, boolean fault) {
            if (current != null) {
                current.gap();
            }
            if (fault && faultCount++ < MAX_LISTED_FAULTS) {
                faults.add(message);
            }
            if (holes++ < MAX_LISTED_FAULTS) {
                warnings.warn(message);
            }
        }

        @Override
        public void note(String message) {
            warnings.warn(message);
        }

        @Override
        public void skip() {
            Objects.requireNonNull(current).skip();
        }

        @Override
        public boolean wantsMore() {
            return outputs.tap().wantsMore();
        }

        @Override
        public void progress(double fraction) {
            passProgress.accept(fraction);
        }

        Summary summarise() {
            Map<List<?>, SourceSummary> sources = new LinkedHashMap<>();
            for (RunPass pass : passes) {
                for (SourcePass source : pass.sources()) {
                    SourceInfo info = source.info();
                    sources.computeIfAbsent(List.of(info.name(), info.protocol()), key -> new SourceSummary(info))
                            .add(source);
                }
            }
            sources.values().forEach(this::explainTimes);
            if (clocksByRun.values().stream()
                    .anyMatch(clocks -> clocks.almanac().overrulesGivenYear())) {
                warnings.warn(recording.name() + ": the recording has a year of its own, so --year was not used");
            }
            List<Comparison> comparisons =
                    passes.stream().flatMap(pass -> pass.comparisons().stream()).toList();
            comparisons.stream()
                    .filter(comparison -> !comparison.agrees())
                    .forEach(comparison -> warnings.warn(comparison.describe()));
            return new Summary(
                    runs,
                    List.copyOf(sources.values()),
                    faults,
                    faultCount,
                    comparisons,
                    passes.stream().flatMap(pass -> pass.rulings().stream()).toList(),
                    warnings.given(),
                    passes.stream().flatMap(pass -> pass.marks().stream()).toList());
        }

        private void explainTimes(SourceSummary source) {
            Stamp first = source.span().first();
            String name = recording.name() + ", source " + source.info().name();
            if (first.known() && first.has(Stamp.NO_YEAR)) {
                warnings.warn(
                        recording.name()
                                + ": its time code has no year, so 1970 stands in (1972 in a leap year); give the real one with --year");
            }
            if (first.basis == Basis.FREE_RUNNING) {
                warnings.warn(name + ": its clock was running free, so its times are only as good as its last setting");
            }
            if (!first.known() && source.frames() > 0) {
                warnings.warn(
                        name
                                + ": nothing ties it to UTC, so its times are empty; it needs time packets, PPS, IRIG-B or a GNSS fix");
            }
        }
    }
}
