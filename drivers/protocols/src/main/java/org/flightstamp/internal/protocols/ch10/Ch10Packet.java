package org.flightstamp.internal.protocols.ch10;

import java.nio.ByteOrder;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.Fault;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.Unchecked;
import org.jspecify.annotations.Nullable;

/** A view of one Chapter 10 packet, valid until the handler that got it returns. */
public final class Ch10Packet {
    public static final int HEADER_BYTES = 24;
    public static final int TYPE_SETUP = 0x01;
    public static final int TYPE_TIME = 0x11;
    public static final int TYPE_INDEX = 0x03;
    public static final int TYPE_NETWORK_TIME = 0x12;
    public static final int TYPE_UART = 0x50;
    public static final int TYPE_1553 = 0x19;
    public static final long RTC_MASK = (1L << 48) - 1;
    public static final int NS_PER_TICK = 100;

    static final int SYNC = 0xEB25;
    static final int SECONDARY_SUM = 34;
    static final int MAX_BYTES = 524_288;
    static final int MAX_SETUP_BYTES = 134_217_728;
    private static final int SECONDARY_HEADER_BYTES = 12;
    private static final int HAS_SECONDARY_HEADER = 0x80;
    private static final int STAMPS_IN_SECONDARY_FORMAT = 0x40;
    private static final int RTC_SYNC_ERROR = 0x20;

    /** How far a packet can be trusted. */
    public enum Condition {
        GOOD,
        BAD_CHECKSUM,
        /** The input ends inside it. */
        CUT_OFF,
        /** Bytes are missing from it, at an unknown place. */
        DAMAGED
    }

    /** What {@link Walk1553} has found in it, if another thread has done that already. */
    long walked;

    private DirectBuffer bytes = new UnsafeBuffer(new byte[0]);
    private int start;
    private int presentBytes;
    private int channel;
    private int flags;
    private int type;
    private int dataOffset;
    private int dataBytes;
    private long rtcTicks;
    private long position;
    private @Nullable Message1553 lastMessage;
    private Condition condition = Condition.GOOD;

    /** Whether the 24 bytes at {@code offset} are a header with a right checksum and lengths that fit together. */
    public static boolean isHeader(DirectBuffer bytes, int offset) {
        byte[] array = bytes.byteArray();
        long header = Unchecked.address(bytes, offset, offset + HEADER_BYTES) + offset;
        long first = Unchecked.littleLong(array, header);
        long middle = Unchecked.littleLong(array, header + 8);
        long last = Unchecked.littleLong(array, header + 16);
        if ((first & 0xFFFF) != SYNC
                || ((Ch10Sum.ofFour(first) + Ch10Sum.ofFour(middle) + Ch10Sum.ofFour(last & RTC_MASK)) & 0xFFFF)
                        != last >>> 48) {
            return false;
        }
        int length = (int) (first >> 32);
        int dataLength = (int) middle;
        int flags = (int) (middle >> 48);
        int limit = middle >>> 56 == TYPE_SETUP ? MAX_SETUP_BYTES : MAX_BYTES;
        return length >= HEADER_BYTES
                && length <= limit
                && dataLength >= 0
                && dataLength <= length - headersBytes(flags) - checksumBytes(flags);
    }

    static int declaredLength(DirectBuffer bytes, int offset) {
        return bytes.getInt(offset + 4, ByteOrder.LITTLE_ENDIAN);
    }

    static int u16(DirectBuffer bytes, int offset) {
        return bytes.getShort(offset, ByteOrder.LITTLE_ENDIAN) & 0xFFFF;
    }

