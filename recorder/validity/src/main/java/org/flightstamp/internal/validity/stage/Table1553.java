package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.protocols.ch10.Ch10Packet;
import org.flightstamp.internal.protocols.ch10.Command1553;
import org.flightstamp.internal.protocols.ch10.Message1553;
import org.flightstamp.internal.validity.table.RowWriter;
import org.flightstamp.internal.validity.table.Table;
import org.flightstamp.internal.validity.time.Stamp;

/** The rows of the 1553 table. One thread owns it. */
sealed class Table1553 permits Csv1553 {
    static final Table TABLE = Table.of("1553", """
            channel rtc bus$ block_status$ gap1 gap2 words$ format$ rt transmit subaddress word_count mode_code
            tx_rt tx_subaddress status1$ status2$ data_words message_error format_error response_timeout
            word_count_error sync_error invalid_word packet_fault$ host_raw_ns channel_name$""");

    private static final int COMMAND_COLUMNS = 11;
    private static final int[] ERROR_FLAGS = {
        Message1553.MESSAGE_ERROR, Message1553.FORMAT_ERROR, Message1553.RESPONSE_TIMEOUT,
        Message1553.WORD_COUNT_ERROR, Message1553.SYNC_ERROR, Message1553.INVALID_WORD
    };

    private final RowWriter row;
    private final int[] words = new int[Message1553.MAX_WORDS];

    Table1553(RowWriter row) {
        this.row = row;
    }

    /** The next row is of another packet. */
    void nextPacket() {}

    void write(Stamp time, Ch10Packet packet, String channelName, Message1553 message, long arrivalRawNs) {
        row.begin(time);
        opening(packet, message);
        recorded(message);
        decoded(message);
        ending(packet, channelName, arrivalRawNs);
        row.end();
    }

    /**
     * May write the rows of some messages that follow the one just written, and then moves the cursor past them.
     * {@code readingNs} is that one's, and the packet's stamps must be {@linkplain Message1553#hasPlainStamps plain}.
     */
    void writeFollowing(Ch10Packet packet, Message1553 message, PacketTimes times, long readingNs) {}

    final void opening(Ch10Packet packet, Message1553 message) {
        row.integer(packet.channel());
        row.integer(message.rtcTicks());
    }

    /** The cells from the bus to the words. */
    final void recorded(Message1553 message) {
        row.text(message.has(Message1553.BUS_B) ? "B" : "A");
        words[0] = message.blockStatus();
        row.hex(words, 1, 4);
        row.integer(message.gap1());
        row.integer(message.gap2());
        int count = message.words();
        message.words(words);
        row.hex(words, count, 4);
    }

    final void decoded(Message1553 message) {
        if (message.words() > 0) {
            command(message);
        } else {
            for (int i = 0; i < COMMAND_COLUMNS; i++) {
                row.empty();
            }
        }
        for (int flag : ERROR_FLAGS) {
            row.flag(message.has(flag));
        }
    }

    final void ending(Ch10Packet packet, String channelName, long arrivalRawNs) {
        row.text(packetFault(packet));
        row.integerOrEmpty(arrivalRawNs, arrivalRawNs != Stage.NO_STAMP);
        row.label(channelName);
    }

    /** The index of the first status word, or -1. */
    static int status1Index(Message1553 message) {
        return message.leadingStatusIndex() >= 0 ? message.leadingStatusIndex() : message.trailingStatusIndex();
    }

    static int status2Index(Message1553 message) {
        return message.leadingStatusIndex() >= 0 ? message.trailingStatusIndex() : -1;
    }

    private void command(Message1553 message) {
        int command = message.word(0);
        boolean mode = Command1553.isMode(command);
        boolean second = message.has(Message1553.RT_TO_RT) && message.words() > 1;
        int transmitCommand = second ? message.word(1) : 0;
        row.text(message.format().label());
        row.integer(Command1553.rt(command));
        row.flag(Command1553.transmit(command));
        row.integer(Command1553.subaddress(command));
        row.integer(Command1553.dataWords(command));
        row.integerOrEmpty(Command1553.modeCode(command), mode);
        row.integerOrEmpty(Command1553.rt(transmitCommand), second);
        row.integerOrEmpty(Command1553.subaddress(transmitCommand), second);
        status(message, status1Index(message));
        status(message, status2Index(message));
        row.integer(message.dataWords());
    }

    private void status(Message1553 message, int index) {
        words[0] = index >= 0 ? message.word(index) : 0;
        row.hex(words, index >= 0 ? 1 : 0, 4);
    }

    static String packetFault(Ch10Packet packet) {
        return switch (packet.condition()) {
            case GOOD -> "";
            case BAD_CHECKSUM -> "checksum";
            case CUT_OFF -> "cut-off";
            case DAMAGED -> "damaged";
        };
    }
}
