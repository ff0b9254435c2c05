package org.flightstamp.internal.protocols.ch10;

import java.io.IOException;
import org.agrona.collections.Int2ObjectHashMap;
import org.flightstamp.internal.protocols.Fault;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.MappedInput;

/** Frames a Chapter 10 file a window at a time, and unless told otherwise checks its sums and counts its messages. One thread owns it. */
final class WindowFramer implements PacketHandler, FramingListener {
    /** A tally is large. The messages of further buses are left for the packets' handler to count. */
    private static final int MAX_BUSES = 64;

    final Int2ObjectHashMap<Tally1553> tallies = new Int2ObjectHashMap<>();
    final Ch10Framer framer = new Ch10Framer(this, this, 0);

    private final int windowBytes;
    private FramedWindow window;
    private final PacketHandler unchecked = this::uncheckedPacket;

    WindowFramer(MappedInput input, int windowBytes) {
        window = new FramedWindow(input);
        this.windowBytes = windowBytes;
    }

    /**
     * Frames the next part of the file, which is longer than usual where one packet needs that. With {@code lightly}, it leaves the sums and counts, where it can, to whoever takes the packets.
     */
    void fill(FramedWindow next, boolean lightly) throws IOException {
        window = next;
        framer.deferChecksTo(lightly ? unchecked : null);
        long from = framer.settled();
        for (int bytes = windowBytes; framer.settled() == from; bytes *= 2) {
            next.map(from, bytes);
            framer.frameInPlace(next.bytes, next.last);
        }
        next.end = framer.settled();
    }

    @Override
    public void packet(Ch10Packet packet, long stamp) {
        if (packet.type() == Ch10Packet.TYPE_1553 && packet.condition() == Ch10Packet.Condition.GOOD) {
            Tally1553 tally = tallies.get(packet.channel());
            if (tally == null && tallies.size() < MAX_BUSES) {
                tally = new Tally1553();
                tallies.put(packet.channel(), tally);
            }
            packet.walked = tally == null ? Walk1553.NOT_YET : Walk1553.of(packet, tally);
        }
        window.add(packet);
    }

    private void uncheckedPacket(Ch10Packet packet, long stamp) {
        window.addUnchecked(packet);
    }

    @Override
    public void fault(Fault fault, long position, long bytes) {
        window.add(fault, position, bytes);
    }
}
