package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.journal.InputException;
import org.flightstamp.internal.protocols.ch10.BusFilter;
import org.flightstamp.internal.protocols.ch10.Ch10Packet;
import org.flightstamp.internal.protocols.ch10.Message1553;
import org.flightstamp.internal.protocols.ch10.Tmats;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.csv.CsvRows;
import org.flightstamp.internal.validity.icd.Icd;
import org.flightstamp.internal.validity.table.RowWriter;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Counts and times the messages of 1553 packets, and writes their rows. One thread owns it. */
final class BusMessages {
    private static final int FEW_MESSAGES = 8;

    private final PacketTimes times = new PacketTimes();
    private final StageContext context;
    private final SourceLog log;
    private final Message1553 message = new Message1553();
    private final Stamp stamp = new Stamp();
    private final @Nullable Table1553 table;
    private @Nullable IcdTables icd;
    private long messages;
    private long firstNs;
    private long lastNs;
    private double faultSigmaNs;

    BusMessages(StageContext context) {
        this.context = context;
        log = context.log();
        RowWriter rows = context.open(Table1553.TABLE);
        table = rows == null ? null : rows instanceof CsvRows text ? new Csv1553(text) : new Table1553(rows);
        icd = context.icd() == null ? null : new IcdTables(context, context.icd());
    }

    /** A setup record that defines measurements serves as the ICD, unless there is one. */
    void setup(Tmats tmats) {
        try {
            Icd own = icd == null ? Icd.inSetup(tmats, "its TMATS") : null;
            if (own != null) {
                own.notes().forEach(log::warn);
                icd = new IcdTables(context, own);
            }
        } catch (InputException e) {
            log.warn(e.getMessage() + ", or give an ICD with --icd");
        }
        if (icd != null) {
            icd.findBuses(tmats.channels());
        }
    }

    /** {@code counterSigmaNs} is 0 unless the packet says that its counter is out of step. */
    void packet(
            Ch10Packet packet,
            ChannelTraffic channel,
            DeviceClock clock,
            long packetReadingNs,
            double counterSigmaNs,
            long arrivalRawNs) {
        faultSigmaNs = counterSigmaNs;
        if (icd != null) {
            icd.doubtCounter(counterSigmaNs);
        }
        survey(packet, channel, clock, packetReadingNs, arrivalRawNs);
        BusFilter filter = context.outputs().filter();
        boolean shown = table != null && filter.wantsChannel(packet.channel());
        if (!shown && icd == null) {
            return;
        }
        times.span(clock, firstNs, shown && message.count() >= FEW_MESSAGES ? lastNs : firstNs);
        if (table != null) {
            table.nextPacket();
        }
        message.rewind();
        if (table != null
                && icd == null
                && !filter.picksMessages()
                && message.hasPlainStamps()
                && !packet.hasPtpTime()
                && faultSigmaNs == 0) {
            while (message.next()) {
                long readingNs = packetReadingNs + message.sincePacketNs();
                times.at(clock, readingNs, stamp);
                table.write(stamp, packet, channel.name(), message, arrivalRawNs);
                table.writeFollowing(packet, message, times, readingNs);
            }
        } else {
            eachMessage(packet, shown ? filter : null, channel.name(), clock, packetReadingNs, arrivalRawNs);
        }
    }

    /** With no filter, none is wanted in the table, but the ICD's clocks still learn from them. */
    private void eachMessage(
            Ch10Packet packet,
            @Nullable BusFilter filter,
            String channelName,
            DeviceClock clock,
            long packetReadingNs,
            long arrivalRawNs) {
        while (message.next()) {
            long readingNs = packetReadingNs + message.sincePacketNs();
            boolean wanted = filter != null && filter.wants(message);
            stamp.clear();
            if (wanted && message.stampUsable()) {
                times.at(clock, readingNs, stamp);
                clock.preferSecondaryTime(packet, readingNs - packetReadingNs, stamp);
                stamp.widen(message.stampDelaySigmaNs(), Allowance.STAMPED_BIT);
                stamp.dispute(faultSigmaNs, Allowance.COUNTER_FAULT, "");
            }
            if (wanted && table != null) {
                table.write(stamp, packet, channelName, message, arrivalRawNs);
            }
            if (icd != null && message.words() > 0) {
                icd.message(clock, readingNs, wanted ? stamp : null, packet, message, arrivalRawNs);
            }
        }
    }

    void conclude() {
        log.count("messages_1553", messages);
        if (icd != null) {
            icd.conclude();
        }
    }

    /** The packet cannot have left before its last message ended. Rows come after, so that online they gain from it. */
    private void survey(
            Ch10Packet packet, ChannelTraffic channel, DeviceClock clock, long packetReadingNs, long arrivalRawNs) {
        boolean sound = packet.condition() == Ch10Packet.Condition.GOOD;
        firstNs = Long.MAX_VALUE;
        lastNs = firstNs;
        long endNs = packetReadingNs;
        message.open(packet, channel.tally());
        messages += message.count();
        while (message.next()) {
            if (!sound) {
                channel.tally().add(message);
            }
            if (!message.stampUsable()) {
                if (log.count("untimed_messages", 1)) {
                    log.warnAt(packet.position(), "a message's stamp is damaged, so its row has no time");
                }
            } else if (firstNs == Long.MAX_VALUE || message.isLast() || !sound) {
                long readingNs = packetReadingNs + message.sincePacketNs();
                clock.saw(readingNs);
                firstNs = Math.min(firstNs, readingNs);
                lastNs = readingNs;
                endNs = readingNs + message.durationNs();
                message.skipToLast();
            }
        }
        channel.covers(Math.min(firstNs, endNs), endNs);
        if (arrivalRawNs != Stage.NO_STAMP && faultSigmaNs == 0) {
            clock.arrived(sound ? endNs : packetReadingNs, arrivalRawNs);
        }
        if (message.lostMessages() > 0 && !packet.isWhole()) {
            log.count("lost_messages", message.lostMessages());
        } else if (message.lostMessages() > 0 && log.countDamage("lost_messages", message.lostMessages())) {
            log.warnAt(
                    packet.position(),
                    "a damaged packet holds " + message.lostMessages()
                            + " fewer readable messages than it announces; the others were kept");
        }
    }
}
