package org.flightstamp.internal.protocols.ch10;

import org.agrona.DirectBuffer;
import org.flightstamp.internal.protocols.Fault;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.StreamFramer;
import org.jspecify.annotations.Nullable;

/** Finds packets in a Chapter 10 file or stream, and finds its way back after damage. One thread owns it. */
public final class Ch10Framer extends StreamFramer {
    private static final int HEADER_BYTES = Ch10Packet.HEADER_BYTES;

    private final Ch10Packet packet = new Ch10Packet();
    private final PacketHandler handler;
    private final FramingListener listener;
    private final long partialStamp;
    private @Nullable PacketHandler deferred;

    /** Partial packets are delivered with {@code partialStamp}, since their last byte never came. */
    public Ch10Framer(PacketHandler handler, FramingListener listener, long partialStamp) {
        super(listener);
        this.handler = handler;
        this.listener = listener;
        this.partialStamp = partialStamp;
    }

    /** While there is such a handler, it gets the packets whose extent does not hang on their checksum, with that unchecked. */
    void deferChecksTo(@Nullable PacketHandler unchecked) {
        deferred = unchecked;
    }

    @Override
    protected int scan(DirectBuffer bytes, int offset, int available, boolean last) {
        if (bytes.getByte(offset) != (byte) Ch10Packet.SYNC) {
            return NO_FRAME;
        }
        if (available < HEADER_BYTES) {
            if (last && (available == 1 || Ch10Packet.u16(bytes, offset) == Ch10Packet.SYNC)) {
                listener.fault(Fault.CUT_OFF, position(offset), available);
                return available;
            }
            return NEED_MORE;
        }
        if (!Ch10Packet.isHeader(bytes, offset)) {
            return NO_FRAME;
        }
        int length = Ch10Packet.declaredLength(bytes, offset);
        if (available < length) {
            return last ? cutAtEnd(bytes, offset, available) : NEED_MORE;
        }
        if (deferred != null && available >= length + HEADER_BYTES && Ch10Packet.isHeader(bytes, offset + length)) {
            packet.wrapPart(bytes, offset, length, position(offset), Ch10Packet.Condition.GOOD);
            deferred.packet(packet, accept(offset, length));
            return length;
        }
        packet.wrap(bytes, offset, position(offset));
        if (!packet.verified()) {
            // Only what follows tells a wrong checksum from a packet that stops short.
            boolean canSeeNext = available >= length + HEADER_BYTES;
            if (!canSeeNext && !last) {
                return NEED_MORE;
            }
            if (canSeeNext ? !Ch10Packet.isHeader(bytes, offset + length) : available > length) {
                int inner = innerHeader(bytes, offset, length, available);
                if (inner > 0) {
                    return partial(bytes, offset, inner, Ch10Packet.Condition.DAMAGED, Fault.CUT_PACKET);
                }
            }
        }
        long stamp = accept(offset, length);
        packet.reportChecksum(listener);
        handler.packet(packet, stamp);
        return length;
    }

    private int cutAtEnd(DirectBuffer bytes, int offset, int available) {
        int inner = innerHeader(bytes, offset, available, available);
        return inner > 0
                ? partial(bytes, offset, inner, Ch10Packet.Condition.DAMAGED, Fault.CUT_PACKET)
                : partial(bytes, offset, available, Ch10Packet.Condition.CUT_OFF, Fault.CUT_OFF);
    }

    private int partial(DirectBuffer bytes, int offset, int length, Ch10Packet.Condition condition, Fault fault) {
        listener.fault(fault, position(offset), length);
        packet.wrapPart(bytes, offset, length, position(offset), condition);
        handler.packet(packet, partialStamp);
        return length;
    }

    private static int innerHeader(DirectBuffer bytes, int offset, int length, int available) {
        for (int i = HEADER_BYTES; i < length && i + HEADER_BYTES <= available; i++) {
            if (Ch10Packet.isHeader(bytes, offset + i)) {
                return i;
            }
        }
        return 0;
    }
}
