package org.flightstamp.internal.protocols.ch10;

import java.util.Locale;

/** The ten transfer formats of MIL-STD-1553B, and where each puts its status and data words. */
public enum TransferFormat {
    BC_TO_RT,
    RT_TO_BC,
    RT_TO_RT,
    MODE_NO_DATA,
    MODE_TX_DATA,
    MODE_RX_DATA,
    BROADCAST,
    BROADCAST_RT_TO_RT,
    BROADCAST_MODE_NO_DATA,
    BROADCAST_MODE_DATA;

    private final String label = name().toLowerCase(Locale.ROOT);

    /** Only the monitor's flag tells an RT-to-RT transfer from a plain receive command. */
    public static TransferFormat of(int command, boolean rtToRt) {
        boolean broadcast = Command1553.rt(command) == Command1553.BROADCAST_RT;
        boolean transmit = Command1553.transmit(command);
        if (rtToRt) {
            return broadcast ? BROADCAST_RT_TO_RT : RT_TO_RT;
        }
        if (!Command1553.isMode(command)) {
            return broadcast ? BROADCAST : transmit ? RT_TO_BC : BC_TO_RT;
        }
        if (Command1553.dataWords(command) == 0) {
            return broadcast ? BROADCAST_MODE_NO_DATA : MODE_NO_DATA;
        }
        return broadcast ? BROADCAST_MODE_DATA : transmit ? MODE_TX_DATA : MODE_RX_DATA;
    }

    public String label() {
        return label;
    }

    public int commandWords() {
        return this == RT_TO_RT || this == BROADCAST_RT_TO_RT ? 2 : 1;
    }

    /** Whether a status word follows the commands, ahead of any data. */
    public boolean statusFirst() {
        return this == RT_TO_BC || this == MODE_NO_DATA || this == MODE_TX_DATA || commandWords() == 2;
    }

    /** Whether a status word follows the data. */
    public boolean statusLast() {
        return this == BC_TO_RT || this == RT_TO_RT || this == MODE_RX_DATA;
    }
}
