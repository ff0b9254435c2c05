package org.flightstamp.internal.protocols.gpsd;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.flightstamp.internal.protocols.Fault;
import org.flightstamp.internal.protocols.Feed;

class GpsdDecoderTest {
    @Property(tries = 20, seed = "4")
    void takesOnlyWellFormedPulses(@ForAll long seed) {
        String stream = """
                {"class":"VERSION","release":"3.25"}\r
                {"class":"TOFF","real_sec":5,"real_nsec":0,"clock_sec":6,"clock_nsec":7}
                {"class":"PPS","device":"/dev/pps0","real_sec":1700000000, "real_nsec":0,"clock_sec":1600000000,"clock_nsec":999999123,"precision":-10}\r
                {"class":"PPS","real_sec":1700000001,"real_nsec":0}
                {"clock_nsec": 5, "clock_sec": 1600000002, "class": "PPS", "real_sec": 1700000002, "real_nsec": 0}
                {"class":"PPS","real_sec":1700000003,"real_nsec":0,"clock_sec":1600000003,"clock_nsec":99""";
        List<Long> got = new ArrayList<>();
        List<Fault> faults = new ArrayList<>();
        GpsdDecoder decoder = new GpsdDecoder(
                (device, utcNs, wallNs, precisionNs, stamp) -> got.addAll(List.of(utcNs, wallNs, (long) precisionNs)),
                (fault, at, bytes) -> faults.add(fault));
        Feed.inPieces(decoder, stream.getBytes(StandardCharsets.US_ASCII), seed, 50);
        assertThat(got)
                .containsExactly(
                        1700000000_000000000L,
                        1600000000_999999123L,
                        976_562L,
                        1700000002_000000000L,
                        1600000002_000000005L,
                        0L);
        assertThat(faults).containsExactly(Fault.MALFORMED, Fault.MALFORMED);
    }
}
