package org.flightstamp.internal.journal;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.protocols.audio.PcmFormat;
import org.flightstamp.internal.protocols.audio.SampleEncoding;

/**
 * One source of a run.
 *
 * @param from the address that was captured, or the name of the file that was read
 */
public record SourceInfo(String name, Protocol protocol, String from, boolean live, Map<Setting, String> settings) {
    /** The rate of a serial line whose source gives none. */
    public static final int DEFAULT_BAUD = 115_200;

    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} ._-]{0,59}(?<![ .])");

    public SourceInfo {
        settings = Map.copyOf(settings);
    }

    /** Whether the name is safe as the name of a folder, everywhere. */
    public static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }

    /** Whether it was captured from an address of this scheme, such as "udp". */
    public boolean isFrom(String scheme) {
        return live && from.startsWith(scheme + ":");
    }

    public long number(Setting setting, long otherwise) {
        String value = settings.get(setting);
        return value == null ? otherwise : Long.parseLong(value);
    }

    public String text(Setting setting, String otherwise) {
        return settings.getOrDefault(setting, otherwise);
    }

    /** The layout of audio that comes without a WAV header. */
    public PcmFormat pcmFormat() {
        return new PcmFormat(
                (int) number(Setting.RATE_HZ, 48_000),
                (int) number(Setting.CHANNELS, 1),
                SampleEncoding.valueOf(text(Setting.ENCODING, "s16le").toUpperCase(Locale.ROOT)));
    }

    public SourceInfo named(String newName) {
        return new SourceInfo(newName, protocol, from, live, settings);
    }

    /** Whether our own daemon took its stamps, as opposed to another recorder. */
    public boolean recordedHere() {
        return live && !settings.containsKey(Setting.FILE);
    }

    /** Its protocol's name. */
    public String label() {
        return text(Setting.DECODER, protocol.label());
    }

    public boolean isNetwork() {
        return isFrom("udp") || isFrom("tcp");
    }
}
