package org.flightstamp.internal.devices;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.IOException;
import org.agrona.BufferUtil;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The C library of 64-bit Linux on x86 and ARM. Addresses are passed as longs, so a call allocates nothing. Touch the
 * methods only where {@link #AVAILABLE} is true.
 */
final class Libc {
    static final boolean AVAILABLE =
            Platform.isLinux() && Platform.is64Bit() && (Platform.isIntel() || Platform.isARM());

    static final int O_RDONLY = 0;
    static final int O_WRONLY = 1;
    static final int O_RDWR = 2;
    static final int O_NOCTTY = 0x100;
    static final int O_NONBLOCK = 0x800;
    static final int O_CLOEXEC = 0x80000;
    static final int ENOENT = 2;
    static final int EINTR = 4;
    static final int ENXIO = 6;
    static final int EAGAIN = 11;
    static final int EACCES = 13;
    static final int EADDRINUSE = 98;
    static final int ETIMEDOUT = 110;

    static {
        if (AVAILABLE) {
            Native.register(Libc.class, Platform.C_LIBRARY_NAME);
        }
    }

    private Libc() {}

    static native int clock_gettime(int clock, long timespec);

    static native int open(String path, int flags);

    static native int close(int fd);

    static native long read(int fd, long buffer, long bytes);

    static native long write(int fd, byte[] buffer, long bytes);

    static native int poll(long fds, long count, int timeoutMs);

    static native int ioctl(int fd, long request, long argument);

    static native int socket(int family, int type, int protocol);

    static native int bind(int fd, byte[] address, int bytes);

    static native int setsockopt(int fd, int level, int name, byte[] value, int bytes);

    static native int getsockopt(int fd, int level, int name, long value, long bytes);

    static native int recvmmsg(int fd, long messages, int count, int flags, long timeout);

    static native int connect(int fd, byte[] address, int bytes);

    static native long recvmsg(int fd, long message, int flags);

    static native long sendto(int fd, long buffer, long bytes, int flags, long address, int addressBytes);

    static native long write(int fd, long buffer, long bytes);

    static native int sched_setaffinity(int thread, long bytes, long mask);

    static native int sched_getaffinity(int thread, long bytes, long mask);

    static native long syscall(long number, long first, byte[] second, long third, long fourth);

    static native int madvise(long address, long bytes, int advice);

    static native int getpagesize();

    static native int fallocate(int fd, int mode, long offset, long bytes);

    static native int tcgetpgrp(int fd);

    static native int getpgrp();

    static native int unlockpt(int fd);

    static native String ptsname(int fd);

    static native int tcgetattr(int fd, long termios);

    static native int tcsetattr(int fd, int when, long termios);

    static native void cfmakeraw(long termios);

    static native String strerror(int errno);

    static int errno() {
        return Native.getLastError();
    }

    /** Zeroed native memory that lives as long as the buffer does. */
    static UnsafeBuffer memory(int bytes) {
        return new UnsafeBuffer(BufferUtil.allocateDirectAligned(bytes, 8));
    }

    /** Opens a path without waiting for a carrier or a writer. */
    static int openDevice(String path, int access) throws IOException {
        if (!AVAILABLE) {
            throw new IOException(path + " can be read only on 64-bit Linux");
        }
        int fd = open(path, access | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
        if (fd < 0) {
            throw failure("cannot open " + path, errno());
        }
        return fd;
    }

    /** Closes a descriptor if it is open, and returns the mark of a closed one. */
    static int release(int fd) {
        if (fd >= 0) {
            close(fd);
        }
        return -1;
    }

    static IOException failure(String what, int errno) {
        String nextStep =
                switch (errno) {
                    case ENOENT -> "; check the cable and the path";
                    case ENXIO -> "; start the program that reads it first";
                    case EACCES -> "; give this user access to it";
                    case EADDRINUSE -> "; stop the program that has the port, or choose another";
                    default -> "; check the device and its settings";
                };
        return new IOException(what + ": " + strerror(errno) + nextStep);
    }
}
