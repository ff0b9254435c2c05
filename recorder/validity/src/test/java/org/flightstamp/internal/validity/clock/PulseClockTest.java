package org.flightstamp.internal.validity.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.LeapTable;
import org.flightstamp.internal.validity.time.Stamp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PulseClockTest {
    private static final long SECOND_NS = 1_000_000_000;
    private static final long FIRST_TAI_NS = 1_700_000_000 * SECOND_NS;

    private final RunClocks run = new RunClocks(
            new Almanac(LeapTable.BUILT_IN, new IntArrayList(), 0),
            new Relatives(),
            new Warnings(text -> {}),
            "",
            true);
    private final PulseClock clock =
            run.pulses(new SourceInfo("pps", Protocol.PPS, "/dev/pps0", true, Map.of()), new Link(0, 2000));
    private final Stamp stamp = new Stamp();

    @ParameterizedTest
    @ValueSource(longs = {10, 500, 900})
    void namesAnEdgeByTheReportAfterItOnceThreeAgree(long delayMs) {
        for (int second = 0; second < 6; second++) {
            pulseAndReport(second, delayMs);
            clock.at(edgeRawNs(second), stamp);
            assertThat(stamp.known()).isEqualTo(second >= 2);
        }
        assertRightAt(5);
    }

    @Test
    void doubtsTheSecondWhenReportsComeJustBeforeTheNextEdge() {
        IntStream.range(0, 10).forEach(second -> pulseAndReport(second, 990));
        assertRightAt(9);
        assertThat(stamp.basisText()).isEqualTo("pps disputed");
        assertThat(3 * stamp.sigmaNs).isGreaterThan(1e9);
    }

    @Test
    void ignoresAGlitchAndALateReportAndCountsOnWithoutReports() {
        IntStream.range(0, 5).forEach(second -> pulseAndReport(second, 100));
        clock.bareEdge(edgeRawNs(5), false);
        clock.bareEdge(edgeRawNs(5) + 300_000_000, false);
        clock.bareEdge(edgeRawNs(6), false);
        clock.report("gps", FIRST_TAI_NS + 5 * SECOND_NS, edgeRawNs(6) + 50_000_000);
        IntStream.range(7, 30).forEach(second -> clock.bareEdge(edgeRawNs(second), false));
        assertRightAt(29);
        assertThat(stamp.basisText()).isEqualTo("pps");
    }

    @Test
    void holdsOverWhileTheReceiverHasNoFix() {
        IntStream.range(0, 10).forEach(second -> pulseAndReport(second, 100));
        clock.bareEdge(edgeRawNs(10) + 50_000, false);
        clock.receiverLost("gps", edgeRawNs(10) + 100_000_000);
        IntStream.range(11, 30).forEach(second -> clock.bareEdge(edgeRawNs(second) + 1000L * (second - 9), false));
        assertRightAt(29);
        assertThat(stamp.basisText()).isEqualTo("pps holdover");
    }

    @Test
    void reportsThatKeepContradictingTheCountWin() {
        for (int second = 0; second < 20; second++) {
            clock.bareEdge(edgeRawNs(second), false);
            clock.report(
                    "gps",
                    FIRST_TAI_NS + (second < 5 ? second + 2 : second) * SECOND_NS,
                    edgeRawNs(second) + 100_000_000);
        }
        assertRightAt(19);
        assertThat(clock.steps()).isOne();
    }

    @Test
    void theSourcesOwnPrecisionIsAFloor() {
        IntStream.range(0, 30).forEach(second -> clock.namedEdge(edgeRawNs(second), second * SECOND_NS, 976_562));
        clock.at(edgeRawNs(29), stamp);
        assertThat(stamp.sigmaNs).isBetween(976_562.0, 1.1e6);
    }

    private void pulseAndReport(int second, long delayMs) {
        clock.bareEdge(edgeRawNs(second), false);
        clock.report("gps", FIRST_TAI_NS + second * SECOND_NS, edgeRawNs(second) + delayMs * 1_000_000);
    }

    private void assertRightAt(int second) {
        clock.at(edgeRawNs(second), stamp);
        assertThat(stamp.known()).isTrue();
        assertThat(stamp.taiNs).isCloseTo(FIRST_TAI_NS + second * SECOND_NS, within(500L));
    }

    private static long edgeRawNs(int second) {
        return 77_123_456_789L + second * (SECOND_NS + 40_000);
    }
}
