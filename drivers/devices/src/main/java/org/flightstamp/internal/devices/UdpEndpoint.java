package org.flightstamp.internal.devices;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where to listen for datagrams. */
record UdpEndpoint(String host, int port, @Nullable String interfaceName, int bufferBytes) {
    /** Joins a group on one interface. */
    interface Joiner {
        void join(NetworkInterface on) throws IOException;
    }

    InetAddress address() throws IOException {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new IOException("no host is named " + host + "; give this machine's address or a multicast group", e);
        }
    }

    /** Joins where asked, and describes the endpoint. */
    String join(Joiner joiner, long grantedBytes) throws IOException {
        String description = "udp " + host + ":" + port + ", socket buffer " + grantedBytes / 1024 + " KiB"
                + (grantedBytes < bufferBytes ? " (raise net.core.rmem_max to get " + bufferBytes / 1024 + ")" : "");
        if (!address().isMulticastAddress()) {
            return description;
        }
        List<String> joined = new ArrayList<>();
        String cause = interfaceName == null ? "no interface is up" : "no interface named " + interfaceName + " is up";
        for (NetworkInterface candidate : NetworkInterface.networkInterfaces().toList()) {
            if (candidate.isUp()
                    && (interfaceName == null || candidate.getName().equals(interfaceName))) {
                try {
                    joiner.join(candidate);
                    joined.add(candidate.getName());
                } catch (IOException e) {
                    cause = String.valueOf(e.getMessage());
                }
            }
        }
        if (joined.isEmpty()) {
            throw new IOException("cannot join " + host + ": " + cause + "; check the source's 'interface'");
        }
        return description + ", joined on " + String.join(" and ", joined);
    }
}
