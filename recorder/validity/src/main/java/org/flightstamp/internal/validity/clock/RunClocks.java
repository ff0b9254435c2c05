package org.flightstamp.internal.validity.clock;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.validity.arbiter.Claim;
import org.flightstamp.internal.validity.arbiter.Reference;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.Stamp;

/** Every clock of one run, and the evidence that ties them. It outlives the passes over the run. One thread owns it. */
public final class RunClocks {
    private final Almanac almanac;
    private final Warnings warnings;
    private final Relatives relatives;
    private final boolean keepTies;
    private final Decisions decisions;
    private final HostTime host;
    private final Map<String, RunClocks> nested = new LinkedHashMap<>();
    private final Map<String, SourceClock> sourcesByName = new HashMap<>();
    private final List<SourceClock> sources = new ArrayList<>();
    private final Map<String, PulseClock> pulsesByName = new HashMap<>();
    private final List<PulseClock> pulses = new ArrayList<>();
    private final Map<String, ReceiverClock> receivers = new HashMap<>();
    private final Map<String, RoundTripClock> servers = new HashMap<>();
    private final Map<String, Object> learnt = new HashMap<>();
    private Timebase stamps = (reading, out) -> out.clear();
    private String bootId = "";
    private boolean hostMayStep;
    private boolean complete;
    private long firstRawNs = Long.MAX_VALUE;
    private long lastRawNs = Long.MIN_VALUE;
    private long firstWallAheadNs;
    private long lastWallAheadNs;
    private long silenceNs;
    private long silenceEndRawNs = Long.MIN_VALUE;

    /**
     * Starts a run's clocks.
     *
     * @param place what goes before a reference's name in warnings
     * @param keepTies whether {@link #complete()} will follow. Without, memory stays flat
     */
    public RunClocks(Almanac almanac, Relatives relatives, Warnings warnings, String place, boolean keepTies) {
        this.almanac = almanac;
        this.relatives = relatives;
        this.warnings = warnings;
        this.keepTies = keepTies;
        decisions = new Decisions(warnings, place);
        host = new HostTime(decisions, keepTies);
        if (!keepTies) {
            decisions.startRecording();
        }
    }

    public Almanac almanac() {
        return almanac;
    }

    public HostTime host() {
        return host;
    }

    /** The clock of a source, which is made on first asking. {@code label} names the source in warnings. */
    public SourceClock source(SourceInfo info, String label, Grade grade, Link link) {
        return sourcesByName.computeIfAbsent(info.name(), name -> {
            SourceClock clock = new SourceClock(this, info, label, grade, link);
            sources.add(clock);
            hostMayStep |= clock.hostMayStep();
            if (info.live() && grade != Grade.NONE) {
                host.add(grade, clock);
            }
            return clock;
        });
    }

    public PulseClock pulses(SourceInfo info, Link link) {
        return pulsesByName.computeIfAbsent(info.name(), name -> {
            PulseClock clock = new PulseClock(Grade.PPS.reference(info, name), link, this);
            pulses.add(clock);
            host.add(Grade.PPS, clock);
            return clock;
        });
    }

    public ReceiverClock receiver(SourceInfo info, Link link) {
        return receivers.computeIfAbsent(info.name(), name -> {
            ReceiverClock clock = new ReceiverClock(this, Grade.GNSS.reference(info, name), link);
            if (info.live()) {
                host.add(Grade.GNSS, clock);
            }
            return clock;
        });
    }

    public RoundTripClock server(SourceInfo info, Link link) {
        return servers.computeIfAbsent(info.name(), name -> {
            RoundTripClock clock = new RoundTripClock(Grade.NTP.reference(info, name), almanac, link, keepTies);
            host.add(Grade.NTP, clock);
            return clock;
        });
    }

    /** The clocks of a stream that {@code outer} has stamped. Their host clock is {@code stamps}, in this pass. */
    public RunClocks nested(SourceInfo outer, String name, Timebase stamps) {
        RunClocks inner = nested.computeIfAbsent(name, unused -> {
            RunClocks made = new RunClocks(almanac, new Relatives(), warnings, decisions.place(), keepTies);
            Reference monitor = Grade.MONITOR.reference(outer, outer.name());
            Stamp time = new Stamp();
            made.host.add(Grade.MONITOR, (reading, claims) -> {
                made.stamps.at(reading, time);
                if (time.known()) {
                    claims.add(monitor, time);
                }
            });
            return made;
        });
        inner.stamps = stamps;
        if (decisions.isTraced()) {
            inner.trace();
        }
        return inner;
    }

