package org.flightstamp.internal.validity.arbiter;

import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.validity.fit.Suspicion;
import org.flightstamp.internal.validity.segment.Segment;
import org.flightstamp.internal.validity.time.Stamp;
import org.flightstamp.internal.validity.time.Trail;
import org.jspecify.annotations.Nullable;

/**
 * The one place that decides whom to believe, for the host's clock and for devices' clocks, online and offline. It sets
 * claims aside, the strongest grounds first. Of the rest it follows the surest, and the sigma spans all that contradict
 * it. One thread owns it.
 */
public final class Arbiter {
    /** A code that is further than this from a receiver is in another time zone, or has the wrong date. */
    private static final double RECEIVER_ERROR_NS = 25 * 60e9;

    /** A drift that would have taken this many times the recording's length to add up began long before it. */
    private static final double LONG_DRIFT_SPANS = 3;

    private static final double LEAST_DRIFT_SPAN_NS = 60e9;

    private final List<Claim> losers = new ArrayList<>();
    private final List<Claim> winners = new ArrayList<>();

    /** Gives the time, and every claim its standing. Returns the claim that is followed, or null if there is none. */
    public @Nullable Claim decide(Claims claims, Stamp out) {
        for (int i = 0; i < claims.count(); i++) {
            claims.get(i).standing = Standing.AGREES;
        }
        byTheirOwnWord(claims);
        byPriority(claims);
        if (anyConflict(claims)) {
            byVote(claims);
            byTheirOwnHistory(claims);
            byVote(claims);
            byWhatAReceiverCanDo(claims);
        }
        Claim leader = surest(claims);
        if (leader == null) {
            out.clear();
            return null;
        }
        leader.standing = Standing.FOLLOWED;
        out.copy(leader.time);
        out.dispute(doubtIfFollowedNs(claims, leader, true));
        // A line that is only held over, against what its own reference now says, is never beyond dispute.
        out.flags |= !leader.present && leader.time.has(Stamp.HOLDOVER) ? Stamp.DISPUTED : 0;
        if (out.trail != null) {
            out.trail = withOpinions(out.trail, claims, leader);
        }
        return leader;
    }

    /** After a decision: how far off a claim that remains would be, if another that remains were the true one. */
    public static double doubtNs(Claims claims, Claim claim) {
        double doubtNs = 0;
        for (int i = 0; i < claims.count(); i++) {
            Claim other = claims.get(i);
            boolean contradicts = !other.equals(claim) && conflict(claim, other);
            doubtNs = Math.max(doubtNs, contradicts ? Agreement.distanceNs(claim, other) : 0);
        }
        return doubtNs;
    }

    /** A claim that runs free, has no year or is reported faulty gives way to one that is sound. */
    private static void byTheirOwnWord(Claims claims) {
        for (int i = 0; i < claims.count(); i++) {
            Claim claim = claims.get(i);
            for (int j = 0; j < claims.count() && claim.standing.remains(); j++) {
                Claim other = claims.get(j);
                if (i == j || other.runsFree()) {
                    continue;
                }
                if (claim.runsFree()) {
                    setAside(claim, Standing.RUNS_FREE, other);
                } else if (claim.time.has(Stamp.NO_YEAR) && !other.time.has(Stamp.NO_YEAR)) {
                    setAside(claim, Standing.NO_YEAR, other);
                } else if (claim.faulty
                        && !other.faulty
                        && other.standing.remains()
                        && !other.time.has(Stamp.NO_YEAR)) {
                    setAside(claim, Standing.FAULTY, other);
                }
            }
        }
    }

    /** The user's choice holds while it has ties. A device's own time may still sharpen it, if the two agree. */
    private static void byPriority(Claims claims) {
        Claim chosen = null;
        for (int i = 0; i < claims.count(); i++) {
            Claim claim = claims.get(i);
            int best = chosen == null ? Reference.NO_PRIORITY : chosen.reference.priority;
            chosen = claim.reference.priority < best && claim.isCurrent() && claim.standing.remains() ? claim : chosen;
        }
        for (int i = 0; chosen != null && i < claims.count(); i++) {
            Claim claim = claims.get(i);
            boolean sharpens = chosen.fromHost
                    && !claim.fromHost
                    && (!Agreement.conflict(claim, chosen) || Agreement.onlySlow(claim, chosen));
            if (claim.standing.remains() && claim.reference.priority != chosen.reference.priority && !sharpens) {
                setAside(claim, Standing.NOT_CHOSEN, chosen);
            }
        }
    }

