package org.flightstamp.internal.validity.csv;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.agrona.BufferUtil;
import org.agrona.UnsafeApi;
import org.flightstamp.internal.journal.text.CsvText;
import org.flightstamp.internal.protocols.Unchecked;
import org.flightstamp.internal.validity.table.RowWriter;
import org.flightstamp.internal.validity.time.Stamp;

/** Spells rows into a buffer. Every write first makes room. One thread owns it. */
public class CsvRows implements RowWriter {
    private static final int NUMBER_BYTES = 32;

    private final StringBuilder digits = new StringBuilder(NUMBER_BYTES);
    private final Map<String, byte[]> labels = new HashMap<>();
    private final TimeCells times = new TimeCells();
    private ByteBuffer buffer = ByteBuffer.allocateDirect(0);
    private long start;
    private long at;
    private long limit;

    private long rows;

    /** All that has been spelt since the last call. It is valid until the next cell is written. */
    public final ByteBuffer take() {
        ByteBuffer full = buffer.limit(used()).position(0);
        at = start;
        return full;
    }

    /** The same, but the caller keeps that buffer, and spelling goes on in this direct one. */
    protected final ByteBuffer swap(ByteBuffer next) {
        ByteBuffer full = take();
        buffer = next;
        start = BufferUtil.address(next);
        at = start;
        limit = start + next.capacity();
        return full;
    }

    protected final long rows() {
        return rows;
    }

    /** For a caller that spells cells itself: makes room for this many bytes, and returns their address. Other calls may move it. */
    public final long room(long bytes) {
        if (at + bytes > limit) {
            grow(bytes);
        }
        return at;
    }

    /** Where the room ends that it has now. */
    public final long limit() {
        return limit;
    }

    /** The caller has spelt this many whole rows, up to here. */
    public final void reach(long address, int moreRows) {
        at = address;
        rows += moreRows;
    }

    public final TimeCells timeCells() {
        return times;
    }

    /** How many bytes have been spelt and not taken. */
    public final int used() {
        return (int) (at - start);
    }

    @Override
    public void begin(Stamp time) {
        at = times.put(time, room(TimeCells.MOST_BYTES));
    }

    @Override
    public final void integer(long value) {
        at = Digits.cell(value, room(NUMBER_BYTES));
    }

    @Override
    public final void unsigned(long value) {
        if (value < 0) {
            integer(Long.divideUnsigned(value, 10));
            at--;
        }
        integer(value < 0 ? Long.remainderUnsigned(value, 10) : value);
    }

    @Override
    public final void decimal(double value) {
        digits.setLength(0);
        // Adding zero turns minus zero into zero.
        text(Double.isNaN(value) ? digits : digits.append(value + 0.0));
    }

    @Override
    public final void text(CharSequence value) {
        at = text(value, room(value.length() + 1L));
    }

    @Override
    public final void label(String value) {
        byte[] cell = labels.computeIfAbsent(value, text -> CsvText.cell(text).getBytes(StandardCharsets.UTF_8));
        UnsafeApi.copyMemory(cell, BufferUtil.ARRAY_BASE_OFFSET, null, room(cell.length), cell.length);
        at += cell.length;
        empty();
    }

    @Override
    public final void hex(int[] values, int count, int width) {
        long to = room(5L * count + Long.BYTES);
        for (int i = 0; i < count; i++, to += width + 1) {
            Unchecked.putLittleLong(to, Digits.hex(values[i]) >>> (8 * (4 - width)));
        }
        at = count > 0 ? to - 1 : to;
        empty();
    }

    @Override
    public final void end() {
        UnsafeApi.putByte(at - 1, (byte) '\n');
        rows++;
    }

    static long text(CharSequence value, long from) {
        long to = from;
        for (int i = 0; i < value.length(); i++) {
            UnsafeApi.putByte(to++, (byte) value.charAt(i));
        }
        UnsafeApi.putByte(to, (byte) ',');
        return to + 1;
    }

    private void grow(long moreBytes) {
        int used = used();
        ByteBuffer small = swap(ByteBuffer.allocateDirect(Math.toIntExact(2 * (used + moreBytes) + 1024)));
        buffer.put(small);
        at += used;
        BufferUtil.free(small);
    }
}
