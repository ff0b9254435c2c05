package org.flightstamp.internal.devices;

import java.io.IOException;
import org.agrona.concurrent.UnsafeBuffer;

/** The device's end of a pseudo-terminal, for standing in for serial hardware. One thread at a time owns it. */
public final class Pty implements AutoCloseable {
    private final String path;
    private final UnsafeBuffer termios = Libc.memory(256);
    private int fd;

    public Pty() throws IOException {
        fd = Libc.openDevice("/dev/ptmx", Libc.O_RDWR);

        Libc.unlockpt(fd);
        Libc.tcgetattr(fd, termios.addressOffset());
        Libc.cfmakeraw(termios.addressOffset());
        Libc.tcsetattr(fd, 0, termios.addressOffset());

        path = Libc.ptsname(fd);
    }

    /** What a recorder opens. */
    public String path() {
        return path;
    }

    /** Never waits: like a real line, it drops what nobody takes. Returns whether every byte went. */
    public boolean write(byte[] bytes) {
        return Libc.write(fd, bytes, bytes.length) == bytes.length;
    }

    @Override
    public void close() {
        fd = Libc.release(fd);
    }
}
