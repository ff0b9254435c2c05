package org.flightstamp.internal.validity.stage;

import java.io.IOException;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.MappedInput;
import org.flightstamp.internal.protocols.ch10.Ch10Datagrams;
import org.flightstamp.internal.protocols.ch10.Ch10FileReader;
import org.flightstamp.internal.protocols.ch10.Ch10Framer;
import org.flightstamp.internal.protocols.ch10.Ch10Packet;
import org.flightstamp.internal.protocols.ch10.Tmats;
import org.flightstamp.internal.validity.clock.CodedTime;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.clock.Grade;
import org.flightstamp.internal.validity.clock.SourceClock;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;

/** Ties a monitor's counter to UTC, and times its 1553 messages. */
final class Ch10Stage implements Stage {
    /** A monitor holds even its promptest packet for a while, and nothing says how long. */
    private static final double HOLD_SIGMA_NS = 5e6;

    private final SourceLog log;
    private final Almanac almanac;
    private final SourceClock sourceClock;
    private final boolean datagrams;
    private final Ch10Datagrams udp;
    private final Ch10Framer framer;

    private final MonitorCounter counter;
    private final TimeChannels timeChannels;
    private final CodedTime coded = new CodedTime();
    private final StageContext context;
    private final Ch10Channels channels;
    private final BusMessages messages;
    private final Span secondarySpan = new Span();
    private final Stamp stamp = new Stamp();

    private final boolean live;

    private long filePackets;
    private boolean sawSetup;

    Ch10Stage(StageContext context) {
        log = context.log();
        almanac = context.clocks().almanac();
        sourceClock = context.clock(Grade.MONITOR, HOLD_SIGMA_NS);
        counter = new MonitorCounter(sourceClock, log);
        timeChannels = new TimeChannels(context);
        live = context.source().live();
        datagrams = context.source().isFrom("udp");
        udp = new Ch10Datagrams(this::packet, log);
        framer = new Ch10Framer(this::packet, log, NO_STAMP);
        this.context = context;
        messages = new BusMessages(context);
        channels = new Ch10Channels(context, (readingNs, out) -> counter.clock().at(readingNs, out));
    }

    @Override
    public void data(JournalRecord record) {
        if (datagrams) {

            udp.datagram(record.bytes(), record.payloadOffset(), record.payloadBytes(), record.hostRawNs());
        } else {
            framer.feed(record.bytes(), record.payloadOffset(), record.payloadBytes(), Stage.stampOf(record));
        }
    }

    @Override
    public boolean whole(MappedInput input, DoubleConsumer progress) throws IOException {
        try (Ch10FileReader reader = new Ch10FileReader(input)) {
            filePackets = reader.read(this::packet, log, NO_STAMP, progress);
            reader.tallies().forEach(channels::add);
        }
        return true;
    }

    @Override
    public void gap(long lostBytes) {
        framer.flush();
    }

    @Override
    public void endOfStream() {
        udp.flush();
        framer.flush();
        channels.endOfStream();
    }

    @Override
    public long frames() {
        return udp.packets() + framer.frames() + filePackets;
    }

    @Override
    public void conclude(Span span) {
        sourceClock.addTo(span);
        span.include(span.first().known() ? span : secondarySpan);
        messages.conclude();
        channels.conclude();
        timeChannels.conclude(sourceClock.flywheeled());
        log.count("missing_datagrams", udp.missing());
        log.reportSteps(sourceClock.steps());
        log.reportDelaySteps(sourceClock.delaySteps());

        if (frames() > 0 && !sawSetup && !live) {
            log.warn("there is no TMATS setup record; decoding does not need one");
        }
    }

    @Override
    public List<ChannelTraffic> channels() {
        return channels.all();
    }

    private void packet(Ch10Packet packet, long arrivalRawNs) {
        ChannelTraffic channel = channels.count(packet);
        if (packet.hasBadSecondaryHeader() && packet.isWhole() && log.countDamage("bad_secondary_headers", 1)) {
            log.warnAt(packet.position(), "a secondary header has a wrong checksum, so its time is not used");
        }
        stamp.clear();
        counter.clock().preferSecondaryTime(packet, 0, stamp);
        secondarySpan.include(stamp);
        boolean bus = packet.type() == Ch10Packet.TYPE_1553;
        boolean uart = packet.type() == Ch10Packet.TYPE_UART;
        // Other types are only kept, and their counters have no say in when the monitor was reset.
        long readingNs = bus || uart || (packet.isTime() && packet.isWhole())
                ? counter.advance(packet, arrivalRawNs)
                : counter.peek(packet);
        if (bus) {
            messages.packet(packet, channel, counter.clock(), readingNs, counter.faultSigmaNs(), arrivalRawNs);
        } else {
            channel.covers(readingNs, readingNs);
        }
        if (uart && context.outputs().filter().wantsChannel(packet.channel())) {
            channels.uart(packet, readingNs);
        } else if (packet.isTime() && packet.isWhole()) {
            time(packet, readingNs, arrivalRawNs);
        } else if (packet.type() == Ch10Packet.TYPE_SETUP && !sawSetup) {
            sawSetup = true;
            Tmats tmats = Tmats.of(packet);
            tmats.recordingDay().ifPresent(day -> almanac.noteDay(day, false));
            channels.name(tmats.channels());
            messages.setup(tmats);
        }
        context.outputs().tap().packet(context.source(), packet, counter.clock(), readingNs, arrivalRawNs);
    }

    private void time(Ch10Packet packet, long readingNs, long arrivalRawNs) {
        if (!timeChannels.read(packet, readingNs, coded)) {
            return;
        }
        long nsOfDay = coded.minuteOfDay * 60L * Dates.NS_PER_SECOND + coded.nsOfMinute;
        counter.checkAgainstTime(packet.channel(), nsOfDay, packet.position());
        DeviceClock clock = counter.clock();
        clock.saw(readingNs);
        clock.coded(packet.channel(), coded);
        if (arrivalRawNs != NO_STAMP && !packet.hasCounterFault()) {
            clock.arrived(coded.readingNs, arrivalRawNs);
        }
    }
}
