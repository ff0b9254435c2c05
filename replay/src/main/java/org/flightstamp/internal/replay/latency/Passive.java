package org.flightstamp.internal.replay.latency;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.agrona.collections.Int2ObjectHashMap;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RunHeader;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.ch10.Ch10Packet;
import org.flightstamp.internal.protocols.ch10.Message1553;
import org.flightstamp.internal.replay.Latencies;
import org.flightstamp.internal.validity.Derivation;
import org.flightstamp.internal.validity.RunPass;
import org.flightstamp.internal.validity.Selection;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.clock.RunClocks;
import org.flightstamp.internal.validity.icd.Icd;
import org.flightstamp.internal.validity.icd.IcdMessage;
import org.flightstamp.internal.validity.segment.Trend;
import org.flightstamp.internal.validity.stage.Outputs;
import org.flightstamp.internal.validity.stage.Stage;
import org.flightstamp.internal.validity.stage.Tap;
import org.flightstamp.internal.validity.table.Cells;
import org.flightstamp.internal.validity.table.Column;
import org.flightstamp.internal.validity.table.LatestRow;
import org.flightstamp.internal.validity.table.RowWriter;
import org.flightstamp.internal.validity.table.Table;
import org.flightstamp.internal.validity.table.Tables;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** What a recording shows of its recorder's latency. One thread owns it. */
public final class Passive implements Tap, Tables {
    /** Chapter 10's limits on what a packet may span, and on how long its first data may wait. */
    public static final long SPAN_LIMIT_NS = 100_000_000;

    public static final long HOLD_LIMIT_NS = 1_000_000_000;

    private static final int MAX_LINES = 500;

    /** Clocks further apart than this are not showing a latency. */
    private static final long ABSURD_NS = 10 * Dates.NS_PER_SECOND;

    /** A Chapter 10 channel, or a table of another source, for which {@code channel} is -1. */
    public static final class Line {
        public final String source;
        public final int channel;
        public final Latencies latencies = new Latencies();
        public long packets;
        public long longestSpanNs;
        public long overSpan;
        public long longestHoldNs;
        public long overHold;

        Line(String source, int channel) {
            this.source = source;
            this.channel = channel;
        }

        public String name() {
            return source + (channel < 0 ? "" : " channel " + channel);
        }
    }

    /** One monitor against the clock that stamped its arrivals. */
    public static final class Recorder {
        /** What the arrivals were timed by. */
        public String reference = "";

        /** Whether the two clocks could not be compared, so that latencies are above the least one. */
        public boolean relative;

        /** Each second's promptest packet: its own time less its arrival. The least delay is in this too. */
        public final Trend errorNs = new Trend();

        private long leastNs = Long.MAX_VALUE;
        private long second = Long.MIN_VALUE;
        private long promptestNs = Long.MIN_VALUE;
    }

    public final Map<String, Line> lines = new TreeMap<>();
    public final Map<String, Recorder> recorders = new TreeMap<>();
    public final Latencies all = new Latencies();

    /** The age of time-tagged data, by its sender. */
    public final Map<String, Latencies> ages = new TreeMap<>();

    private final Selection selection;
    private final Map<String, String> senders = new HashMap<>();
    private final Map<String, Int2ObjectHashMap<Line>> channels = new HashMap<>();
    private final Message1553 message = new Message1553();
    private final Stamp arrival = new Stamp();
    private final Stamp time = new Stamp();
    private @Nullable RunClocks clocks;
    private long wallMinusRawNs;
    private long firstUtcNs = Long.MIN_VALUE;
    private boolean measuring;

    private Passive(Selection selection) {
        this.selection = selection;
    }

    /** The derivation must have made its survey. One more pass compares the clocks, and a last one measures. */
    public static Passive of(Derivation derivation, Selection selection) {
        Passive passive = new Passive(selection);
        derivation.again(Outputs.of((Tap) passive));
        passive.recorders
                .values()
                .forEach(
                        recorder -> recorder.relative |= recorder.leastNs < -1_000_000 || recorder.leastNs > ABSURD_NS);
        passive.measuring = true;
        derivation.again(selection.outputs(passive, passive));
        return passive;
    }

    @Override
    public void beginRun(RunHeader header, RunClocks runClocks) {
        clocks = runClocks;
        Icd icd = measuring ? RunPass.icdOf(header) : null;
        for (IcdMessage tagged : icd == null ? List.<IcdMessage>of() : icd.messages()) {
            if (tagged.timing().tag() != null) {
                senders.put(
                        tagged.name(),
                        (tagged.address().transmit() ? "RT " : "to RT ")
                                + tagged.address().rt());
            }
        }
    }

    @Override
    public void record(SourceInfo source, JournalRecord record) {
        wallMinusRawNs = record.hostWallNs() - record.hostRawNs();
    }

