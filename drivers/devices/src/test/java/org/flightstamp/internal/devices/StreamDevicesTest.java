package org.flightstamp.internal.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import javax.sound.sampled.TargetDataLine;
import org.flightstamp.internal.protocols.audio.PcmFormat;
import org.flightstamp.internal.protocols.audio.SampleEncoding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamDevicesTest {
    private final Deliveries got = new Deliveries();

    @Test
    void aSerialPortPassesEveryByteValueAndFollowsItsLinkAfterAReplug(@TempDir Path folder) throws IOException {
        Path link = folder.resolve("by-id");
        byte[] everyValue = new byte[256];
        IntStream.range(0, 256).forEach(i -> everyValue[i] = (byte) i);
        try (Device device = Devices.stream(link.toString(), 460_800)) {
            assertThatThrownBy(device::open).hasMessageContaining("does not exist");
            for (int round = 0; round < 2; round++) {
                try (Pty pty = new Pty()) {
                    Files.createSymbolicLink(link, Path.of(pty.path()));
                    device.open();
                    assertThat(device.poll(got)).isZero();
                    pty.write(everyValue);
                    assertThat(got.next(device).bytes()).isEqualTo(everyValue);
                }
                assertThatThrownBy(() -> IntStream.range(0, 100).forEach(i -> poll(device)))
                        .hasMessageContaining("gone away");
                device.close();
                Files.delete(link);
            }
        }
    }

    @Test
    void aPipeWaitsForItsWriterAndNoticesItLeave(@TempDir Path folder) throws Exception {
        Path fifo = folder.resolve("pcm");
        assertThat(new ProcessBuilder("mkfifo", fifo.toString()).start().waitFor())
                .isZero();
        try (Device device = Devices.stream(fifo.toString(), 9600)) {
            assertThat(device.open()).startsWith("pipe");
            assertThat(device.poll(got)).isZero();
            Files.write(fifo, new byte[] {1, 2, 3}, StandardOpenOption.WRITE);
            assertThat(got.next(device).bytes()).containsExactly(1, 2, 3);
            assertThatThrownBy(() -> device.poll(got)).hasMessageContaining("closed it");
        }
    }

    @Test
    void aSoundCardDeliversWholeFramesAndCountsOverruns() throws IOException {
        Iterator<Integer> ready = List.of(0, 403, 800).iterator();
        TargetDataLine line = (TargetDataLine) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {TargetDataLine.class},
                (proxy, method, args) -> switch (method.getName()) {
                    case "available" -> ready.next();
                    case "getBufferSize" -> 800;
                    case "read" -> args[2];
                    default -> null;
                });
        PcmFormat stereo = new PcmFormat(48_000, 2, SampleEncoding.S16LE);
        try (Device device = new SoundCardDevice("card", stereo, (name, format) -> line)) {
            device.open();
            assertThat(got.next(device).bytes()).hasSize(400);
            assertThat(device.kernelDrops()).isZero();
            got.next(device);
            assertThat(device.kernelDrops()).isOne();
        }
        assertThatThrownBy(Devices.soundCard("no such card", stereo)::open)
                .hasMessageContaining("cannot open sound card");
    }

    private void poll(Device device) {
        try {
            device.poll(got);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
