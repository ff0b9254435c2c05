package org.flightstamp.internal.validity;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordSink;
import org.flightstamp.internal.journal.Recording;
import org.flightstamp.internal.journal.RunHeader;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.validity.table.Cells;
import org.flightstamp.internal.validity.table.Tables;
import org.flightstamp.internal.validity.time.LeapTable;

/** Makes recordings in memory, and derives them. */
final class MadeInputs {
    /** {@code first} is the first cell after the time: a fix's latitude, or a frame's sample. */
    record Row(String basis, long utcNs, long taiNs, double sigmaNs, double first) {
        boolean timed() {
            return !basis.equals("no-utc");
        }

        String utc() {
            return Instant.EPOCH.plusNanos(utcNs).toString();
        }
    }

    record Run(int year, List<SourceInfo> sources, List<JournalRecord> records) {}

    private MadeInputs() {}

    static Recording recording(Run... runs) {
        return new Recording() {
            @Override
            public String name() {
                return "made";
            }

            @Override
            public void read(RecordSink sink) {
                for (int i = 0; i < runs.length; i++) {
                    sink.beginRun(
                            "run" + i,
                            new RunHeader("", "", LeapTable.BUILT_IN.toString(), runs[i].year(), runs[i].sources()));
                    runs[i].records().forEach(sink::record);
                    sink.endRun(true);
                }
            }
        };
    }

    /** The rows of each source. */
    static Map<String, List<Row>> derive(Recording recording, boolean online) {
        Map<String, List<Row>> rows = new TreeMap<>();
        Tables tables = (source, kind) -> new Cells(kind) {
            @Override
            public void end() {
                rows.computeIfAbsent(source, unused -> new ArrayList<>())
                        .add(new Row(time.basisText(), time.utcNs(), time.taiNs, time.sigmaNs, decimals[0]));
            }
        };
        Derivation derivation = new Derivation(recording, header -> header, warning -> {}, fraction -> {});
        if (online) {
            derivation.online(tables);
        } else {
            derivation.offline(tables);
        }
        return rows;
    }
}
