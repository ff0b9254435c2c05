package org.flightstamp.internal.hunt;

import java.util.Map;
import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Protocol;

/** How a run describes each part that is a source. */
final class Sources {
    private Sources() {}

    static boolean isSource(Part part) {
        return part == Part.BUS || (part != Part.RACK && part.clock() != Clock.MONITOR);
    }

    static SourceInfo file(Part part, String name) {
        return new SourceInfo(protocol(part).label(), protocol(part), name, false, Map.of());
    }

    static SourceInfo stamped(Part part, Scene scene) {
        String network = SimulatedMonitor.overUdp(scene) ? "udp://127.0.0.1:4400" : "tcp://127.0.0.1:4400";
        if (scene.form() == Form.CAPTURE) {
            String from = part == Part.BUS ? network : "udp://127.0.0.1:4401";
            return new SourceInfo(
                    protocol(part).label(), protocol(part), from, true, Map.of(Setting.FILE, "hunt.pcap"));
        }
        String from =
                switch (part) {
                    case PPS -> "/dev/pps0";
                    case GPSD -> "gpsd://127.0.0.1:2947";
                    case NTP -> "ntp://127.0.0.1:123";
                    case IRIG -> "audio:default";
                    case BUS -> network;
                    case PROBE -> "udp://127.0.0.1:4402";
                    case IMU -> SimulatedLink.timerS(scene) > 0 ? "/dev/ttyUSB0" : "/dev/ttyS2";
                    default -> "/dev/ttyS1";
                };
        Map<Setting, String> settings =
                switch (part) {
                    case IRIG -> Map.of(Setting.RATE_HZ, Integer.toString(SimulatedAudio.RATE_HZ));
                    case IMU -> Map.of(Setting.BAUD, Integer.toString(SimulatedImu.BAUD));
                    case PROBE -> Map.of(Setting.LATENCY_SIGMA_NS, "1000");
                    case NMEA, UBX -> Map.of(Setting.BAUD, "115200");
                    default -> Map.of();
                };
        return new SourceInfo(Words.of(part), protocol(part), from, true, settings);
    }

    private static Protocol protocol(Part part) {
        return switch (part) {
            case PPS, GPSD -> Protocol.PPS;
            case NMEA, UBX -> Protocol.GNSS;
            case NTP -> Protocol.NTP;
            case IRIG -> Protocol.IRIG_B;
            case IMU -> Protocol.XSENS;
            case PROBE -> Protocol.RAW;
            default -> Protocol.CH10;
        };
    }
}
