package org.flightstamp.internal.daemon;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.flightstamp.internal.daemon.rack.Rack;
import org.flightstamp.internal.daemon.rack.RackSource;
import org.flightstamp.internal.devices.Host;
import org.flightstamp.internal.devices.HostClock;
import org.flightstamp.internal.devices.TimeSlices;
import org.flightstamp.internal.journal.RunWriter;
import org.flightstamp.internal.journal.Threads;

/** Records a rack into a new run of a journal. The thread that calls {@link #run} becomes the journal writer. */
public final class Daemon {
    private static final long IDLE_NS = 1_000_000;
    private static final long FIRST_OPEN_WAIT_NS = 3_000_000_000L;
    private static final long STOP_WAIT_NS = 5_000_000_000L;
    private static final long ONLINE_WAIT_MS = 2_000;

    /** Hears from the daemon, on the daemon's threads. */
    public interface Listener {
        /** Every source has been opened or found missing, and the journal is ready. Must not block. */
        default void recording(Path run) {}

        default void opened(String source, String description) {}

        default void warning(String message) {}

        /** The status page is up. */
        default void serving(String url) {}

        /** Once a second, and once more at the end. */
        void status(Status status);
    }

    private final Rack rack;
    private final Path journal;
    private final Listener listener;
    private final HostClock clock = new HostClock();
    private volatile boolean stopRequested;
    private volatile boolean writing = true;

    public Daemon(Rack rack, Path journal, Listener listener) {
        this.rack = rack;
        this.journal = journal;
        this.listener = listener;
    }

    /** For any thread, at any time. */
    public void stop() {
        stopRequested = true;
    }

    /** Records for this long from being ready, or until {@link #stop()}. Returns the run's folder. */
    public Path run(long durationNs) {

        List<Integer> formerCpus = Host.cpus();
        // A new thread takes its maker's processors, so the writer moves to its own only when all are made.
        pin(rack.tuning().otherCpus(), true);
        TimeSlices.lengthenCompilers();
        CountDownLatch tried = new CountDownLatch(rack.sources().size());
        List<Capture> captures = new ArrayList<>();
        int spillBytes = Capture.spillBytes(rack.header().sources());
        for (RackSource source : rack.sources()) {
            captures.add(new Capture(
                    captures.size(), source.info(), source.device().get(), spillBytes, tried, () -> writing));
        }
        try (Services services = new Services(rack)) {
            return record(
                    RunWriter.create(journal, Software.inThisBoot(rack.header())),
                    captures,
                    tried,
                    services,
                    durationNs);
        } finally {
            pin(rack.tuning().otherCpus().isEmpty() ? List.of() : formerCpus, true);
        }
    }

    private Path record(
            RunWriter writer, List<Capture> captures, CountDownLatch tried, Services services, long durationNs) {
        Scribe scribe = new Scribe(writer, captures, services.board.marks);
        OnlineStages online = new OnlineStages(rack, writer, scribe, captures, listener, services);
        Thread onlineThread = start(online, "online-stages");
        List<Thread> threads = captures.stream()
                .map(capture -> start(capture, "capture-" + capture.info().name()))
                .toList();
        services.serve(rack.http(), listener);

        if (rack.tuning().busySpin()) {
            writer.readyPagesAhead();
        }
        pin(rack.tuning().writerCpus(), false);
        try (writer) {
            writeUntil(scribe, FIRST_OPEN_WAIT_NS, () -> tried.getCount() == 0 && services.ready());
            listener.recording(writer.folder());
            writeUntil(scribe, durationNs, () -> stopRequested);
            stopCapture(captures, threads);
            writeUntil(scribe, STOP_WAIT_NS, () -> threads.stream().noneMatch(Thread::isAlive));
            while (scribe.work()) {
                Thread.onSpinWait();
            }
            scribe.chores();
            writer.end();
        } finally {
            writing = false;
            stopCapture(captures, threads);
            online.stop();
            LockSupport.unpark(onlineThread);
            awaitBriefly(onlineThread);
        }
        return writer.folder();
    }

    private void writeUntil(Scribe scribe, long limitNs, BooleanSupplier done) {
        long startNs = System.nanoTime();
        while (!done.getAsBoolean() && System.nanoTime() - startNs < limitNs) {
            if (!scribe.work() && !rack.tuning().busySpin()) {
                LockSupport.parkNanos(IDLE_NS);
            }
        }
    }

    private void pin(List<Integer> cpus, boolean everyThread) {
        try {
            if (everyThread) {
                Host.pinAll(cpus);
            } else {
                Host.pin(cpus);
            }
        } catch (IOException e) {
            listener.warning(String.valueOf(e.getMessage()));
        }
    }

    private void stopCapture(List<Capture> captures, List<Thread> threads) {
        long nowRawNs = clock.nowRawNs();
        captures.forEach(capture -> capture.stopAt(nowRawNs));
        threads.forEach(LockSupport::unpark);
    }

    static Thread start(Runnable work, String name) {
        return Threads.start(new Thread(work, name));
    }

    /** The journal is safe by now, and stages that are far behind are not worth waiting for. */
    private static void awaitBriefly(Thread thread) {
        try {
            thread.join(ONLINE_WAIT_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
