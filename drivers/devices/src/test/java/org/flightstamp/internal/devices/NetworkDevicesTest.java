package org.flightstamp.internal.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NetworkDevicesTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private final Deliveries got = new Deliveries();
    private final HostClock clock = new HostClock();

    @Test
    void theLargestDatagramKeepsTheKernelsStampThoughItIsReadLate() throws Exception {
        int port = freePort();
        byte[] largest = new byte[65_507];
        new Random(1).nextBytes(largest);
        try (Device device = Devices.udp("127.0.0.1", port, null, 1 << 20)) {
            assertThat(device.open()).contains("kernel stamps");
            device.poll(got);
            long beforeRawNs = clock.nowRawNs();
            send(port, largest, 1);
            long afterRawNs = clock.nowRawNs();
            Thread.sleep(200);
            Deliveries.Delivery delivery = got.next(device);
            assertThat(delivery.bytes()).isEqualTo(largest);
            assertThat(delivery.kernelStamp()).isTrue();
            assertThat(delivery.hostRawNs()).isBetween(beforeRawNs, afterRawNs + 100_000_000);
        }
    }

    @Test
    void countsEveryDatagramThatTheKernelDrops() throws IOException {
        int port = freePort();
        try (Device device = Devices.udp("127.0.0.1", port, null, 8192)) {
            device.open();
            send(port, new byte[1000], 200);
            while (device.poll(got) > 0) {
                assertThat(device.kernelDropsInSequence()).isZero();
            }
            assertThat(device.kernelDrops()).isPositive().isEqualTo(200L - got.all.size());
            send(port, new byte[1], 1);
            got.next(device);
            assertThat(device.kernelDropsInSequence()).isEqualTo(device.kernelDrops());
        }
    }

    @Test
    void thePortableReceiverGetsTheLargestDatagramToo() throws IOException {
        int port = freePort();
        try (Device device = new PortableUdpDevice(new UdpEndpoint("127.0.0.1", port, null, 1 << 20))) {
            device.open();
            assertThat(device.poll(got)).isZero();
            send(port, new byte[65_507], 1);
            assertThat(got.next(device).bytes()).hasSize(65_507);
        }
    }

    @Test
    void aPortInUseNamesTheRemedy() throws IOException {
        try (DatagramSocket holder = new DatagramSocket(0, LOOPBACK);
                Device device = Devices.udp("127.0.0.1", holder.getLocalPort(), null, 8192)) {
            assertThatThrownBy(device::open).hasMessageContaining("stop the program that has the port");
        }
    }

    @Test
    void tcpGreetsNoticesAHangUpAndConnectsAgain() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK);
                Device device = Devices.tcp("127.0.0.1", server.getLocalPort(), "hi")) {
            for (int round = 0; round < 2; round++) {
                device.open();
                try (Socket peer = server.accept()) {
                    assertThat(peer.getInputStream().readNBytes(2)).containsExactly('h', 'i');
                    peer.getOutputStream().write(round);
                    assertThat(got.next(device).bytes()).containsExactly(round);
                }
                assertThatThrownBy(() -> got.next(device)).hasMessageContaining("closed the connection");
                device.close();
            }
        }
    }

    private static int freePort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, LOOPBACK)) {
            return socket.getLocalPort();
        }
    }

    private static void send(int port, byte[] bytes, int times) throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, LOOPBACK)) {
            for (int i = 0; i < times; i++) {
                socket.send(new DatagramPacket(bytes, bytes.length, LOOPBACK, port));
            }
        }
    }
}
