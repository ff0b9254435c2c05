package org.flightstamp.internal.validity.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.ch10.Ch10Packet;
import org.flightstamp.internal.protocols.ch10.Message1553;
import org.flightstamp.internal.protocols.ch10.Tally1553;
import org.jspecify.annotations.Nullable;

/** What one Chapter 10 channel has carried. One thread owns it. */
public final class ChannelTraffic {

    /** The messages to or from one subaddress. */
    public record Address(int rt, boolean transmit, int subaddress, long messages, long errors) {}

    private final int channel;
    private int type;
    private String name = "";
    private String protocol = "";
    private long frames;
    private long packets;
    private long bytes;

    private long spanNs;
    private double peakLoad;

    /** Null until it carries 1553, since a tally is large. */
    private @Nullable Tally1553 tally;

    private long latestNs = Long.MIN_VALUE;
    private long secondStartNs;
    private long secondStartBusyNs;

    ChannelTraffic(int channel) {
        this.channel = channel;
    }

    void packet(Ch10Packet packet) {
        type = packet.type();
        packets += packet.isWhole() ? 1 : 0;
        bytes += packet.length();
    }

    Tally1553 tally() {
        if (tally == null) {
            tally = new Tally1553();
        }
        return tally;
    }

    /** A channel past the limit on buses has no tally, and gets none. */
    void addIfBus(Tally1553 more) {
        if (tally != null) {
            tally.add(more);
        }
    }

    private long busyNs() {
        return tally == null ? 0 : tally.words() * Message1553.WORD_NS;
    }

    /** Notes that the channel's data runs from one reading to another. Breaks and resets do not count as time. */
    void covers(long fromNs, long toNs) {
        boolean follows =
                latestNs != Long.MIN_VALUE && toNs >= latestNs && fromNs - latestNs < 10 * Dates.NS_PER_SECOND;
        spanNs += Math.max(0, toNs - (follows ? latestNs : fromNs));
        latestNs = toNs;
        if (spanNs - secondStartNs >= Dates.NS_PER_SECOND) {
            peakLoad = Math.max(peakLoad, (double) (busyNs() - secondStartBusyNs) / (double) (spanNs - secondStartNs));
            secondStartNs = spanNs;
            secondStartBusyNs = busyNs();
        }
    }

    void name(String given) {
        name = given;
    }

    void decoded(String as, long count) {
        protocol = as;
        frames += count;
    }

    /** A new tally of this and another run's. */
    public ChannelTraffic plus(@Nullable ChannelTraffic other) {
        ChannelTraffic sum = new ChannelTraffic(channel);
        for (ChannelTraffic part : other == null ? List.of(this) : List.of(this, other)) {
            sum.type = part.type;
            sum.name = part.name.isEmpty() ? sum.name : part.name;
            sum.decoded(part.protocol.isEmpty() ? sum.protocol : part.protocol, part.frames);
            sum.packets += part.packets;
            sum.bytes += part.bytes;

            sum.spanNs += part.spanNs;
            sum.peakLoad = Math.max(sum.peakLoad, part.peakLoad);
            if (part.tally != null) {
                sum.tally().add(part.tally);
            }
        }
        return sum;
    }

    public int channel() {
        return channel;
    }

    /** The data type of its packets. */
    public int type() {
        return type;
    }

    public String kind() {
        return switch (type >> 3) {
            case 0 -> "computer";
            case 1 -> "pcm";
            case 2 -> "time";
            case 3 -> "1553";
            case 4 -> "analog";
            case 5 -> "discrete";
            case 6 -> "message";
            case 7 -> "arinc-429";
            case 8 -> "video";
            case 10 -> "uart";
            case 13 -> "ethernet";
            default -> String.format(Locale.ROOT, "0x%02X", type);
        };
    }

    /** From TMATS, or empty. */
    public String name() {
        return name;
    }

    /** What a UART channel's bytes turned out to be, or empty. */
    public String protocol() {
        return protocol;
    }

    public long frames() {
        return frames;
    }

    public long packets() {
        return packets;
    }

    public long bytes() {
        return bytes;
    }

    public long messages() {
        return tally == null ? 0 : tally.messages();
    }

    public long errors() {
        return tally == null ? 0 : tally.errors();
    }

    /** A count over the time that the channel has covered. */
    public double perSecond(long count) {
        return spanNs == 0 ? 0 : (double) count * 1e9 / (double) spanNs;
    }

    /** The share of the time that words were on the bus. */
    public double load() {
        return perSecond(busyNs()) / 1e9;
    }

    /** The same in the busiest second. */
    public double peakLoad() {
        return Math.max(peakLoad, load());
    }

    /** An RT-to-RT transfer counts at both of its ends. */
    public List<Address> addresses() {
        List<Address> heard = new ArrayList<>();
        for (int key = 0; tally != null && key < Tally1553.ADDRESSES; key++) {
            if (tally.messages(key) > 0) {
                heard.add(new Address(key >> 6, (key & 32) != 0, key & 31, tally.messages(key), tally.errors(key)));
            }
        }
        return heard;
    }
}
