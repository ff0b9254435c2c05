package org.flightstamp.internal.protocols.irig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.flightstamp.internal.protocols.FramingListener;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Audio that breaks the demodulator's model. Each mark's sigma must cover its error, and not by far. */
class DistortedAudioTest {
    /** What the stage adds to every mark for the audio path. */
    private static final double PATH_SIGMA_US = 3;

    private static final double START_SECONDS = 0.8371;
    private static final int FRAMES = 3;

    /** The tape's speed swings by {@code depth} at {@code hertz}, and the carrier leads its envelope by {@code degrees}. */
    record Audio(int rateHz, boolean modulated, double noise, double degrees, double depth, double hertz) {
        double codeSeconds(double sample) {
            double seconds = sample / rateHz * (1 - 43e-6);
            double swing = depth == 0 ? 0 : depth / (2 * Math.PI * hertz);
            return START_SECONDS + seconds + swing * (Math.sin(2 * Math.PI * hertz * seconds + 1) - Math.sin(1));
        }
    }

    record Mark(double errorUs, double ownUs, double commonUs) {
        double sigmaUs() {
            return Math.hypot(ownUs, commonUs);
        }

        boolean covered() {
            return Math.abs(errorUs) < 3 * Math.hypot(sigmaUs(), PATH_SIGMA_US);
        }
    }

    @ParameterizedTest
    @CsvSource({"8000, 90", "16000, -90", "16000, 6", "11025, -25", "8000, 45", "44100, 130", "16000, 180", "8000, 250"
    })
    void aShiftedCarrierIsAnErrorCommonToAllMarks(int rateHz, double degrees) {
        double shiftUs = Math.abs(Math.IEEEremainder(degrees, 180)) / 0.36;
        assertThat(marks(new Audio(rateHz, true, 0.01, degrees, 0, 0)))
                .hasSize(FRAMES)
                .allMatch(Mark::covered)
                .allMatch(mark -> mark.ownUs() < 1 && mark.commonUs() <= 2 * shiftUs);
    }

    @ParameterizedTest
    @CsvSource({
        "true, 0.003, 0.1", "true, 0.003, 1", "true, 0.003, 12", "true, 0.0003, 3", "true, 0.01, 5",
        "true, 0.01, 50", "true, 0.02, 100", "false, 0.003, 1", "false, 0.003, 12", "false, 0.01, 40"
    })
    void flutterDoesNotAverageAway(boolean modulated, double depth, double hertz) {
        double swingUs = depth / (2 * Math.PI * hertz) * 1e6;
        assertThat(marks(new Audio(16_000, modulated, 0.01, 0, depth, hertz)))
                .hasSize(FRAMES)
                .allMatch(Mark::covered)
                .allMatch(mark -> mark.sigmaUs() < 2 * swingUs);
    }

    @ParameterizedTest
    @CsvSource({"8000, true, 0.1", "16000, true, 0", "44100, true, 0.05", "16000, false, 0.02"})
    void noiseAloneGivesNoCommonError(int rateHz, boolean modulated, double noise) {
        assertThat(marks(new Audio(rateHz, modulated, noise, 0, 0, 0)))
                .hasSize(FRAMES)
                .allMatch(mark -> mark.covered() && mark.commonUs() == 0);
    }

    static List<Mark> marks(Audio audio) {
        List<Mark> marks = new ArrayList<>();
        double sampleUs = 1e6 / audio.rateHz();
        IrigDemodulator demodulator = new IrigDemodulator(
                audio.rateHz(),
                (frame, mark) -> marks.add(new Mark(
                        (audio.codeSeconds(mark.sample) - frame.second()) * 1e6,
                        mark.sigmaSamples * sampleUs,
                        mark.commonSigmaSamples() * sampleUs)),
                FramingListener.IGNORE);
        IrigSignal envelope = new IrigSignal(false, true);
        SplittableRandom random = new SplittableRandom(audio.rateHz());
        int parts = audio.modulated() ? 1 : 16;
        for (int sample = 0; audio.codeSeconds(sample) < FRAMES + 1.2; sample++) {
            double level = 0;
            for (int part = 0; part < parts; part++) {
                double seconds = audio.codeSeconds(sample + (part + 0.5) / parts - 0.5);
                double high = envelope.at(Math.round(seconds * 1e9));
                double carrier = Math.sin(2 * Math.PI * (1000 * seconds + audio.degrees() / 360));
                level += audio.modulated() ? (0.65 + 0.35 * high) * carrier : high / parts;
            }
            demodulator.add((float) (level + audio.noise() * random.nextGaussian()));
        }
        demodulator.flush();
        return marks;
    }
}
