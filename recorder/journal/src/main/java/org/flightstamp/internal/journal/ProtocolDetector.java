package org.flightstamp.internal.journal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.protocols.StreamFramer;
import org.flightstamp.internal.protocols.audio.PcmStream;
import org.flightstamp.internal.protocols.ch10.Ch10Framer;
import org.flightstamp.internal.protocols.ch10.Ch10Packet;
import org.flightstamp.internal.protocols.gnss.GnssFramer;
import org.flightstamp.internal.protocols.gnss.Utf16Log;
import org.flightstamp.internal.protocols.imu.ImuDecoder;
import org.flightstamp.internal.protocols.imu.ImuProtocols;
import org.jspecify.annotations.Nullable;

/** Tells a file's protocol from its content: the one that explains most of its first bytes. */
final class ProtocolDetector {
    private static final int CHUNK_BYTES = 256 << 10;
    private static final int ENOUGH_BYTES = 1 << 20;
    private static final int MAX_BYTES = 32 << 20;

    /** Random bytes pass a short checksum now and then, but never this often. */
    private static final int CONVINCING_FRAMES = 16;

    private static final String OTHER_WAY = "; check the file, or name its protocol with --as";

    private ProtocolDetector() {}

    static Protocol detect(Path file) throws IOException {
        Map<Protocol, StreamFramer> framers = framers();
        long seenBytes = 0;
        boolean utf16 = false;
        try (InputStream in = Files.newInputStream(file)) {
            while (true) {
                UnsafeBuffer chunk = new UnsafeBuffer(in.readNBytes(CHUNK_BYTES));
                Protocol known = seenBytes == 0 ? byFirstBytes(file, chunk) : null;
                if (known != null) {
                    return known;
                }
                utf16 |= seenBytes == 0 && Utf16Log.starts(chunk, 0, chunk.capacity());
                int length = utf16 ? Utf16Log.narrow(chunk, 0, chunk.capacity(), chunk) : chunk.capacity();
                seenBytes += chunk.capacity();
                boolean last = chunk.capacity() < CHUNK_BYTES || seenBytes >= MAX_BYTES;
                for (StreamFramer framer : framers.values()) {
                    framer.feed(chunk, 0, length, 0);
                    if (last) {
                        framer.flush();
                    }
                }
                Map.Entry<Protocol, StreamFramer> best = Collections.max(
                        framers.entrySet(),
                        Comparator.comparingLong(entry -> entry.getValue().frameBytes()));
                boolean convincing = best.getValue().frames() >= CONVINCING_FRAMES
                        || best.getValue().frameBytes() * 20 >= seenBytes;
                if (convincing && (last || seenBytes >= ENOUGH_BYTES)) {
                    return best.getKey();
                }
                if (last) {
                    throw new InputException(file + ": not a recording: its first " + seenBytes
                            + " bytes hold no Chapter 10, WAV, NMEA, UBX or Xsens data" + OTHER_WAY);
                }
            }
        }
    }

    private static @Nullable Protocol byFirstBytes(Path file, DirectBuffer head) {
        if (head.capacity() < Ch10Packet.HEADER_BYTES) {
            return null;
        }
        // These may well hold our protocols, but chopped up, so decoding them as they are would mislead.
        switch (head.getInt(0, ByteOrder.BIG_ENDIAN)) {
            case 0xA1B2C3D4, 0xD4C3B2A1, 0xA1B23C4D, 0x4D3CB2A1, 0x0A0D0D0A ->
                throw new InputException(
                        file + ": packet captures cannot be read yet; use the recorder's own Chapter 10 file");
            default -> {}
        }
        if (head.getShort(0, ByteOrder.BIG_ENDIAN) == 0x1F8B || head.getInt(0, ByteOrder.BIG_ENDIAN) == 0x504B0304) {
            throw new InputException(file + ": the file is compressed; unpack it first");
        }
        if (file.toString().endsWith(".cq4")) {
            throw new InputException(file + ": this is one part of a journal; name the journal's folder");
        }
        return PcmStream.startsWav(head, head.capacity())
                ? Protocol.IRIG_B
                : Ch10Packet.isHeader(head, 0) ? Protocol.CH10 : null;
    }

    private static Map<Protocol, StreamFramer> framers() {
        Map<Protocol, StreamFramer> framers = new EnumMap<>(Protocol.class);
        framers.put(Protocol.CH10, new Ch10Framer((packet, stamp) -> {}, FramingListener.IGNORE, 0));
        framers.put(
                Protocol.GNSS,
                new GnssFramer(
                        new GnssFramer.Handler() {
                            @Override
                            public void sentence(DirectBuffer bytes, int offset, int length, long stamp) {}

                            @Override
                            public void ubx(int type, DirectBuffer bytes, int offset, int length, long stamp) {}
                        },
                        FramingListener.IGNORE));
        for (Protocol protocol : Protocol.values()) {
            ImuDecoder.Factory imu = ImuProtocols.decoder(protocol);
            if (imu != null) {
                framers.put(protocol, imu.create((sample, stamp) -> {}, FramingListener.IGNORE));
            }
        }
        return framers;
    }
}
