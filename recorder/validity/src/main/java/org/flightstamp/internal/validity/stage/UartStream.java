package org.flightstamp.internal.validity.stage;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordKind;
import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.protocols.ProtocolGuess;
import org.flightstamp.internal.protocols.ch10.UartItem;
import org.flightstamp.internal.validity.clock.Timebase;
import org.flightstamp.internal.validity.link.ReportSplitter;
import org.flightstamp.internal.validity.link.SerialLine;
import org.flightstamp.internal.validity.time.Span;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of one UART subchannel. Once they have shown their protocol, they go through its stage as a source of their
 * own, whose host clock is the monitor's counter. One thread owns it.
 */
final class UartStream {
    private static final int MAX_HELD_BYTES = 64 << 10;
    private static final int GIVE_UP_BYTES = 1 << 20;

    /** With no stamps, bytes can be anywhere in the 100 ms that a packet spans. */
    private static final long UNSTAMPED_SIGMA_NS = 100_000_000;

    private final StageContext parent;
    private final String name;
    private final SerialLine line;
    private final Timebase monitor;
    private final Deque<JournalRecord> held = new ArrayDeque<>();
    private final ExpandableArrayBuffer staging = new ExpandableArrayBuffer();
    private final JournalRecord record = new JournalRecord().wrap(staging, 0);
    private @Nullable ProtocolGuess guess = new ProtocolGuess();
    private @Nullable Stage stage;
    private @Nullable ReportSplitter reports;
    private String protocol = "";
    private boolean stamped;
    private int heldBytes;
    private long undecodedBytes;
    private @Nullable SourceLog log;

    /** {@code baud} is 0 where it is not known. */
    UartStream(StageContext parent, String name, int baud, Timebase monitor) {
        this.parent = parent;
        this.name = name;
        line = new SerialLine(baud, true);
        this.monitor = monitor;
    }

    void add(UartItem item, DirectBuffer bytes, long firstByteNs) {
        stamped = item.stamped();
        undecodedBytes += stage == null ? item.length() : 0;
        if (stage != null) {
            decode(bytes, item.offset(), item.length(), firstByteNs);
        } else if (guess != null) {
            byte[] copy = new byte[item.length()];
            bytes.getBytes(item.offset(), copy);
            held.add(JournalRecord.of(RecordKind.DATA, 0, copy, firstByteNs, 0));
            for (heldBytes += copy.length + 1; heldBytes > MAX_HELD_BYTES && held.size() > 1; ) {
                heldBytes -= held.remove().payloadBytes() + 1;
            }
            guess.feed(bytes, item.offset(), item.length());
            boolean hopeless = guess.seenBytes() > GIVE_UP_BYTES;
            start(guess.best(4));
            if (hopeless) {
                guess = null;
                held.clear();
            }
        }
    }

    void endOfStream() {
        if (guess != null) {
            guess.flush();
            start(guess.best(1));
        }
        if (stage != null) {
            stage.endOfStream();
        }
    }

    void conclude(ChannelTraffic traffic) {
        if (stage != null && log != null) {
            stage.conclude(new Span());
            traffic.decoded(protocol, stage.frames());
            log.counts().forEach((kind, count) -> parent.log().count("uart_" + kind, count));
        }
        parent.log().count("undecoded_uart_bytes", undecodedBytes);
    }

    private void decode(DirectBuffer bytes, int offset, int length, long firstByteNs) {
        if (reports != null) {
            reports.message(bytes, offset, length, firstByteNs);
        } else {
            pass(bytes, offset, length, firstByteNs + line.lineNs(length));
        }
    }

    private void pass(DirectBuffer bytes, int offset, int length, long stampNs) {
        JournalRecord.putHeader(staging, 0, RecordKind.DATA, 0, length);
        JournalRecord.putStamp(staging, 0, stampNs, 0, false);
        staging.putBytes(JournalRecord.HEADER_BYTES, bytes, offset, length);
        Objects.requireNonNull(stage).data(record);
    }

    private void start(@Nullable Protocol found) {
        if (found == null || found == Protocol.CH10 || found == Protocol.IRIG_EDGES) {
            return;
        }
        Map<Setting, String> settings = new EnumMap<>(Setting.class);
        if (!parent.source().recordedHere()) {
            settings.put(Setting.FILE, parent.source().from());
        }
        if (line.baud() > 0) {
            settings.put(Setting.BAUD, Long.toString(line.baud()));
        }
        if (!stamped) {
            settings.put(Setting.LATENCY_SIGMA_NS, Long.toString(UNSTAMPED_SIGMA_NS));
        }
        protocol = found.label();
        StageContext nested = parent.nested(new SourceInfo(name, found, SerialLine.UART, true, settings), monitor);
        log = nested.log();
        stage = nested.newStage();
        reports = found == Protocol.GNSS ? new ReportSplitter(line, this::pass) : null;
        undecodedBytes -= held.stream().mapToLong(JournalRecord::payloadBytes).sum();
        held.forEach(early -> decode(early.bytes(), early.payloadOffset(), early.payloadBytes(), early.hostRawNs()));
        held.clear();
        guess = null;
    }
}
