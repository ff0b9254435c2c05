package org.flightstamp.internal.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;

/** Keeps what a device delivers. */
final class Deliveries implements CaptureSink {
    @SuppressWarnings("ArrayRecordComponent")
    record Delivery(byte[] bytes, long hostRawNs, long hostWallNs, boolean kernelStamp) {}

    final List<Delivery> all = new ArrayList<>();

    @Override
    public void accept(
            DirectBuffer bytes, int offset, int length, long hostRawNs, long hostWallNs, boolean kernelStamp) {
        byte[] copy = new byte[length];
        bytes.getBytes(offset, copy);
        all.add(new Delivery(copy, hostRawNs, hostWallNs, kernelStamp));
    }

    Delivery next(Device device) throws IOException {
        int before = all.size();
        for (int i = 0; i < 50 && all.size() == before; i++) {
            device.poll(this);
        }
        assertThat(all).hasSizeGreaterThan(before);
        return all.get(before);
    }
}
