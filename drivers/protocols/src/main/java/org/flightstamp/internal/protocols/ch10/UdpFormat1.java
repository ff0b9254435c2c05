package org.flightstamp.internal.protocols.ch10;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.flightstamp.internal.protocols.Fault;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.SequenceTracker;
import org.flightstamp.internal.protocols.SequenceWatch;

/** Takes packets out of Chapter 10 UDP Format 1 datagrams, whole or in segments. One thread owns it. */
public final class UdpFormat1 {
    static final int WHOLE_HEADER_BYTES = 4;
    static final int SEGMENT_HEADER_BYTES = 12;
    static final int WHOLE = 0x01;
    static final int SEGMENT = 0x11;

    private static final int MAX_ASSEMBLIES = 256;
    private static final long MAX_ASSEMBLY_BYTES = 160L << 20;
    private static final int REMEMBERED = 1024;
    private static final long REPEAT_WITHIN_NS = 500_000_000;

    private static final class Assembly {
        ExpandableArrayBuffer bytes = new ExpandableArrayBuffer(1024);
        int channel;
        int sequence;
        int filledBytes;
        boolean abandoned;
    }

    private final List<Assembly> assemblies = new ArrayList<>();
    private final long[] seenDigests = new long[REMEMBERED];
    private final long[] seenStampsNs = new long[REMEMBERED];
    private final Ch10Packet packet = new Ch10Packet();
    private final PacketHandler handler;
    private final FramingListener listener;
    private long assemblyBytes;
    private long datagrams;
    private long packets;

    public UdpFormat1(PacketHandler handler, FramingListener listener) {
        this.handler = handler;
        this.listener = listener;
    }

    /** Counts missing datagram sequence numbers. */
    public static SequenceWatch sequenceWatch() {
        SequenceTracker tracker = new SequenceTracker(24);
        return new SequenceWatch() {
            @Override
            public void see(DirectBuffer bytes, int offset, int length) {
                if (isFormat1(bytes, offset, length)) {
                    tracker.see(bytes.getInt(offset, ByteOrder.LITTLE_ENDIAN) >>> 8);
                }
            }

            @Override
            public long missing() {
                return tracker.missing();
            }
        };
    }

    public void datagram(DirectBuffer bytes, int offset, int length, long stampNs) {
        datagrams++;
        if (!isFormat1(bytes, offset, length)) {
            listener.fault(Fault.UNKNOWN_DATAGRAM, datagrams, length);
        } else if (isRepeat(bytes, offset, length, stampNs)) {
            listener.fault(Fault.REPEATED_DATAGRAM, datagrams, length);
        } else if (bytes.getByte(offset) == WHOLE) {
            deliver(bytes, offset + WHOLE_HEADER_BYTES, offset + length, stampNs);
        } else {
            segment(bytes, offset, length, stampNs);
        }
    }

    /** Gives up the packets that are still waiting for segments. */
    public void flush() {
        for (Assembly assembly : assemblies) {
            abandon(assembly);
        }
    }

    public long packets() {
        return packets;
    }

    private static boolean isFormat1(DirectBuffer bytes, int offset, int length) {
        return (length >= WHOLE_HEADER_BYTES && bytes.getByte(offset) == WHOLE)
                || (length >= SEGMENT_HEADER_BYTES && bytes.getByte(offset) == SEGMENT);
    }

    /** The number alone would also match a sender that has restarted, so content and time must agree too. */
    private boolean isRepeat(DirectBuffer bytes, int offset, int length, long stampNs) {
        long digest = length;
        for (int i = 0; i < Math.min(length, 64); i++) {
            digest = digest * 1_000_003 + bytes.getByte(offset + i);
        }
        int slot = (bytes.getInt(offset, ByteOrder.LITTLE_ENDIAN) >>> 8) % REMEMBERED;
        boolean repeat = seenDigests[slot] == digest && stampNs - seenStampsNs[slot] < REPEAT_WITHIN_NS;
        seenDigests[slot] = digest;
        seenStampsNs[slot] = stampNs;
        return repeat;
    }

    private void deliver(DirectBuffer bytes, int from, int to, long stampNs) {
        int offset = from;
        while (offset < to) {
            if (to - offset < Ch10Packet.HEADER_BYTES
                    || !Ch10Packet.isHeader(bytes, offset)
                    || Ch10Packet.declaredLength(bytes, offset) > to - offset) {
                listener.fault(Fault.MALFORMED, datagrams, to - offset);
                return;
            }
            packet.wrap(bytes, offset, datagrams);
            packet.reportChecksum(listener);
            packets++;
            handler.packet(packet, stampNs);
            offset += Ch10Packet.declaredLength(bytes, offset);
        }
    }

    private void segment(DirectBuffer bytes, int offset, int length, long stampNs) {
        int sequence = bytes.getByte(offset + 6) & 0xFF;
        int segmentOffset = bytes.getInt(offset + 8, ByteOrder.LITTLE_ENDIAN);
        int payloadBytes = length - SEGMENT_HEADER_BYTES;
        Assembly assembly = assemblyFor(Ch10Packet.u16(bytes, offset + 4));
        if (segmentOffset == 0 || sequence != assembly.sequence) {
            abandon(assembly);
            assembly.sequence = sequence;
            assembly.abandoned = false;
        }
        if (assembly.abandoned) {
            return;
        }
        if (segmentOffset != assembly.filledBytes || assemblyBytes + payloadBytes > MAX_ASSEMBLY_BYTES) {
            fail(assembly, Fault.MISSING_SEGMENT);
            return;
        }
        assembly.bytes.putBytes(segmentOffset, bytes, offset + SEGMENT_HEADER_BYTES, payloadBytes);
        assembly.filledBytes += payloadBytes;
        assemblyBytes += payloadBytes;
        if (assembly.filledBytes < Ch10Packet.HEADER_BYTES) {
            return;
        }
        if (!Ch10Packet.isHeader(assembly.bytes, 0)) {
            fail(assembly, Fault.MALFORMED);
        } else if (assembly.filledBytes >= Ch10Packet.declaredLength(assembly.bytes, 0)) {
            deliver(assembly.bytes, 0, assembly.filledBytes, stampNs);
            clear(assembly);
        }
    }

    private Assembly assemblyFor(int channel) {
        Assembly idle = null;
        for (int i = 0; i < assemblies.size(); i++) {
            Assembly assembly = assemblies.get(i);
            if (assembly.channel == channel) {
                return assembly;
            }
            if (idle == null || assembly.filledBytes < idle.filledBytes) {
                idle = assembly;
            }
        }
        if (idle == null || assemblies.size() < MAX_ASSEMBLIES) {
            idle = new Assembly();
            assemblies.add(idle);
        }
        abandon(idle);
        idle.channel = channel;
        idle.sequence = -1;
        return idle;
    }

    private void abandon(Assembly assembly) {
        if (assembly.filledBytes > 0) {
            fail(assembly, Fault.MISSING_SEGMENT);
        }
    }

    private void fail(Assembly assembly, Fault fault) {
        listener.fault(fault, datagrams, assembly.filledBytes);
        assembly.abandoned = true;
        clear(assembly);
    }

    private void clear(Assembly assembly) {
        assemblyBytes -= assembly.filledBytes;
        assembly.filledBytes = 0;
        if (assembly.bytes.capacity() > 2 * Ch10Packet.MAX_BYTES) {
            assembly.bytes = new ExpandableArrayBuffer(1024);
        }
    }
}
