package org.flightstamp.internal.devices;

import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * From Linux 6.12, a thread that wakes takes the core at once from one with a longer time slice. Unlike a priority, a slice
 * needs no privilege and starves nobody. Elsewhere these do nothing.
 */
public final class TimeSlices {
    private static final long SHORTEST_NS = 100_000;
    private static final long LONG_NS = 10_000_000;
    private static final int SCHED_SETATTR = Platform.isARM() ? 274 : 314;
    private static final int SCHED_GETATTR = SCHED_SETATTR + 1;

    // The first version of sched_attr.
    private static final int ATTRIBUTES_BYTES = 48;
    private static final int POLICY = 4;

    private static final int RUNTIME = 24;
    private static final int SCHED_OTHER = 0;

    private TimeSlices() {}

    /** For a thread that works in short bursts, and whose lateness costs accuracy. */
    public static void shortenOwn() {
        set(0, SHORTEST_NS);
    }

    /** Java's compilers would otherwise hold a core for milliseconds at a time. */
    public static void lengthenCompilers() {

        for (int thread : Host.threads()) {
            try {
                if (Files.readString(Path.of("/proc/self/task/" + thread + "/comm"))
                        .contains("CompilerThre")) {
                    set(thread, LONG_NS);
                }
            } catch (IOException ended) {
                // A thread that has ended is in nobody's way.
            }
        }
    }

    private static void set(int thread, long sliceNs) {
        ByteBuffer attributes = Sockets.bytes(ATTRIBUTES_BYTES);
        // What the user has chosen with nice or chrt stays.
        if (Libc.AVAILABLE
                && Libc.syscall(SCHED_GETATTR, thread, attributes.array(), ATTRIBUTES_BYTES, 0) == 0
                && attributes.getInt(POLICY) == SCHED_OTHER) {
            Libc.syscall(
                    SCHED_SETATTR, thread, attributes.putLong(RUNTIME, sliceNs).array(), 0, 0);
        }
    }
}
