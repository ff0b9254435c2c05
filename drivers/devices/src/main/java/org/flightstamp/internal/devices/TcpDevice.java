package org.flightstamp.internal.devices;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import jdk.net.ExtendedSocketOptions;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Reads a TCP server's stream. Its capture thread owns it. */
final class TcpDevice implements Device {
    private static final int CONNECT_TIMEOUT_MS = 1000;
    private static final int KEEPALIVE_SECONDS = 2;

    private final String host;
    private final int port;
    private final String greeting;
    private final ByteBuffer received = ByteBuffer.allocateDirect(CaptureSink.MAX_BYTES);
    private final UnsafeBuffer bytes = new UnsafeBuffer(received);
    private final HostClock clock = new HostClock();
    private @Nullable SocketChannel channel;
    private @Nullable Selector selector;

    TcpDevice(String host, int port, String greeting) {
        this.host = host;
        this.port = port;
        this.greeting = greeting;
    }

    @Override
    public String open() throws IOException {
        try {
            channel = SocketChannel.open();
            // A pulled cable sends no goodbye.
            channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
            if (channel.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
                channel.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, KEEPALIVE_SECONDS);
                channel.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, KEEPALIVE_SECONDS);
                channel.setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, 3);
            }
            channel.socket().connect(new InetSocketAddress(host, port), CONNECT_TIMEOUT_MS);
            if (channel.getLocalAddress().equals(channel.getRemoteAddress())) {
                // Retrying a closed local port can connect a socket to itself, which would then hold the server's port.
                throw new IOException("nothing is listening");
            }
            channel.write(StandardCharsets.US_ASCII.encode(greeting));
            selector = Selector.open();
            channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
            return "tcp " + host + ":" + port;
        } catch (IOException e) {
            String cause = e instanceof UnknownHostException ? "unknown host" : e.getMessage();
            throw new IOException(
                    "cannot connect to " + host + ":" + port + ": " + cause + "; check that its server is running", e);
        }
    }

    @Override
    public int poll(CaptureSink sink) throws IOException {
        Objects.requireNonNull(selector).select(key -> {}, Devices.POLL_MS);
        int length = Objects.requireNonNull(channel).read(received.clear());
        if (length < 0) {
            throw new IOException(host + ":" + port + " closed the connection; check its server");
        }
        return length == 0 ? 0 : clock.deliver(sink, bytes, length);
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(selector, channel);
    }
}
