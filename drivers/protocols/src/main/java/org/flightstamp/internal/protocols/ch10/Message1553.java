package org.flightstamp.internal.protocols.ch10;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.protocols.Unchecked;
import org.jspecify.annotations.Nullable;

/** A cursor over the messages of a 1553 Format 1 packet. One thread owns it. */
public final class Message1553 {
    public static final int BUS_B = 1 << 13;
    public static final int MESSAGE_ERROR = 1 << 12;
    public static final int RT_TO_RT = 1 << 11;
    public static final int FORMAT_ERROR = 1 << 10;
    public static final int RESPONSE_TIMEOUT = 1 << 9;
    public static final int WORD_COUNT_ERROR = 1 << 5;
    public static final int SYNC_ERROR = 1 << 4;
    public static final int INVALID_WORD = 1 << 3;

    /** Every flag that tells of a fault. */
    public static final int ERRORS =
            MESSAGE_ERROR | FORMAT_ERROR | RESPONSE_TIMEOUT | WORD_COUNT_ERROR | SYNC_ERROR | INVALID_WORD;

    public static final int TAG_LAST_BIT = 0;
    public static final int TAG_FIRST_BIT = 1;
    public static final int TAG_END_OF_COMMAND = 2;

    public static final int WORD_NS = 20_000;

    /** A gap runs from the middle of a parity bit to the middle of a sync, so this much of it is not idle bus. */
    public static final int GAP_OVERLAP_NS = 2_000;

    public static final int HEADER_BYTES = 14;

    // Where the fields lie in a message's header.
    public static final int STATUS_OFFSET = 8;
    public static final int GAPS_OFFSET = 10;
    public static final int LENGTH_OFFSET = 12;

    /** A babbling terminal is cut off after 800 µs, so no monitor should report nearly this much. */
    public static final int MAX_WORDS = 512;

    /** Packets should span 100 ms; real ones stay far below this. */
    private static final long MAX_SPAN_TICKS = 20_000_000;

    private DirectBuffer bytes = new UnsafeBuffer(new byte[0]);
    private int at;
    private int next;
    private int remaining;
    private int offered;
    private int first;
    private int last;
    private byte @Nullable [] array;
    private long address;
    private Ch10Packet packet = new Ch10Packet();
    private int words;
    private int gaps;
    private int blockStatus;
    private int lostMessages;
    private int tagBits;
    private long packetRtcTicks;
    private boolean suspect;
    private boolean counterStamps;
    private boolean secondaryStamps;

    /** Starts before the first message. Of a damaged packet, only the messages clear of the damage are offered. */
    public void open(Ch10Packet packet) {
        open(packet, null);
    }

    /** The same, adding the messages of a packet that is {@code GOOD} to a tally on the way. */
    public void open(Ch10Packet packet, @Nullable Tally1553 tally) {
        this.packet = packet;
        bytes = packet.bytes();
        offered = 0;
        remaining = 0;
        lostMessages = 0;
        if (packet.dataBytes() < 4) {
            return;
        }
        array = bytes.byteArray();
        // The walk offers only messages that lie in this range, and every later read lies inside one of them.
        address = Unchecked.address(bytes, packet.dataOffset(), packet.dataOffset() + packet.dataBytes());
        int word = Unchecked.littleInt(array, address + packet.dataOffset());
        int declared = word & 0xFF_FFFF;
        tagBits = word >>> 30;
        packetRtcTicks = packet.rtcTicks();
        suspect = packet.condition() != Ch10Packet.Condition.GOOD;
        secondaryStamps = packet.hasSecondaryStamps();
        counterStamps = packet.hasUsableStamps();
        first = packet.dataOffset() + 4;
        next = first;

        Tally1553 counted = suspect ? null : tally;
        long walk = packet.walked != Walk1553.NOT_YET ? packet.walked : Walk1553.of(packet, counted);
        remaining = Walk1553.count(walk);
        last = first + Walk1553.lastOffset(walk);
        if (counted != null) {
            counted.addTotals(remaining, Walk1553.words(walk));
        }
        if (remaining < declared && remaining > 0 && suspect && packet.condition() != Ch10Packet.Condition.CUT_OFF) {
            // The damage may begin inside the last message that still had a good header.
            remaining--;
        }
        lostMessages = declared - remaining;
        offered = remaining;
    }

    /** Starts again before the first message. */
    public void rewind() {
        next = first;
        remaining = offered;
    }

    /** In a packet that is {@code GOOD}, passes over all that remain but the last. */
    public void skipToLast() {
        if (remaining > 1 && !suspect) {
            next = last;
            remaining = 1;
        }
    }

    public int count() {
        return offered;
    }

    /** Messages that the packet announces but does not hold intact. */
    public int lostMessages() {
        return lostMessages;
    }

    public boolean next() {
        if (remaining == 0) {
            return false;
        }
        remaining--;
        at = next;
        long fields = Unchecked.littleLong(array, address + at + 6);
        blockStatus = (int) (fields >> 16) & 0xFFFF;
        gaps = (int) (fields >> 32) & 0xFFFF;
        words = (int) (fields >>> 49);
        next = at + HEADER_BYTES + 2 * words;
        return true;
    }

    /** Where the message starts in its packet's bytes. */
    public int offset() {
        return at;
    }

