package org.flightstamp.internal.protocols.audio;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/** Splits a byte stream into samples. A WAV header at its start overrides the format given. One thread owns it. */
public final class PcmStream {
    private static final int RIFF = 0x52494646;
    private static final int RF64 = 0x52463634;
    private static final int WAVE = 0x57415645;
    private static final int FMT = 0x666D7420;
    private static final int DATA = 0x64617461;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int MAX_FMT_BYTES = 1024;

    /** Programs that write to a pipe cannot know the length, and put 0 or something this large. */
    private static final long ENDLESS_FROM_BYTES = 0x7FFF_0000L;

    /** Takes the stream's samples. */
    public interface Handler {
        /** Called once, before any sample. */
        void start(PcmFormat format);

        /** One sample of every channel starts at {@code offset}. */
        void frame(DirectBuffer bytes, int offset);

        /** The header cannot be used, so the stream is ignored. */
        void unusable(String reason);
    }

    private enum State {
        START,
        CHUNKS,
        SAMPLES,
        DONE
    }

    private final ExpandableArrayBuffer pending = new ExpandableArrayBuffer(4096);
    private final Handler handler;
    private PcmFormat format;
    private boolean formatRead;
    private State state = State.START;
    private int pendingBytes;
    private long bytesToSkip;
    private long dataBytesLeft = Long.MAX_VALUE;
    private boolean lengthKnown;

    public PcmStream(PcmFormat headerless, Handler handler) {
        this.format = headerless;
        this.handler = handler;
    }

    public static boolean startsWav(DirectBuffer bytes, int length) {
        return length >= 12 && (tag(bytes, 0) == RIFF || tag(bytes, 0) == RF64) && tag(bytes, 8) == WAVE;
    }

    public void feed(DirectBuffer bytes, int offset, int length) {
        pending.putBytes(pendingBytes, bytes, offset, length);
        pendingBytes += length;
        int at = 0;
        while (true) {
            int skipped = (int) Math.min(bytesToSkip, pendingBytes - at);
            bytesToSkip -= skipped;
            at += skipped;
            State before = state;
            int used = step(at, pendingBytes - at);
            if (used == 0 && state == before) {
                break;
            }
            at += used;
        }
        pendingBytes -= at;
        System.arraycopy(pending.byteArray(), at, pending.byteArray(), 0, pendingBytes);
    }

    /** Steps over bytes that were lost, staying in step with the samples. Returns the samples lost. */
    public long lose(long bytes) {
        long lostBytes = pendingBytes + bytes - bytesToSkip;
        pendingBytes = 0;
        bytesToSkip = Math.floorMod(-lostBytes, format.frameBytes());
        return (lostBytes + bytesToSkip) / format.frameBytes();
    }

    /** Whether the stream has stopped inside its header, or short of the length that the header gave. */
    public boolean cutOff() {
        return state == State.CHUNKS || (state == State.SAMPLES && lengthKnown);
    }

    private int step(int at, int available) {
        return switch (state) {
            case START -> start(available);
            case CHUNKS -> chunk(at, available);
            case SAMPLES -> samples(at, available);
            case DONE -> available;
        };
    }

    private int start(int available) {
        if (available < 12) {
            return 0;
        }
        if (startsWav(pending, available)) {
            state = State.CHUNKS;
            return 12;
        }
        state = State.SAMPLES;
        handler.start(format);
        return 0;
    }

    private int chunk(int at, int available) {
        if (available < 8) {
            return 0;
        }
        long size = Integer.toUnsignedLong(pending.getInt(at + 4, ByteOrder.LITTLE_ENDIAN));
        if (tag(pending, at) == DATA) {
            if (!formatRead) {
                return refuse("its samples come before their format");
            }
            lengthKnown = size > 0 && size < ENDLESS_FROM_BYTES;
            dataBytesLeft = lengthKnown ? size : Long.MAX_VALUE;
            state = State.SAMPLES;
            handler.start(format);
            return 8;
        }
        if (tag(pending, at) == FMT) {
            if (size < 16 || size > MAX_FMT_BYTES) {
                return refuse("its format chunk claims " + size + " bytes");
            }
            if (available < 8 + size) {
                return 0;
            }
            readFormat(at + 8, (int) size);
        }
        bytesToSkip = size + size % 2;
        return 8;
    }

    private void readFormat(int at, int size) {
        int code = u16(at) == EXTENSIBLE && size >= 26 ? u16(at + 24) : u16(at);
        int channels = u16(at + 2);
        int rateHz = pending.getInt(at + 4, ByteOrder.LITTLE_ENDIAN);
        SampleEncoding encoding = channels == 0 ? null : encoding(code, u16(at + 12) / channels);
        if (encoding == null) {
            refuse("its samples are compressed or of an unknown kind (format " + code + ")");
        } else if (rateHz < PcmFormat.MIN_RATE_HZ || rateHz > PcmFormat.MAX_RATE_HZ) {
            refuse("its rate of " + rateHz + " Hz is outside 8000 to 192000 Hz");
        } else if (channels > PcmFormat.MAX_CHANNELS) {
            refuse("it has " + channels + " channels, and the limit is " + PcmFormat.MAX_CHANNELS);
        } else {
            format = new PcmFormat(rateHz, channels, encoding);
            formatRead = true;
        }
    }

    private static @Nullable SampleEncoding encoding(int code, int sampleBytes) {
        return switch (code << 16 | sampleBytes) {
            case 0x1_0001 -> SampleEncoding.U8;
            case 0x1_0002 -> SampleEncoding.S16LE;
            case 0x1_0003 -> SampleEncoding.S24LE;
            case 0x1_0004 -> SampleEncoding.S32LE;
            case 0x3_0004 -> SampleEncoding.F32LE;
            case 0x3_0008 -> SampleEncoding.F64LE;
            case 0x6_0001 -> SampleEncoding.ALAW;
            case 0x7_0001 -> SampleEncoding.MULAW;
            default -> null;
        };
    }

    private int samples(int at, int available) {
        int frameBytes = format.frameBytes();
        int used = (int) Math.min(available, dataBytesLeft) / frameBytes * frameBytes;
        for (int i = 0; i < used; i += frameBytes) {
            handler.frame(pending, at + i);
        }
        dataBytesLeft -= used;
        if (dataBytesLeft < frameBytes) {
            state = State.DONE;
        }
        return used;
    }

    private int refuse(String reason) {
        state = State.DONE;
        handler.unusable(reason);
        return 0;
    }

    private int u16(int at) {
        return pending.getShort(at, ByteOrder.LITTLE_ENDIAN) & 0xFFFF;
    }

    private static int tag(DirectBuffer bytes, int at) {
        return bytes.getInt(at, ByteOrder.BIG_ENDIAN);
    }
}
