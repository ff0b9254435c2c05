package org.flightstamp.internal.devices;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.agrona.concurrent.UnsafeBuffer;

/** Reads a named pipe or standard input. Its capture thread owns it. */
final class PipeDevice implements Device {
    private static final short POLLIN = 1;
    private static final int TYPE_MASK = 0xF000;
    private static final int TYPE_PIPE = 0x1000;

    private final String path;
    private final UnsafeBuffer pollFd = Libc.memory(8);
    private final UnsafeBuffer bytes = Libc.memory(CaptureSink.MAX_BYTES);
    private final HostClock clock = new HostClock();
    private int fd = -1;

    PipeDevice(String path) {
        this.path = path;
    }

    static boolean isPipe(Path path) throws IOException {
        return Libc.AVAILABLE && ((Integer) Files.getAttribute(path, "unix:mode") & TYPE_MASK) == TYPE_PIPE;
    }

    @Override
    public String open() throws IOException {
        fd = Libc.openDevice(path, Libc.O_RDONLY);
        pollFd.putInt(0, fd);
        pollFd.putShort(4, POLLIN);
        return "pipe " + path;
    }

    @Override
    public int poll(CaptureSink sink) throws IOException {
        if (Libc.poll(pollFd.addressOffset(), 1, Devices.POLL_MS) <= 0) {
            return 0;
        }
        int length = (int) Libc.read(fd, bytes.addressOffset(), bytes.capacity());
        if (length > 0) {
            return clock.deliver(sink, bytes, length);
        }
        if (length < 0 && (Libc.errno() == Libc.EAGAIN || Libc.errno() == Libc.EINTR)) {
            return 0;
        }
        throw new IOException("the program writing to " + path + " has closed it; start it again");
    }

    @Override
    public void close() {
        fd = Libc.release(fd);
    }
}
