package org.flightstamp.internal.validity.arbiter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.flightstamp.internal.validity.fit.Suspicion;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.LeapTable;
import org.flightstamp.internal.validity.time.Stamp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The truth is zero, and every claim has a sigma of 1 µs unless it says otherwise. */
class ArbiterTest {
    private final Claims claims = new Claims();
    private final Stamp time = new Stamp();
    private final Reference pulses = new Reference("pps", "pps", 0, true, Reference.NO_PRIORITY);
    private final Reference first = code("first", Reference.NO_PRIORITY);
    private final Reference second = code("second", Reference.NO_PRIORITY);

    @Test
    void claimsThatAgreeGiveTheSurestWithNoFlag() {
        claim(pulses, 2e3).time.sigmaNs = 5e3;
        claim(first, 0);
        assertTime(0, 1e3, false);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e9, -1e6})
    void twoThatConflictAreDisputedWhicheverComesFirst(double apartNs) {
        claim(first, apartNs);
        Claim other = claim(second, 0);
        assertTime(apartNs, Math.abs(apartNs), true);
        assertThat(other.standing).isEqualTo(Standing.DISPUTES);
    }

    @Test
    void aThirdDecides() {
        Claim wrong = claim(pulses, 1e9);
        claim(first, 0);
        claim(second, 0);
        assertTime(0, 1e3, false);
        assertThat(wrong.standing).isEqualTo(Standing.OUTVOTED);
    }

    @Test
    void twoFromOneReceiverCountOnce() {
        second.origin = pulses.origin;
        claim(pulses, 1e9);
        claim(second, 1e9);
        claim(first, 0);
        assertTime(1e9, 1e9, true);
    }

    @Test
    void oneThatStayedContinuousOutweighsTwoThatJumpedTogether() {
        Claim jumped = step(pulses, 3e9, 0);
        step(second, 3e9, 0);
        claim(first, 0);
        assertTime(0, 1e3, false);
        assertThat(jumped.standing).isEqualTo(Standing.JUMPED);
    }

    @Test
    void aLoneStepLeavesBothSidesInDoubt() {
        step(first, 0, 5e5);
        assertTime(0, 5e5, true);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStepBackIsALeapCountOnlyIfNoWitnessSaysOtherwise(boolean witness) {
        step(pulses, 0, 2e9);
        claims.get(1).suspicion = Suspicion.OLD_LEAP_COUNT;
        if (witness) {
            claim(first, 2e9);
        }
        assertTime(witness ? 2e9 : 0, 1e3, false);
    }

    @Test
    void aCodeInAnotherZoneOrRunningFreeDisputesNothing() {
        claim(pulses, 0);
        Claim zone = claim(first, -7 * 3600e9);
        Claim free = claim(second, 1e9);
        free.time.basis = Basis.FREE_RUNNING;
        assertTime(0, 1e3, false);
        assertThat(zone.standing).isEqualTo(Standing.FAR_OFF);
        assertThat(free.standing).isEqualTo(Standing.RUNS_FREE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theUsersChoiceIsFollowedUntilItIsHeldOver(boolean held) {
        claim(pulses, 0);
        claim(code("chosen", 1), 1e9).time.flags = held ? Stamp.HOLDOVER : 0;
        assertTime(held ? 0 : 1e9, held ? 1e9 : 1e3, held);
    }

    /** Data can be late but not early, so the same distance agrees on one side only. */
    @ParameterizedTest
    @ValueSource(doubles = {-100e6, 100e6})
    void aClaimByArrivalMayBeBehindButNotAhead(double aheadNs) {
        claim(pulses, 0);
        Claim late = claim(first, aheadNs);
        late.time.sigmaNs = 5e6;
        late.time.flags = Stamp.ARRIVAL;
        late.own.behindNs = 250e6;
        assertTime(0, aheadNs < 0 ? 1e3 : aheadNs, aheadNs > 0);
    }

    private void assertTime(double taiNs, double sigmaNs, boolean disputed) {
        new Arbiter().decide(claims, time);
        assertThat((double) time.taiNs).isEqualTo(taiNs);
        assertThat(time.sigmaNs).isCloseTo(sigmaNs, within(sigmaNs / 100));
        assertThat(time.has(Stamp.DISPUTED)).isEqualTo(disputed);
    }

    private Claim step(Reference reference, double presentNs, double otherSideNs) {
        Claim present = claim(reference, presentNs);
        Claim other = claim(reference, otherSideNs);
        other.present = false;
        present.jumps = true;
        other.jumps = true;
        return present;
    }

    private Claim claim(Reference reference, double taiNs) {
        time.set(Basis.TIME_PACKETS, Math.round(taiNs), 1e3, LeapTable.BUILT_IN);
        return claims.add(reference, time);
    }

    private static Reference code(String name, int priority) {
        return new Reference(name, name, 5, false, priority);
    }
}
