package org.flightstamp.internal.hunt;

import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;

/** Chapter 10 packets, with a sequence number for each channel. */
final class Ch10Bytes {
    static final int BUS_CHANNEL = 5;
    static final int UART_CHANNEL = 6;
    static final int UART_BAUD = 460_800;
    static final int SYNC_ERROR = 0x20;
    static final long COUNTER_MASK = (1L << 48) - 1;

    private static final int VERSION_106_17 = 8;

    private final int[] sequences = new int[UART_CHANNEL + 1];

    byte[] setup(Scene scene, long ticks) {
        List<String> channels = new ArrayList<>();
        for (int i = 0; i < Part.CHANNELS.size(); i++) {
            if (scene.has(Part.CHANNELS.get(i))) {
                channels.add(channel(i + 1, "TIMEIN"));
            }
        }
        channels.add(channel(BUS_CHANNEL, "1553IN"));
        if (scene.has(Part.UART)) {
            channels.add(channel(UART_CHANNEL, "UARTIN") + "R-1\\NUS\\N-#:1;R-1\\UCR-#-1:" + UART_BAUD + ";");
        }
        StringBuilder text = new StringBuilder("G\\PN:HUNT;G\\106:17;R-1\\ID:HUNT;R-1\\N:" + channels.size() + ";");
        for (int i = 0; i < channels.size(); i++) {
            text.append(channels.get(i).replace("#", Integer.toString(i + 1)));
        }
        return packet(
                0, 0x01, 0, ticks, Bytes.little(4 + text.length()).putInt(0x0C).put(Bytes.ascii(text.toString())));
    }

    /** Time Format 1. {@code status} holds the source and ITS bits of the channel-specific word. */
    byte[] time(int channel, int flags, long ticks, LocalDateTime coded, int status, boolean dated) {
        ByteBuffer body = Bytes.little(dated ? 12 : 10);
        body.putInt(status | (coded.toLocalDate().isLeapYear() ? 0x100 : 0) | (dated ? 0x200 : 0));
        body.putShort(bcd(coded.getSecond() * 100 + coded.getNano() / 10_000_000));
        body.putShort(bcd(coded.getHour() * 100 + coded.getMinute()));
        if (dated) {
            body.putShort(bcd(coded.getMonthValue() * 100 + coded.getDayOfMonth()))
                    .putShort(bcd(coded.getYear()));
        } else {
            body.putShort(bcd(coded.getDayOfYear()));
        }
        return packet(channel, 0x11, flags, ticks, body);
    }

    /** Time Format 2, from PTP. */
    byte[] networkTime(int channel, int flags, long ticks, LocalDateTime coded, boolean valid) {
        ByteBuffer body = Bytes.little(12).putInt(valid ? 0x21 : 0x20);
        body.putInt((int) (coded.toEpochSecond(ZoneOffset.UTC) + World.TAI_AHEAD_S))
                .putInt(coded.get(ChronoField.NANO_OF_SECOND));
        return packet(channel, 0x12, flags, ticks, body);
    }

    /** Each message is stamped at the start of its first word. */
    byte[] bus(int flags, long[] ticks, List<int[]> messages) {
        ByteBuffer body = Bytes.little(
                4 + messages.stream().mapToInt(words -> 14 + 2 * words.length).sum());
        body.putInt(1 << 30 | messages.size());
        for (int i = 0; i < ticks.length; i++) {
            int[] words = messages.get(i);
            body.putLong(ticks[i] & COUNTER_MASK)
                    .putShort((short) 0)
                    .putShort((short) 60)
                    .putShort((short) (2 * words.length));
            for (int word : words) {
                body.putShort((short) word);
            }
        }
        return packet(BUS_CHANNEL, 0x19, flags, ticks[0], body);
    }

    byte[] uart(long ticks, byte[] bytes) {
        ByteBuffer body = Bytes.little(16 + bytes.length + bytes.length % 2).putInt(1 << 31);
        return packet(
                UART_CHANNEL,
                0x50,
                0,
                ticks,
                body.putLong(ticks & COUNTER_MASK).putInt(bytes.length).put(bytes));
    }

    /** UDP transfer Format 1, with one whole packet. */
    static byte[] datagram(int sequence, byte[] packet) {
        return Bytes.little(4 + packet.length)
                .putInt(sequence << 8 | 1)
                .put(packet)
                .array();
    }

    private byte[] packet(int channel, int type, int flags, long ticks, ByteBuffer body) {
        int length = 24 + (body.capacity() + 3) / 4 * 4;
        ByteBuffer packet = Bytes.little(length).putShort((short) 0xEB25).putShort((short) channel);
        packet.putInt(length).putInt(body.capacity()).put((byte) VERSION_106_17).put((byte) sequences[channel]++);
        packet.put((byte) flags).put((byte) type).putInt((int) ticks).putShort((short) (ticks >> 32));
        int sum = 0;
        for (int at = 0; at < 22; at += 2) {
            sum += packet.getShort(at);
        }
        return packet.putShort((short) sum).put(body.array()).array();
    }

    private static String channel(int id, String type) {
        return "R-1\\TK1-#:" + id + ";R-1\\DSI-#:CH" + id + ";R-1\\CHE-#:T;R-1\\CDT-#:" + type + ";";
    }

    private static short bcd(int value) {
        return (short) Integer.parseInt(Integer.toString(value), 16);
    }
}
