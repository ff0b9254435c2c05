package org.flightstamp.internal.validity.link;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.agrona.collections.LongArrayList;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordKind;
import org.flightstamp.internal.journal.RunHeader;
import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Checksums;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.protocols.ch10.Ch10Encoder;
import org.flightstamp.internal.protocols.gnss.GnssEncoder;
import org.flightstamp.internal.protocols.imu.ImuSample;
import org.flightstamp.internal.protocols.imu.xsens.XsensEncoder;
import org.flightstamp.internal.protocols.imu.xsens.XsensNumber;
import org.flightstamp.internal.validity.TimedRows;
import org.flightstamp.internal.validity.time.LeapTable;

/** A device's bytes on a serial line, each with its true time, and the links that can carry them. */
final class LinkScene {
    /** What the frames say of their own time. */
    enum Device {
        CLOCK,
        COUNTER,
        SHORT_COUNTER,
        BARE,
        PLUG_IN,
        RAW,
        NMEA_WITHOUT_FIX
    }

    private static final long SECOND_NS = 1_000_000_000;
    private static final long HOST_AHEAD_NS = 5_000 * SECOND_NS;

    /** The bytes from {@code from} up to {@code to}, handed over at a true time. */
    private record Read(int from, int to, long trueNs) {}

    /** The mean of the host's own delay. */
    double jitterNs = 60e3;

    boolean baudKnown = true;

    private final Device device;
    private final int baud;
    private final int seconds;
    private final SplittableRandom random;
    private final byte[] bytes;
    private final LongArrayList byteEndsNs = new LongArrayList();
    private final LongArrayList framesNs = new LongArrayList();
    private final List<Read> reads = new ArrayList<>();
    private final int frameBytes;
    private boolean inUart;
    private boolean network;

    LinkScene(Device device, double rateHz, int baud, int seconds, long seed) {
        this.device = device;
        this.baud = baud;
        this.seconds = seconds;
        random = new SplittableRandom(seed);
        double fast = device == Device.NMEA_WITHOUT_FIX ? 0 : random.nextDouble(-80e-6, 80e-6);
        double firstNs = device == Device.NMEA_WITHOUT_FIX ? 0 : random.nextDouble(1e9 / rateHz);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        for (int n = 0; n < seconds * rateHz; n++) {
            long deviceNs = Math.round(n * 1e9 / rateHz);
            framesNs.addLong(Math.round(firstNs + (double) deviceNs / (1 + fast)));
            byte[] frame = frame(n, deviceNs);
            stream.writeBytes(frame);
            for (int i = 1; i <= frame.length; i++) {
                byteEndsNs.addLong(framesNs.getLong(n) + lineNs(i));
            }
        }
        bytes = stream.toByteArray();
        frameBytes = bytes.length / framesNs.size();
    }

    /** An adapter that sends a packet when it is full or its timer runs out, at the next of USB's 1 ms polls. */
    LinkScene throughUsb(int timerMs, int packetBytes) {
        int from = 0;
        long dueNs = random.nextInt(timerMs) * 1_000_000L;
        for (long nowNs = random.nextLong(1_000_000); from < bytes.length; nowNs += 1_000_000) {
            int to = from;
            while (to < bytes.length && byteEndsNs.getLong(to) <= nowNs) {
                to++;
            }
            if (nowNs >= dueNs || to - from >= packetBytes) {
                to = nowNs >= dueNs ? to : to - (to - from) % packetBytes;
                dueNs = nowNs + timerMs * 1_000_000L;
                if (to > from) {
                    reads.add(new Read(from, to, nowNs));
                }
                from = to;
            }
        }
        return this;
    }

    /** Hands over each run of this many frames when its last byte has come. */
    LinkScene inBatches(int frames, boolean overNetwork) {
        network = overNetwork;
        for (int from = 0; from < bytes.length; from += frames * frameBytes) {
            int to = Math.min(bytes.length, from + frames * frameBytes);
            reads.add(new Read(from, to, byteEndsNs.getLong(to - 1)));
        }
        return this;
    }

    /** A Chapter 10 recorder's UART messages of this many frames, which need not be whole. */
    LinkScene inUartMessages(double frames) {
        inUart = true;
        int length = (int) Math.round(frames * frameBytes);
        for (int from = 0; from < bytes.length; from += length) {
            reads.add(new Read(from, Math.min(bytes.length, from + length), byteEndsNs.getLong(from) - lineNs(1)));
        }
        return this;
    }

    TimedRows derive(boolean online) {
        List<JournalRecord> records = new ArrayList<>();
        List<SourceInfo> sources = inUart ? recorder(records) : rack(records);
        RunHeader header = new RunHeader("test", "", LeapTable.BUILT_IN.toString(), 2025, sources);
        return switch (device) {
            case PLUG_IN -> TimedRows.derive(header, records, online, "values", "n", this::frameNs);
            case RAW ->
                TimedRows.derive(header, records, online, "chunks", "offset", at -> byteEndsNs.getLong((int) at));
            case NMEA_WITHOUT_FIX -> TimedRows.derive(header, records, online, "fix", "height_msl_m", this::frameNs);
            default -> TimedRows.derive(header, records, online, "imu", "accel_x_mps2", this::frameNs);
        };
    }

