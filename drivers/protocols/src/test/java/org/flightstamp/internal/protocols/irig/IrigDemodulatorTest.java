package org.flightstamp.internal.protocols.irig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.Samples;
import org.flightstamp.internal.protocols.audio.SampleEncoding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IrigDemodulatorTest {
    private static final long START_UTC_NS = 1_735_689_595_637_123_456L;

    private record Found(double errorUs, double sigmaUs, boolean inverted, boolean mended) {}

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ieee1344_dcls",
                "ieee1344_dcls_inverted",
                "ieee1344_leap_delete",
                "ieee1344_leap_insert",
                "ieee1344_offset_minus5h30",
                "ieee1344_offset_plus7_dst",
                "irig1998_noyear",
                "irig2004_year_rollover"
            })
    void readsEveryCellOfThePublicSamples(String sample) throws IOException {
        String name = "irig-b/tg2_" + sample + ".wav";
        Iterator<JsonNode> frames = Samples.expected(name).get("frames").iterator();
        IrigDemodulator demodulator = new IrigDemodulator(
                8000,
                (frame, mark) -> {
                    JsonNode expected = frames.next();
                    String cells = IntStream.range(0, 100)
                            .mapToObj(i -> "" + "01P?".charAt(frame.cells[i]))
                            .collect(Collectors.joining());
                    assertThat(cells).isEqualTo(expected.get("symbols").asText());
                    assertThat(mark.sample)
                            .isCloseTo(expected.get("on_time_sample").asDouble(), within(0.008));
                },
                FramingListener.IGNORE);
        DirectBuffer wav = new UnsafeBuffer(Samples.bytes(name));
        for (int at = 44; at < wav.capacity(); at += 2) {
            demodulator.add(SampleEncoding.S16LE.read(wav, at));
        }
        demodulator.flush();
        assertThat(frames).isExhausted();
    }

    @ParameterizedTest
    @CsvSource({
        "44100, 50, 1, 2",
        "44100, -50, -1, 2",
        "8000, 50, -1, 2",
        "11025, -120, 1, 2",
        "22050, 900, 1, 2",
        "48000, 0, -1, 1",
        "96000, 50, 1, 1",
        "192000, -50, -1, 1"
    })
    void findsTheMarkOfANoisyFadingCarrier(int rateHz, double ppm, int sign, double limitUs) {
        SplittableRandom random = new SplittableRandom(rateHz);
        List<Found> found = run(
                rateHz,
                ppm,
                true,
                1,
                (seconds, level) ->
                        (sign * level + 0.05 * random.nextGaussian()) * (0.5 + 0.35 * Math.sin(seconds)) + 0.2);
        assertAllWithin(found, limitUs);
        assertThat(found).allMatch(f -> f.inverted() == sign < 0);
        System.out.printf(
                Locale.ROOT,
                "IRIG-B AM at %d Hz: worst mark %.2f us%n",
                rateHz,
                found.stream().mapToDouble(f -> Math.abs(f.errorUs())).max().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({
        "44100, 50, 1, 16, 2",
        "48000, -50, -1, 16, 2",
        "8000, 50, 1, 16, 10",
        "44100, 50, -1, 1, 6",
        "8000, 50, 1, 1, 125"
    })
    void findsTheMarkOfANoisyLevelShift(int rateHz, double ppm, int sign, int oversampling, double limitUs) {
        SplittableRandom random = new SplittableRandom(rateHz);
        assertAllWithin(
                run(
                        rateHz,
                        ppm,
                        false,
                        oversampling,
                        (seconds, level) -> sign * 0.4 * (level + 0.05 * random.nextGaussian()) - 0.3),
                limitUs);
    }

    @Test
    void readsALevelShiftThroughACouplingCapacitor() {
        double[] blocked = {0};
        assertAllWithin(
                run(
                        48_000,
                        30,
                        false,
                        16,
                        (seconds, level) -> level - (blocked[0] += (level - blocked[0]) * 2 * Math.PI * 5 / 48_000)),
                10);
    }

    @Test
    void ridesThroughStepsInLevelAndHum() {
        List<Found> found = run(
                44_100,
                50,
                true,
                1,
                (seconds, level) ->
                        level * ((int) (seconds / 1.7137) % 2 == 0 ? 0.9 : 0.1) + 0.02 * Math.sin(377 * seconds));
        assertAllWithin(found, 2);
        assertThat(found).anyMatch(Found::mended);
    }

    @Test
    void findsNothingInNoiseOrSilence() {
        SplittableRandom random = new SplittableRandom(5);
        assertThat(run(8000, 0, true, 1, (seconds, level) -> seconds < 3 ? 0 : random.nextGaussian()))
                .isEmpty();
    }

    private static void assertAllWithin(List<Found> found, double limitUs) {
        assertThat(found).hasSize(11).allSatisfy(f -> {
            assertThat(Math.abs(f.errorUs())).isLessThan(limitUs);
            // The mark's sigma is its noise alone. The audio path's own shift is added later, as 3 µs.
            assertThat(Math.abs(f.errorUs())).isLessThan(4 * f.sigmaUs() + 1);
        });
    }

    /** Twelve seconds across New Year. Each frame is compared with the true time at its mark. */
    private static List<Found> run(
            int rateHz, double ppm, boolean modulated, int oversampling, DoubleBinaryOperator channel) {
        double sampleNs = 1e9 / rateHz / (1 + ppm * 1e-6);
        List<Found> found = new ArrayList<>();
        IrigDemodulator demodulator = new IrigDemodulator(
                rateHz,
                (frame, mark) -> {
                    long codedNs = LocalDate.ofYearDay(2000 + frame.twoDigitYear(), frame.dayOfYear())
                                    .atTime(frame.hour(), frame.minute(), frame.second())
                                    .toEpochSecond(ZoneOffset.UTC)
                            * 1_000_000_000L;
                    found.add(new Found(
                            (mark.sample * sampleNs - (codedNs - START_UTC_NS)) / 1e3,
                            mark.sigmaSamples * sampleNs / 1e3,
                            mark.inverted,
                            mark.mended));
                },
                FramingListener.IGNORE);
        IrigSignal signal = new IrigSignal(modulated, true);
        for (int i = 0; i < 12 * rateHz; i++) {
            double level = 0;
            for (int k = 0; k < oversampling; k++) {
                level += signal.at(START_UTC_NS + Math.round((i + (k + 0.5) / oversampling - 0.5) * sampleNs))
                        / oversampling;
            }
            demodulator.add((float) channel.applyAsDouble(i / (double) rateHz, level));
        }
        demodulator.flush();
        return found;
    }
}
