package org.flightstamp.internal.validity.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.agrona.collections.IntArrayList;
import org.flightstamp.internal.journal.RunHeader;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.protocols.Dates;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.validity.clock.CodedTime;
import org.flightstamp.internal.validity.clock.DeviceClock;
import org.flightstamp.internal.validity.clock.Grade;
import org.flightstamp.internal.validity.clock.Link;
import org.flightstamp.internal.validity.clock.Relatives;
import org.flightstamp.internal.validity.clock.RunClocks;
import org.flightstamp.internal.validity.clock.Warnings;
import org.flightstamp.internal.validity.time.Almanac;
import org.flightstamp.internal.validity.time.LeapTable;
import org.flightstamp.internal.validity.time.Stamp;
import org.junit.jupiter.api.Test;

class PacketTimesTest {
    @Test
    void theLineAgreesWithTheClockToItsRounding() {
        SourceInfo info = new SourceInfo("bus", Protocol.CH10, "file", false, Map.of());
        RunClocks clocks = new RunClocks(
                new Almanac(new RunHeader("", "", LeapTable.BUILT_IN.toString(), 0, List.of(info)), new IntArrayList()),
                new Relatives(),
                new Warnings(warning -> {}),
                "",
                true);
        DeviceClock clock =
                clocks.source(info, "bus", Grade.MONITOR, Link.of(info, 1e6)).begin(true);
        CodedTime code = new CodedTime();
        code.year = 2025;
        code.dayOfYear = 100;
        code.scatterSigmaNs = 1000;
        code.biasSigmaNs = 1000;
        for (long second = 0; second < 40; second++) {
            code.readingNs = second * 1_000_037_000 + 5 * second * second;
            code.nsOfMinute = (second < 20 ? second : second + 3) * Dates.NS_PER_SECOND;
            clock.coded(code);
        }
        clocks.complete();
        PacketTimes times = new PacketTimes();
        Stamp quick = new Stamp();
        Stamp exact = new Stamp();
        for (long ns = -1_000_000_000; ns < 45_000_000_000L; ns += 97_000_000) {
            times.span(clock, ns, ns + 100_000_000);
            times.at(clock, ns + 41_234_567, quick);
            clock.at(ns + 41_234_567, exact);
            assertThat(quick.basisText()).startsWith("time-packets").isEqualTo(exact.basisText());
            assertThat(quick.taiNs).isCloseTo(exact.taiNs, within(2L));
            assertThat(quick.sigmaNs / exact.sigmaNs).isCloseTo(1, within(0.02));
        }
    }
}
