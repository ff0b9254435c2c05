package org.flightstamp.internal.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;
import org.flightstamp.internal.devices.Host;
import org.jspecify.annotations.Nullable;

/**
 * Forces a run to disk from its own thread, since Chronicle leaves that to the kernel, and watches the free space. That
 * thread owns it; the getters may be called from any thread.
 */
final class RunSyncer implements AutoCloseable {
    private static final long PERIOD_NS = 200_000_000;
    private static final long MOVE_ON_NS = 15_000_000;

    /** Blocks are set aside ahead of the writer, in case another program fills the disk between two looks. */
    private static final long LEAST_AHEAD_BYTES = 2 << 20;

    private final RunFolder folder;
    private final AtomicLong records;
    private final AtomicLong bytes;
    private final AtomicLong position;
    private final FileStore disk;
    private final FileChannel syncedFile;
    private final ByteBuffer scratch = ByteBuffer.allocateDirect(16);
    private final Thread thread = new Thread(this::run, "journal-sync");
    private final Queue<Path> newFiles = new ConcurrentLinkedQueue<>();
    private @Nullable FileChannel newest;

    private @Nullable Path newestPath;
    private long reservedTo;
    private long syncedPosition;
    private volatile boolean sparing;
    private volatile boolean stopping;
    private volatile long syncedRecords;
    private volatile long fullAtBytes;
    private volatile @Nullable IOException failure;

    RunSyncer(RunFolder folder, AtomicLong records, AtomicLong bytes, AtomicLong position) throws IOException {
        this.position = position;
        this.folder = folder;
        this.records = records;
        this.bytes = bytes;
        disk = Files.getFileStore(folder.path());
        fullAtBytes = disk.getUsableSpace();
        syncedFile = FileChannel.open(folder.synced(), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        RunFolder.putSyncedRecords(syncedFile, scratch, 0);
    }

    void start() {
        Threads.start(thread);
    }

    /** The writer calls this before it publishes the first record of a file. Its first blocks cannot wait for the next look. */
    void noteNewFile(Path file) {
        Host.reserve(file, 0, LEAST_AHEAD_BYTES, true);
        newFiles.add(file);
    }

    /** From now on, pages past the last record are not synced, since that would make them fault again. */
    void spareWhatLiesAhead() {
        sparing = true;
    }

    long syncedRecords() {
        return syncedRecords;
    }

    long roomBytes() {
        return fullAtBytes - bytes.getAcquire();
    }

    @Nullable
    IOException failure() {
        return failure;
    }

    /** Syncs one last time. */
    @Override
    public void close() {
        stopping = true;
        Threads.join(thread);
    }

    private void run() {
        boolean last;
        long beforeBytes = 0;
        do {
            last = stopping;
            long nextNs = System.nanoTime() + PERIOD_NS;
            long nowBytes = bytes.getAcquire();
            try {
                long target = records.getAcquire();
                // Read in this order, the position lies in the newest file unless that has changed.
                long at = position.getAcquire();
                boolean rolled = !newFiles.isEmpty();
                if (rolled) {
                    switchFiles();
                }
                fullAtBytes =
                        nowBytes + reserve(LEAST_AHEAD_BYTES + 3 * (nowBytes - beforeBytes)) + disk.getUsableSpace();
                beforeBytes = nowBytes;
                if (sparing && !stopping) {
                    // The writer would fault on a page that is synced under it, so it gets time to move on.
                    LockSupport.parkNanos(MOVE_ON_NS);
                }
                sync(target, rolled ? 0 : at, last);
                if (newestPath != null && !Files.exists(newestPath)) {
                    throw new IOException("its files have been removed");
                }
            } catch (IOException e) {
                failure = e;
            }
            if (!stopping) {
                LockSupport.parkNanos(nextNs - System.nanoTime());
            }
        } while (!last);
        // This erases what it gives back, so the position must be beyond doubt.
        if (failure == null
                && newFiles.isEmpty()
                && newestPath != null
                && reservedTo > position.getAcquire() + LEAST_AHEAD_BYTES / 8) {
            Host.reserve(newestPath, position.getAcquire() + LEAST_AHEAD_BYTES / 8, reservedTo, false);
        }
        CloseHelper.quietCloseAll(newest, syncedFile);
    }

    /** Returns how much lies ready ahead of the writer. */
    private long reserve(long aheadBytes) {
        long at = position.getAcquire();
        if (newestPath != null
                && at + aheadBytes - LEAST_AHEAD_BYTES / 4 > reservedTo
                && Host.reserve(newestPath, at, aheadBytes, true)) {
            reservedTo = at + aheadBytes;
        }
        return Math.max(0, reservedTo - at);
    }

    /** Syncs the whole file if {@code toPosition} is 0. */
    private void sync(long target, long toPosition, boolean last) throws IOException {
        if (newest != null && (target > syncedRecords || last)) {
            // Either writes back the pages that Chronicle dirtied through its mapping.
            long span = toPosition - syncedPosition;
            if (sparing && !last && span > 0 && span < Integer.MAX_VALUE && toPosition <= newest.size()) {
                MappedByteBuffer written = newest.map(FileChannel.MapMode.READ_ONLY, syncedPosition, span);
                try {
                    written.force();
                } catch (UncheckedIOException e) {
                    throw e.getCause();
                } finally {
                    IoUtil.unmap(written);
                }
            } else {
                newest.force(false);
            }
            syncedPosition = toPosition;
            RunFolder.putSyncedRecords(syncedFile, scratch, target);
            syncedFile.force(false);
            syncedRecords = target;
        }
    }

    private void switchFiles() throws IOException {
        for (Path next; (next = newFiles.peek()) != null; newFiles.remove()) {
            if (newest != null) {
                newest.force(true);
            }
            CloseHelper.quietClose(newest);
            newest = null;
            newestPath = next;
            reservedTo = 0;
            syncedPosition = 0;
            // Linux ignores a sync through the mapping of a file that was opened only to read.
            newest = FileChannel.open(next, StandardOpenOption.READ, StandardOpenOption.WRITE);
        }
        // A new file survives only if the folders that name it do.
        Path parent = folder.path().toAbsolutePath();
        for (int level = 0; level < 3 && parent != null && Files.isReadable(parent); level++) {
            force(parent);
            parent = parent.getParent();
        }
    }

    private static void force(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }
}
