package org.flightstamp.internal.protocols.imu.xsens;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.flightstamp.internal.protocols.Feed;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.Samples;
import org.flightstamp.internal.protocols.imu.ImuSample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XsensDecoderTest {
    @ParameterizedTest
    @ValueSource(strings = {"float32", "float64", "fp1632"})
    void matchesTheIndependentReading(String format) throws IOException {
        String name = "imu/xsens_mtdata2_" + format + ".bin";
        JsonNode expected = Samples.expected(name);
        List<Map<String, Object>> got = new ArrayList<>();
        XsensDecoder decoder = new XsensDecoder(
                (sample, stamp) -> got.add(Map.of(
                        "counter", sample.counter,
                        "sample_time_fine", sample.deviceTimeNs / 100_000,
                        "utc",
                                String.format(
                                        Locale.ROOT,
                                        "%tFT%<tT.%<tNZ",
                                        LocalDate.ofEpochDay(sample.utcDay)
                                                .atStartOfDay()
                                                .plusMinutes(sample.utcMinuteOfDay)
                                                .plusNanos(sample.utcNsOfMinute)),
                        "accel_mps2", sample.accelMps2.clone(),
                        "gyro_radps", sample.gyroRadps.clone())),
                FramingListener.IGNORE);
        Feed.inPieces(decoder, Samples.bytes(name), 1, 100);
        assertThat(got).hasSize(expected.at("/frames_by_mid/36").asInt());
        assertThat(decoder.strayBytes()).isZero();
        Map.of(0, "/first3/0", 1, "/first3/1", 2, "/first3/2", got.size() - 1, "/last")
                .forEach((index, place) -> got.get(index)
                        .forEach((key, value) -> assertThat(
                                        new ObjectMapper().valueToTree(value).toString())
                                .isEqualTo(expected.at(place).get(key).toString())));
    }

    @Test
    void readsFixed1220FromBytesWrittenOutByHand() {
        List<double[]> got = new ArrayList<>();
        byte[] frame = HexFormat.of().parseHex("FAFF360F" + "40210C" + "00180000" + "FF630000" + "00000001" + "D4");
        Feed.inPieces(
                new XsensDecoder((s, stamp) -> got.add(s.accelMps2.clone()), FramingListener.IGNORE), frame, 1, 3);
        assertThat(got).containsExactly(new double[] {1.5, -9.8125, 0x1p-20});
    }

    @Property(tries = 60, seed = "3")
    void findsEveryFrameAmongNoise(@ForAll long seed, @ForAll XsensNumber number) {
        ImuSample sent = new ImuSample();
        sent.clear(0);
        Arrays.fill(sent.accelMps2, -9.75);
        Arrays.fill(sent.gyroRadps, 0.125);
        byte[] frame = XsensEncoder.frame(sent, number);
        byte[] noise = new byte[300];
        new Random(seed).nextBytes(noise);
        List<Double> got = new ArrayList<>();
        XsensDecoder decoder =
                new XsensDecoder((s, stamp) -> got.add(s.accelMps2[2] + s.gyroRadps[0]), FramingListener.IGNORE);
        Feed.inPieces(decoder, Feed.join(noise, frame, Arrays.copyOf(frame, 9), frame, noise, frame), seed, 30);
        assertThat(got).containsExactly(-9.625, -9.625, -9.625);
    }

    @ParameterizedTest
    @CsvSource({
        "4294967290, 4, 10",
        "863999995, 5, 10",
        "5, 863999995, -10",
        "863999995, 864000005, 10",
        "500, 100, -400"
    })
    void unwrapsBothKindsOfClock(long fromTicks, long toTicks, long ticks) {
        XsensDecoder decoder = new XsensDecoder((sample, stamp) -> {}, FramingListener.IGNORE);
        assertThat(decoder.elapsedNs(fromTicks * 100_000, toTicks * 100_000)).isEqualTo(ticks * 100_000);
    }
}
