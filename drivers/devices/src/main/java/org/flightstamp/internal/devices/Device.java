package org.flightstamp.internal.devices;

import java.io.IOException;

/** Something that is captured from. One capture thread owns it, and opens it again after each loss. */
public interface Device extends AutoCloseable {
    /**
     * Makes one attempt, of at most about a second, to open the device.
     *
     * @return what was opened and what was granted, in one line for the journal
     * @throws IOException with the cause and the next step
     */
    String open() throws IOException;

    /**
     * Waits up to about 100 ms and delivers what has arrived. Allocates nothing.
     *
     * @return the number of deliveries
     * @throws IOException when the device is lost
     */
    int poll(CaptureSink sink) throws IOException;

    /** Datagrams, pulses or overruns that the kernel has dropped, summed over every opening. */
    default long kernelDrops() {
        return 0;
    }

    /** The part of {@link #kernelDrops()} that later deliveries have shown as a gap in the sender's sequence. */
    default long kernelDropsInSequence() {
        return 0;
    }

    /** Releases the device. Harmless when it is not open. */
    @Override
    void close();
}
