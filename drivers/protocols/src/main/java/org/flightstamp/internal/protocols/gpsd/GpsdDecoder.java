package org.flightstamp.internal.protocols.gpsd;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.Fault;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.StreamFramer;

/**
 * Picks PPS reports out of gpsd's lines. They are flat objects of integers, read in place because a JSON library would
 * allocate for each. One thread owns it.
 */
public final class GpsdDecoder extends StreamFramer {
    /** What a client sends to be given PPS reports. */
    public static final String WATCH = "?WATCH={\"enable\":true,\"json\":true,\"pps\":true};\n";

    private static final int MAX_LINE_BYTES = 16_384;
    private static final long MAX_SECONDS = 7_000_000_000L;
    private static final long MISSING = Long.MIN_VALUE;

    /** Takes each pulse. */
    @FunctionalInterface
    public interface Handler {
        /**
         * Called for each PPS report.
         *
         * @param device a hash of the name of the device that gpsd took it from
         * @param utcNs the time that the pulse marks, POSIX
         * @param hostWallNs the host's wall clock at the edge, POSIX
         * @param precisionNs how well gpsd says that it has stamped the edge, or 0 if it does not say
         */
        void pulse(int device, long utcNs, long hostWallNs, double precisionNs, long stamp);
    }

    private final Handler handler;
    private DirectBuffer line = new UnsafeBuffer(new byte[0]);
    private int start;
    private int end;

    public GpsdDecoder(Handler handler, FramingListener listener) {
        super(listener);
        this.handler = handler;
    }

    /** A report as gpsd writes it. */
    public static byte[] report(String device, long utcNs, long hostWallNs) {
        return String.format(
                        Locale.ROOT,
                        "{\"class\":\"PPS\",\"device\":\"%s\",\"real_sec\":%d,\"real_nsec\":%d,"
                                + "\"clock_sec\":%d,\"clock_nsec\":%d,\"precision\":-20}\r\n",
                        device,
                        utcNs / Dates.NS_PER_SECOND,
                        utcNs % Dates.NS_PER_SECOND,
                        hostWallNs / Dates.NS_PER_SECOND,
                        hostWallNs % Dates.NS_PER_SECOND)
                .getBytes(StandardCharsets.US_ASCII);
    }

    @Override
    protected int scan(DirectBuffer bytes, int offset, int available, boolean last) {
        byte first = bytes.getByte(offset);
        if (first != '{') {
            return first == '\r' || first == '\n' ? 1 : NO_FRAME;
        }
        int length = 1;
        while (length < Math.min(available, MAX_LINE_BYTES) && bytes.getByte(offset + length) != '\n') {
            length++;
        }
        if (length == available && !last) {
            return NEED_MORE;
        }
        line = bytes;
        start = offset;
        end = offset + length;
        int type = valueOf("\"class\"");
        if (type < 0 || !matches(type, "\"PPS\"")) {
            return length;
        }
        long utcNs = time("\"real_sec\"", "\"real_nsec\"");
        long hostWallNs = time("\"clock_sec\"", "\"clock_nsec\"");
        if (utcNs == MISSING || hostWallNs == MISSING) {
            reject(Fault.MALFORMED, offset);
        } else {
            handler.pulse(
                    deviceHash(), utcNs, hostWallNs, precisionNs(), accept(offset, Math.min(available, length + 1)));
        }
        return Math.min(available, length + 1);
    }

    private long time(String secondsKey, String nsKey) {
        long seconds = integer(secondsKey);
        long ns = integer(nsKey);
        boolean good = seconds >= 0 && seconds < MAX_SECONDS && ns >= 0 && ns < Dates.NS_PER_SECOND;
        return good ? seconds * Dates.NS_PER_SECOND + ns : MISSING;
    }

    /** It is given as a power of two seconds, as NTP gives it. */
    private double precisionNs() {
        int from = valueOf("\"precision\"");
        long halvings = from >= 0 && matches(from, "-") ? integerAt(from + 1) : MISSING;
        return halvings == MISSING ? 0 : Math.scalb(1e9, (int) -Math.min(halvings, Long.SIZE));
    }

    private long integer(String key) {
        return integerAt(valueOf(key));
    }

    private long integerAt(int from) {
        if (from < 0) {
            return MISSING;
        }
        long value = 0;
        int at = from;
        while (at < end && at - from < 18 && line.getByte(at) >= '0' && line.getByte(at) <= '9') {
            value = value * 10 + line.getByte(at++) - '0';
        }
        boolean ended = at < end && (line.getByte(at) == ',' || line.getByte(at) == '}' || line.getByte(at) == ' ');
        return at > from && ended ? value : MISSING;
    }

    private int deviceHash() {
        int hash = 0;
        int from = valueOf("\"device\"");
        for (int at = from + 1; from >= 0 && at < end && line.getByte(at) != '"'; at++) {
            hash = 31 * hash + line.getByte(at);
        }
        return hash;
    }

    private int valueOf(String key) {
        for (int i = start; i < end; i++) {
            if (matches(i, key)) {
                int colon = skipSpaces(i + key.length());
                if (matches(colon, ":")) {
                    return skipSpaces(colon + 1);
                }
            }
        }
        return -1;
    }

    private int skipSpaces(int from) {
        int at = from;
        while (matches(at, " ")) {
            at++;
        }
        return at;
    }

    private boolean matches(int at, String text) {
        for (int i = 0; i < text.length(); i++) {
            if (at + i >= end || line.getByte(at + i) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }
}