    /** The message's stamp as recorded or, if that is in secondary-header time, the counter at that time. */
    public long rtcTicks() {
        return secondaryStamps
                ? packet.ticksOfStamp(at)
                : Unchecked.littleLong(array, address + at) & Ch10Packet.RTC_MASK;
    }

    /** False where the stamp cannot be put on the counter, or where a faulty packet holds one that cannot be right. */
    public boolean stampUsable() {
        if (!counterStamps || !suspect) {
            return counterStamps;
        }
        if (!isNearPacket(rtcTicks())) {
            return false;
        }
        long following = remaining > 0 ? packet.ticksOfStamp(next) : rtcTicks();
        return !isNearPacket(following) || Ch10Packet.ticksBetween(rtcTicks(), following) >= 0;
    }

    public boolean isLast() {
        return remaining == 0;
    }

    /** From the packet's counter to the first bit of the command. */
    public long sincePacketNs() {
        return Ch10Packet.ticksBetween(packetRtcTicks, rtcTicks()) * Ch10Packet.NS_PER_TICK - stampDelayNs();
    }

    public int blockStatus() {
        return blockStatus;
    }

    public boolean has(int flag) {
        return (blockStatus() & flag) != 0;
    }

    /** The first responder's delay, in 0.1 µs. */
    public int gap1() {
        return gaps & 0xFF;
    }

    /** The second responder's delay, in 0.1 µs. */
    public int gap2() {
        return gaps >> 8;
    }

    /** The words recorded, which on errors differs from what was commanded. */
    public int words() {
        return words;
    }

    public int word(int index) {
        return Ch10Packet.u16(bytes, at + HEADER_BYTES + 2 * index);
    }

    /** Where it starts, for {@link Unchecked} and the array of the packet's bytes. */
    public long address() {
        return address + at;
    }

    public long nextAddress() {
        return address + next;
    }

    /** How many messages follow. */
    public int remaining() {
        return remaining;
    }

    /** Passes over messages that the caller has read in place, up to this address. */
    public void skip(int count, long toAddress) {
        remaining -= count;
        next = (int) (toAddress - address);
    }

    /** Whether every stamp is a sound reading of the counter, taken at the same, exactly known delay. */
    public boolean hasPlainStamps() {
        return !suspect && !secondaryStamps && (tagBits == TAG_FIRST_BIT || tagBits == TAG_END_OF_COMMAND);
    }

    /** Copies all of the words. */
    public void words(int[] into) {
        for (int i = 0; i < words; i++) {
            into[i] = Unchecked.littleU16(array, address + at + HEADER_BYTES + 2L * i);
        }
    }

    /** Needs at least one word. */
    public TransferFormat format() {
        return TransferFormat.of(word(0), has(RT_TO_RT));
    }

    /** The index of the status word ahead of the data, or -1. */
    public int leadingStatusIndex() {
        TransferFormat format = format();
        return hasLeadingStatus(format) ? format.commandWords() : -1;
    }

    /** The index of the status word after the data, or -1. */
    public int trailingStatusIndex() {
        return hasTrailingStatus(format()) ? words() - 1 : -1;
    }

    public int firstDataIndex() {
        return firstDataIndex(format());
    }

    /** The data words that were really on the bus. */
    public int dataWords() {
        return Math.max(0, words() - firstDataIndex() - (trailingStatusIndex() >= 0 ? 1 : 0));
    }

    /** From the first bit of the command to the last bit of the last word. */
    public long durationNs() {
        if (words == 0) {
            return 0;
        }
        TransferFormat format = format();
        boolean leading = hasLeadingStatus(format);
        return (long) words * WORD_NS
                + (leading ? idleNs(gap1()) : 0)
                + (hasTrailingStatus(format) ? idleNs(leading ? gap2() : gap1()) : 0);
    }

    /** How long after the first bit of the command the stamp was taken. */
    public long stampDelayNs() {
        return switch (tagBits) {
            case TAG_LAST_BIT -> durationNs();
            case TAG_END_OF_COMMAND -> WORD_NS;
            default -> 0;
        };
    }

    /** The standard uncertainty of {@link #stampDelayNs()}. */
    public double stampDelaySigmaNs() {
        return switch (tagBits) {
            case TAG_FIRST_BIT, TAG_END_OF_COMMAND -> 0;
            // Monitors differ in how they measure gaps, and a faulty message may have idle time that no gap shows.
            case TAG_LAST_BIT -> has(FORMAT_ERROR | WORD_COUNT_ERROR | INVALID_WORD) ? WORD_NS : 1_000;
            default -> (double) durationNs();
        };
    }

    private boolean hasLeadingStatus(TransferFormat format) {
        return format.statusFirst() && words > format.commandWords();
    }

    private boolean hasTrailingStatus(TransferFormat format) {
        return format.statusLast() && !has(RESPONSE_TIMEOUT) && words > firstDataIndex(format);
    }

    private static int firstDataIndex(TransferFormat format) {
        return format.commandWords() + (format.statusFirst() ? 1 : 0);
    }

    private boolean isNearPacket(long ticks) {
        return Math.abs(Ch10Packet.ticksBetween(packetRtcTicks, ticks)) <= MAX_SPAN_TICKS;
    }

    private static long idleNs(int gap) {
        return Math.max(0, gap * 100L - GAP_OVERLAP_NS);
    }
}
