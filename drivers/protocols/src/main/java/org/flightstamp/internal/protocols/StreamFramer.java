package org.flightstamp.internal.protocols;

import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.collections.LongArrayList;

/**
 * Finds frames in a byte stream, however it was chunked and whatever lies between them. Each frame keeps the stamp of
 * the chunk that held its last byte, even when a false start before it delayed its discovery. One thread owns it.
 */
public abstract class StreamFramer {
    /** From {@link #scan}: no frame starts at this byte. */
    protected static final int NO_FRAME = -1;

    /** From {@link #scan}: cannot tell yet. */
    protected static final int NEED_MORE = 0;

    private final ExpandableArrayBuffer pending = new ExpandableArrayBuffer(4096);
    private final LongArrayList chunkEnds = new LongArrayList();
    private final LongArrayList chunkStamps = new LongArrayList();
    private final FramingListener listener;
    private int pendingBytes;
    private int chunk;
    private int frameChunk;
    private long firstChunkStart;
    private long frameStart;
    private long pendingPosition;
    private long strayRunBytes;
    private long frames;
    private long frameBytes;
    private long strayBytes;
    private long frameEnd;

    protected StreamFramer(FramingListener listener) {
        this.listener = listener;
    }

    /**
     * Looks for a frame at {@code offset} and delivers it.
     *
     * @param last whether no further bytes will follow
     * @return the bytes consumed, {@link #NO_FRAME} or {@link #NEED_MORE}
     */
    protected abstract int scan(DirectBuffer bytes, int offset, int available, boolean last);

    public final void feed(DirectBuffer bytes, int offset, int length, long stamp) {
        pending.putBytes(pendingBytes, bytes, offset, length);
        pendingBytes += length;
        chunkEnds.addLong(pendingPosition + pendingBytes);
        chunkStamps.addLong(stamp);
        drain(false);
    }

    /** Frames bytes where they lie, with no stamp, in place of {@link #feed}. They must start at {@link #settled()}. */
    public final void frameInPlace(DirectBuffer bytes, boolean last) {
        chunkEnds.clear();
        chunkStamps.clear();
        chunkEnds.addLong(Long.MAX_VALUE);
        chunkStamps.addLong(0);
        int consumed = scanAll(bytes, bytes.capacity(), last);
        pendingPosition += consumed;
        if (last) {
            endStrayRun(pendingPosition);
        }
    }

    /** Ends the stream, or a stretch of it: frames hidden behind an unfinished one are delivered. */
    public final void flush() {
        drain(true);
        endStrayRun(pendingPosition);
    }

    public final long frames() {
        return frames;
    }

    public final long frameBytes() {
        return frameBytes;
    }

    /** Every frame that starts before this place in the stream has been delivered. */
    public final long settled() {
        return pendingPosition;
    }

    /** Where in the stream the latest frame ends. */
    public final long frameEnd() {
        return frameEnd;
    }

    public final long strayBytes() {
        return strayBytes;
    }

    /** How many chunks the frame being delivered came in. */
    public final int reads() {
        return chunk - frameChunk + 1;
    }

    public final long readStamp(int read) {
        return chunkStamps.getLong(frameChunk + read);
    }

    /** Where one of those chunks starts, in bytes from the start of the frame. */
    public final long readStart(int read) {
        return (frameChunk + read == 0 ? firstChunkStart : chunkEnds.getLong(frameChunk + read - 1)) - frameStart;
    }

    public final long readEnd(int read) {
        return chunkEnds.getLong(frameChunk + read) - frameStart;
    }

    /** Counts a frame that {@link #scan} is about to deliver, and returns its stamp. */
    protected final long accept(int offset, int length) {
        endStrayRun(position(offset));
        frames++;
        frameBytes += length;
        frameStart = position(offset);
        frameEnd = position(offset + length);
        while (chunkEnds.getLong(chunk) <= frameStart) {
            chunk++;
        }
        frameChunk = chunk;
        while (chunkEnds.getLong(chunk) < position(offset + length)) {
            chunk++;
        }
        return chunkStamps.getLong(chunk);
    }

    /** Reports a frame that began well and then failed. Returns {@link #NO_FRAME}, since another may start inside. */
    protected final int reject(Fault fault, int offset) {
        listener.fault(fault, position(offset), 0);
        return NO_FRAME;
    }

    /** The answer for a frame that runs past the bytes at hand. */
    protected final int incomplete(int offset, boolean last) {
        return last ? reject(Fault.CUT_OFF, offset) : NEED_MORE;
    }

    protected final long position(int offset) {
        return pendingPosition + offset;
    }

    private void drain(boolean last) {
        int consumed = scanAll(pending, pendingBytes, last);
        if (consumed > 0) {
            discard(consumed);
        }
    }

    private int scanAll(DirectBuffer bytes, int length, boolean last) {
        int offset = 0;
        while (offset < length) {
            int consumed = scan(bytes, offset, length - offset, last);
            if (consumed > 0) {
                endStrayRun(position(offset));
                offset += consumed;
            } else if (consumed == NEED_MORE && !last) {
                break;
            } else {
                strayRunBytes++;
                strayBytes++;
                offset++;
            }
        }
        return offset;
    }

    private void discard(int bytes) {
        pendingBytes -= bytes;
        pendingPosition += bytes;
        System.arraycopy(pending.byteArray(), bytes, pending.byteArray(), 0, pendingBytes);
        int kept = 0;
        for (int i = 0; i < chunkEnds.size(); i++) {
            if (chunkEnds.getLong(i) > pendingPosition) {
                chunkEnds.setLong(kept, chunkEnds.getLong(i));
                chunkStamps.setLong(kept++, chunkStamps.getLong(i));
            } else {
                firstChunkStart = chunkEnds.getLong(i);
            }
        }
        while (chunkEnds.size() > kept) {
            chunkEnds.removeAt(chunkEnds.size() - 1);
            chunkStamps.removeAt(chunkStamps.size() - 1);
        }
        chunk = 0;
    }

    private void endStrayRun(long endPosition) {
        if (strayRunBytes > 0) {
            listener.fault(Fault.STRAY_BYTES, endPosition - strayRunBytes, strayRunBytes);
            strayRunBytes = 0;
        }
    }
}
