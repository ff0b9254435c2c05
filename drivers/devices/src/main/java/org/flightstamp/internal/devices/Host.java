package org.flightstamp.internal.devices;

import com.sun.jna.Memory;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** What the daemon asks of its machine beyond devices. */
public final class Host {
    public static final int MAX_CPU = 1023;

    private static final int MASK_BYTES = (MAX_CPU + 1) / 8;
    private static final int LARGEST_PAGE_BYTES = 64 << 10;
    private static final int KEEP_SIZE = 1;
    private static final int PUNCH_HOLE = 2;

    private static final int MADV_RANDOM = 1;
    private static final int MADV_DONTNEED = 4;
    private static final int MADV_POPULATE_WRITE = 23;

    private Host() {}

    /** The processors that the calling thread may use, or none where that cannot be asked. */
    public static List<Integer> cpus() {
        UnsafeBuffer mask = Libc.memory(MASK_BYTES);
        if (Libc.AVAILABLE) {
            Libc.sched_getaffinity(0, MASK_BYTES, mask.addressOffset());
        }
        return IntStream.rangeClosed(0, MAX_CPU)
                .filter(cpu -> (mask.getByte(cpu / 8) & (1 << (cpu % 8))) != 0)
                .boxed()
                .toList();
    }

    /** Keeps the calling thread on these processors. With none, it does nothing. */
    public static void pin(List<Integer> cpus) throws IOException {
        if (!cpus.isEmpty() && !pin(0, cpus)) {
            throw new IOException("cannot keep a thread on CPU " + cpus + "; check [cpu] in the rack file");
        }
    }

    /** The same for every thread, Java's compilers and collector among them. */
    public static void pinAll(List<Integer> cpus) throws IOException {
        pin(cpus);
        if (!cpus.isEmpty()) {
            threads().forEach(thread -> pin(thread, cpus));
        }
    }

    /** The ids of this process's threads, or none where that cannot be asked. */
    static List<Integer> threads() {
        String[] ids = new File("/proc/self/task").list();
        return ids == null
                ? List.of()
                : Arrays.stream(ids).map(Integer::valueOf).toList();
    }

    private static boolean pin(int thread, List<Integer> cpus) {
        UnsafeBuffer mask = Libc.memory(MASK_BYTES);
        cpus.forEach(cpu -> mask.putByte(cpu / 8, (byte) (mask.getByte(cpu / 8) | (1 << (cpu % 8)))));
        return Libc.AVAILABLE && Libc.sched_setaffinity(thread, MASK_BYTES, mask.addressOffset()) == 0;
    }

    /** Native memory in whole pages, not zeroed, that takes up room only once it is touched. Null where the system refuses it. */
    public static @Nullable UnsafeBuffer untouchedMemory(int bytes) {
        try {
            return new UnsafeBuffer(new Memory((long) bytes + LARGEST_PAGE_BYTES)
                    .align(LARGEST_PAGE_BYTES)
                    .getByteBuffer(0, bytes));
        } catch (OutOfMemoryError | LinkageError refused) {
            return null;
        }
    }

    /** Makes part of a mapping writable without a fault. Before Linux 5.14, or on a full disk, it does nothing. */
    public static void faultIn(long address, long bytes) {
        advise(address, bytes, MADV_POPULATE_WRITE);
    }

    /** Takes whole pages out of the page tables. Those of a shared file keep what they hold; others are freed. */
    public static void unmapPages(long address, long bytes) {
        if (Libc.AVAILABLE) {
            advise(address, bytes - (address + bytes) % Libc.getpagesize(), MADV_DONTNEED);
        }
    }

    /** Stops the kernel from grouping a mapping's pages: a sync of one would make its whole group fault again. */
    public static void keepPagesSmall(long address, long bytes) {
        advise(address, bytes, MADV_RANDOM);
    }

    private static void advise(long address, long bytes, int advice) {
        if (Libc.AVAILABLE && bytes > 0) {
            long intoPage = address % Libc.getpagesize();
            Libc.madvise(address - intoPage, bytes + intoPage, advice);
        }
    }

    /** Has the disk set blocks aside for part of a sparse file, or gives unused ones back. Returns whether it could. */
    public static boolean reserve(Path file, long offset, long bytes, boolean keep) {
        int fd = Libc.AVAILABLE ? Libc.open(file.toString(), Libc.O_WRONLY | Libc.O_CLOEXEC) : -1;
        boolean done = fd >= 0 && Libc.fallocate(fd, keep ? KEEP_SIZE : KEEP_SIZE | PUNCH_HOLE, offset, bytes) == 0;
        if (fd >= 0) {
            Libc.release(fd);
        }
        return done;
    }
}
