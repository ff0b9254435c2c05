package org.flightstamp.internal.validity.tags;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.flightstamp.internal.validity.arbiter.Claim;
import org.flightstamp.internal.validity.arbiter.Claims;
import org.flightstamp.internal.validity.clock.Comparison;
import org.flightstamp.internal.validity.clock.Correction;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.clock.Grade;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** What the GPS blocks and time tags say of one stretch of a monitor's counter. It outlives the passes. */
final class TagEvidence implements Correction {
    /** More receivers than this on one monitor's buses are not listened to. */
    private static final int MAX_RECEIVERS = 8;

    final BlockDates dates;
    final Map<Integer, BusEvidence> buses = new HashMap<>();

    private final DeviceClock clock;
    private final Almanac almanac;
    private final String source;
    private final long lsbNs;
    private final boolean keep;
    private final boolean paperMethod;
    private final Map<String, BlockClock> receiversByName = new HashMap<>();
    private final List<BlockClock> receivers = new ArrayList<>();
    private final Stamp carried = new Stamp();
    private @Nullable BusEvidence gpsBus;
    private @Nullable Borrowed borrowed;

    /** The time code's error in another stretch, at the coded time where it was measured. */
    private record Borrowed(BlockClock blocks, long codedTaiNs, long errorNs, double sigmaNs) {}

    TagEvidence(DeviceClock clock, Almanac almanac, String source, long lsbNs, boolean keep, boolean paperMethod) {
        this.clock = clock;
        this.almanac = almanac;
        this.source = source;
        this.lsbNs = lsbNs;
        this.keep = keep;
        this.paperMethod = paperMethod;
        dates = new BlockDates(clock, almanac);
    }

    /** The clock of one sender's GPS blocks. Each is a reference of its own. The paper's method has only the first bus. */
    @Nullable
    BlockClock receiver(String name, BusEvidence bus) {
        BlockClock blocks = receiversByName.get(name);
        if (blocks == null && receivers.size() < MAX_RECEIVERS) {
            blocks = new BlockClock(clock.reference(Grade.GPS_BLOCK, name), clock, almanac, dates, lsbNs, keep);
            receiversByName.put(name, blocks);
            receivers.add(blocks);
            gpsBus = gpsBus == null ? bus : gpsBus;
        }
        return blocks;
    }

    @Override
    public boolean overrides(long readingNs, Stamp out) {
        if (paperMethod && gpsBus != null) {
            gpsBus.paper.at(readingNs, out);
            return out.known();
        }
        return false;
    }

    @Override
    public void addClaims(long readingNs, Claims out) {
        for (int i = 0; i < receivers.size(); i++) {
            receivers.get(i).addClaims(readingNs, out);
        }
        Claim code = borrowed == null ? null : out.latestPresent();
        if (borrowed != null && code != null) {
            double driftNs =
                    (double) (code.time.taiNs - borrowed.codedTaiNs()) * TerminalRate.USUAL_SIGMA_NS_PER_S / 1e9;
            carried.set(
                    Basis.GPS_BLOCK,
                    code.time.taiNs - borrowed.errorNs(),
                    Math.hypot(borrowed.sigmaNs(), driftNs),
                    code.time.leaps);
            carried.flags = code.time.flags | Stamp.HOLDOVER;
            Claim claim = out.add(borrowed.blocks().reference, carried);
            claim.rateNsPerS = code.rateNsPerS - borrowed.blocks().codeGainNsPerS();
            claim.own.rateSigmaNsPerS = code.own.rateSigmaNsPerS;
        }
    }

    @Override
    public void learnFrom(Correction neighbour, boolean earlier) {
        if (neighbour instanceof TagEvidence other) {
            buses.forEach((channel, bus) -> {
                BusEvidence same = other.buses.get(channel);
                if (same != null) {
                    bus.shareRates(same);
                    if (earlier) {
                        bus.epochs.continueFrom(same.epochs);
                    }
                }
            });
        }
    }

    @Override
    public void complete(@Nullable DeviceClock neighbour) {
        buses.values().forEach(bus -> bus.epochs.complete());
        receivers.forEach(BlockClock::complete);
        buses.values().forEach(bus -> bus.paper.solve(true));
        Stamp coded = new Stamp();
        clock.byCode(clock.readingNearest(coded), coded);
        if (neighbour != null && coded.known() && neighbour.correction() instanceof TagEvidence other) {
            long edgeNs = neighbour.readingNearest(coded);
            Stamp settled = new Stamp();
            neighbour.byCode(edgeNs, coded);
            neighbour.at(edgeNs, settled);
            BlockClock blocks = other.receivers.get(0);
            if (coded.known() && settled.basis == Basis.GPS_BLOCK && !blocks.codeAgrees()) {
                borrowed = new Borrowed(blocks, coded.taiNs, coded.taiNs - settled.taiNs, settled.sigmaNs);
            }
        }
    }

    @Override
    public boolean isEmpty() {
        return receivers.isEmpty();
    }

    @Override
    public List<Comparison> comparisons() {
        return receivers.stream()
                .map(blocks -> blocks.comparison(source))
                .filter(Objects::nonNull)
                .toList();
    }
}
