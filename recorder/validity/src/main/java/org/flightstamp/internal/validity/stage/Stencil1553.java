package org.flightstamp.internal.validity.stage;

import org.agrona.BitUtil;
import org.agrona.UnsafeApi;
import org.agrona.collections.Long2ObjectHashMap;
import org.flightstamp.internal.protocols.Unchecked;
import org.flightstamp.internal.protocols.ch10.Ch10Packet;
import org.flightstamp.internal.protocols.ch10.Message1553;
import org.flightstamp.internal.validity.csv.CsvRows;
import org.flightstamp.internal.validity.csv.Digits;
import org.flightstamp.internal.validity.csv.Spelt;
import org.flightstamp.internal.validity.csv.TimeCells;
import org.jspecify.annotations.Nullable;

/** Spells rows of 1553 messages by copying the text of earlier rows, and filling in what differs. One thread owns it. */
final class Stencil1553 {
    private static final int MAX_KINDS = 8192;
    private static final int STATUS1_CELL = 8;
    private static final int BATCH = 256;
    private static final long EIGHT_DIGITS = 100_000_000;
    private static final int HEADER_BYTES = Message1553.HEADER_BYTES;

    private static final int OVERREAD_BYTES = 6;

    /** Room for all but the words and the ending. */
    private static final int ROW_BYTES = 512;

    /** The decoded cells of one kind of message. Of these, only its status words change. */
    private static final class Kind extends Spelt {
        long busAndStatus;
        int words;

        // Where each status word lies among the words, and in the text. One that is absent is spelt past the text's
        // end.
        int status1Byte;
        int status2Byte;
        int status1At;
        int status2At;
    }

    private final CsvRows rows;
    private final TimeCells timeCells;

    /** A bus says the same few things again and again. */
    private final Long2ObjectHashMap<Kind> kinds = new Long2ObjectHashMap<>();

    /** The channel, and the counter but for its last eight digits. */
    private final Spelt opening = new Spelt();

    private long openingTicks;
    private final Spelt ending = new Spelt();
    private long reached;

    // What differs from row to row.
    private final Kind[] batchKinds = new Kind[BATCH];
    private final long[] fractions = new long[BATCH];
    private final long[] counters = new long[BATCH];
    private final double[] sigmasNs = new double[BATCH];

    Stencil1553(CsvRows rows) {
        this.rows = rows;
        timeCells = rows.timeCells();
    }

    /** Like the next two, it keeps the cells written since the rows held {@code from} bytes. A short counter is of no use, and gives false. */
    boolean learnOpening(int from, long rtcTicks) {
        keep(opening, from);
        openingTicks = rtcTicks - rtcTicks % EIGHT_DIGITS;
        return openingTicks > 0;
    }

    void learnDecoded(int from, Ch10Packet packet, Message1553 message) {
        if (message.words() == 0 || kinds.size() == MAX_KINDS || message.nextAddress() > safeEnd(packet)) {
            return;
        }

        Kind kind = new Kind();
        long cells = keep(kind, from);
        int statusAt = 0;
        for (int commas = 0; commas < STATUS1_CELL; statusAt++) {
            commas += UnsafeApi.getByte(cells + statusAt) == ',' ? 1 : 0;
        }
        kind.busAndStatus = (message.has(Message1553.BUS_B) ? 'B' : 'A')
                | (',' << 8)
                | ((Digits.hex(message.blockStatus()) & 0xFFFF_FFFFL) << 16)
                | ((long) ',' << 48);
        kind.words = message.words();
        int status1 = Table1553.status1Index(message);
        int status2 = Table1553.status2Index(message);
        kind.status1Byte = 2 * Math.max(0, status1);
        kind.status2Byte = 2 * Math.max(0, status2);
        kind.status1At = status1 < 0 ? kind.length() : statusAt;
        kind.status2At = status2 < 0 ? kind.length() : statusAt + 5;
        kinds.put(key(packet.bytes().byteArray(), message.address()), kind);
    }

    void learnEnding(int from) {
        keep(ending, from);
    }

    /**
     * Spells up to {@code most} messages from an address on, and returns how many. It stops at the first that it has not
     * learnt, or has no room for. A stamp of {@code rtcTicks} stands for {@code readingNs} on the line of times.
     */
    int spell(Ch10Packet packet, long first, int most, PacketTimes times, long rtcTicks, long readingNs) {
        byte[] array = packet.bytes().byteArray();
        long openingOnLineNs = times.sinceStartNs(readingNs)
                + Ch10Packet.ticksBetween(rtcTicks, openingTicks) * Ch10Packet.NS_PER_TICK;

        int count = timeCells.suit(times.start())
                ? gather(array, first, Math.min(most, BATCH), safeEnd(packet), times, openingOnLineNs)
                : 0;
        return emit(array, first, count);
    }

