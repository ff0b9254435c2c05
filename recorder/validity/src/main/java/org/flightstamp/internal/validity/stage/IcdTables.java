package org.flightstamp.internal.validity.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.agrona.collections.Int2ObjectHashMap;
import org.flightstamp.internal.protocols.ch10.Ch10Packet;
import org.flightstamp.internal.protocols.ch10.Command1553;
import org.flightstamp.internal.protocols.ch10.Message1553;
import org.flightstamp.internal.protocols.ch10.Tmats;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.icd.Icd;
import org.flightstamp.internal.validity.icd.IcdField;
import org.flightstamp.internal.validity.icd.IcdMessage;
import org.flightstamp.internal.validity.tags.AvionicBus;
import org.flightstamp.internal.validity.tags.TimedMessage;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Matches a monitor's messages with the ICD, times them, and writes a table for each. One thread owns it. */
final class IcdTables {
    private static final int KEYS = 1 << 11;
    private static final int NAMES_IN_A_WARNING = 5;

    /** One definition, with what this pass has of it. */
    private static final class Entry {
        final IcdMessage definition;
        final Int2ObjectHashMap<TimedMessage> timedByChannel = new Int2ObjectHashMap<>(4, 0.6f);
        final boolean givesLength;
        final BitSet channels = new BitSet();

        @Nullable
        IcdTable table;

        boolean seen;

        @SuppressWarnings("ReferenceEquality")
        Entry(IcdMessage definition, @Nullable IcdField length) {
            this.definition = definition;
            givesLength = definition.fields().stream().anyMatch(field -> field == length);
        }
    }

    private final StageContext context;
    private final AvionicBus.Setup setup;
    private final List<Entry> entries = new ArrayList<>();
    private final Entry[][] byCommand = new Entry[KEYS][0];
    private final Int2ObjectHashMap<AvionicBus> buses = new Int2ObjectHashMap<>();
    private final List<Entry> timed = new ArrayList<>();
    private final Stamp time = new Stamp();
    private final boolean tagged;
    private double counterSigmaNs;
    private @Nullable DeviceClock busesClock;
    private long busFaults;

    IcdTables(StageContext context, Icd icd) {
        this.context = context;
        setup = new AvionicBus.Setup(
                context.source().name(),
                icd.tags(),
                context.clocks().almanac(),
                context.clocks().keepsTies(),
                context.paperMethod(),
                this::trouble);
        for (IcdMessage definition : icd.messages()) {
            Entry entry = new Entry(definition, icd.tags().epochLength());
            int key = definition.address().key();
            byCommand[key] = Arrays.copyOf(byCommand[key], byCommand[key].length + 1);
            byCommand[key][byCommand[key].length - 1] = entry;
            entries.add(entry);
        }
        tagged = icd.messages().stream().anyMatch(IcdTables::tellsTime);
    }

    /** Ties the messages that name a bus to the channel of that name. If there is none, they match on any. */
    void findBuses(Map<Integer, Tmats.Channel> channels) {
        for (Entry entry : entries) {
            String bus = entry.definition.address().bus();
            channels.forEach((number, channel) -> {
                if (!bus.isEmpty() && (bus.equalsIgnoreCase(channel.name()) || bus.equalsIgnoreCase(channel.link()))) {
                    entry.channels.set(number);
                }
            });
        }
    }

    /** {@code sent} is the time of the message's first bit, at {@code readingNs}, or null where no row is wanted. */
    @SuppressWarnings("ReferenceEquality")
    void message(
            DeviceClock clock,
            long readingNs,
            @Nullable Stamp sent,
            Ch10Packet packet,
            Message1553 message,
            long arrivalRawNs) {
        if (clock != busesClock) {
            busesClock = clock;
            buses.clear();
            timed.forEach(entry -> entry.timedByChannel.clear());
            timed.clear();
        }
        int first = message.word(0);
        boolean between = message.has(Message1553.RT_TO_RT) && message.words() > 1;
        if (tagged && Command1553.isMode(first) && message.stampUsable()) {
            bus(clock, packet.channel()).modeCode(message, readingNs);
        }
        for (int side = 0; side < (between ? 2 : 1); side++) {
            int command = message.word(side);
            int peer = between ? message.word(1 - side) : IcdMessage.ANY;
            for (Entry entry : byCommand[(command >> 5) & (Command1553.isMode(command) ? ~31 : ~0)]) {
                if (entry.definition.address().matches(packet.channel(), command, peer)
                        && (entry.channels.isEmpty() || entry.channels.get(packet.channel()))) {
                    String fault = IcdTable.busFault(message, entry.definition);
                    entry.seen = true;
                    busFaults += fault.isEmpty() ? 0 : 1;
                    time(entry, clock, readingNs, packet, message, fault.isEmpty());
                    if (sent != null) {
                        table(entry).write(time, sent, fault, packet, message, arrivalRawNs);
                    }
                }
            }
        }
    }

