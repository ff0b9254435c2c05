package org.flightstamp.internal.validity.arbiter;

import org.jspecify.annotations.Nullable;

/** Sets two conflicting claims before every reference that can tell them apart. */
final class Vote {
    private static final double SHOWN_SIGMAS = 2.5;

    private Vote() {}

    /**
     * Whether {@code winner} has more origins behind it than {@code loser}. An origin that backs both counts for neither,
     * unless it backs one by a reference that never jumped.
     * Those that have jumped count once between them, since they may all follow one receiver.
     */
    static boolean beats(Claims claims, Claim winner, Claim loser) {
        return !Agreement.onlySlow(loser, winner) && support(claims, winner, loser) > support(claims, loser, winner);
    }

    /** A reference other than the loser's own that bears the winner out, and one that never jumped if there is one. */
    static Claim witness(Claims claims, Claim winner, Claim loser) {
        Claim best = winner;
        for (int i = 0; i < claims.count(); i++) {
            Claim witness = claims.get(i);
            boolean better = best.reference.origin.equals(loser.reference.origin) || (best.jumps && !witness.jumps);
            best = better && !witness.isSiblingOf(loser) && backs(witness, winner, loser) ? witness : best;
        }
        return best;
    }

    /** Whether a reference of another origin, which never jumped, prefers one claim to another. */
    static boolean hasSteadyWitness(Claims claims, Claim one, Claim other) {
        Claim witness = witness(claims, one, other);
        return !witness.jumps && !witness.reference.origin.equals(one.reference.origin);
    }

    private static int support(Claims claims, Claim one, Claim other) {
        int steady = 0;
        boolean jumped = false;
        for (int i = 0; i < claims.count(); i++) {
            Claim witness = claims.get(i);
            String origin = witness.reference.origin;
            if (witness.equals(backer(claims, origin, one, other)) && isUnopposed(claims, witness, one, other)) {
                jumped |= witness.jumps;
                steady += witness.jumps ? 0 : 1;
            }
        }
        return steady + (jumped ? 1 : 0);
    }

    /** A coarse reference may have made the same step as a fine one of its origin, and not show it. */
    private static boolean isUnopposed(Claims claims, Claim backer, Claim one, Claim other) {
        Claim opponent = backer(claims, backer.reference.origin, /* one= */ other, /* other= */ one);
        boolean wouldShow = Math.abs(one.aheadNs(other)) > SHOWN_SIGMAS * backer.time.sigmaNs;
        return opponent == null || (wouldShow && outranks(backer, opponent));
    }

    private static boolean outranks(Claim backer, @Nullable Claim opponent) {
        return opponent == null || (opponent.jumps && !backer.jumps);
    }

    /** A claim of an origin that prefers one claim to another, and one that never jumped if there is one. */
    private static @Nullable Claim backer(Claims claims, String origin, Claim one, Claim other) {
        Claim backer = null;
        for (int i = 0; i < claims.count(); i++) {
            Claim claim = claims.get(i);
            if (claim.reference.origin.equals(origin) && outranks(claim, backer) && backs(claim, one, other)) {
                backer = claim;
            }
        }
        return backer;
    }

    private static boolean backs(Claim witness, Claim one, Claim other) {
        // A reference that the user has passed over can still tell the two sides of the chosen one's step apart.
        boolean heard =
                witness.standing.remains() || (witness.standing == Standing.NOT_CHOSEN && one.isSiblingOf(other));
        return heard && Agreement.prefers(witness, one, other);
    }
}