    private long frameNs(long number) {
        return framesNs.getLong((int) number);
    }

    private List<SourceInfo> rack(List<JournalRecord> records) {
        for (int second = -6; second <= seconds + 1; second++) {
            long rawNs = HOST_AHEAD_NS + second * SECOND_NS;
            ByteBuffer edge = ByteBuffer.allocate(JournalRecord.HEADER_BYTES);
            JournalRecord.putHeader(new UnsafeBuffer(edge), 0, RecordKind.DATA, 0, 0);
            JournalRecord.putStamp(new UnsafeBuffer(edge), 0, rawNs, 0, true);
            records.add(new JournalRecord().wrap(new UnsafeBuffer(edge), 0));
            GnssEncoder.Fix fix = new GnssEncoder.Fix(TimedRows.START.plusSeconds(second), true, 35, -118, 700, 0, 0);
            records.add(JournalRecord.of(RecordKind.DATA, 1, GnssEncoder.rmc(fix), rawNs + 80_000_000, 0));
        }
        SplittableRandom delays = new SplittableRandom(reads.get(0).trueNs);
        long rawNs = 0;
        for (Read read : reads) {
            long delayNs = 50_000 + Math.round(jitterNs * delays.nextExponential());
            rawNs = Math.max(rawNs + 1_000, HOST_AHEAD_NS + read.trueNs + delayNs);
            records.add(JournalRecord.of(RecordKind.DATA, 2, Arrays.copyOfRange(bytes, read.from, read.to), rawNs, 0));
        }
        records.sort(Comparator.comparingLong(JournalRecord::hostRawNs));
        Map<Setting, String> settings = new EnumMap<>(Setting.class);
        if (baudKnown) {
            settings.put(Setting.BAUD, Integer.toString(baud));
        }
        if (device == Device.PLUG_IN) {
            settings.put(Setting.DECODER, "numbered");
        }
        Protocol protocol =
                switch (device) {
                    case PLUG_IN, RAW -> Protocol.RAW;
                    case SHORT_COUNTER -> Protocol.KVH;
                    default -> Protocol.XSENS;
                };
        return List.of(
                new SourceInfo("pps", Protocol.PPS, "/dev/pps0", true, Map.of()),
                new SourceInfo("gps", Protocol.GNSS, "/dev/ttyS0", true, Map.of()),
                new SourceInfo("device", protocol, network ? "tcp://127.0.0.1:4001" : "/dev/ttyUSB0", true, settings));
    }

    private List<SourceInfo> recorder(List<JournalRecord> records) {
        Ch10Encoder encoder = new Ch10Encoder(0);
        List<byte[]> packets = new ArrayList<>();
        packets.add(encoder.setup(
                ticks(-4 * SECOND_NS), "R-1\\TK1-1:3;" + (baudKnown ? "R-1\\UCR-1-1:" + baud + ";" : "")));
        int second = -3;
        for (Read read : reads) {
            for (; second * SECOND_NS <= byteEndsNs.getLong(read.to - 1); second++) {
                packets.add(
                        encoder.time(1, ticks(second * SECOND_NS), TimedRows.START.plusSeconds(second), true, true));
            }
            packets.add(encoder.uart(3, ticks(read.trueNs), new UnsafeBuffer(bytes), read.from, read.to - read.from));
        }
        packets.forEach(packet -> records.add(JournalRecord.of(RecordKind.DATA, 0, packet)));
        return List.of(new SourceInfo("ch10", Protocol.CH10, "scene.c10", false, Map.of()));
    }

    private static long ticks(long trueNs) {
        return (HOST_AHEAD_NS + trueNs) / 100;
    }

    private long lineNs(int count) {
        return count * 10L * SECOND_NS / baud;
    }

    private byte[] frame(int n, long deviceNs) {
        if (device == Device.PLUG_IN || device == Device.RAW) {
            return NumberedProtocol.frame(n);
        }
        if (device == Device.NMEA_WITHOUT_FIX) {
            String time =
                    DateTimeFormatter.ofPattern("HHmmss.SS", Locale.ROOT).format(TimedRows.START.plusNanos(deviceNs));
            return GnssEncoder.sentence(String.format(Locale.ROOT, "GPGGA,%s,,,,,0,00,,%05d,M,,M,,", time, n));
        }
        if (device == Device.SHORT_COUNTER) {
            ByteBuffer kvh = ByteBuffer.allocate(36).putInt(0xFE81FF55);
            kvh.putFloat(16, (float) (n / ImuSample.STANDARD_GRAVITY_MPS2)).put(29, (byte) (n & 127));
            return kvh.putInt(32, Checksums.crc32(new UnsafeBuffer(kvh.array()), 0, 32, -1, false))
                    .array();
        }
        ImuSample sample = new ImuSample();
        sample.clear(0);
        Arrays.fill(sample.accelMps2, n);
        Arrays.fill(sample.gyroRadps, 0);
        sample.counter = device == Device.BARE ? ImuSample.ABSENT : n & 0xFFFF;
        sample.deviceTimeNs = device == Device.CLOCK ? deviceNs : ImuSample.ABSENT;
        return XsensEncoder.frame(sample, XsensNumber.FLOAT32);
    }
}
