package org.flightstamp.internal.devices;

import org.agrona.concurrent.UnsafeBuffer;

/** The one call through which PPS devices and modem lines are read, so that tests can stand in for the driver. */
@FunctionalInterface
interface Ioctl {
    Ioctl LIBC = (fd, request, argument) -> Libc.ioctl(fd, request, argument.addressOffset()) < 0 ? Libc.errno() : 0;

    /** Returns 0, or the error number. */
    int call(int fd, long request, UnsafeBuffer argument);
}
