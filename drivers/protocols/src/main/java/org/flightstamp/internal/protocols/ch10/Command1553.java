package org.flightstamp.internal.protocols.ch10;

/** The fields of a MIL-STD-1553 command word. */
public final class Command1553 {
    public static final int BROADCAST_RT = 31;

    private Command1553() {}

    public static int rt(int command) {
        return command >> 11 & 31;
    }

    public static boolean transmit(int command) {
        return (command & 1 << 10) != 0;
    }

    public static int subaddress(int command) {
        return command >> 5 & 31;
    }

    public static boolean isMode(int command) {
        return subaddress(command) == 0 || subaddress(command) == 31;
    }

    public static int modeCode(int command) {
        return command & 31;
    }

    /** The number of data words that the command asks for. */
    public static int dataWords(int command) {
        int count = command & 31;
        if (isMode(command)) {
            return count >= 16 ? 1 : 0;
        }
        return count == 0 ? 32 : count;
    }
}
