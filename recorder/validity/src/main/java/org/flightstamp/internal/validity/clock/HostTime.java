package org.flightstamp.internal.validity.clock;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.validity.arbiter.Claim;
import org.flightstamp.internal.validity.arbiter.Claims;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Tells UTC from the host's unsteered clock, by putting all of its references before the arbiter. One thread owns it. */
public final class HostTime {
    private static final long MAX_COMPARED_SECONDS = 1_000_000;

    private record Entry(Grade grade, ClaimSource source) {}

    private final List<Entry> entries = new ArrayList<>();
    private final List<HostTime> otherRuns = new ArrayList<>();
    private final Comparisons comparisons = new Comparisons();
    private final Decisions decisions;
    private final boolean twoPasses;
    private Grade best = Grade.NONE;
    private long firstRawNs = Long.MAX_VALUE;
    private long comparedRawNs;

    HostTime(Decisions decisions, boolean twoPasses) {
        this.decisions = decisions;
        this.twoPasses = twoPasses;
    }

    void add(Grade grade, ClaimSource source) {
        entries.add(new Entry(grade, source));
        best = grade.compareTo(best) < 0 ? grade : best;
    }

    /** The clock ran on between this run and another, whose references therefore speak of this one too. */
    void borrowFrom(HostTime other) {
        otherRuns.add(other);
    }

    public void at(long hostRawNs, Stamp out) {
        addClaims(hostRawNs, null, decisions.begin());
        decisions.decide(out);
    }

    /** The same by references that do not rest on a monitor's arrivals. */
    public void withoutMonitors(long hostRawNs, Stamp out) {
        Claims claims = decisions.begin();
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).grade() != Grade.MONITOR) {
                entries.get(i).source().addClaims(hostRawNs, claims);
            }
        }
        decisions.decideInPassing(out);
    }

    /** Times data by its own arrival alone, allowing for a delay that is known only this well. */
    public void byArrival(long hostRawNs, double delaySigmaNs, Stamp out) {
        at(hostRawNs, out);
        out.widen(delaySigmaNs, Allowance.LONE_ARRIVAL);
        out.flags |= Stamp.ARRIVAL;
    }

    /** Notes that the run has come this far, and returns whether that is another second. */
    boolean reach(long hostRawNs) {
        if (firstRawNs != Long.MAX_VALUE && hostRawNs - comparedRawNs < Dates.NS_PER_SECOND) {
            return false;
        }
        firstRawNs = Math.min(firstRawNs, hostRawNs);
        comparedRawNs = hostRawNs;
        if (!twoPasses) {
            compare(hostRawNs);
        }
        return true;
    }

    /** Tells how far each time code and server is ahead of a time. */
    public void eachAhead(long hostRawNs, Stamp of, ObjLongConsumer<String> each) {
        Claims claims = decisions.begin();
        addClaims(hostRawNs, null, claims);
        for (int i = 0; i < claims.count(); i++) {
            Claim claim = claims.get(i);
            Grade grade = Grade.of(claim.reference);
            if (Comparisons.isFresh(claim) && (grade == Grade.IRIG_B || grade == Grade.NTP)) {
                each.accept(claim.reference.source, claim.time.taiNs - of.taiNs);
            }
        }
    }

    public Map<String, Double> offsetsNs() {
        return comparisons.offsetsNs();
    }

    List<Comparison> comparisons() {
        return comparisons.all();
    }

    /** The time by this run's own references. */
    void alone(long hostRawNs, Stamp out) {
        addOwnClaims(hostRawNs, null, decisions.begin());
        decisions.decideInPassing(out);
    }

    /** Compares the references through the whole run, and then has the arbiter go through it. */
    void review() {
        long stepNs = Math.max(Dates.NS_PER_SECOND, (comparedRawNs - firstRawNs) / MAX_COMPARED_SECONDS);
        for (long rawNs = firstRawNs; rawNs <= comparedRawNs; rawNs += stepNs) {
            compare(rawNs);
        }
        Stamp time = new Stamp();
        for (long rawNs = firstRawNs; rawNs <= comparedRawNs; rawNs += stepNs) {
            at(rawNs, time);
        }
    }

    /** A device that asks is left out, since it has its own references at first hand. */
    void addClaims(long hostRawNs, @Nullable ClaimSource asking, Claims out) {
        addOwnClaims(hostRawNs, asking, out);
        for (int i = 0; i < otherRuns.size(); i++) {
            int from = out.count();
            otherRuns.get(i).addOwnClaims(hostRawNs, null, out);
            for (int j = from; j < out.count(); j++) {
                out.get(j).borrowed = true;
                shareHistory(out, j);
            }
        }
    }

    /** A reference that has jumped in one run is no steady witness in another. */
    private static void shareHistory(Claims claims, int borrowed) {
        Claim claim = claims.get(borrowed);
        for (int i = 0; i < borrowed; i++) {
            Claim other = claims.get(i);
            if (other.reference.name.equals(claim.reference.name)) {
                other.jumps |= claim.jumps;
                claim.jumps = other.jumps;
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void addOwnClaims(long hostRawNs, @Nullable ClaimSource asking, Claims out) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).source() != asking) {
                entries.get(i).source().addClaims(hostRawNs, out);
            }
        }
    }

    private void compare(long hostRawNs) {
        Claims claims = decisions.begin();
        addOwnClaims(hostRawNs, null, claims);
        comparisons.add(claims, best, (double) (hostRawNs - firstRawNs) / 1e9);
    }
}
