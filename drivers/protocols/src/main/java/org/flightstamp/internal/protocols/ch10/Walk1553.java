package org.flightstamp.internal.protocols.ch10;

import org.flightstamp.internal.protocols.Unchecked;
import org.jspecify.annotations.Nullable;

/** Steps through a 1553 packet to find the messages that fit in it. The result is three numbers in one long. */
final class Walk1553 {
    static final long NOT_YET = -1;

    /** A packet holds at most 2^19 bytes. */
    private static final int BITS = 20;

    private static final int MASK = (1 << BITS) - 1;
    private static final int STATUS = Message1553.STATUS_OFFSET;
    private static final int LENGTH = Message1553.LENGTH_OFFSET;
    private static final int HEADER_BYTES = Message1553.HEADER_BYTES;

    private Walk1553() {}

    /** Adds the messages to the tally's addresses on the way. */
    static long of(Ch10Packet packet, @Nullable Tally1553 tally) {
        if (packet.dataBytes() < 4) {
            return 0;
        }
        byte[] array = packet.bytes().byteArray();
        int from = packet.dataOffset();
        long first = Unchecked.address(packet.bytes(), from, from + packet.dataBytes()) + from + 4;
        int declared = Unchecked.littleInt(array, first - 4) & 0xFF_FFFF;
        int bytes = packet.dataBytes() - 4;
        long end = first + bytes;
        boolean roomAfter = packet.bytes().capacity() - from - packet.dataBytes() >= HEADER_BYTES + 2;
        long walk = tally != null && roomAfter ? ordinary(array, first, end, declared, tally.cells) : 0;
        return count(walk) == declared
                ? walk
                : any(array, first, end, declared, packet.condition() != Ch10Packet.Condition.GOOD, tally, walk);
    }

    static int count(long walk) {
        return (int) walk & MASK;
    }

    /** From the first message to the last. */
    static int lastOffset(long walk) {
        return (int) (walk >> BITS) & MASK;
    }

    static int words(long walk) {
        return (endOffset(walk) - count(walk) * HEADER_BYTES) / 2;
    }

    private static int endOffset(long walk) {
        return (int) (walk >> (2 * BITS));
    }

    /** Goes as far as the messages are ordinary. It runs for every message of a file, so each step saved counts, and it may read a header and a word past the end. */
    private static long ordinary(byte @Nullable [] array, long first, long end, int declared, long[] cells) {
        long at = first + LENGTH;
        long before = at;
        long limit = end + LENGTH;
        int left = declared;
        for (; left > 0; left--) {
            int lengthAndCommand = Unchecked.littleInt(array, at);
            long next = at + ((lengthAndCommand & 0xFFFF) + HEADER_BYTES);
            if (((lengthAndCommand - 2) & (0xFFFF & ~(2 * Message1553.MAX_WORDS - 2))) != 0 || next > limit) {
                break;
            }
            int status = Unchecked.littleInt(array, at - (LENGTH - STATUS));
            // Every error's bit lies below that of FAULTY, so any of them carries into it. A branch would often be
            // mispredicted.
            int faulty = ((status & Message1553.ERRORS) + (Tally1553.FAULTY - 1)) & Tally1553.FAULTY;
            cells[faulty | (lengthAndCommand >>> 21)]++;
            if ((status & Message1553.RT_TO_RT) != 0 && (lengthAndCommand & 0xFFFF) > 2) {
                cells[faulty | Tally1553.SECOND | (Unchecked.littleU16(array, at + 4) >> 5)]++;
            }
            before = at;
            at = next;
        }
        return pack(declared - left, before - LENGTH - first, at - LENGTH - first);
    }

    private static long any(
            byte @Nullable [] array,
            long first,
            long end,
            int declared,
            boolean suspect,
            @Nullable Tally1553 tally,
            long soFar) {
        int count = count(soFar);
        long before = first + lastOffset(soFar);
        long at = first + endOffset(soFar);
        for (; count < declared && at + HEADER_BYTES <= end; count++) {
            int length = Unchecked.littleU16(array, at + LENGTH);
            if ((length & 1) != 0
                    || length > 2 * Message1553.MAX_WORDS
                    || (suspect && length == 0)
                    || at + HEADER_BYTES + length > end) {
                break;
            }
            if (tally != null) {
                tally.addAddresses(
                        Unchecked.littleU16(array, at + STATUS),
                        length / 2,
                        length > 0 ? Unchecked.littleU16(array, at + HEADER_BYTES) : 0,
                        length > 2 ? Unchecked.littleU16(array, at + HEADER_BYTES + 2) : 0);
            }
            before = at;
            at += HEADER_BYTES + length;
        }
        return pack(count, before - first, at - first);
    }

    private static long pack(int count, long lastOffset, long endOffset) {
        return count | (lastOffset << BITS) | (endOffset << (2 * BITS));
    }
}
