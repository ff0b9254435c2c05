package org.flightstamp.internal.validity.clock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.agrona.collections.IntArrayList;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.LeapTable;
import org.flightstamp.internal.validity.time.Stamp;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelativesTest {
    private static final long SECOND_NS = 1_000_000_000;
    private static final long UTC_AT_BOOT_NS = 1_750_000_000 * SECOND_NS;

    private final Relatives relatives = new Relatives();

    @ParameterizedTest
    @CsvSource({
        // The boots' names, the gap, how far the wall clock is off in each run, and whether they are one boot.
        "a, a, 1000, 0, 7200, true",
        "a, b, 10, 0, 0, false",
        "'', '', 1000, 0, 0, true",
        "'', '', 10, 0, 40, false",
        "'', '', 10, -9000000, -9000000, true",
        "'', '', 1000, -9000000, -9000000, false"
    })
    void aRunWithNoReferenceIsTimedOnlyFromItsOwnBoot(
            String firstBoot, String secondBoot, long gapS, long firstWallS, long secondWallS, boolean timed) {
        RunClocks first = run(firstBoot, 100, firstWallS);
        PulseClock pulses =
                first.pulses(new SourceInfo("pps", Protocol.PPS, "gpsd", true, Map.of()), new Link(0, 2000));
        for (long second = 100; second < 130; second++) {
            pulses.namedEdge(second * SECOND_NS, UTC_AT_BOOT_NS + second * SECOND_NS, 0);
        }
        RunClocks second = run(secondBoot, 130 + gapS, secondWallS);
        first.complete();
        second.complete();
        relatives.joinRuns(List.of(first, second));

        Stamp time = new Stamp();
        long rawNs = (140 + gapS) * SECOND_NS;
        second.host().at(rawNs, time);
        assertThat(time.basisText()).isEqualTo(timed ? "pps holdover" : "no-utc");
        if (timed) {
            assertThat((double) Math.abs(time.utcNs() - UTC_AT_BOOT_NS - rawNs)).isLessThan(time.sigmaNs);
        }
    }

    private RunClocks run(String boot, long fromS, long wallAheadS) {
        RunClocks run = new RunClocks(
                new Almanac(LeapTable.BUILT_IN, new IntArrayList(), 0), relatives, new Warnings(text -> {}), "", true);
        run.nameBoot(boot);
        for (long second = fromS; second < fromS + 30; second++) {
            run.reach(second * SECOND_NS, UTC_AT_BOOT_NS + (second + wallAheadS) * SECOND_NS);
        }
        return run;
    }
}
