package org.flightstamp.internal.validity.clock;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flightstamp.internal.validity.arbiter.Arbiter;
import org.flightstamp.internal.validity.arbiter.Claim;
import org.flightstamp.internal.validity.arbiter.Claims;
import org.flightstamp.internal.validity.arbiter.Reference;
import org.flightstamp.internal.validity.arbiter.Standing;
import org.flightstamp.internal.validity.fit.TieTrack;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Puts every clock of a run before the arbiter, and keeps a record of what it rules. One thread owns it. */
final class Decisions {
    private static final class Entry {
        final Standing standing;
        final String rival;
        final Span span = new Span();
        double aheadNs;

        Entry(Standing standing, String rival) {
            this.standing = standing;
            this.rival = rival;
        }
    }

    private final Arbiter arbiter = new Arbiter();
    private final Claims claims = new Claims();
    private final Stamp verdict = new Stamp();
    private final Map<Reference, Map<Standing, Entry>> entries = new LinkedHashMap<>();
    private final Warnings warnings;
    private final String place;
    private boolean recording;

    /** {@code place} goes before a reference's name in warnings. */
    Decisions(Warnings warnings, String place) {
        this.warnings = warnings;
        this.place = place;
    }

    String place() {
        return place;
    }

    /** A first pass has only part of the evidence, so its rulings are not kept. */
    void startRecording() {
        recording = true;
    }

    boolean isRecording() {
        return recording;
    }

    void trace() {
        claims.trace();
    }

    boolean isTraced() {
        return claims.isTraced();
    }

    /** An empty list for the claims of the next decision. */
    Claims begin() {
        return claims.clear();
    }

    @Nullable
    Claim decide(Stamp out) {
        Claim leader = arbiter.decide(claims, out);
        for (int i = 0; recording && leader != null && i < claims.count(); i++) {
            record(claims.get(i), leader, out);
        }
        return leader;
    }

    /** A decision on part of the evidence, which is not recorded. */
    void decideInPassing(Stamp out) {
        arbiter.decide(claims, out);
    }

    /**
     * For a row that is itself a tie, such as a pulse. It keeps the time that it names while {@code own} remains an
     * explanation, and otherwise takes the arbiter's.
     */
    @Nullable
    Claim settle(@Nullable Claim own, Stamp named) {
        Claim leader = decide(verdict);
        boolean stands = own != null && own.standing.remains() && named.known() && own.time.basis == named.basis;
        // A generator that admits to a great error is better held over from when it did not.
        if (own == null || !stands || (own.standing == Standing.AGREES && verdict.basis == named.basis)) {
            named.copy(verdict);
            return leader;
        }
        named.traceAsStated(verdict, Allowance.REFERENCE, own.reference.name);
        named.dispute(Arbiter.doubtNs(claims, own));
        return own;
    }

    List<Ruling> rulings() {
        List<Ruling> all = new ArrayList<>();
        entries.forEach((reference, byStanding) -> {
            for (Entry entry : byStanding.values()) {
                all.add(new Ruling(reference.name, entry.standing, entry.rival, entry.span, entry.aheadNs));
            }
        });
        return all;
    }

    /** The far side of a step is a matter for the record only while it is in dispute. */
    private void record(Claim claim, Claim leader, Stamp time) {
        double aheadNs = claim.aheadNs(leader);
        boolean ruled =
                claim.standing.isDispute() || (claim.isCurrent() && !claim.standing.remains() && !claim.borrowed);
        if (!ruled || Math.abs(aheadNs) < TieTrack.NOTABLE_STEP_NS) {
            return;
        }
        Map<Standing, Entry> byStanding =
                entries.computeIfAbsent(claim.reference, unused -> new EnumMap<>(Standing.class));
        Entry entry = byStanding.get(claim.standing);
        if (entry == null) {
            entry = new Entry(claim.standing, claim.rival.name);
            byStanding.put(claim.standing, entry);
            warn(claim, aheadNs);
        }
        entry.span.include(time);
        entry.aheadNs = Math.abs(aheadNs) > Math.abs(entry.aheadNs) ? aheadNs : entry.aheadNs;
    }

    /** A reference that owns up, or that the user has passed over, is no news. */
    private void warn(Claim claim, double aheadNs) {
        if (!claim.standing.remedy.isEmpty()) {
            warnings.warn(place + claim.reference.name + (claim.borrowed ? ", in another run," : "") + " puts UTC "
                    + Warnings.duration(Math.abs(aheadNs))
                    + (aheadNs > 0 ? " later" : " earlier") + ", and " + claim.standing.text(claim.rival.name) + "; "
                    + claim.standing.remedy);
        }
    }
}
