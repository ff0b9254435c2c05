package org.flightstamp.internal.protocols.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PcmStreamTest implements PcmStream.Handler {
    private final List<Float> samples = new ArrayList<>();
    private final PcmStream stream = new PcmStream(new PcmFormat(48_000, 1, SampleEncoding.S16LE), this);
    private PcmFormat format;
    private String refusal;

    @Override
    public void start(PcmFormat started) {
        format = started;
    }

    @Override
    public void frame(DirectBuffer bytes, int offset) {
        samples.add(format.encoding().read(bytes, offset));
    }

    @Override
    public void unusable(String reason) {
        refusal = reason;
    }

    @ParameterizedTest
    @CsvSource({
        "1, 40, -0.5",
        "1, 00C0, -0.5",
        "1, 0000C0, -0.5",
        "1, 000000C0, -0.5",
        "3, 000000BF, -0.5",
        "3, 000000000000E0BF, -0.5",
        "3, 0000C07F, 0",
        "7, 80, 0.9803",
        "6, 2A, -0.9844"
    })
    void readsEachEncodingPastOtherChunksAndStopsAtTheEnd(int code, String hex, float value) {
        feed(wav(code, 44_100, HexFormat.of().parseHex(hex)));
        assertThat(format.rateHz()).isEqualTo(44_100);
        assertThat(samples).hasSize(1);
        assertThat(samples.get(0)).isCloseTo(value, within(1e-4f));
        assertThat(stream.cutOff()).isFalse();
    }

    @Test
    void namesWhatItCannotRead() {
        feed(wav(1, 4000, new byte[2]));
        assertThat(refusal).contains("4000 Hz");
        assertThat(samples).isEmpty();
    }

    @Test
    void staysInStepAcrossAnOddLoss() {
        feed(new byte[13]);
        assertThat(stream.lose(4)).isEqualTo(3);
        feed(HexFormat.of().parseHex("FF0040"));
        assertThat(samples).hasSize(7).endsWith(0.5f);
    }

    private void feed(byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            stream.feed(new UnsafeBuffer(bytes), i, 1);
        }
    }

    private static byte[] wav(int code, int rateHz, byte[] sample) {
        ByteBuffer wav = ByteBuffer.allocate(100).order(ByteOrder.LITTLE_ENDIAN);
        wav.put("RIFF....WAVELIST\3\0\0\0abc\0fmt \20\0\0\0".getBytes(StandardCharsets.US_ASCII));
        wav.putShort((short) code)
                .putShort((short) 1)
                .putInt(rateHz)
                .putInt(0)
                .putShort((short) sample.length)
                .putShort((short) 0);
        return wav.put("data".getBytes(StandardCharsets.US_ASCII))
                .putInt(sample.length)
                .put(sample)
                .array();
    }
}