    /** Seconds cast no votes: a line wins by the references that bear it out, however short it is. */
    private void byVote(Claims claims) {
        losers.clear();
        winners.clear();
        for (int i = 0; i < claims.count(); i++) {
            for (int j = 0; j < claims.count(); j++) {
                if (i != j
                        && conflict(claims.get(i), claims.get(j))
                        && Vote.beats(claims, claims.get(j), claims.get(i))) {
                    losers.add(claims.get(i));
                    winners.add(claims.get(j));
                }
            }
        }
        // Only a claim that has lost no vote itself can set another aside.
        for (int i = 0; i < losers.size(); i++) {
            Claim loser = losers.get(i);
            if (loser.standing.remains() && !losers.contains(winners.get(i))) {
                Claim witness = Vote.witness(claims, winners.get(i), loser);
                setAside(loser, loser.jumps && !witness.jumps ? Standing.JUMPED : Standing.OUTVOTED, witness);
            }
        }
    }

    private static void byTheirOwnHistory(Claims claims) {
        for (int i = 0; i < claims.count(); i++) {
            Claim claim = claims.get(i);
            for (int j = 0; j < claims.count() && claim.suspicion != Suspicion.NONE; j++) {
                Claim other = claims.get(j);
                if (other.isSiblingOf(claim)
                        && other.suspicion == Suspicion.NONE
                        && conflict(claim, other)
                        && !Vote.hasSteadyWitness(claims, claim, other)) {
                    setAside(claim, standingOf(claim.suspicion), other);
                }
            }
        }
    }

    /** A generator can be in any zone or run free for days, where a receiver with a fix cannot. */
    private static void byWhatAReceiverCanDo(Claims claims) {
        for (int i = 0; i < claims.count(); i++) {
            Claim code = claims.get(i);
            Claim nearest = null;
            for (int j = 0; j < claims.count() && !code.reference.fromSky && code.standing.remains(); j++) {
                Claim sky = claims.get(j);
                if (sky.reference.fromSky && sky.standing.remains() && isBetterGauge(sky, nearest, code)) {
                    nearest = sky;
                }
            }
            if (nearest == null || !Agreement.conflict(code, nearest)) {
                continue;
            }
            double apartNs = Math.abs(code.aheadNs(nearest));
            double spanNs = LEAST_DRIFT_SPAN_NS + (double) Math.max(code.reachNs, nearest.reachNs);
            double driftNs = Math.abs(code.rateNsPerS - nearest.rateNsPerS) * spanNs / 1e9;
            if (apartNs > RECEIVER_ERROR_NS) {
                setAside(code, Standing.FAR_OFF, nearest);
            } else if (isCrystalsDrift(code, nearest) && apartNs > LONG_DRIFT_SPANS * driftNs) {
                setAside(code, Standing.DRIFTS, nearest);
            }
        }
    }

    /** A greater difference in rate is a fault that either may have. */
    private static boolean isCrystalsDrift(Claim code, Claim sky) {
        return Agreement.differInRate(code, sky)
                && Math.abs(code.rateNsPerS - sky.rateNsPerS) < Segment.WILD_RATE_NS_PER_S;
    }

    /** The nearer of two claims that conflict with each other, or else the more precise. */
    private static boolean isBetterGauge(Claim sky, @Nullable Claim best, Claim code) {
        return best == null
                || (Agreement.conflict(sky, best)
                        ? Math.abs(code.aheadNs(sky)) < Math.abs(code.aheadNs(best))
                        : sky.time.sigmaNs < best.time.sigmaNs);
    }

