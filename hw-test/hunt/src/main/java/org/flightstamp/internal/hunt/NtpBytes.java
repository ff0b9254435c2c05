package org.flightstamp.internal.hunt;

import java.nio.ByteBuffer;
import java.time.LocalDate;

/** An NTP exchange as a journal holds it: the request's departure, the request and the reply. */
final class NtpBytes {
    private static final long ERA_BEFORE_POSIX_S = -LocalDate.of(1900, 1, 1).toEpochDay() * 86_400;

    private NtpBytes() {}

    static byte[] exchange(long departureRawNs, long receivedPosixNs, long repliedPosixNs, boolean synchronised) {
        ByteBuffer record = ByteBuffer.allocate(104).putLong(Long.reverseBytes(departureRawNs));
        record.put((byte) 0x23).putLong(48, departureRawNs).position(56);
        record.put((byte) (synchronised ? 0x24 : 0xE4))
                .put((byte) (synchronised ? 1 : 0))
                .put((byte) 0)
                .put((byte) -20);
        record.putInt(0).putInt(1).put(Bytes.ascii("GPS\0")).putLong(stamp(receivedPosixNs - 500_000_000));
        return record.putLong(departureRawNs)
                .putLong(stamp(receivedPosixNs))
                .putLong(stamp(repliedPosixNs))
                .array();
    }

    private static long stamp(long posixNs) {
        return (posixNs / 1_000_000_000 + ERA_BEFORE_POSIX_S) << 32 | (posixNs % 1_000_000_000 << 32) / 1_000_000_000;
    }
}
