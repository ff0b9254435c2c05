package org.flightstamp.internal.protocols.imu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.protocols.Checksums;
import org.flightstamp.internal.protocols.Feed;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.Protocol;
import org.flightstamp.internal.protocols.ProtocolGuess;
import org.flightstamp.internal.protocols.Samples;
import org.flightstamp.internal.protocols.gnss.GnssEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every IMU decoder against the public samples. */
class ImuDecodersTest {
    private record Decoded(long frames, List<String> samples) {}

    /** Not a jqwik property, since that takes a skip for a rejected try, and fails when all are rejected. */
    @ParameterizedTest
    @CsvSource({
        "vectornav, vectornav_vn100_binary_F00294.bin",
        "novatel, novatel_corrimudata.bin",
        "novatel, novatel_oem7_ins1.bin",
        "novatel, novatel_ascii_isolated_lines.txt",
        "microstrain, microstrain_mip.bin",
        "anpp, advnav_anpp.bin",
        "kvh, kvh1750_isolated_frames.bin"
    })
    void chunkingAndNoiseInFrontChangeNothing(String protocol, String sample) throws IOException {
        byte[] whole = Samples.bytes("imu/" + sample);
        byte[] bytes = Arrays.copyOf(whole, Math.min(whole.length, 20_000));
        for (long seed = 1; seed <= 9; seed++) {
            decodesAlike(protocol, bytes, seed);
        }
    }

    private static void decodesAlike(String protocol, byte[] bytes, long seed) {
        Random random = new Random(seed);
        byte[] noise = new byte[300];
        random.nextBytes(noise);
        byte[] foreign = Feed.join(
                Arrays.copyOf(bytes, 5),
                noise,
                GnssEncoder.sentence("GPTXT,log"),
                "12:00:01 # 5% done\r\n".getBytes(StandardCharsets.US_ASCII));
        Decoded clean = decode(protocol, bytes, 0, 1 << 20);
        assertThat(clean.samples()).isNotEmpty();
        assertThat(decode(protocol, Feed.join(foreign, bytes), seed, 1 + random.nextInt(300)))
                .isEqualTo(clean);
        assertThat(decode(protocol, Arrays.copyOfRange(bytes, 1 + random.nextInt(20), bytes.length), seed, 50)
                        .frames())
                .isBetween(clean.frames() - 2, clean.frames());
    }

    @Test
    void vectorNavTextIsReadWithEitherCheck() {
        String body =
                "VNYMR,+010.071,+000.278,-002.026,+01.0671,-00.2478,+03.0662,+00.005,+00.344,-09.758,-00.001222,-00.000450,-00.001218";
        int crc = Checksums.crc16(new UnsafeBuffer(body.getBytes(StandardCharsets.US_ASCII)), 0, body.length(), 0);
        byte[] ins = GnssEncoder.sentence(
                "VNINS,333811.9,1694,0006,+009.500,-004.754,-000.225,+32.95602815,-096.71424297,+00171.195,-000.840,-000.396,-000.109,07.8,01.6,0.23");
        byte[] bytes = Feed.join(
                GnssEncoder.sentence(body),
                String.format(Locale.ROOT, "$%s*%04X\r\n", body, crc).getBytes(StandardCharsets.US_ASCII),
                ins);
        List<String> samples = decode("vectornav", bytes, 1, 3).samples();
        assertThat(samples).hasSize(3);
        assertThat(samples.subList(0, 2))
                .allMatch(sample -> sample.startsWith(
                        "[0.005, 0.344, -9.758][-0.001222, -4.5E-4, -0.001218][-2.026, 0.278, 10.071]"));
        assertThat(samples.get(2))
                .contains("[32.95602815, -96.71424297, 171.195]")
                .endsWith(" " + ImuSample.gpsNs(1694, 333_811.9));
        ProtocolGuess guess = new ProtocolGuess();
        guess.feed(new UnsafeBuffer(bytes), 0, bytes.length);
        assertThat(guess.best(1)).isEqualTo(Protocol.VECTORNAV);
    }

    private static Decoded decode(String protocol, byte[] bytes, long seed, int largest) {
        List<String> samples = new ArrayList<>();
        ImuDecoder decoder = ImuProtocols.decoder(Protocol.named(protocol))
                .create(
                        (sample, stamp) -> samples.add(Arrays.toString(sample.accelMps2)
                                + Arrays.toString(sample.gyroRadps) + Arrays.toString(sample.attitudeDeg)
                                + Arrays.toString(sample.position) + sample.deviceTimeNs + " " + sample.gpsNs),
                        FramingListener.IGNORE);
        Feed.inPieces(decoder, bytes, seed, largest);
        return new Decoded(decoder.frames(), samples);
    }
}
