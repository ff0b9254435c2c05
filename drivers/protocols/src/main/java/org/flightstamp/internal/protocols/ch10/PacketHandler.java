package org.flightstamp.internal.protocols.ch10;

/** Takes Chapter 10 packets, the partial ones too. */
@FunctionalInterface
public interface PacketHandler {
    /** {@code stamp} is the one given with the bytes that completed the packet. */
    void packet(Ch10Packet packet, long stamp);
}
