package org.flightstamp.internal.daemon.rack;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flightstamp.internal.devices.Address;
import org.flightstamp.internal.devices.Device;
import org.flightstamp.internal.devices.Devices;
import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.journal.text.Section;
import org.flightstamp.internal.protocols.AddedFramer;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.protocols.audio.PcmFormat;
import org.flightstamp.internal.protocols.audio.SampleEncoding;
import org.flightstamp.internal.protocols.gpsd.GpsdDecoder;
import org.flightstamp.internal.validity.clock.Grade;

/** Reads one {@code [[source]]} table. */
final class SourceSection {
    static final List<String> KEYS = List.of(
            "name",
            "protocol",
            "from",
            "baud",
            "latency",
            "latency_sigma",
            "interface",
            "buffer_mib",
            "edge",
            "device",
            "sample_rate",
            "channels",
            "channel",
            "encoding",
            "control",
            "has_year",
            "time_channel",
            "priority",
            "interval",
            "rotation",
            "output_hz");

    private static final Pattern NETWORK =
            Pattern.compile("(?i)(udp|tcp|gpsd|ntp)://" + Address.HOST + "(?::(\\d{1,5}))?/?");
    private static final String AUDIO = "audio:";
    private static final int GPSD_PORT = 2947;
    private static final int NTP_PORT = 123;

    private static final int DEFAULT_BUFFER_MIB = 32;

    private final Section section;
    private final Protocol protocol;
    private final Map<Setting, String> settings = new EnumMap<>(Setting.class);

    private SourceSection(Section section) {
        this.section = section;
        String label = section.choice(
                "protocol",
                Stream.concat(Arrays.stream(Protocol.values()).map(Protocol::label), AddedFramer.names().stream())
                        .toList());
        Protocol named = Objects.requireNonNullElse(Protocol.named(label), Protocol.RAW);
        if (Protocol.named(label) == null) {
            settings.put(Setting.DECODER, label);
        }
        protocol =
                named == Protocol.IRIG_B && section.text("from").matches("/dev/pps\\d+") ? Protocol.IRIG_EDGES : named;
    }

    static RackSource read(Section section) {
        return new SourceSection(section).read();
    }

    private RackSource read() {
        String name = Normalizer.normalize(section.text("name"), Normalizer.Form.NFKC);
        if (!SourceInfo.isName(name)) {
            throw section.mistake(
                    "name",
                    "'" + name
                            + "' cannot name a folder; use up to 60 letters and digits, with . _ - or spaces between");
        }
        readSettings();
        String from = section.text("from");
        Matcher network = NETWORK.matcher(from);
        boolean addressed = network.matches() || from.toLowerCase(Locale.ROOT).startsWith(AUDIO);
        String scheme = addressed ? from.substring(0, from.indexOf(':')).toLowerCase(Locale.ROOT) : "";
        SourceInfo info = new SourceInfo(name, protocol, scheme + from.substring(scheme.length()), true, settings);
        onlyFor(scheme.equals("udp"), "a udp:// source", "interface", "buffer_mib");
        onlyFor(scheme.equals("gpsd"), "a gpsd:// source", "device");
        onlyFor(protocol == Protocol.PPS && !addressed, "a PPS device", "edge");
        onlyFor(protocol == Protocol.NTP, "ntp", "interval");
        if (protocol == Protocol.NTP && !scheme.equals("ntp") && !scheme.equals("udp")) {
            throw section.mistake("from", "'" + from + "' is no time server; write ntp://HOST:PORT");
        }
        boolean suits =
                switch (scheme) {
                    case "ntp" -> protocol == Protocol.NTP;
                    case "gpsd" -> protocol == Protocol.PPS;
                    case "audio" -> protocol == Protocol.IRIG_B || protocol == Protocol.RAW;
                    case "udp", "tcp" -> protocol != Protocol.PPS && protocol != Protocol.IRIG_EDGES;
                    default -> true;
                };
        if (!suits) {
            throw section.mistake(
                    "from",
                    protocol.label() + " cannot come from " + scheme + "; gpsd:// is for pps, and audio: for irig-b");
        }
        return new RackSource(info, network.matches() ? network(scheme, network) : local(info));
    }

