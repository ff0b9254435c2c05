package org.flightstamp.internal.daemon;

import java.nio.ByteBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.flightstamp.internal.devices.Host;
import org.jspecify.annotations.Nullable;

/**
 * A ring between two threads, with a larger one behind it that is used only while the first is full, so that a long stall
 * costs memory instead of data. Messages keep their order. The producer owns all but {@link #read} and {@link #bytesWaiting}.
 */
final class SpillingRing {
    private static final int MESSAGE_TYPE = 1;
    private static final int GIVE_BACK_BYTES = 1 << 20;

    private final OneToOneRingBuffer usual;
    private final @Nullable OneToOneRingBuffer spill;
    private OneToOneRingBuffer current;
    private long givenBackPosition;

    /** Both sizes are powers of two. A spill that is smaller than the usual ring is left out. */
    SpillingRing(int usualBytes, int spillBytes) {
        usual = new OneToOneRingBuffer(
                new UnsafeBuffer(ByteBuffer.allocateDirect(usualBytes + RingBufferDescriptor.TRAILER_LENGTH)));
        current = usual;
        UnsafeBuffer memory =
                spillBytes < usualBytes ? null : Host.untouchedMemory(spillBytes + RingBufferDescriptor.TRAILER_LENGTH);
        if (memory != null) {
            // Agrona clears every later header itself, just ahead of use.
            memory.putLong(0, 0);
            memory.setMemory(spillBytes, RingBufferDescriptor.TRAILER_LENGTH, (byte) 0);
        }
        spill = memory == null ? null : new OneToOneRingBuffer(memory);
    }

    /** Returns a place in {@link #buffer()}, or a negative number when there is no room. */
    int claim(int bytes) {
        if (current == spill && spill.size() == 0) {
            current = usual;
        }
        if (current == usual && spill != null) {
            giveBackSome(spill);
        }
        int at = current.tryClaim(MESSAGE_TYPE, bytes);
        if (at < 0 && current == usual && spill != null) {
            current = spill;
            at = current.tryClaim(MESSAGE_TYPE, bytes);
        }
        return at;
    }

    /** Where the latest claim lies. */
    MutableDirectBuffer buffer() {
        return current.buffer();
    }

    void commit(int at) {
        current.commit(at);
    }

    /** How much more the last resort can hold. */
    int bytesFree() {
        OneToOneRingBuffer last = spill == null ? usual : spill;
        return last.capacity() - last.size();
    }

    /** For the consumer's thread. */
    void read(MessageHandler handler, int limit) {
        // In this order: while the spill holds anything, nothing is added to the usual ring.
        (spill != null && spill.size() > 0 && usual.size() == 0 ? spill : usual).read(handler, limit);
    }

    /** For any thread. */
    long bytesWaiting() {
        return (spill == null ? 0L : spill.size()) + usual.size();
    }

    /** A little at a time, since freeing it all would hold capture up. Agrona is content with zeros in an empty ring. */
    private void giveBackSome(OneToOneRingBuffer empty) {
        int bytes = Math.min(GIVE_BACK_BYTES, empty.capacity());
        if (givenBackPosition + bytes <= empty.producerPosition()) {
            Host.unmapPages(empty.buffer().addressOffset() + givenBackPosition % empty.capacity(), bytes);
            givenBackPosition += bytes;
        }
    }
}
