package org.flightstamp.internal.validity.tags;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.flightstamp.internal.validity.TimedRows;
import org.flightstamp.internal.validity.TimedRows.Row;
import org.flightstamp.internal.validity.tags.BusScene.Lengths;
import org.flightstamp.internal.validity.tags.BusScene.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stale blocks, wandering schedules and terminals far off their rate, against simulated truth. */
class TroubledTerminalsTest {
    private static final List<Boolean> OFFLINE_AND_ONLINE = List.of(false, true);

    /** Online, a rate is known only once a whole epoch or two have shown it. */
    private static final double RATE_SHOWN_NS = 12e9;

    @Test
    void aSoundBusIsNeitherWidenedNorFlagged() {
        TimedRows offline = new BusScene(30, 1).derive("INS", false).assertHonest();
        assertThat(offline.rows()).allMatch(row -> !row.disputed() && row.sigmaNs() < 100e3);
        TimedRows online = new BusScene(30, 1).derive("INS", true).assertHonest();
        assertThat(online.rows()).noneMatch(Row::disputed);
        assertThat(online.where(row -> row.sigmaNs() > 0.1e9).rows()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "start, 3, 5, true",
        "start, 20, 0.01, true",
        "start, 1.3, 0.3, false",
        "break, 5, 2, true",
        "break, 2.5, 0.01, true",
        "counter reset, 6, 3, true"
    })
    void aBlockThatIsStaleWhenFirstSeenIsDisputed(String after, double ageS, double standsS, boolean resets) {
        double seenS = after.equals("start") ? 0 : 14;
        BusScene scene = new BusScene(30, 2);
        scene.resets = resets;
        scene.insFrozen = atS -> atS > seenS - ageS && atS < seenS + standsS;
        scene.recordingBreak = atS -> after.equals("break") && atS > seenS - ageS - 1 && atS < seenS;
        scene.counterResetS = after.equals("counter reset") ? seenS : Double.POSITIVE_INFINITY;
        assertThat(scene.derive("INS", false).rows()).anyMatch(Row::disputed);
        for (boolean online : OFFLINE_AND_ONLINE) {
            TimedRows rows = scene.derive("INS", online).assertHonest();
            // The block that ends the freeze has not yet shown its usual interval again.
            assertThat(rows.where(row -> row.trueNs() > (seenS + standsS + 2 * scene.periodS) * 1e9)
                            .rows())
                    .isNotEmpty()
                    .allMatch(row -> !row.disputed() && row.sigmaNs() < 30e6);
        }
    }

    @ParameterizedTest
    @CsvSource({"3.5, true", "8, false", "30, false"})
    void aStaleGpsBlockKeepsItsOwnTimeAndSetsNoClock(double ageS, boolean timeCode) {
        BusScene scene = new BusScene(30, 3);
        scene.timeCode = timeCode;
        scene.gpsFrozen = atS -> atS > -ageS && atS < 6;
        for (boolean online : OFFLINE_AND_ONLINE) {
            assertThat(scene.derive("GPS", online).assertHonest().rows()).noneMatch(Row::disputed);
            scene.derive("INS", online).assertHonest();
        }
    }

    @ParameterizedTest
    @CsvSource({"SLEEP_LOOP, 6e-6", "SLEEP_LOOP, 60e-6", "SLEEP_LOOP, 1e-3", "SWINGING, 300e-6", "RESTARTED, 0"})
    void aScheduleThatWandersTeachesNoFalseRate(Schedule schedule, double unevenS) {
        for (int seed = 1; seed <= 2; seed++) {
            BusScene scene = new BusScene(60, seed);
            scene.schedule = schedule;
            scene.unevenS = unevenS;
            for (boolean online : OFFLINE_AND_ONLINE) {
                assertThat(scene.derive("INS", online).assertHonest().medianSigmaNs())
                        .isLessThan(100e3);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "EVEN, 0, CONTROLLER, 300, 50",
        "EVEN, 0, CONTROLLER, -900, 50",
        "SLEEP_LOOP, 100e-6, CONTROLLER, 400, 60",
        "POLLED, 0.01, CONTROLLER, -500, 100",
        "JITTERED, 0.015, INS, 600, 60",
        "JITTERED, 0.015, INS_THROUGH_CONTROLLER, 600, 1200"
    })
    void aFarOffTerminalIsFittedOrInTheSigma(
            Schedule schedule, double unevenS, Lengths lengths, double ppm, double sigmaUs) {
        BusScene scene = new BusScene(40, 4);
        scene.schedule = schedule;
        scene.unevenS = unevenS;
        scene.lengths = lengths;
        scene.insPpm = ppm;
        assertThat(scene.derive("INS", false).assertHonest().medianSigmaNs()).isLessThan(sigmaUs * 1e3);
        scene.derive("INS", true).where(row -> row.trueNs() > RATE_SHOWN_NS).assertHonest();
    }

    @ParameterizedTest
    @CsvSource({"300, true, 60", "-800, true, 60", "600, false, 1500"})
    void aFarOffGpsTerminalDoesNotBendTheClock(double ppm, boolean modeCodesRecorded, double sigmaUs) {
        BusScene scene = new BusScene(40, 5);
        scene.gpsPpm = ppm;
        scene.timeCode = false;
        scene.modeCodesRecorded = modeCodesRecorded;
        assertThat(scene.derive("INS", false).assertHonest().medianSigmaNs()).isLessThan(sigmaUs * 1e3);
        scene.derive("INS", true).where(row -> row.trueNs() > RATE_SHOWN_NS).assertHonest();
    }
}
