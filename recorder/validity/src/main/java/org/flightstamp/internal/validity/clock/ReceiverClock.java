package org.flightstamp.internal.validity.clock;

import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.validity.arbiter.Arbiter;
import org.flightstamp.internal.validity.arbiter.Claim;
import org.flightstamp.internal.validity.arbiter.Claims;
import org.flightstamp.internal.validity.arbiter.Reference;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Stamp;

/** A GNSS receiver as a reference: its reports tie the host's clock coarsely, and name the pulses. One thread owns it. */
public final class ReceiverClock implements ClaimSource {
    /** Epochs fall near the second, on either side. */
    private static final long EARLY_EPOCH_NS = 10_000_000;

    private final RunClocks run;
    private final Reference reference;
    private final Link link;
    private final ReportTies reports;
    private final EarlyFixes earlyFixes = new EarlyFixes();
    private final FixCadence cadence = new FixCadence();
    private final Stamp verdict = new Stamp();
    private long latestSecondTaiNs;

    ReceiverClock(RunClocks run, Reference reference, Link link) {
        this.run = run;
        this.reference = reference;
        this.link = link;
        reports = new ReportTies(reference, link, run.keepsTies());
    }

    public Link link() {
        return link;
    }

    public EarlyFixes earlyFixes() {
        return earlyFixes;
    }

    /** A report of this time has arrived. */
    public void report(long taiNs, long arrivalRawNs) {
        reports.add(taiNs, arrivalRawNs);
        long secondTaiNs = Math.floorDiv(taiNs + EARLY_EPOCH_NS, Dates.NS_PER_SECOND) * Dates.NS_PER_SECOND;
        if (secondTaiNs != latestSecondTaiNs) {
            latestSecondTaiNs = secondTaiNs;
            long secondRawNs = arrivalRawNs - (taiNs - secondTaiNs) - link.latencyNs();
            for (int i = 0; i < run.pulseClocks().size(); i++) {
                run.pulseClocks().get(i).report(reference.origin, secondTaiNs, secondRawNs);
            }
        }
    }

    public void reportNoFix(long arrivalRawNs) {
        for (int i = 0; i < run.pulseClocks().size(); i++) {
            run.pulseClocks().get(i).receiverLost(reference.origin, arrivalRawNs);
        }
    }

    /** Its reports have GPS time beside UTC, which shows an old leap count at once. */
    public void reportGpsTime() {
        reports.ruleOutOldLeapCount();
        for (int i = 0; i < run.pulseClocks().size(); i++) {
            run.pulseClocks().get(i).ruleOutOldLeapCount(reference.origin);
        }
    }

    /** Puts a fix's own time before the arbiter. It is moved off a line that is set aside, and shares any dispute. */
    @SuppressWarnings("ReferenceEquality")
    public void settle(long arrivalRawNs, Stamp fix) {
        long hostRawNs = arrivalRawNs - link.latencyNs();
        Claims claims = run.decisions().begin();
        run.host().addClaims(hostRawNs, null, claims);
        run.decisions().decide(verdict);
        Claim said = null;
        Claim believed = null;
        for (int i = 0; i < claims.count(); i++) {
            Claim line = claims.get(i);
            if (line.reference == reference) {
                said = said == null || distanceNs(line, fix) < distanceNs(said, fix) ? line : said;
                believed = line.standing.remains() && (believed == null || line.equals(said)) ? line : believed;
            }
        }
        if (said == null) {
            return;
        }
        fix.traceAsStated(verdict, Allowance.OWN_WORD, "");
        if (believed == null) {
            fix.dispute(Math.max((double) Math.abs(fix.taiNs - verdict.taiNs), pulseDoubtNs(hostRawNs, claims, fix)));
            return;
        }
        double doubtNs = cadence.doubtNs(fix.taiNs, arrivalRawNs, fix.taiNs - said.time.taiNs);
        if (!believed.equals(said)) {
            fix.taiNs += believed.time.taiNs - said.time.taiNs;
            fix.flags |= Stamp.CORRECTED;
            // Reports show the size of a step only roughly.
            fix.widen(pulsesStepBy(believed.aheadNs(said), claims) ? 0 : link.sigmaNs(), Allowance.CONFLICT);
        }
        doubtNs = Math.max(doubtNs, Arbiter.doubtNs(claims, believed));
        fix.dispute(Math.max(doubtNs, pulseDoubtNs(hostRawNs, claims, fix)));
    }

    /** Its pulses show a step of the receiver's clock that is too small for its reports to. */
    private double pulseDoubtNs(long hostRawNs, Claims claims, Stamp fix) {
        double doubtNs = 0;
        for (int i = 0; i < run.pulseClocks().size(); i++) {
            PulseClock pulses = run.pulseClocks().get(i);
            double offNs = pulses.doubtOfReceiverNs(reference.origin, hostRawNs, claims, verdict);
            // Whole seconds may be only a wrong count of the pulses, or have been mended already.
            double partNs = PulseClock.offTheSecondNs(offNs);
            boolean partOnly = partNs < (double) PulseNames.ON_THE_SECOND_NS || fix.has(Stamp.CORRECTED);
            doubtNs = Math.max(doubtNs, partOnly ? partNs : offNs);
        }
        return doubtNs;
    }

    private boolean pulsesStepBy(double stepNs, Claims claims) {
        for (int i = 0; i < claims.count(); i++) {
            Claim one = claims.get(i);
            boolean own = Grade.of(one.reference) == Grade.PPS && one.reference.origin.equals(reference.origin);
            for (int j = 0; j < claims.count() && own; j++) {
                if (one.isSiblingOf(claims.get(j))
                        && Math.abs(one.aheadNs(claims.get(j)) - stepNs) <= one.time.sigmaNs) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public void addClaims(long hostRawNs, Claims out) {
        reports.addClaims(hostRawNs, run.almanac().leaps(), out);
    }

    void complete() {
        reports.complete();
        earlyFixes.complete();
    }

    private static double distanceNs(Claim line, Stamp fix) {
        return Math.abs((double) (line.time.taiNs - fix.taiNs));
    }
}
