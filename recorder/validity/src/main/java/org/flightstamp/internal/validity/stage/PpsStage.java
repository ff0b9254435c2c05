package org.flightstamp.internal.validity.stage;

import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.Setting;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.gpsd.GpsdDecoder;
import org.flightstamp.internal.validity.arbiter.Claim;
import org.flightstamp.internal.validity.clock.Link;
import org.flightstamp.internal.validity.clock.PulseClock;
import org.flightstamp.internal.validity.clock.Warnings;
import org.flightstamp.internal.validity.table.RowWriter;
import org.flightstamp.internal.validity.table.Table;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;
import org.flightstamp.internal.validity.time.UtcText;
import org.jspecify.annotations.Nullable;

/** Hands pulses to the host's clock, and lists them with their residuals. */
final class PpsStage implements Stage {
    private static final Table TABLE = Table.of("edges", "host_raw_ns host_wall_ns residual_ns accepted reason$");

    /** An interrupt is served a little late every time, and no pulse can show by how much. */
    private static final double INTERRUPT_SIGMA_NS = 2_000;

    /** Reports wait this long only if the recorder was stopped, or if gpsd is stamping with another host's clock. */
    private static final long MAX_REPORT_AGE_NS = 30_000_000_000L;

    private final StageContext context;
    private final PulseClock clock;
    private final GpsdDecoder gpsd;
    private final boolean fromGpsd;
    private final @Nullable RowWriter row;
    private final Stamp stamp = new Stamp();
    private final ArrivalSpan span = new ArrivalSpan();
    private boolean deviceChosen;
    private int device;
    private long deviceHeardRawNs;
    private long edges;
    private long latestRawNs = Long.MAX_VALUE;

    PpsStage(StageContext context) {
        this.context = context;
        clock = context.clocks().pulses(context.source(), Link.of(context.source(), INTERRUPT_SIGMA_NS));
        fromGpsd = context.source().isFrom("gpsd");
        gpsd = new GpsdDecoder(this::report, context.log());
        row = context.open(TABLE);
        device = context.source().text(Setting.DEVICE, "").hashCode();
    }

    @Override
    public void data(JournalRecord record) {
        if (fromGpsd) {
            context.wallClock().add(record.hostRawNs(), record.hostWallNs());
            gpsd.feed(record.bytes(), record.payloadOffset(), record.payloadBytes(), record.hostRawNs());
        } else if (record.has(JournalRecord.STAMPED)) {
            clock.bareEdge(record.hostRawNs(), !record.has(JournalRecord.KERNEL_STAMP));
            edge(record.hostRawNs(), record.hostWallNs(), 0, "");
        }
    }

    @Override
    public void gap(long lostBytes) {
        gpsd.flush();
    }

    @Override
    public void endOfStream() {
        gpsd.flush();
    }

    @Override
    public long frames() {
        return edges;
    }

    @Override
    public void conclude(Span into) {
        span.addTo(into, context.clocks().host());
        context.log().reportSteps(clock.steps());
        context.log().count("renamed_edges", clock.renamed() + clock.misnamed());
        if (clock.renamed() > 0) {
            context.log()
                    .warn(
                            clock.renamed()
                                    + " pulses were given the wrong second, and are corrected from the others; check the receiver");
        }
        if (clock.unsure()) {
            context.log()
                    .warn(
                            "the receiver's reports come just before the next pulse, so the second is in doubt; check the edge, raise the baud rate, or give the gnss source its latency");
        }
        if (row == null) {
            // With no rows, no edge was judged as it passed.
            context.log().count("rejected_edges", edges - clock.acceptedEdges());
        }
    }

