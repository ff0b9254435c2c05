package org.flightstamp.internal.devices;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Watches a serial port's carrier-detect line for pulses, and delivers each one's count. It polls, because the call that
 * waits for a change cannot time out, and it leaves the port's data to whoever reads that. Its capture thread owns it.
 */
final class DcdDevice implements Device {
    static final long TIOCMGET = 0x5415;
    static final int TIOCM_CD = 0x40;

    private static final long IDLE_PAUSE_NS = 1_000_000;
    private static final long ALERT_PAUSE_NS = 20_000;
    private static final long ALERT_WITHIN_NS = 4_000_000;

    /** An edge that fell in a longer stretch between two looks is too vague to use. */
    private static final long MAX_BLIND_NS = 5_000_000;

    private final String path;
    private final boolean clearEdge;
    private final Ioctl ioctl;
    private final UnsafeBuffer lines = Libc.memory(8);
    private final UnsafeBuffer edge = new UnsafeBuffer(new byte[4]);
    private final HostClock clock = new HostClock();
    private int fd = -1;
    private boolean active;
    private long lookedRawNs;
    private long edgeRawNs;
    private int sequence;
    private long vagueEdges;

    DcdDevice(String path, boolean clearEdge, Ioctl ioctl) {
        this.path = path;
        this.clearEdge = clearEdge;
        this.ioctl = ioctl;
    }

    @Override
    public String open() throws IOException {
        fd = Libc.openDevice(path, Libc.O_RDONLY);
        look();
        return "DCD line of " + path + ", " + (clearEdge ? "clear" : "assert") + " edge";
    }

    @Override
    public int poll(CaptureSink sink) throws IOException {
        long untilRawNs = clock.nowRawNs() + Devices.POLL_MS * 1_000_000L;
        while (lookedRawNs < untilRawNs) {
            boolean due = Math.abs(lookedRawNs - edgeRawNs - 1_000_000_000) < ALERT_WITHIN_NS;
            LockSupport.parkNanos(due ? ALERT_PAUSE_NS : IDLE_PAUSE_NS);
            boolean wasActive = active;
            long beforeRawNs = lookedRawNs;
            look();
            if (active && !wasActive) {
                edgeRawNs = (beforeRawNs + lookedRawNs) / 2;
                edge.putInt(0, ++sequence, ByteOrder.LITTLE_ENDIAN);
                if (lookedRawNs - beforeRawNs <= MAX_BLIND_NS) {
                    sink.accept(edge, 0, edge.capacity(), edgeRawNs, clock.wallNs() - (lookedRawNs - edgeRawNs), false);
                    return 1;
                }
                vagueEdges++;
            }
        }
        return 0;
    }

    @Override
    public long kernelDrops() {
        return vagueEdges;
    }

    @Override
    public void close() {
        fd = Libc.release(fd);
    }

    private void look() throws IOException {
        int errno = ioctl.call(fd, TIOCMGET, lines);
        clock.stamp();
        if (errno != 0) {
            throw Libc.failure("cannot read the DCD line of " + path, errno);
        }
        lookedRawNs = clock.rawNs();
        active = ((lines.getInt(0) & TIOCM_CD) != 0) != clearEdge;
    }
}