    private void readSettings() {
        onlyFor(
                protocol == Protocol.IRIG_B || protocol == Protocol.RAW,
                "audio",
                "sample_rate",
                "channels",
                "encoding");
        onlyFor(protocol == Protocol.IRIG_B, "irig-b audio", "channel");
        onlyFor(protocol == Protocol.IRIG_B || protocol == Protocol.IRIG_EDGES, "irig-b", "control", "has_year");
        onlyFor(protocol == Protocol.CH10, "ch10", "time_channel");
        set(Setting.TIME_CHANNEL, "time_channel", key -> section.integer(key, 0, Setting.LAST_TIME_CHANNEL));
        set(Setting.HAS_YEAR, "has_year", section::flag);
        onlyFor(protocol == Protocol.KVH, "kvh", "rotation");
        onlyFor(protocol == Protocol.KVH || protocol == Protocol.NOVATEL, "kvh and novatel", "output_hz");
        set(Setting.ROTATION, "rotation", key -> section.choice(key, Setting.ROTATIONS));
        set(Setting.OUTPUT_HZ, "output_hz", key -> section.integer(key, 1, 10_000));
        set(Setting.BAUD, "baud", key -> section.integer(key, Address.MIN_BAUD, Address.MAX_BAUD));
        set(Setting.LATENCY_NS, "latency", section::durationNs);
        set(Setting.LATENCY_SIGMA_NS, "latency_sigma", section::durationNs);
        set(Setting.RATE_HZ, "sample_rate", key -> section.integer(key, PcmFormat.MIN_RATE_HZ, PcmFormat.MAX_RATE_HZ));
        set(Setting.CHANNELS, "channels", key -> section.integer(key, 1, PcmFormat.MAX_CHANNELS));
        set(Setting.CHANNEL, "channel", key -> section.integer(key, 1, PcmFormat.MAX_CHANNELS));
        set(
                Setting.ENCODING,
                "encoding",
                key -> section.choice(
                        key,
                        Arrays.stream(SampleEncoding.values())
                                .map(SampleEncoding::label)
                                .toList()));
        set(Setting.CONTROL, "control", key -> section.choice(key, Setting.CONTROLS));
        onlyFor(
                EnumSet.of(
                                Protocol.PPS,
                                Protocol.NTP,
                                Protocol.GNSS,
                                Protocol.IRIG_B,
                                Protocol.IRIG_EDGES,
                                Protocol.CH10)
                        .contains(protocol),
                "a source of time",
                "priority");
        set(Setting.PRIORITY, "priority", key -> section.integer(key, 1, Grade.LAST_PRIORITY));
        set(Setting.DEVICE, "device", section::text);
    }

    private void set(Setting setting, String key, Function<String, Object> reader) {
        if (section.has(key)) {
            settings.put(setting, reader.apply(key).toString());
        }
    }

    private void onlyFor(boolean applies, String what, String... keys) {
        for (String key : keys) {
            if (!applies && section.has(key)) {
                throw section.mistake(key, "'" + key + "' applies only to " + what + "; remove it");
            }
        }
    }

    private Supplier<Device> network(String scheme, Matcher address) {
        String host = address.group(2).isEmpty()
                ? (scheme.equals("udp") && protocol != Protocol.NTP ? "0.0.0.0" : "127.0.0.1")
                : address.group(2);
        int port = address.group(3) != null
                ? Integer.parseInt(address.group(3))
                : scheme.equals("gpsd") ? GPSD_PORT : protocol == Protocol.NTP ? NTP_PORT : 0;
        if (port < 1 || port > 65_535) {
            throw section.mistake(
                    "from", "'" + address.group() + "' needs a port from 1 to 65535; write " + scheme + "://HOST:PORT");
        }
        if (protocol == Protocol.NTP) {
            long intervalNs = section.durationNs("interval", Dates.NS_PER_SECOND);
            if (intervalNs < 10_000_000 || intervalNs > 2 * Dates.NS_PER_SECOND) {
                throw section.mistake("interval", "'interval' must be from 10ms to 2s; correct it");
            }
            return () -> Devices.ntp(host, port, intervalNs);
        }
        if (!scheme.equals("udp")) {
            return () -> Devices.tcp(host, port, scheme.equals("gpsd") ? GpsdDecoder.WATCH : "");
        }
        String interfaceName = section.has("interface") ? section.text("interface") : null;
        int bufferBytes =
                (section.has("buffer_mib") ? section.integer("buffer_mib", 1, 512) : DEFAULT_BUFFER_MIB) << 20;
        return () -> Devices.udp(host, port, interfaceName, bufferBytes);
    }

    private Supplier<Device> local(SourceInfo info) {
        String from = info.from();
        if (from.startsWith(AUDIO)) {
            String card = from.substring(AUDIO.length()).replaceFirst("^//", "");
            return () -> Devices.soundCard(card.isEmpty() ? "default" : card, info.pcmFormat());
        }
        if (from.contains("://") || from.matches("[\\w.-]+:\\d+")) {
            throw section.mistake(
                    "from",
                    "'" + from
                            + "' is no address; write udp://HOST:PORT, tcp://HOST:PORT, gpsd://HOST:PORT, audio:NAME or a path");
        }
        String path = from.equals("-") ? "/dev/stdin" : from;
        if (protocol == Protocol.IRIG_EDGES) {
            return () -> Devices.edges(path);
        }
        if (protocol == Protocol.PPS) {
            boolean clearEdge = section.has("edge")
                    && section.choice("edge", List.of("assert", "clear")).equals("clear");
            return () -> Devices.pps(path, clearEdge);
        }
        return protocol == Protocol.IRIG_B
                ? () -> Devices.pipe(path)
                : () -> Devices.stream(path, (int) info.number(Setting.BAUD, SourceInfo.DEFAULT_BAUD));
    }
}