    /** Writes the checksums of a packet that has been built or changed. */
    static void seal(MutableDirectBuffer bytes, int offset) {
        int flags = bytes.getByte(offset + 14);
        bytes.putShort(offset + 22, (short) Ch10Sum.of(bytes, offset, offset + 22, 2), ByteOrder.LITTLE_ENDIAN);
        if ((flags & HAS_SECONDARY_HEADER) != 0) {
            bytes.putShort(
                    offset + SECONDARY_SUM, (short) byteSum(bytes, offset + HEADER_BYTES), ByteOrder.LITTLE_ENDIAN);
        }
        int width = checksumBytes(flags);
        int end = offset + declaredLength(bytes, offset) - width;
        int sum = width == 0 ? 0 : Ch10Sum.of(bytes, offset + headersBytes(flags), end, width);
        for (int i = 0; i < width; i++) {
            bytes.putByte(end + i, (byte) (sum >> (8 * i)));
        }
    }

    private static int byteSum(DirectBuffer bytes, int secondary) {
        int sum = 0;
        for (int i = 0; i < SECONDARY_HEADER_BYTES - 2; i++) {
            sum += bytes.getByte(secondary + i) & 0xFF;
        }
        return sum;
    }

    /** Views a whole packet and checks its data checksum. */
    void wrap(DirectBuffer source, int offset, long sourcePosition) {
        wrapPart(source, offset, declaredLength(source, offset), sourcePosition, Condition.GOOD);
        checkSum();
    }

    /** For a whole packet that has been taken as good so far. */
    void checkSum() {
        int width = checksumBytes(flags);
        int end = start + presentBytes;
        if (width > 0
                && Ch10Sum.of(bytes, dataOffset(), end - width, width) != Ch10Sum.of(bytes, end - width, end, width)) {
            condition = Condition.BAD_CHECKSUM;
        }
    }

    /** Views a packet of our own making, whose checksums are still to be written. */
    public Ch10Packet trusting(DirectBuffer own) {
        wrapPart(own, 0, declaredLength(own, 0), 0, Condition.GOOD);
        return this;
    }

    void wrapPart(DirectBuffer source, int offset, int length, long sourcePosition, Condition why) {
        bytes = source;
        start = offset;
        presentBytes = length;
        position = sourcePosition;
        condition = why;
        walked = Walk1553.NOT_YET;
        byte[] array = source.byteArray();
        long header = Unchecked.address(source, offset, offset + HEADER_BYTES) + offset;
        long middle = Unchecked.littleLong(array, header + 8);
        channel = Unchecked.littleU16(array, header + 2);
        flags = (int) (middle >> 48) & 0xFF;
        type = (int) (middle >>> 56);
        rtcTicks = Unchecked.littleLong(array, header + 16) & RTC_MASK;
        dataOffset = offset + headersBytes(flags);
        dataBytes = Math.max(0, Math.min((int) middle, offset + length - dataOffset));
    }

    /** Reports a wrong data checksum, if it has one. */
    void reportChecksum(FramingListener listener) {
        if (condition == Condition.BAD_CHECKSUM) {
            listener.fault(type() == TYPE_SETUP ? Fault.SETUP_CHECKSUM : Fault.DATA_CHECKSUM, position, presentBytes);
        }
    }

    boolean verified() {
        return condition == Condition.GOOD && checksumBytes(flags) > 0;
    }

    /** Whether it has a secondary header whose checksum is wrong both ways: recorders add up either bytes or words. */
    public boolean hasBadSecondaryHeader() {
        int at = start + HEADER_BYTES;
        return (flags & HAS_SECONDARY_HEADER) != 0
                && (presentBytes < HEADER_BYTES + SECONDARY_HEADER_BYTES
                        || (u16(bytes, at + 10) != byteSum(bytes, at)
                                && u16(bytes, at + 10) != Ch10Sum.of(bytes, at, at + 10, 2)));
    }

    /** Whether it has a sound secondary header in IEEE 1588 form. */
    public boolean hasPtpTime() {
        return (flags & (HAS_SECONDARY_HEADER | 0xC)) == (HAS_SECONDARY_HEADER | 4) && !hasBadSecondaryHeader();
    }