    private static @Nullable Claim surest(Claims claims) {
        Claim surest = null;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < claims.count(); i++) {
            Claim claim = claims.get(i);
            double cost = !claim.standing.remains() ? Double.NaN : claims.count() == 1 ? 0 : cost(claims, claim);
            if (cost < least) {
                least = cost;
                surest = claim;
            }
        }
        return surest;
    }

    /** The sigma that following a claim would give, with small handicaps that settle which side of a dispute is taken. */
    private static double cost(Claims claims, Claim claim) {
        // The sigma of a time by arrival or in holdover is mostly judgement, so a measured one is preferred.
        double sigmaNs = claim.time.sigmaNs * (1 + claim.arrivalLinks) * (claim.time.has(Stamp.HOLDOVER) ? 1.3 : 1);
        double doubtNs = doubtIfFollowedNs(claims, claim, false);
        double handicap = 1 + 0.02 * claim.reference.order;
        for (int i = 0; i < claims.count() && doubtNs > 0; i++) {
            handicap += claims.get(i).standing.remains() && Agreement.onlySlow(claims.get(i), claim) ? 0.2 : 0;
        }
        handicap += doubtNs == 0 ? 0 : (claim.present ? 0 : 0.3) + (claim.jumps ? 0.15 : 0);
        return Math.sqrt(sigmaNs * sigmaNs + doubtNs * doubtNs) * handicap;
    }

    private static double doubtIfFollowedNs(Claims claims, Claim leader, boolean mark) {
        double doubtNs = 0;
        for (int i = 0; i < claims.count(); i++) {
            Claim other = claims.get(i);
            if (!other.equals(leader)
                    && (conflict(leader, other) || isShownUp(claims, leader, other) || isCrossing(leader, other))) {
                doubtNs = Math.max(doubtNs, Agreement.distanceNs(leader, other));
                if (mark) {
                    other.standing = other.isSiblingOf(leader) ? Standing.OTHER_SIDE : Standing.DISPUTES;
                    other.rival = leader.reference;
                }
            }
        }
        return doubtNs;
    }

    /**
     * A coarse claim agrees with much. It must not hide a dispute between finer ones, nor pass for sure where they show
     * that its link is slow.
     */
    private static boolean isShownUp(Claims claims, Claim leader, Claim finer) {
        if (!finer.standing.remains() || finer.time.sigmaNs >= leader.time.sigmaNs) {
            return false;
        }
        boolean contested = false;
        for (int i = 0; i < claims.count(); i++) {
            contested |= !claims.get(i).equals(finer) && conflict(finer, claims.get(i));
        }
        return contested || (leader.time.has(Stamp.ARRIVAL) && Agreement.sigmasApart(leader, finer) > 3);
    }

    /** A line that is held over at a wrong rate agrees with a true one for a moment, as it crosses it. */
    private static boolean isCrossing(Claim leader, Claim other) {
        return leader.time.has(Stamp.HOLDOVER)
                && other.standing.remains()
                && other.isCurrent()
                && Agreement.differInRate(leader, other);
    }

    private static boolean anyConflict(Claims claims) {
        for (int i = 0; i < claims.count(); i++) {
            for (int j = 0; j < i; j++) {
                if (conflict(claims.get(i), claims.get(j))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Clocks that run free claim nothing of each other. */
    private static boolean conflict(Claim one, Claim other) {
        return one.standing.remains()
                && other.standing.remains()
                && (!one.runsFree() || one.isSiblingOf(other))
                && Agreement.conflict(one, other);
    }

    private static void setAside(Claim claim, Standing standing, Claim rival) {
        claim.standing = standing;
        claim.rival = rival.reference;
    }

    private static Standing standingOf(Suspicion suspicion) {
        return switch (suspicion) {
            case EXCURSION -> Standing.EXCURSION;
            case LATER_RAMP -> Standing.LATER_RAMP;
            case SLEW -> Standing.SLEW;
            case WILD_RATE -> Standing.WILD_RATE;
            case LONE_TIE -> Standing.LONE_TIE;
            case OLD_LEAP_COUNT -> Standing.OLD_LEAP_COUNT;
            case NONE -> Standing.AGREES;
        };
    }

    private static Trail withOpinions(Trail trail, Claims claims, Claim leader) {
        List<Trail.Opinion> opinions = new ArrayList<>();
        for (int i = 0; i < claims.count(); i++) {
            Claim claim = claims.get(i);
            opinions.add(new Trail.Opinion(
                    claim.reference.name,
                    claim.present,
                    claim.aheadNs(leader),
                    claim.time.sigmaNs,
                    claim.standing.word,
                    claim.standing.isDispute(),
                    claim.standing.text(claim.rival.name),
                    claim.standing.remedy));
        }
        return trail.with(opinions);
    }
}
