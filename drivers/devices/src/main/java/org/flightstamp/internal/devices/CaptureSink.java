package org.flightstamp.internal.devices;

import org.agrona.DirectBuffer;

/** Takes stamped bytes from a device, on the capture thread. */
@FunctionalInterface
public interface CaptureSink {
    /** No delivery is longer than this. */
    int MAX_BYTES = 65_536;

    /**
     * Both stamps name one instant: the arrival of the last byte, or a pulse's edge. The buffer is reused afterwards.
     *
     * @param hostRawNs on the host's unsteered clock
     * @param hostWallNs on the host's wall clock, POSIX
     * @param kernelStamp whether the kernel took the stamp, as opposed to the capture thread
     */
    void accept(DirectBuffer bytes, int offset, int length, long hostRawNs, long hostWallNs, boolean kernelStamp);
}
