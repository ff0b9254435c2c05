package org.flightstamp.internal.validity.link;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.gnss.GnssFramer;
import org.flightstamp.internal.protocols.gnss.GnssReport;
import org.flightstamp.internal.protocols.gnss.NmeaDecoder;
import org.flightstamp.internal.protocols.gnss.UbxDecoder;

/**
 * Cuts a UART message from a GNSS receiver into its reports, and gives each an arrival. Only the first byte has a stamp,
 * so the reports behind it are taken to lag their own times as the last stamped one did. One thread owns it.
 */
public final class ReportSplitter implements GnssFramer.Handler {
    /** Takes a piece of a message, with the arrival of its last byte. */
    public interface Sink {
        void piece(DirectBuffer bytes, int offset, int length, long arrivalRawNs);
    }

    /** A longer silence than this inside one message is a receiver whose time has jumped. */
    private static final long LONGEST_SILENCE_NS = 10 * Dates.NS_PER_SECOND;

    private final SerialLine line;
    private final Sink sink;
    private final GnssFramer framer = new GnssFramer(this, FramingListener.IGNORE);
    private final NmeaDecoder nmea = new NmeaDecoder();
    private final UbxDecoder ubx = new UbxDecoder();
    private final GnssReport report = new GnssReport();
    private long messagePosition;
    private int messageOffset;
    private int passedBytes;
    private long passedRawNs;
    private boolean anyReport;
    private long reportNsOfDay;
    private long reportRawNs;
    private DirectBuffer message = new UnsafeBuffer();

    public ReportSplitter(SerialLine line, Sink sink) {
        this.line = line;
        this.sink = sink;
    }

    public void message(DirectBuffer bytes, int offset, int length, long stampRawNs) {
        message = bytes;
        messageOffset = offset;
        passedBytes = 0;
        passedRawNs = stampRawNs;
        framer.feed(bytes, offset, length, stampRawNs);
        if (passedBytes < length) {
            pass(length, passedRawNs + line.lineNs(length - passedBytes));
        }
        messagePosition += length;
    }

    @Override
    public void sentence(DirectBuffer bytes, int offset, int length, long stamp) {
        if (nmea.decode(bytes, offset, length, report)) {
            report();
        }
    }

    @Override
    public void ubx(int type, DirectBuffer bytes, int offset, int length, long stamp) {
        if (ubx.decode(type, bytes, offset, length, report) && report.kind != GnssReport.Kind.TIM_TP) {
            report();
        }
    }

    private void report() {
        int end = (int) (framer.frameEnd() - messagePosition);
        if (end <= passedBytes || report.utcMinuteOfDay == GnssReport.UNKNOWN) {
            return;
        }
        long earliestRawNs = passedRawNs + line.lineNs(end - passedBytes);
        long dueRawNs = reportRawNs + Math.floorMod(report.nsOfDay() - reportNsOfDay, Dates.NS_PER_DAY);
        boolean stamped = framer.readStart(framer.reads() - 1) >= 0;
        boolean follows = anyReport && !stamped && dueRawNs - earliestRawNs < LONGEST_SILENCE_NS;
        long arrivalRawNs = follows ? Math.max(earliestRawNs, dueRawNs) : earliestRawNs;
        // An epoch's later reports lag more than its first, so they do not set the lag.
        if (!follows || report.nsOfDay() != reportNsOfDay) {
            reportRawNs = arrivalRawNs;
        }
        anyReport = true;
        reportNsOfDay = report.nsOfDay();
        pass(end, arrivalRawNs);
    }

    private void pass(int end, long arrivalRawNs) {
        sink.piece(message, messageOffset + passedBytes, end - passedBytes, arrivalRawNs);
        passedBytes = end;
        passedRawNs = arrivalRawNs;
    }
}
