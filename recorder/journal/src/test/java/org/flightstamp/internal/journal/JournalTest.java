package org.flightstamp.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import org.agrona.IoUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.protocols.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JournalTest {
    private static final RunHeader HEADER = new RunHeader(
            "test",
            "# é \\ =\n[[source]]\r\n",
            "1972-01-01 10",
            2024,
            List.of(new SourceInfo("bus 1", Protocol.CH10, "udp://127.0.0.1:1", true, Map.of(Setting.BAUD, "9600"))));

    @TempDir
    Path journal;

    private static final class Contents implements RecordSink {
        final List<RunHeader> headers = new ArrayList<>();
        final List<String> payloads = new ArrayList<>();
        final List<Boolean> closed = new ArrayList<>();
        final List<String> faults = new ArrayList<>();
        final List<String> crashHoles = new ArrayList<>();

        Contents(Recording recording) {
            recording.read(this);
        }

        @Override
        public void beginRun(String name, RunHeader header) {
            headers.add(header);
        }

        @Override
        public void record(JournalRecord record) {
            if (record.kind() == RecordKind.DATA) {
                payloads.add(record.text());
                assertThat(record.hostWallNs()).isEqualTo(-record.hostRawNs());
            }
        }

        @Override
        public void endRun(boolean wasClosed) {
            closed.add(wasClosed);
        }

        @Override
        public void damage(String message, boolean fault) {
            (fault ? faults : crashHoles).add(message);
        }
    }

    @Test
    void eachStartAddsARunThatDescribesItself() {
        write(3, true);
        write(2, false);
        Contents got = read();
        assertThat(got.headers).containsExactly(HEADER, HEADER);
        assertThat(got.payloads).containsExactly(payload(0), payload(1), payload(2), payload(0), payload(1));
        assertThat(got.closed).containsExactly(true, false);
        assertThat(got.faults).isEmpty();
    }

    @Test
    void chroniclesOwnTailerSeesEveryRecord() {
        write(5000, true);
        int records = 0;
        try (ChronicleQueue queue = ChronicleQueue.singleBuilder(run().path())
                        .readOnly(true)
                        .build();
                ExcerptTailer tailer = queue.createTailer()) {
            for (Bytes<?> bytes = Bytes.allocateElasticOnHeap(); tailer.readBytes(bytes.clear()); records++) {
                assertThat(new JournalRecord()
                                .wrap(new UnsafeBuffer(bytes.toByteArray()), 0)
                                .number())
                        .isEqualTo(records);
            }
        }
        assertThat(records).isEqualTo(5002);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readersFollowLargeRecordsAcrossBlocksAndRolls(boolean readied) throws IOException {
        AtomicLong nowMs = new AtomicLong(1_700_000_000_000L);
        List<Long> followed = new ArrayList<>();
        try (RunWriter writer = RunWriter.create(journal, HEADER, nowMs::get);
                RunFollower follower = writer.follower()) {
            if (readied) {
                writer.readyPagesAhead();
            }
            for (int i = 0; i < 700; i++) {
                if (i % 200 == 199) {
                    awaitSync(writer);
                }
                writer.append(JournalRecord.of(RecordKind.DATA, 0, new byte[65_507], i, -i));
                nowMs.addAndGet(i > 600 ? 100_000 : 0);
                follower.poll(record -> followed.add(record.number()));
            }
        }
        assertThat(followed).isEqualTo(LongStream.rangeClosed(0, 700).boxed().toList());
        assertThat(run().queueFiles()).hasSizeGreaterThan(2);
        assertThat(run().syncedRecords()).isEqualTo(701);
        assertThat(read().payloads).hasSize(700);
    }

    @Test
    void finishedFilesMayBeMovedAwayDuringARun(@TempDir Path elsewhere) throws IOException {
        AtomicLong nowMs = new AtomicLong(1_700_000_000_000L);
        List<Path> moved = new ArrayList<>();
        AtomicLong followed = new AtomicLong();
        try (RunWriter writer = RunWriter.create(journal, HEADER, nowMs::get);
                RunFollower follower = writer.follower()) {
            for (int hour = 0; hour < 4; hour++) {
                for (int i = 0; i < (hour < 3 ? 1000 : 1); i++) {
                    writer.append(JournalRecord.of(RecordKind.DATA, 0, new byte[1000], i, -i));
                }
                follower.poll(record -> followed.incrementAndGet());
                awaitSync(writer);
                for (Path file : run().queueFiles().subList(0, hour == 2 ? 2 : 0)) {
                    moved.add(Files.move(file, elsewhere.resolve(file.getFileName())));
                }
                nowMs.addAndGet(3_600_000);
            }
        }
        for (Path file : moved) {
            Files.move(file, run().path().resolve(file.getFileName()));
        }
        assertThat(followed).hasValue(3002);
        assertThat(read().faults).isEmpty();
        assertThat(read().payloads).hasSize(3001);
    }

    private static void awaitSync(RunWriter writer) {
        for (int wait = 0; writer.syncedRecords() < writer.records(); wait++) {
            assertThat(wait).as("waiting for a sync").isLessThan(3000);
            LockSupport.parkNanos(10_000_000);
        }
    }

    @Test
    void aGrowingJournalReadsAsAnUnbrokenPrefixAndTheSameTwice() throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        AtomicBoolean stop = new AtomicBoolean();
        Thread writing = new Thread(() -> {
            try (RunWriter writer = RunWriter.create(journal, HEADER)) {
                for (int i = 0; i < 300_000 && !stop.get(); i++) {
                    writer.append(data(i));
                    started.countDown();
                    LockSupport.parkNanos(10_000);
                }
            }
        });
        writing.start();
        try {
            started.await();
            for (int round = 0; round < 10; round++) {
                Recording recording = new JournalRecording(journal);
                Contents first = new Contents(recording);
                assertThat(first.faults).isEmpty();
                assertThat(first.crashHoles).isEmpty();
                assertThat(first.payloads).endsWith(payload(first.payloads.size() - 1));
                assertThat(new Contents(recording).payloads).isEqualTo(first.payloads);
            }
        } finally {
            stop.set(true);
            writing.join();
        }
    }

    @Test
    void syncsWithoutBeingAsked() throws Exception {
        try (RunWriter writer = RunWriter.create(journal, HEADER)) {
            writer.append(data(0));
            for (int i = 0; i < 500 && writer.syncedRecords() < 2; i++) {
                Thread.sleep(20);
            }
            assertThat(run().syncedRecords()).isEqualTo(2);
        }
    }

    @Test
    void aFlippedBitCostsOneRecordAndIsLocated() throws IOException {
        write(100, true);
        overwrite(find(payload(40)), new byte[] {'q'});
        Contents got = read();
        assertThat(got.payloads).hasSize(99).doesNotContain(payload(40));
        assertThat(got.faults).singleElement().asString().contains(".cq4, byte ", "record 41 is damaged");
    }

    @Test
    void readsPastAZeroedPageWithTheFirstRecordAndTheMetadataGone() throws IOException {
        write(1000, true);
        overwrite(find(payload(300)), new byte[4096]);
        overwrite(find("leap_table"), new byte[8]);
        Files.delete(run().path().resolve("metadata.cq4t"));
        Contents got = read();
        assertThat(got.headers).containsExactly(HEADER);
        assertThat(got.payloads).hasSizeGreaterThan(900).endsWith(payload(999));
        assertThat(got.faults).hasSize(2);
    }

    @Test
    void aCutOffCopyIsAFaultButAHoleAfterTheLastSyncIsNot() throws IOException {
        write(100, false);
        overwrite(find(payload(90)), new byte[8]);
        try (FileChannel file = FileChannel.open(run().queueFiles().get(0), StandardOpenOption.WRITE)) {
            file.truncate(find(payload(95)));
        }
        assertThat(read().faults).hasSize(2).last().asString().contains("records 96 to 100");
        try (FileChannel file = FileChannel.open(run().synced(), StandardOpenOption.WRITE)) {
            RunFolder.putSyncedRecords(file, ByteBuffer.allocate(16), 80);
        }
        assertThat(read().faults).isEmpty();
        assertThat(read().crashHoles).hasSize(1);
    }

    @Test
    void refusesASecondWriterAndALaterFormat() throws IOException {
        try (RunWriter first = RunWriter.create(journal, HEADER)) {
            assertThatThrownBy(() -> RunWriter.create(journal, HEADER)).hasMessageContaining("another Flightstamp");
            first.end();
        }
        overwrite(find("FSR") + 3, new byte[] {2});
        Files.writeString(run().description(), "format=2");
        assertThatThrownBy(this::read).hasMessageContaining("upgrade");
    }

    @Test
    void aTailGoesOnToTheNextRunThoughItsOwnIsDeleted() {
        write(2, true);
        write(3, true);
        List<String> seen = new ArrayList<>();
        AtomicLong pauses = new AtomicLong();
        Runnable idle = () -> {
            if (pauses.getAndIncrement() == 0) {
                write(1, true);
                IoUtil.delete(run().path().toFile(), true);
                IoUtil.delete(journal.resolve("run-000002").toFile(), true);
            }
        };
        new JournalTail(journal, idle).read(new ForwardingSink(new Contents(new JournalRecording(journal))) {
            @Override
            public void record(JournalRecord record) {
                if (record.kind() == RecordKind.DATA) {
                    seen.add(record.text());
                }
            }

            @Override
            public boolean wantsMore() {
                return seen.size() < 4 && pauses.get() < 20;
            }
        });
        assertThat(seen).containsExactly(payload(0), payload(1), payload(2), payload(0));
    }

    private void write(int records, boolean end) {
        try (RunWriter writer = RunWriter.create(journal, HEADER, () -> 1_700_000_000_000L)) {
            IntStream.range(0, records).forEach(i -> writer.append(data(i)));
            if (end) {
                writer.end();
            }
        }
    }

    private Contents read() {
        return new Contents(new JournalRecording(journal));
    }

    private RunFolder run() {
        return new RunFolder(journal.resolve("run-000001"));
    }

    private long find(String text) throws IOException {
        return Files.readString(run().queueFiles().get(0), StandardCharsets.ISO_8859_1)
                .indexOf(text);
    }

    private void overwrite(long position, byte[] bytes) throws IOException {
        try (FileChannel file = FileChannel.open(run().queueFiles().get(0), StandardOpenOption.WRITE)) {
            file.write(ByteBuffer.wrap(bytes), position);
        }
    }

    private static JournalRecord data(int i) {
        return JournalRecord.of(RecordKind.DATA, 0, payload(i).getBytes(StandardCharsets.UTF_8), i, -i);
    }

    private static String payload(int i) {
        return "payload " + i + ";";
    }
}
