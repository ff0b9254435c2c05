package org.flightstamp.internal.protocols;

/** Hears of everything that a decoder rejects or doubts. */
@FunctionalInterface
public interface FramingListener {
    FramingListener IGNORE = (fault, position, bytes) -> {};

    /**
     * Called once for each fault.
     *
     * @param position where: a byte of the stream, the number of a datagram, or an audio sample
     * @param bytes how many bytes it concerns, or 0 where that is not known
     */
    void fault(Fault fault, long position, long bytes);
}
