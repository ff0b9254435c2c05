package org.flightstamp.internal.validity;

import org.flightstamp.internal.journal.JoinedRecording;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.JournalRecording;
import org.flightstamp.internal.journal.RecordSink;
import org.flightstamp.internal.journal.Recording;
import org.flightstamp.internal.journal.RunHeader;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.journal.file.FileRecording;

/** Counts the files and live runs of a recording, from the runs' descriptions alone. One thread owns it. */
final class InputCount implements RecordSink {
    private long files;
    private int liveRuns;

    private InputCount() {}

    /** Whether the recording has several parts that need not come in the order in which they were flown. */
    static boolean isUnordered(Recording recording) {
        InputCount count = new InputCount();
        if (recording instanceof JournalRecording journal) {
            for (int run = 0; run < journal.runs(); run++) {
                journal.read(run, new JournalRecording.Stretch(0, 0), count);
            }
        } else if (recording instanceof FileRecording) {
            recording.read(count);
        }
        return recording instanceof JoinedRecording || (count.files > 0 && count.files + count.liveRuns > 1);
    }

    /** How many files a run was imported from. The streams of one capture count once. */
    static long files(RunHeader header) {
        if (header.sources().stream().anyMatch(SourceInfo::recordedHere)) {
            return 0;
        }
        return Math.max(
                1, header.sources().stream().filter(source -> !source.live()).count());
    }

    @Override
    public void beginRun(String name, RunHeader header) {
        files += files(header);
        liveRuns += files(header) == 0 ? 1 : 0;
    }

    @Override
    public void record(JournalRecord record) {}

    @Override
    public void endRun(boolean closed) {}

    @Override
    public void damage(String message, boolean fault) {}

    @Override
    public boolean wantsMore() {
        return false;
    }
}
