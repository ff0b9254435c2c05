package org.flightstamp.internal.protocols.ch10;

/** Counts a bus's messages, words and errors, in all and by address. One thread owns it. */
public final class Tally1553 {
    /** An address is a command's terminal, direction and subaddress. */
    public static final int ADDRESSES = 1 << 11;

    // A cell's index is an address with these bits. The second command is that of an RT-to-RT transfer.
    static final int SECOND = ADDRESSES;
    private static final int NO_COMMAND = 2 * ADDRESSES;
    static final int FAULTY = 4 * ADDRESSES;

    final long[] cells = new long[(NO_COMMAND | FAULTY) + 1];

    private long messages;
    private long words;

    public void add(Message1553 message) {
        int count = message.words();
        addTotals(1, count);
        addAddresses(message.blockStatus(), count, count > 0 ? message.word(0) : 0, count > 1 ? message.word(1) : 0);
    }

    public void add(Tally1553 other) {
        addTotals(other.messages, other.words);

        for (int i = 0; i < cells.length; i++) {
            cells[i] += other.cells[i];
        }
    }

    void addTotals(long moreMessages, long moreWords) {
        messages += moreMessages;
        words += moreWords;
    }

    void addAddresses(int blockStatus, int count, int command, int secondWord) {
        int faulty = (blockStatus & Message1553.ERRORS) != 0 ? FAULTY : 0;
        cells[faulty | (count == 0 ? NO_COMMAND : command >> 5)]++;
        if ((blockStatus & Message1553.RT_TO_RT) != 0 && count > 1) {
            cells[faulty | SECOND | (secondWord >> 5)]++;
        }
    }

    public long messages() {
        return messages;
    }

    public long messages(int address) {
        return cells[address] + cells[SECOND | address] + errors(address);
    }

    public long words() {
        return words;
    }

    public long errors() {
        long errors = cells[FAULTY | NO_COMMAND];
        for (int address = 0; address < ADDRESSES; address++) {
            errors += cells[FAULTY | address];
        }
        return errors;
    }

    public long errors(int address) {
        return cells[FAULTY | address] + cells[FAULTY | SECOND | address];
    }
}
