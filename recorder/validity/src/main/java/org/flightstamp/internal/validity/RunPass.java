package org.flightstamp.internal.validity;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.agrona.collections.IntArrayList;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordKind;
import org.flightstamp.internal.journal.RunHeader;
import org.flightstamp.internal.journal.RunSetting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.MappedInput;
import org.flightstamp.internal.protocols.host.WallClockMap;
import org.flightstamp.internal.validity.clock.Comparison;
import org.flightstamp.internal.validity.clock.Relatives;
import org.flightstamp.internal.validity.clock.Ruling;
import org.flightstamp.internal.validity.clock.RunClocks;
import org.flightstamp.internal.validity.clock.Warnings;
import org.flightstamp.internal.validity.icd.Icd;
import org.flightstamp.internal.validity.stage.ChannelTraffic;
import org.flightstamp.internal.validity.stage.Outputs;
import org.flightstamp.internal.validity.stage.SourceLog;
import org.flightstamp.internal.validity.stage.StageContext;
import org.flightstamp.internal.validity.stage.Tap;
import org.flightstamp.internal.validity.table.Tables;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** One pass of every stage over one run. The daemon feeds one live. One thread owns it. */
public final class RunPass {
    private static final int MAX_MARKS = 100_000;

    private final RunClocks clocks;
    private final List<Map.Entry<String, Long>> marks = new ArrayList<>();
    private final WallClockMap wallClock = new WallClockMap();
    private final List<SourcePass> sources = new ArrayList<>();
    private final Tap tap;
    private long records;
    private long clockSteps;

    /** {@code place} goes before a live source's name in warnings. */
    RunPass(RunHeader header, String place, RunClocks clocks, Warnings warnings, Outputs outputs, @Nullable Icd icd) {
        boolean paperMethod = "paper".equals(header.settings().get(RunSetting.TIME_TAGS));
        this.clocks = clocks;
        clocks.nameBoot(header.settings().getOrDefault(RunSetting.BOOT_ID, ""));
        tap = outputs.tap();
        tap.beginRun(header, clocks);
        for (SourceInfo source : header.sources()) {
            SourceLog log = new SourceLog(source, source.live() ? place + source.name() : source.from(), warnings);
            sources.add(new SourcePass(new StageContext(source, clocks, wallClock, log, outputs, icd, paperMethod)));
        }
    }

    /** A pass that filters as records come, in flat memory. */
    public static RunPass online(RunHeader header, Consumer<String> warningListener, Tables tables) {
        Warnings warnings = new Warnings(warningListener);
        Almanac almanac = new Almanac(header, new IntArrayList());
        return new RunPass(
                header,
                "",
                new RunClocks(almanac, new Relatives(), warnings, "", false),
                warnings,
                Outputs.of(tables),
                icdOf(header));
    }

    public static @Nullable Icd icdOf(RunHeader header) {
        String text = header.settings().get(RunSetting.ICD);
        return text == null ? null : Icd.parse(text, header.settings().getOrDefault(RunSetting.ICD_NAME, "the ICD"));
    }

    public void record(JournalRecord record) {
        records++;
        if (record.has(JournalRecord.STAMPED)) {
            clocks.reach(record.hostRawNs(), record.hostWallNs());
        }
        if (record.source() < sources.size()) {
            tap.record(sources.get(record.source()).info(), record);
            sources.get(record.source()).record(record);
        } else if (record.kind() == RecordKind.MARK && marks.size() < MAX_MARKS) {
            marks.add(Map.entry(record.text(), record.hostRawNs()));
        } else if (record.kind() == RecordKind.CLOCK || record.kind() == RecordKind.CLOCK_STEP) {
            wallClock.add(record.hostRawNs(), record.hostWallNs());
            clockSteps += record.kind() == RecordKind.CLOCK_STEP ? 1 : 0;
        }
    }

    /** A tap wants to see records, so with one they must be made. */
    boolean whole(int source, MappedInput input, DoubleConsumer progress) throws IOException {
        boolean taken = tap.equals(Tap.NONE) && sources.get(source).whole(input, progress);
        records += taken ? (input.size() - 1) / JournalRecord.FILE_CHUNK_BYTES + 1 : 0;
        return taken;
    }

    /** UTC at a reading of the host's clock. */
    public void hostTime(long hostRawNs, Stamp out) {
        clocks.host().at(hostRawNs, out);
    }

    /** How far each reference is ahead of the best. */
    public Map<String, Double> offsetsNs() {
        return clocks.host().offsetsNs();
    }

    public List<Comparison> comparisons() {
        return clocks.comparisons();
    }

    List<Ruling> rulings() {
        return clocks.rulings();
    }

    public List<ChannelTraffic> channels(int source) {
        return sources.get(source).stage().channels();
    }

    public List<Summary.Mark> marks() {
        return marks.stream()
                .map(mark -> {
                    Stamp time = new Stamp();
                    hostTime(mark.getValue(), time);
                    return new Summary.Mark(mark.getKey(), time);
                })
                .toList();
    }

    public long frames(int source) {
        return sources.get(source).stage().frames();
    }

    /** Records of unknown sources are missing here. */
    void gap() {
        sources.forEach(source -> source.stage().gap(-1));
    }

    /** Records are being passed over on purpose. */
    void skip() {
        sources.forEach(source -> source.log().excuseCut());
        gap();
    }

    Summary.Run end(String name, String software, boolean closed) {
        sources.forEach(SourcePass::end);
        tap.endRun();
        return new Summary.Run(name, software, records, closed, clockSteps);
    }

    List<SourcePass> sources() {
        return sources;
    }
}