    /** The secondary header's time. In IEEE 1588 form it is TAI since 1970. */
    public long secondaryNs() {
        return secondaryNs(start + HEADER_BYTES);
    }

    /** The counter at a message's stamp, in whichever form that is. */
    public long ticksOfStamp(int at) {
        long ticks = hasSecondaryStamps()
                ? rtcTicks() + (secondaryNs(at) - secondaryNs()) / NS_PER_TICK
                : bytes.getLong(at, ByteOrder.LITTLE_ENDIAN);
        return ticks & RTC_MASK;
    }

    /** Whether its messages' stamps can be put on the counter. */
    boolean hasUsableStamps() {
        return !hasSecondaryStamps() || ((flags & 0xC) != 0xC && !hasBadSecondaryHeader());
    }

    /** From its counter to the start of its last 1553 message : it cannot have been sent sooner. */
    public long spanNs() {
        long ticks = rtcTicks();
        if (type() == TYPE_1553) {
            Message1553 message = Objects.requireNonNullElseGet(lastMessage, Message1553::new);
            lastMessage = message;
            for (message.open(this); message.next(); ) {
                ticks = message.isLast() && message.stampUsable() ? message.rtcTicks() : ticks;
            }
        }
        return Math.max(0, Math.min(2 * Dates.NS_PER_SECOND, ticksBetween(rtcTicks(), ticks) * NS_PER_TICK));
    }

    public boolean isTime() {
        return type() == TYPE_TIME || type() == TYPE_NETWORK_TIME;
    }

    private long secondaryNs(int at) {
        long stamp = bytes.getLong(at, ByteOrder.LITTLE_ENDIAN);
        return switch ((flags >> 2) & 3) {
            case 0 -> (stamp >>> 32) * 10_000_000 + ((stamp >> 16) & 0xFFFF) * 1000;
            case 1 -> (stamp >>> 32) * Dates.NS_PER_SECOND + (stamp & 0xFFFF_FFFFL);
            default -> stamp;
        };
    }

    public boolean hasSecondaryStamps() {
        return (flags & (HAS_SECONDARY_HEADER | STAMPS_IN_SECONDARY_FORMAT))
                == (HAS_SECONDARY_HEADER | STAMPS_IN_SECONDARY_FORMAT);
    }

    public int channel() {
        return channel;
    }

    public int type() {
        return type;
    }

    /** The monitor's free-running 10 MHz counter. */
    public long rtcTicks() {
        return rtcTicks;
    }

    public Condition condition() {
        return condition;
    }

    public boolean isWhole() {
        return condition == Condition.GOOD || condition == Condition.BAD_CHECKSUM;
    }

    /** Its byte in the stream, or the number of its last datagram. */
    public long position() {
        return position;
    }

    /** Where it starts in {@link #bytes()}. */
    public int offset() {
        return start;
    }

    /** The bytes of it that are present. */
    public int length() {
        return presentBytes;
    }

    public DirectBuffer bytes() {
        return bytes;
    }

    /** Where the channel-specific word starts in {@link #bytes()}. */
    public int dataOffset() {
        return dataOffset;
    }

    /** The bytes of data that are really present. */
    public int dataBytes() {
        return dataBytes;
    }

    /** The signed distance between two counter readings, across a wrap. */
    public static long ticksBetween(long fromTicks, long toTicks) {
        return (toTicks - fromTicks) << 16 >> 16;
    }

    /** Whether the recorder has set its RTC sync error flag, so that the counter here may be out of step. */
    public boolean hasCounterFault() {
        return (flags & RTC_SYNC_ERROR) != 0;
    }

    private static int headersBytes(int flags) {
        return HEADER_BYTES + ((flags & HAS_SECONDARY_HEADER) != 0 ? SECONDARY_HEADER_BYTES : 0);
    }

    static int checksumBytes(int flags) {
        return (1 << (flags & 3)) >> 1;
    }
}
