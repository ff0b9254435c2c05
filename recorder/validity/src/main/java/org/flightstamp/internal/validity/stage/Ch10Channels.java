package org.flightstamp.internal.validity.stage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.Long2ObjectHashMap;
import org.flightstamp.internal.protocols.ch10.Ch10Packet;
import org.flightstamp.internal.protocols.ch10.Tally1553;
import org.flightstamp.internal.protocols.ch10.Tmats;
import org.flightstamp.internal.protocols.ch10.UartItem;
import org.flightstamp.internal.validity.clock.Timebase;

/** A monitor's channels: their names, their traffic, and the serial streams inside UART channels. One thread owns it. */
final class Ch10Channels {
    private static final int MAX_UART_STREAMS = 256;
    private static final int MAX_BUSES = 1024;

    private final StageContext context;
    private final Timebase monitor;
    private final Int2ObjectHashMap<ChannelTraffic> traffic = new Int2ObjectHashMap<>();
    private final Long2ObjectHashMap<UartStream> streams = new Long2ObjectHashMap<>();
    private final UartItem item = new UartItem();
    private final ChannelTraffic others = new ChannelTraffic(0);
    private Map<Integer, Tmats.Channel> named = Map.of();
    private int buses;

    Ch10Channels(StageContext context, Timebase monitor) {
        this.context = context;
        this.monitor = monitor;
    }

    void name(Map<Integer, Tmats.Channel> channels) {
        named = channels;
        traffic.values().forEach(this::name);
    }

    ChannelTraffic count(Ch10Packet packet) {
        ChannelTraffic channel = traffic.get(packet.channel());
        if (channel == null) {
            channel = new ChannelTraffic(packet.channel());
            name(channel);
            traffic.put(packet.channel(), channel);
        }
        // A bus's tally is large, so those past any real number share one that is not shown.
        boolean newBus = packet.type() == Ch10Packet.TYPE_1553 && channel.type() != Ch10Packet.TYPE_1553;
        channel = newBus && buses == MAX_BUSES ? others : channel;
        buses = Math.min(MAX_BUSES, buses + (newBus ? 1 : 0));
        channel.packet(packet);
        return channel;
    }

    void add(int channel, Tally1553 tally) {
        Objects.requireNonNull(traffic.get(channel)).addIfBus(tally);
    }

    void uart(Ch10Packet packet, long packetReadingNs) {
        for (item.open(packet); item.next(); ) {
            long key = ((long) packet.channel() << 16) | item.subchannel();
            UartStream stream = streams.get(key);
            if (stream == null && streams.size() < MAX_UART_STREAMS) {
                Tmats.Channel channel = named.get(packet.channel());
                String name = context.source().name() + "-uart" + packet.channel()
                        + (item.subchannel() > 0 ? "." + item.subchannel() : "");
                stream = new UartStream(context, name, channel == null ? 0 : channel.baud(), monitor);
                streams.put(key, stream);
            }
            context.log().count("uart_parity_errors", item.parityError() ? 1 : 0);
            if (stream == null) {
                context.log().count("undecoded_uart_bytes", item.length());
            } else {
                stream.add(
                        item,
                        packet.bytes(),
                        packetReadingNs
                                + Ch10Packet.ticksBetween(packet.rtcTicks(), item.rtcTicks()) * Ch10Packet.NS_PER_TICK);
            }
        }
    }

    void endOfStream() {
        streams.values().forEach(UartStream::endOfStream);
    }

    void conclude() {
        streams.forEach((key, stream) -> stream.conclude(Objects.requireNonNull(traffic.get((int) (key >> 16)))));
    }

    List<ChannelTraffic> all() {
        List<ChannelTraffic> all = new ArrayList<>();
        traffic.forEach((number, channel) -> all.add(channel));
        all.sort(Comparator.comparingInt(ChannelTraffic::channel));
        return all;
    }

    private void name(ChannelTraffic channel) {
        Tmats.Channel known = named.get(channel.channel());
        channel.name(
                known == null
                        ? ""
                        : known.name().substring(0, Math.min(known.name().length(), 200)));
    }
}
