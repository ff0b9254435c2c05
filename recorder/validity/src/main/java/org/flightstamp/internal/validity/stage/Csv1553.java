package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.protocols.ch10.Ch10Packet;
import org.flightstamp.internal.protocols.ch10.Message1553;
import org.flightstamp.internal.validity.csv.CsvRows;
import org.flightstamp.internal.validity.time.Stamp;

/**
 * Writes the rows of {@link Table1553} as CSV. A row that is new in some way is spelt cell by cell, and teaches a stencil,
 * which spells the others many times faster. One thread owns it.
 */
final class Csv1553 extends Table1553 {
    private final CsvRows rows;
    private final Stencil1553 stencil;
    private final PacketTimes instant = new PacketTimes();
    private boolean packetKnown;

    Csv1553(CsvRows rows) {
        super(rows);
        this.rows = rows;
        stencil = new Stencil1553(rows);
    }

    @Override
    void nextPacket() {
        packetKnown = false;
    }

    @Override
    void write(Stamp time, Ch10Packet packet, String channelName, Message1553 message, long arrivalRawNs) {
        if (!time.known() || packet.hasSecondaryStamps()) {
            // The stencil cannot serve such rows, so teaching it would be work lost on each.
            packetKnown = false;
            rows.begin(time);
            opening(packet, message);
            middle(packet, message);
            ending(packet, channelName, arrivalRawNs);
            rows.end();
            return;
        }
        instant.standAt(time);
        if (!packetKnown || stencil.spell(packet, message.address(), 1, instant, message.rtcTicks(), 0) == 0) {
            teach(time, packet, channelName, message, arrivalRawNs);
        }
    }

    private void teach(Stamp time, Ch10Packet packet, String channelName, Message1553 message, long arrivalRawNs) {
        rows.begin(time);
        int from = rows.used();
        opening(packet, message);
        packetKnown = stencil.learnOpening(from, message.rtcTicks());
        middle(packet, message);
        from = rows.used();
        ending(packet, channelName, arrivalRawNs);
        rows.end();
        stencil.learnEnding(from);
    }

    private void middle(Ch10Packet packet, Message1553 message) {
        if (!stencil.spellIfKnown(packet, message)) {
            recorded(message);
            int from = rows.used();
            decoded(message);
            stencil.learnDecoded(from, packet, message);
        }
    }

    @Override
    void writeFollowing(Ch10Packet packet, Message1553 message, PacketTimes times, long readingNs) {
        if (packetKnown) {
            int count = stencil.spell(
                    packet, message.nextAddress(), message.remaining(), times, message.rtcTicks(), readingNs);
            message.skip(count, stencil.reached());
        }
    }
}
