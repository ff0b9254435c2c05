package org.flightstamp.internal.hunt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.agrona.MutableDirectBuffer;
import org.flightstamp.internal.journal.JoinedRecording;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordKind;
import org.flightstamp.internal.journal.RecordSink;
import org.flightstamp.internal.journal.Recording;
import org.flightstamp.internal.journal.RunHeader;
import org.flightstamp.internal.journal.RunSetting;
import org.flightstamp.internal.journal.SourceInfo;

/** Presents a played scene as the product's readers present journals and files. */
final class Inputs {
    private static final String LEAP_TABLE = "1972-01-01 10, 1980-01-01 19, 2015-07-01 36, 2017-01-01 37";

    private record Run(String name, RunHeader header, List<JournalRecord> records) {}

    private record Stored(String name, List<Run> runs) implements Recording {
        @Override
        public void read(RecordSink sink) {
            for (Run run : runs) {
                sink.beginRun(run.name(), run.header());
                run.records().forEach(sink::record);
                sink.endRun(true);
            }
        }
    }

    private final World world;
    private final Scene scene;

    private Inputs(World world) {
        this.world = world;
        scene = world.scene;
    }

    static Recording of(World world) {
        Inputs inputs = new Inputs(world);
        return world.scene.form().stamped() ? inputs.journal() : inputs.files();
    }

    private Recording journal() {
        Fault restart = scene.fault(Kind.RESTART);
        return new Stored(
                "journal",
                restart == null
                        ? List.of(run(scene.form() == Form.LIVE ? "run-000001" : "capture", 0, Fault.AFTER_S))
                        : List.of(
                                run("run-000001", 0, restart.fromS()),
                                run("run-000002", restart.untilS(), Fault.AFTER_S)));
    }

    private Run run(String name, double fromS, double untilS) {
        List<Part> parts = scene.parts().stream().filter(Sources::isSource).toList();
        boolean live = scene.form() == Form.LIVE;
        List<JournalRecord> records = new ArrayList<>();
        for (int source = 0; live && source < parts.size(); source++) {
            records.add(stamped(RecordKind.OPENED, source, Bytes.ascii("opened"), fromS, false));
        }
        double clockDueS = fromS;
        for (World.Delivery delivery : world.deliveries) {
            if (delivery.arrivalS() >= fromS && delivery.arrivalS() < untilS) {
                for (; live && clockDueS <= delivery.arrivalS(); clockDueS++) {
                    records.add(stamped(RecordKind.CLOCK, JournalRecord.NO_SOURCE, new byte[0], clockDueS, false));
                }
                Part part = delivery.source();
                boolean byKernel = !live
                        || List.of(Part.PPS, Part.NTP, Part.BUS, Part.PROBE).contains(part);
                records.add(
                        stamped(RecordKind.DATA, parts.indexOf(part), delivery.bytes(), delivery.arrivalS(), byKernel));
            }
        }
        return new Run(
                name,
                header(parts.stream().map(part -> Sources.stamped(part, scene)).toList()),
                records);
    }

    private JournalRecord stamped(RecordKind kind, int source, byte[] bytes, double atS, boolean byKernel) {
        JournalRecord record = JournalRecord.of(kind, source, bytes);
        long wallNs = world.hostWallNs(atS);
        long rawNs = scene.form() == Form.CAPTURE ? wallNs : world.hostRawNs(atS);
        JournalRecord.putStamp((MutableDirectBuffer) record.bytes(), 0, rawNs, wallNs, byKernel);
        return record;
    }

    private Recording files() {
        List<Recording> files = new ArrayList<>();
        if (scene.has(Kind.YEAR_ELSEWHERE)) {
            List<byte[]> log = IntStream.range(0, 5)
                    .mapToObj(second -> GnssBytes.rmc(world.date(second), 0, true))
                    .toList();
            files.add(file(Part.NMEA, "other.nmea", Bytes.join(log)));
        }
        Fault split = scene.fault(Kind.SPLIT);
        Map<Integer, List<byte[]>> contents = new TreeMap<>();
        for (World.Delivery delivery : world.deliveries) {
            int file = split == null ? 0 : fileAt(delivery.arrivalS(), split);
            contents.computeIfAbsent(file, unused -> new ArrayList<>()).add(delivery.bytes());
        }
        Part part = scene.parts().stream().filter(Sources::isSource).findFirst().orElseThrow();
        contents.forEach((number, pieces) -> {
            byte[] bytes = Bytes.join(pieces);
            byte[] whole =
                    part == Part.IRIG ? Bytes.join(List.of(SimulatedAudio.wavHeader(bytes.length), bytes)) : bytes;
            files.add(file(part, "part" + number, whole));
        });
        return files.size() == 1 ? files.get(0) : new JoinedRecording(files);
    }

    private int fileAt(double atS, Fault split) {
        int last = scene.seconds() - 1;
        return (atS >= split.fromS() && split.fromS() < last ? 1 : 0)
                + (atS >= split.untilS() && split.untilS() < last ? 1 : 0);
    }

    private Recording file(Part part, String name, byte[] bytes) {
        List<JournalRecord> records = new ArrayList<>();
        for (int at = 0; at < bytes.length; at += JournalRecord.FILE_CHUNK_BYTES) {
            int end = Math.min(bytes.length, at + JournalRecord.FILE_CHUNK_BYTES);
            records.add(JournalRecord.of(RecordKind.DATA, 0, Arrays.copyOfRange(bytes, at, end)));
        }
        return new Stored(name, List.of(new Run("file", header(List.of(Sources.file(part, name))), records)));
    }

    private RunHeader header(List<SourceInfo> sources) {
        Map<RunSetting, String> settings = new EnumMap<>(RunSetting.class);
        if (SimulatedBus.tagged(scene)) {
            settings.put(RunSetting.ICD, SimulatedBus.ICD);
            settings.put(RunSetting.ICD_NAME, "icd.toml");
        }
        if (scene.form() == Form.LIVE) {
            settings.put(RunSetting.GPS_PIVOT, "2010-01-01");
        }
        int year = scene.has(Kind.YEAR_ELSEWHERE) || scene.form() == Form.LOG
                ? 0
                : world.date(0).getYear();
        return new RunHeader("hunt", "", LEAP_TABLE, year, sources, settings);
    }
}
