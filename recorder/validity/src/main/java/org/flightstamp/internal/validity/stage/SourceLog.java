package org.flightstamp.internal.validity.stage;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Fault;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.validity.clock.Warnings;

/** Counts what happens to one source in one run, and words the first few of each kind as warnings. One thread owns it. */
public final class SourceLog implements FramingListener {
    private static final int WARNINGS_PER_KIND = 3;

    private static final class Tally {
        long amount;
        long times;
    }

    private final SourceInfo source;
    private final String label;
    private final Warnings warnings;
    private final Map<String, Tally> tallies = new TreeMap<>();
    private final Set<String> causes = new HashSet<>();
    private long damage;
    private int excuses;

    public SourceLog(SourceInfo source, String label, Warnings warnings) {
        this.source = source;
        this.label = label;
        this.warnings = warnings;
    }

    SourceLog nested(SourceInfo inner) {
        return new SourceLog(inner, label + ", " + inner.name(), warnings);
    }

    /** Reading is about to jump, which cuts a frame on each side. */
    public void excuseCut() {
        excuses = 3;
    }

    /** What warnings call the source. */
    public String label() {
        return label;
    }

    /** Adds to a count. Returns whether this is still one of the first few times, and so worth a warning. */
    public boolean count(String name, long amount) {
        Tally tally = tallies.computeIfAbsent(name, unused -> new Tally());
        tally.amount += amount;
        return ++tally.times <= WARNINGS_PER_KIND;
    }

    /** Whether this is the first time that the cause has been met. */
    public boolean first(String cause) {
        return causes.add(cause);
    }

    public void warn(String message) {
        warnings.warn(label + ": " + message);
    }

    public Map<String, Long> counts() {
        Map<String, Long> counts = new TreeMap<>();
        tallies.forEach((name, tally) -> counts.put(name, tally.amount));
        counts.values().removeIf(amount -> amount == 0);
        return counts;
    }

    /** How many places in the data are damaged, as opposed to cut off or foreign. */
    public long damage() {
        return damage;
    }

    @Override
    public void fault(Fault fault, long position, long bytes) {
        // Serial ports carry other protocols as a matter of course. A Chapter 10 stream has no excuse.
        boolean foreign = fault == Fault.STRAY_BYTES && source.protocol() != Protocol.CH10;
        if (excuses > 0
                && (fault == Fault.CUT_OFF
                        || fault == Fault.STRAY_BYTES
                        || fault == Fault.MISSING_SEGMENT
                        || fault == Fault.MALFORMED)) {
            excuses--;
            return;
        }
        boolean harmless = foreign || fault == Fault.CUT_OFF || fault == Fault.SETUP_CHECKSUM;
        damage += harmless ? 0 : 1;
        if (count(countName(fault), fault == Fault.STRAY_BYTES ? bytes : 1) && !foreign) {
            warnAt(position, describe(fault, bytes));
        }
    }

    /** Counts damage that a stage has found inside a frame. */
    boolean countDamage(String name, long amount) {
        damage++;
        return count(name, amount);
    }

    void warnAt(long position, String message) {
        String unit = source.isFrom("udp")
                ? "datagram "
                : source.protocol() == Protocol.IRIG_B
                        ? "sample "
                        : source.protocol() == Protocol.IRIG_EDGES ? "edge " : "byte ";
        warnings.warn(label + ", " + unit + position + ": " + message);
    }

    /** Reports jumps in the time that a reference gives. */
    void reportSteps(int steps) {
        count("time_steps", steps);
        if (steps > 0) {
            warn("its time jumps " + (steps == 1 ? "once" : steps + " times")
                    + ", so the times on one side of a jump are wrong; check its reference");
        }
    }

    /** Reports steps in the least delay of its arrivals. */
    void reportDelaySteps(int steps) {
        count("delay_steps", steps);
        if (steps > 0) {
            warn("the delay of its data steps " + (steps == 1 ? "once" : steps + " times")
                    + ", so rows that are timed by arrival have a wider sigma there; check its link");
        }
    }

    private static String countName(Fault fault) {
        return switch (fault) {
            case STRAY_BYTES -> "stray_bytes";
            case CUT_OFF -> "cut_off_frames";
            case BAD_CHECKSUM -> "bad_checksums";
            case MALFORMED -> "malformed_frames";
            case CUT_PACKET -> "cut_packets";
            case DATA_CHECKSUM, SETUP_CHECKSUM -> "bad_data_checksums";
            case UNKNOWN_DATAGRAM -> "unknown_datagrams";
            case REPEATED_DATAGRAM -> "repeated_datagrams";
            case MISSING_SEGMENT -> "incomplete_packets";
            case BAD_TIME_CODE -> "bad_time_codes";
        };
    }

    private String describe(Fault fault, long bytes) {
        String check = source.live() ? "; check the link" : "; look for a better copy if it matters";
        return switch (fault) {
            case STRAY_BYTES -> bytes + " damaged bytes hold no packet and were skipped" + check;
            case CUT_OFF -> "the data is cut off inside a frame; all before it was read";
            case BAD_CHECKSUM -> "a frame has a wrong checksum and was dropped" + check;
            case MALFORMED -> "a frame is malformed and was dropped" + check;
            case CUT_PACKET ->
                "a damaged packet stops after " + bytes + " bytes; reading goes on with the next" + check;
            case DATA_CHECKSUM ->
                "a packet has a wrong data checksum; it was kept, and its rows are flagged in packet_fault";
            case SETUP_CHECKSUM -> "the TMATS packet has a wrong data checksum; it was kept";
            case UNKNOWN_DATAGRAM ->
                "not Chapter 10 UDP Format 1, 2 or 3; it is kept but not decoded. Check the sender";
            case REPEATED_DATAGRAM -> "a datagram came twice and is decoded once" + check;
            case MISSING_SEGMENT -> "a packet lacks a segment and was dropped" + check;
            case BAD_TIME_CODE -> "a time code is unreadable or names no time, and is not used; check the time source";
        };
    }
}