    /** What a stage learns in one pass and needs in the next. It is made on first asking. */
    public <T> T learnt(String key, Class<T> type, Supplier<T> maker) {
        return type.cast(learnt.computeIfAbsent(key, unused -> maker.get()));
    }

    /** Empty where the run does not say. */
    public void nameBoot(String id) {
        bootId = id;
    }

    /** Notes that the run has come to a record with these stamps. */
    public void reach(long hostRawNs, long hostWallNs) {
        if (complete) {
            return;
        }
        if (firstRawNs == Long.MAX_VALUE) {
            firstRawNs = hostRawNs;
            firstWallAheadNs = hostWallNs - hostRawNs;
            if (!keepTies && !hostMayStep) {
                relatives.meetRun(this);
            }
        }
        if (hostMayStep && lastRawNs != Long.MIN_VALUE && hostRawNs - lastRawNs > Claim.HOLDOVER_AFTER_NS) {
            silenceNs = hostRawNs - lastRawNs;
            silenceEndRawNs = hostRawNs;
        }
        lastRawNs = hostRawNs;
        lastWallAheadNs = hostWallNs - hostRawNs;
        if (host.reach(hostRawNs)) {
            findHostSteps();
        }
    }

    /** How each reference has compared with a better one. */
    public List<Comparison> comparisons() {
        return Stream.concat(host.comparisons().stream(), sources.stream().flatMap(SourceClock::comparisons))
                .toList();
    }

    /** Each reference that has been set aside or left in dispute. */
    public List<Ruling> rulings() {
        return Stream.concat(Stream.of(this), nested.values().stream())
                .flatMap(run -> run.decisions.rulings().stream())
                .toList();
    }

    /** From now on, every time keeps a trail of how it came about. That allocates. */
    public void trace() {
        decisions.trace();
    }

    /** Ends the gathering of ties. From now on every clock answers from all of them. */
    public void complete() {
        complete = true;
        pulses.forEach(PulseClock::complete);
        servers.values().forEach(RoundTripClock::complete);
        receivers.values().forEach(ReceiverClock::complete);
        sources.forEach(source -> source.stretches().forEach(DeviceClock::complete));
        findHostSteps();
        sources.forEach(SourceClock::completeCorrections);
        nested.values().forEach(RunClocks::complete);
    }

    /** Once every run is complete: compares the references, and has the arbiter go through the run. */
    public void review() {
        decisions.startRecording();
        host.review();
        sources.forEach(source -> source.stretches().forEach(DeviceClock::review));
        nested.values().forEach(inner -> inner.decisions.startRecording());
    }

    /** Readies the clocks for another pass over the run. */
    public void rewind() {
        sources.forEach(SourceClock::rewind);
        nested.values().forEach(RunClocks::rewind);
    }

    public boolean keepsTies() {
        return keepTies;
    }

    boolean isRuling() {
        return decisions.isRecording();
    }

    Warnings warnings() {
        return warnings;
    }

    Decisions decisions() {
        return decisions;
    }

    Relatives relatives() {
        return relatives;
    }

    List<SourceClock> sources() {
        return sources;
    }

    List<PulseClock> pulseClocks() {
        return pulses;
    }

    /** Past the last stamp where the run has none on a host's own clock. */
    long firstRawNs() {
        return hostMayStep ? Long.MAX_VALUE : firstRawNs;
    }

    /** When every source of a capture falls silent, its clock may have been set on. Only a source's next arrival tells. */
    double unseenStepNs(long latestArrivalRawNs) {
        return !complete && latestArrivalRawNs < silenceEndRawNs - silenceNs / 2 ? (double) silenceNs : 0;
    }

    String bootId() {
        return bootId;
    }

    long lastRawNs() {
        return lastRawNs;
    }

    long firstWallAheadNs() {
        return firstWallAheadNs;
    }

    long lastWallAheadNs() {
        return lastWallAheadNs;
    }

    private void findHostSteps() {
        for (int i = 0; hostMayStep && i < sources.size(); i++) {
            List<DeviceClock> one = sources.get(i).stretches();
            for (int j = 0; j < i && !one.isEmpty(); j++) {
                List<DeviceClock> other = sources.get(j).stretches();
                if (!other.isEmpty()) {
                    one.get(one.size() - 1)
                            .arrivals()
                            .matchSteps(other.get(other.size() - 1).arrivals());
                }
            }
        }
    }
}