    @Override
    public void packet(SourceInfo source, Ch10Packet packet, DeviceClock clock, long readingNs, long arrivalRawNs) {
        if (packet.type() == Ch10Packet.TYPE_SETUP
                || !packet.isWhole()
                || !selection.wants(source)
                || !selection.filter().wantsChannel(packet.channel())) {
            return;
        }
        clock.at(readingNs, time);
        if (!selection.window().contains(time)) {
            return;
        }
        long spanNs = packet.spanNs();
        Line line = measuring ? line(source.name(), packet.channel()) : null;
        if (line != null) {
            line.packets++;
            line.longestSpanNs = Math.max(line.longestSpanNs, spanNs);
            line.overSpan += spanNs > SPAN_LIMIT_NS ? 1 : 0;
        }
        if (arrivalRawNs == Stage.NO_STAMP) {
            return;
        }
        Recorder recorder = recorders.computeIfAbsent(source.name(), name -> new Recorder());
        long arrivalUtcNs = arrivalUtcNs(source, arrivalRawNs, recorder);
        long heldNs = arrivalUtcNs - nearest(time.known() ? time.utcNs() : readingNs, arrivalUtcNs);
        if (!measuring) {
            recorder.relative |= !time.known() || time.has(Stamp.ARRIVAL);
            recorder.leastNs = Math.min(recorder.leastNs, heldNs - spanNs);
            compare(recorder, clock, readingNs + spanNs, arrivalUtcNs);
        } else if (line != null) {
            measure(line, packet, heldNs - (recorder.relative ? recorder.leastNs : 0), seconds(arrivalUtcNs));
        }
    }

    /** Other sources' rows, and ICD rows with their ages. */
    @Override
    public RowWriter open(String source, Table table) {
        List<String> names = table.columns().stream().map(Column::name).toList();
        String sender = senders.get(table.name());
        int column = sender != null
                ? names.indexOf("age_ns")
                : table.name().matches("imu|nav|fix") && !source.contains("-uart") ? names.indexOf("host_raw_ns") : -1;
        return column < 0
                ? new LatestRow()
                : new Cells(table) {
                    @Override
                    public void end() {
                        if (present[column] && time.known() && sender != null && !time.has(Stamp.ARRIVAL)) {
                            ages.computeIfAbsent(source + " " + sender, unused -> new Latencies())
                                    .add(seconds(time.utcNs()), integers[column]);
                        } else if (present[column] && time.known() && sender == null) {
                            Objects.requireNonNull(clocks).host().at(integers[column], arrival);
                            Line line = arrival.known() ? line(source, -1) : null;
                            if (line != null) {
                                line.latencies.add(seconds(arrival.utcNs()), arrival.taiNs - time.taiNs);
                            }
                        }
                    }
                };
    }

    private void measure(Line line, Ch10Packet packet, long heldNs, double seconds) {
        line.longestHoldNs = Math.max(line.longestHoldNs, heldNs);
        line.overHold += heldNs > HOLD_LIMIT_NS ? 1 : 0;
        if (packet.type() != Ch10Packet.TYPE_1553) {
            line.latencies.add(seconds, heldNs);
            all.add(seconds, heldNs);
            return;
        }
        for (message.open(packet); message.next(); ) {
            if (message.stampUsable() && selection.filter().wants(message)) {
                line.latencies.add(seconds, heldNs - message.sincePacketNs());
                all.add(seconds, heldNs - message.sincePacketNs());
            }
        }
    }

    private void compare(Recorder recorder, DeviceClock clock, long readingNs, long arrivalUtcNs) {
        clock.byCode(readingNs, time);
        long second = arrivalUtcNs / Dates.NS_PER_SECOND;
        if (second != recorder.second && recorder.promptestNs != Long.MIN_VALUE) {
            recorder.errorNs.add((double) recorder.second, (double) recorder.promptestNs);
            recorder.promptestNs = Long.MIN_VALUE;
        }
        recorder.second = second;
        recorder.promptestNs = time.known()
                ? Math.max(recorder.promptestNs, nearest(time.utcNs(), arrivalUtcNs) - arrivalUtcNs)
                : recorder.promptestNs;
    }

    /** A monitor cannot vouch for its own latency, so lacking another reference the stamping host's wall clock serves. */
    private long arrivalUtcNs(SourceInfo source, long arrivalRawNs, Recorder recorder) {
        Objects.requireNonNull(clocks).host().withoutMonitors(arrivalRawNs, arrival);
        boolean sound = arrival.known() && arrival.sigmaNs < 20e6;
        recorder.reference =
                sound ? arrival.basisText() : source.recordedHere() ? "the host's wall clock" : "the capture's clock";
        return sound ? arrival.utcNs() : arrivalRawNs + wallMinusRawNs;
    }

    /** A time with no year is put on the day that brings it nearest. */
    private long nearest(long utcNs, long toUtcNs) {
        return time.has(Stamp.NO_YEAR)
                ? utcNs + Math.floorDiv(toUtcNs - utcNs + Dates.NS_PER_DAY / 2, Dates.NS_PER_DAY) * Dates.NS_PER_DAY
                : utcNs;
    }

    private double seconds(long utcNs) {
        firstUtcNs = firstUtcNs == Long.MIN_VALUE ? utcNs : firstUtcNs;
        return (double) (utcNs - firstUtcNs) / 1e9;
    }

    private @Nullable Line line(String source, int channel) {
        Int2ObjectHashMap<Line> own = channels.computeIfAbsent(source, unused -> new Int2ObjectHashMap<>());
        if (!own.containsKey(channel) && lines.size() < MAX_LINES) {
            Line line = new Line(source, channel);
            own.put(channel, line);
            lines.put(String.format(Locale.ROOT, "%s %5d", source, channel), line);
        }
        return own.get(channel);
    }
}
