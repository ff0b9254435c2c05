package org.flightstamp.internal.validity.clock;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.validity.time.Almanac;

/** Every clock of one run, and the evidence that ties them. It outlives the passes over the run. One thread owns it. */
public final class RunClocks {
    private final Almanac almanac;
    private final Warnings warnings;
    private final boolean keepTies;
    private final HostTime host;
    private final Map<String, RunClocks> nested = new HashMap<>();
    private Timebase stamps = (reading, out) -> out.clear();
    private final Map<String, SourceClock> sources = new LinkedHashMap<>();
    private final Map<String, PulseClock> pulsesByName = new HashMap<>();
    private final Map<String, RoundTripClock> servers = new HashMap<>();
    private final List<PulseClock> pulses = new ArrayList<>();
    private final Map<String, Object> learnt = new HashMap<>();

    /** With {@code keepTies}, {@link #complete()} can smooth. Without, memory stays flat. */
    public RunClocks(Almanac almanac, Warnings warnings, boolean keepTies) {
        this.almanac = almanac;
        this.warnings = warnings;
        this.keepTies = keepTies;
        host = new HostTime(warnings);
    }

    public Almanac almanac() {
        return almanac;
    }

    public HostTime host() {
        return host;
    }

    /** The clock of a source, which is made on first asking. {@code label} names the source in warnings. */
    public SourceClock source(SourceInfo info, String label, Grade grade, Link link) {
        return sources.computeIfAbsent(info.name(), name -> {
            return new SourceClock(this, info, label, grade, link);
        });
    }

    public PulseClock pulses(SourceInfo info, Link link) {
        return pulsesByName.computeIfAbsent(info.name(), name -> {
            PulseClock clock = new PulseClock(almanac, link, keepTies);
            pulses.add(clock);
            host.add(new Reference(info, Grade.PPS, 0, clock));
            return clock;
        });
    }

    /** The clocks of a stream that {@code outer} has stamped. Their host clock is {@code stamps}, in this pass. */
    public RunClocks nested(SourceInfo outer, String name, Timebase stamps) {
        RunClocks inner = nested.computeIfAbsent(name, unused -> {
            RunClocks made = new RunClocks(almanac, warnings, keepTies);
            made.host.add(new Reference(outer, Grade.MONITOR, 0, (reading, out) -> made.stamps.at(reading, out)));
            return made;
        });
        inner.stamps = stamps;
        return inner;
    }

    public RoundTripClock server(SourceInfo info, Link link) {
        return servers.computeIfAbsent(info.name(), name -> {
            RoundTripClock clock = new RoundTripClock(almanac, link, keepTies);
            host.add(new Reference(info, Grade.NTP, 0, clock));
            return clock;
        });
    }

    /** What a stage learns in one pass and needs in the next. It is made on first asking. */
    public <T> T learnt(String key, Class<T> type, Supplier<T> maker) {
        return type.cast(learnt.computeIfAbsent(key, unused -> maker.get()));
    }

    /** How each reference has compared with a better one. */
    public List<Comparison> comparisons() {
        return Stream.concat(
                        host.comparisons().stream(), sources.values().stream().flatMap(SourceClock::comparisons))
                .toList();
    }

    /** A receiver's first report of the second {@code taiNs}, which began no later than {@code hostRawNs}. */
    public void reportSecond(long taiNs, long hostRawNs) {
        for (int i = 0; i < pulses.size(); i++) {
            pulses.get(i).report(taiNs, hostRawNs);
        }
    }

    public void reportNoFix() {
        for (int i = 0; i < pulses.size(); i++) {
            pulses.get(i).receiverLost();
        }
    }

    /** Ends the gathering of ties. From now on every clock answers from all of them. */
    public void complete() {
        pulses.forEach(PulseClock::complete);
        servers.values().forEach(RoundTripClock::complete);
        sources.values().forEach(SourceClock::complete);
        host.complete();
        sources.values().forEach(SourceClock::completeCorrections);
        host.complete();
        nested.values().forEach(RunClocks::complete);
    }

    /** Readies the clocks for another pass over the run. */
    public void rewind() {
        sources.values().forEach(SourceClock::rewind);
        nested.values().forEach(RunClocks::rewind);
    }

    Warnings warnings() {
        return warnings;
    }

    public boolean keepsTies() {
        return keepTies;
    }
}