    /** Spells one message's cells from the bus to the last error flag, if it has learnt that kind. */
    boolean spellIfKnown(Ch10Packet packet, Message1553 message) {
        byte[] array = packet.bytes().byteArray();
        Kind kind = message.nextAddress() <= safeEnd(packet) ? kinds.get(key(array, message.address())) : null;
        if (kind != null) {
            rows.reach(message(array, message.address(), kind, rows.room(ROW_BYTES + 5L * kind.words)), 0);
        }
        return kind != null;
    }

    /** The address of the message at which {@link #spell} stopped. */
    long reached() {
        return reached;
    }

    /** The arithmetic runs apart from the copying, whose branches cannot be foreseen and would keep interrupting it. */
    private int gather(
            byte @Nullable [] array, long first, int most, long safeEnd, PacketTimes times, long openingOnLineNs) {
        long message = first;
        int done = 0;
        while (done != most) {
            long next = message + HEADER_BYTES + Unchecked.littleU16(array, message + Message1553.LENGTH_OFFSET);
            Kind kind = next <= safeEnd ? kinds.get(key(array, message)) : null;
            long ticks = (Unchecked.littleLong(array, message) & Ch10Packet.RTC_MASK) - openingTicks;
            long onLineNs = openingOnLineNs + ticks * Ch10Packet.NS_PER_TICK;
            long taiNs = times.taiNs(onLineNs);
            if (kind == null
                    || ticks < 0
                    || ticks >= EIGHT_DIGITS
                    || !times.covers(onLineNs)
                    || !timeCells.suit(taiNs)) {
                break;
            }
            batchKinds[done] = kind;
            fractions[done] = timeCells.fraction(taiNs);
            counters[done] = Digits.eight((int) ticks);
            sigmasNs[done++] = times.sigmaNs(onLineNs);
            message = next;
        }
        return done;
    }

    private int emit(byte @Nullable [] array, long first, int most) {
        long at = rows.room(0);
        long stop = rows.limit() - ROW_BYTES - ending.length();
        long message = first;
        int done = 0;
        for (; done != most && at + 5L * batchKinds[done].words <= stop; done++) {
            Kind kind = batchKinds[done];
            at = opening.putShort(timeCells.putSuited(fractions[done], sigmasNs[done], at));
            Unchecked.putLittleLong(at - 9, counters[done]);
            at = ending.putShort(message(array, message, kind, at));
            message += HEADER_BYTES + 2L * kind.words;
        }
        rows.reach(at, done);
        reached = message;
        return done;
    }

    /** The cells from the bus to the last error flag. */
    private static long message(byte @Nullable [] array, long message, Kind kind, long from) {
        Unchecked.putLittleLong(from, kind.busAndStatus);
        int gaps = Unchecked.littleU16(array, message + Message1553.GAPS_OFFSET);
        long words = message + HEADER_BYTES;
        long at = words(array, words, kind.words, Digits.byteCell(gaps >> 8, Digits.byteCell(gaps & 0xFF, from + 7)));
        long end = kind.putLong(at);
        Unchecked.putLittleInt(at + kind.status1At, (int) Digits.hexAt(array, words + kind.status1Byte));
        Unchecked.putLittleInt(at + kind.status2At, (int) Digits.hexAt(array, words + kind.status2Byte));
        return end;
    }

    /** Four at a time, so it reads and spells up to three too many. */
    private static long words(byte @Nullable [] array, long first, int count, long from) {
        long word = first;
        long at = from;
        long last = first + 2L * BitUtil.align(count, 4);
        // With "<", the compiler would unroll this short loop into a slower one.
        do {
            four(array, word, at);
            word += 8;
            at += 20;
        } while (word != last);
        long end = from + 5L * count;
        UnsafeApi.putByte(end - 1, (byte) ',');
        return end;
    }

    /** A message that ends after this address cannot be read a little past its end. */
    private static long safeEnd(Ch10Packet packet) {
        return packet.bytes().addressOffset() + packet.bytes().capacity() - OVERREAD_BYTES;
    }

    private static void four(byte @Nullable [] array, long word, long at) {
        Unchecked.putLittleLong(at, Digits.hexAt(array, word));
        Unchecked.putLittleLong(at + 5, Digits.hexAt(array, word + 2));
        Unchecked.putLittleLong(at + 10, Digits.hexAt(array, word + 4));
        Unchecked.putLittleLong(at + 15, Digits.hexAt(array, word + 6));
    }

    /** All that decides the decoded cells: the block status, the length and the commands. */
    private static long key(byte @Nullable [] array, long message) {
        long fields = Unchecked.littleLong(array, message + Message1553.STATUS_OFFSET);
        boolean twoCommands = (fields & Message1553.RT_TO_RT) != 0 && (char) (fields >> 32) > 2;
        return (fields & ~0xFFFF_0000L)
                | (twoCommands ? (long) Unchecked.littleU16(array, message + HEADER_BYTES + 2) << 16 : 0);
    }

    /** Returns the address of the cells. */
    private long keep(Spelt text, int from) {
        long end = rows.room(0);
        long start = end - (rows.used() - from);
        text.keep(start, end);
        return start;
    }
}
