package org.flightstamp.internal.protocols;

import org.agrona.DirectBuffer;

/** Reads just enough of a live stream to count the sender's missing sequence numbers. One thread owns it. */
public interface SequenceWatch {
    void see(DirectBuffer bytes, int offset, int length);

    long missing();
}