    void conclude() {
        context.log().count("icd_bus_faults", busFaults);
        List<String> absent = entries.stream()
                .filter(entry -> !entry.seen)
                .map(entry -> entry.definition.name())
                .toList();
        if (!absent.isEmpty() && busesClock != null) {
            context.log()
                    .warn(absent.size() + " of the ICD's messages never came ("
                            + String.join(", ", absent.subList(0, Math.min(absent.size(), NAMES_IN_A_WARNING)))
                            + (absent.size() > NAMES_IN_A_WARNING ? ", ..." : "")
                            + "); if they should have, check their addresses");
        }
    }

    /** For the packets that follow: 0, unless they say that their counter is out of step. */
    void doubtCounter(double sigmaNs) {
        counterSigmaNs = sigmaNs;
    }

    private void time(
            Entry entry, DeviceClock clock, long readingNs, Ch10Packet packet, Message1553 message, boolean sound) {
        int channel = packet.channel();
        IcdMessage.Timing timing = entry.definition.timing();
        IcdField length = setup.rules().epochLength();
        boolean wanted = context.tables() != null;
        time.clear();
        if (!message.stampUsable()) {
            return;
        }
        if (sound && entry.givesLength && length != null && length.isIn(message)) {
            bus(clock, channel).epochLength(length.raw(message), readingNs, senderRt(message));
        }
        TimedMessage sender = tellsTime(entry.definition) ? sender(entry, clock, channel, message) : null;
        if (sender != null && sound) {
            time.copy(sender.take(message, readingNs, wanted));
        } else if (wanted) {
            clock.at(readingNs - timing.latencyNs(), packet, readingNs - message.sincePacketNs(), time);
            time.widen(message.stampDelaySigmaNs(), Allowance.STAMPED_BIT);
            time.widen(sender != null ? sender.ageSigmaNs() : (double) timing.latencySigmaNs(), Allowance.DATA_AGE);
            time.flags |= sender != null ? Stamp.ARRIVAL : 0;
        }
        time.dispute(counterSigmaNs, Allowance.COUNTER_FAULT, "");
    }

    private TimedMessage sender(Entry entry, DeviceClock clock, int channel, Message1553 message) {
        TimedMessage sender = entry.timedByChannel.get(channel);
        if (sender == null) {
            sender = bus(clock, channel).follow(entry.definition, senderRt(message));
            entry.timedByChannel.put(channel, sender);
            timed.add(entry);
        }
        return sender;
    }

    private AvionicBus bus(DeviceClock clock, int channel) {
        AvionicBus bus = buses.get(channel);
        if (bus == null) {
            bus = new AvionicBus(setup, clock, channel);
            buses.put(channel, bus);
        }
        return bus;
    }

    private IcdTable table(Entry entry) {
        if (entry.table == null) {
            entry.table = new IcdTable(entry.definition, table -> Objects.requireNonNull(context.open(table)));
        }
        return entry.table;
    }

    private void trouble(String count, String message, String explanation) {
        if (context.log().count(count, 1)) {
            context.log().warn("message " + message + ": " + explanation);
        }
    }

    /** The terminal that sent the data, or -1 for the bus controller. */
    private static int senderRt(Message1553 message) {
        int command = message.word(message.has(Message1553.RT_TO_RT) && message.words() > 1 ? 1 : 0);
        return Command1553.transmit(command) ? Command1553.rt(command) : -1;
    }

    private static boolean tellsTime(IcdMessage definition) {
        return definition.timing().tag() != null || definition.timing().seconds() != null;
    }
}