    private void report(int reportDevice, long utcNs, long hostWallNs, double precisionNs, long arrivalRawNs) {
        long hostRawNs = context.wallClock().toRawNs(hostWallNs);
        // gpsd reports one pulse once for each device that it came through. One device is followed while it lasts.
        boolean free = !context.source().settings().containsKey(Setting.DEVICE)
                && (!deviceChosen || arrivalRawNs - deviceHeardRawNs > Claim.HOLDOVER_AFTER_NS);
        if (free) {
            deviceChosen = true;
            device = reportDevice;
        }
        if (reportDevice != device) {
            edge(hostRawNs, hostWallNs, utcNs, "other-device");
        } else if (Math.abs(arrivalRawNs - hostRawNs) > MAX_REPORT_AGE_NS) {
            if (context.log().count("stale_reports", 1)) {
                context.log()
                        .warn(
                                "gpsd's stamps are not from this host's clock, so its pulses are not used; run gpsd on this machine");
            }
            edge(arrivalRawNs, hostWallNs, utcNs, "stale");
        } else {
            deviceHeardRawNs = arrivalRawNs;

            long rolloverNs = context.clocks().almanac().rolloverNs(utcNs, true);
            if (rolloverNs != 0 && context.log().first("rollover")) {
                context.log()
                        .warn(
                                "gpsd's date is before the GPS pivot, so its week count has rolled over and is corrected; if the date was right, give an earlier --gps-pivot");
            }
            clock.namedEdge(hostRawNs, utcNs + rolloverNs, precisionNs);
            edge(hostRawNs, hostWallNs, utcNs, "");
        }
    }

    /** Only the fraction of {@code namedUtcNs} matters here, since the residual is taken within a second. */
    private void edge(long hostRawNs, long hostWallNs, long namedUtcNs, String refusal) {
        edges++;
        if (refusal.isEmpty()) {
            watchGap(hostRawNs);
        }
        span.see(hostRawNs - clock.latencyNs());
        if (row == null) {
            return;
        }
        clock.at(hostRawNs - clock.latencyNs(), stamp);
        boolean fitted = stamp.known();
        long residualNs = Math.floorMod(stamp.taiNs - namedUtcNs + Dates.NS_PER_SECOND / 2, Dates.NS_PER_SECOND)
                - Dates.NS_PER_SECOND / 2;
        boolean accepted = refusal.isEmpty() && clock.accepted(hostRawNs);
        if (accepted) {
            stamp.taiNs -= residualNs;
            settle(hostRawNs - clock.latencyNs());
        } else {
            if (context.log().count("rejected_edges", 1)
                    && fitted
                    && refusal.isEmpty()
                    && (double) Math.abs(residualNs) > 10 * stamp.sigmaNs) {
                context.log()
                        .warn("a pulse near " + UtcText.of(stamp) + " is " + Warnings.duration((double) residualNs)
                                + " off and is not used; check its cable");
            }
            context.clocks().host().at(hostRawNs - clock.latencyNs(), stamp);
        }
        boolean outlier = fitted && (fromGpsd || (double) Math.abs(residualNs) > 4 * stamp.sigmaNs);
        row.begin(stamp);
        row.integer(hostRawNs);
        row.integer(hostWallNs);
        row.integerOrEmpty(residualNs, fitted);
        row.flag(accepted);
        row.text(accepted || !refusal.isEmpty() ? refusal : outlier ? "outlier" : "unnamed");
        row.end();
    }

    /** A pulse that only had the wrong name still marks a second exactly. */
    private void settle(long hostRawNs) {
        long namedTaiNs = stamp.taiNs;
        clock.settle(hostRawNs, stamp);
        long wholeNs = Math.round((double) (stamp.taiNs - namedTaiNs) / 1e9) * Dates.NS_PER_SECOND;
        if (wholeNs != 0 && (double) Math.abs(stamp.taiNs - namedTaiNs - wholeNs) < stamp.sigmaNs) {
            stamp.taiNs = namedTaiNs + wholeNs;
        }
    }

    private void watchGap(long hostRawNs) {
        long missing = latestRawNs == Long.MAX_VALUE ? 0 : Math.round((double) (hostRawNs - latestRawNs) / 1e9) - 1;
        latestRawNs = hostRawNs;
        if (missing > 0 && context.log().count("missing_edges", missing)) {
            context.log()
                    .warn(missing + " pulses are missing after edge " + (edges - 1)
                            + "; times there are held over or bridged");
        }
    }
}
