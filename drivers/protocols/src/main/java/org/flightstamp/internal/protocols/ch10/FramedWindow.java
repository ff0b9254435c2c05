package org.flightstamp.internal.protocols.ch10;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.agrona.UnsafeApi;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.protocols.Fault;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.MappedInput;
import org.jspecify.annotations.Nullable;

/** A mapped part of a file, and the packets and faults that a framer has found in it. One thread owns it at a time. */
final class FramedWindow {
    private static final int FIELDS = 3;
    private static final int FETCHED = 16;

    private enum Unsettled {
        CHECKSUM
    }

    final UnsafeBuffer bytes = new UnsafeBuffer();
    /** Where the next window starts. */
    long end;

    boolean last;

    @Nullable
    Throwable failure;

    private final MappedInput input;
    private @Nullable ByteBuffer mapping;
    private long position;

    /** For each find, a fault, a packet's condition, or that this is not yet known. Its numbers lie in the other array. */
    private Enum<?>[] kinds = new Enum<?>[1024];

    private long[] numbers = new long[kinds.length * FIELDS];
    private int count;

    /** Keeps the compiler from dropping reads that are made only to fill the cache. */
    int touched;

    FramedWindow(MappedInput input) {
        this.input = input;
    }

    void map(long from, int mostBytes) throws IOException {
        unmap();
        mapping = input.map(from, mostBytes);
        bytes.wrap(mapping);
        position = from;
        last = from + bytes.capacity() == input.size();
    }

    void unmap() {
        count = 0;
        bytes.wrap(new byte[0]);
        if (mapping != null) {
            input.unmap(mapping);
            mapping = null;
        }
    }

    void add(Ch10Packet packet) {
        add(packet.condition(), packet.offset(), packet.length(), packet.walked);
    }

    /** Its checksum is left to {@link #deliver}. */
    void addUnchecked(Ch10Packet packet) {
        add(Unsettled.CHECKSUM, packet.offset(), packet.length(), 0);
    }

    void add(Fault fault, long at, long faultBytes) {
        add(fault, at, faultBytes, 0);
    }

    /** Tells all that it holds, in the order in which it was found. */
    void deliver(Ch10Packet view, PacketHandler handler, FramingListener listener, long stamp) {
        for (int i = 0; i < count; i++) {
            if (i % FETCHED == 0) {
                fetch(i);
            }
            long at = numbers[FIELDS * i];
            long length = numbers[FIELDS * i + 1];
            if (kinds[i] instanceof Ch10Packet.Condition condition) {
                view.wrapPart(bytes, (int) at, (int) length, position + at, condition);
                view.walked = numbers[FIELDS * i + 2];
                handler.packet(view, stamp);
            } else if (kinds[i] == Unsettled.CHECKSUM) {
                view.wrapPart(bytes, (int) at, (int) length, position + at, Ch10Packet.Condition.GOOD);
                view.checkSum();
                view.reportChecksum(listener);
                handler.packet(view, stamp);
            } else {
                listener.fault((Fault) kinds[i], at, length);
            }
        }
    }

    /** Touches both ends of the next few packets, so that the waits for memory overlap. One still to be summed is read through anyway. */
    private void fetch(int from) {
        for (int i = from; i < Math.min(count, from + FETCHED); i++) {
            if (kinds[i] == Ch10Packet.Condition.GOOD) {
                long start = bytes.addressOffset() + numbers[FIELDS * i];
                long tail = start + numbers[FIELDS * i + 1] - 1;
                touched += UnsafeApi.getByte(start)
                        + UnsafeApi.getByte(Math.min(tail, start + 41))
                        + UnsafeApi.getByte(Math.max(start, tail - 63))
                        + UnsafeApi.getByte(tail);
            }
        }
    }

    private void add(Enum<?> kind, long at, long length, long walked) {
        if (count == kinds.length) {
            kinds = Arrays.copyOf(kinds, 2 * count);
            numbers = Arrays.copyOf(numbers, 2 * count * FIELDS);
        }
        numbers[FIELDS * count] = at;
        numbers[FIELDS * count + 1] = length;
        numbers[FIELDS * count + 2] = walked;
        kinds[count++] = kind;
    }
}
