package org.flightstamp.internal.protocols;

import java.io.ByteArrayOutputStream;
import java.util.SplittableRandom;
import org.agrona.concurrent.UnsafeBuffer;

/** Feeds bytes to a framer in pieces, stamping each piece with the position of its end. */
public final class Feed {
    private Feed() {}

    public static void inPieces(StreamFramer framer, byte[] bytes, long seed, int largest) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int at = 0; at < bytes.length; ) {
            int length = Math.min(bytes.length - at, 1 + random.nextInt(largest));
            framer.feed(new UnsafeBuffer(bytes), at, length, at + length);
            at += length;
        }
        framer.flush();
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            all.writeBytes(part);
        }
        return all.toByteArray();
    }
}
