package org.flightstamp.internal.protocols.ch10;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.Year;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.BitUtil;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Builds Chapter 10 packets and their Format 1 datagrams. One thread owns it. */
public final class Ch10Encoder {
    private static final int VERSION_106_07 = 3;
    private static final int CHECKSUM_32 = 3;

    private final Map<Integer, Integer> packetSequences = new HashMap<>();
    private int datagramSequence;

    /** One message as a monitor reports it. Gaps are in 0.1 µs. */
    public record BusMessage(long rtcTicks, int blockStatus, int gap1, int gap2, List<Integer> words) {}

    public Ch10Encoder(int firstDatagramSequence) {
        datagramSequence = firstDatagramSequence;
    }

    public byte[] setup(long rtcTicks, String tmats) {
        byte[] text = tmats.getBytes(StandardCharsets.US_ASCII);
        return packet(
                0,
                Ch10Packet.TYPE_SETUP,
                rtcTicks,
                little(4 + text.length).putInt(7).put(text));
    }

    /** A time packet for IRIG-B, in the date form if {@code withYear}. */
    public byte[] time(int channel, long rtcTicks, LocalDateTime time, boolean withYear, boolean external) {
        ByteBuffer data = little(withYear ? 12 : 10)
                .putInt((external ? 1 : 0) | (Year.isLeap(time.getYear()) ? 0x100 : 0) | (withYear ? 0x200 : 0))
                .putShort(bcd(time.getSecond() * 100 + time.getNano() / 10_000_000))
                .putShort(bcd(time.getHour() * 100 + time.getMinute()));
        if (withYear) {
            data.putShort(bcd(time.getMonthValue() * 100 + time.getDayOfMonth()))
                    .putShort(bcd(time.getYear()));
        } else {
            data.putShort(bcd(time.getDayOfYear()));
        }
        return packet(channel, Ch10Packet.TYPE_TIME, rtcTicks, data);
    }

    public byte[] bus(int channel, int tagBits, List<BusMessage> messages) {
        int bytes = messages.stream()
                .mapToInt(m -> Message1553.HEADER_BYTES + 2 * m.words().size())
                .sum();
        ByteBuffer data = little(4 + bytes).putInt(tagBits << 30 | messages.size());
        for (BusMessage message : messages) {
            data.putLong(message.rtcTicks() & Ch10Packet.RTC_MASK).putShort((short) message.blockStatus());
            data.put((byte) message.gap1()).put((byte) message.gap2()).putShort((short)
                    (2 * message.words().size()));
            message.words().forEach(word -> data.putShort(word.shortValue()));
        }
        return packet(channel, Ch10Packet.TYPE_1553, messages.get(0).rtcTicks(), data);
    }

    /** Any packet, with a 32-bit data checksum. {@code data} is its channel-specific word and payload. */
    public byte[] packet(int channel, int type, long rtcTicks, ByteBuffer data) {
        int length = Ch10Packet.HEADER_BYTES + BitUtil.align(data.capacity(), 4) + 4;
        int sequence = packetSequences.merge(channel, 1, Integer::sum) - 1;
        ByteBuffer packet = little(length).putShort((short) Ch10Packet.SYNC).putShort((short) channel);
        packet.putInt(length).putInt(data.capacity());
        packet.put((byte) VERSION_106_07)
                .put((byte) sequence)
                .put((byte) CHECKSUM_32)
                .put((byte) type);
        packet.putLong(rtcTicks).put(data.array());
        DirectBuffer view = new UnsafeBuffer(packet.array());
        packet.putShort(22, (short) Ch10Packet.headerChecksum(view, 0));
        return packet.putInt(length - 4, Ch10Packet.sum(view, Ch10Packet.HEADER_BYTES, length - 4, 4))
                .array();
    }

    /** One datagram if the packet fits, else segments. */
    public List<byte[]> datagrams(byte[] packet, int maxDatagramBytes) {
        if (UdpFormat1.WHOLE_HEADER_BYTES + packet.length <= maxDatagramBytes) {
            ByteBuffer whole = little(UdpFormat1.WHOLE_HEADER_BYTES + packet.length);
            return List.of(whole.putInt(datagramSequence++ << 8 | UdpFormat1.WHOLE)
                    .put(packet)
                    .array());
        }
        List<byte[]> segments = new ArrayList<>();
        int step = maxDatagramBytes - UdpFormat1.SEGMENT_HEADER_BYTES;
        for (int offset = 0; offset < packet.length; offset += step) {
            int length = Math.min(step, packet.length - offset);
            ByteBuffer segment = little(UdpFormat1.SEGMENT_HEADER_BYTES + length);
            segment.putInt(datagramSequence++ << 8 | UdpFormat1.SEGMENT)
                    .put(packet, 2, 2)
                    .put(packet[13])
                    .put((byte) 0);
            segments.add(segment.putInt(offset).put(packet, offset, length).array());
        }
        return segments;
    }

    private static ByteBuffer little(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static short bcd(int value) {
        return (short) Integer.parseInt(Integer.toString(value), 16);
    }
}
