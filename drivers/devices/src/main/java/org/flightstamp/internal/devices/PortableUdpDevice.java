package org.flightstamp.internal.devices;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.InetSocketAddress;
import java.net.MulticastSocket;
import java.net.SocketTimeoutException;
import java.util.Objects;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Receives datagrams where there are no kernel stamps or drop counts to be had. Its capture thread owns it. */
final class PortableUdpDevice implements Device {
    private final UdpEndpoint endpoint;
    private final UnsafeBuffer bytes = new UnsafeBuffer(new byte[CaptureSink.MAX_BYTES]);
    private final DatagramPacket packet = new DatagramPacket(bytes.byteArray(), bytes.capacity());
    private final HostClock clock = new HostClock();
    private @Nullable MulticastSocket socket;

    PortableUdpDevice(UdpEndpoint endpoint) {
        this.endpoint = endpoint;
    }

    @Override
    public String open() throws IOException {
        InetSocketAddress address = new InetSocketAddress(endpoint.address(), endpoint.port());
        boolean group = address.getAddress().isMulticastAddress();
        MulticastSocket opened = new MulticastSocket(null);
        socket = opened;
        opened.setReuseAddress(group);
        opened.setReceiveBufferSize(endpoint.bufferBytes());
        opened.setSoTimeout(Devices.POLL_MS);
        opened.bind(group ? new InetSocketAddress(endpoint.port()) : address);
        return endpoint.join(on -> opened.joinGroup(address, on), opened.getReceiveBufferSize())
                + ", user-space stamps";
    }

    @Override
    public int poll(CaptureSink sink) throws IOException {
        try {
            packet.setLength(bytes.capacity());
            Objects.requireNonNull(socket).receive(packet);
        } catch (SocketTimeoutException quiet) {
            return 0;
        }
        return clock.deliver(sink, bytes, packet.getLength());
    }

    @Override
    public void close() {
        if (socket != null) {
            socket.close();
        }
    }
}
