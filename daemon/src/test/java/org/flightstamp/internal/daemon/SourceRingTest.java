package org.flightstamp.internal.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.flightstamp.internal.journal.JournalRecord;
import org.flightstamp.internal.journal.RecordKind;
import org.junit.jupiter.api.Test;

class SourceRingTest {
    @Test
    void anOverflowIsCountedAndMarkedAtItsPlace() {
        SourceRing ring = new SourceRing(3, 4096, 0);
        DirectBuffer bytes = new UnsafeBuffer(new byte[400]);
        List<String> seen = new ArrayList<>();
        MessageHandler handler = (type, buffer, index, length) -> {
            JournalRecord record = new JournalRecord().wrap(buffer, index);
            seen.add(record.kind() + " "
                    + (record.kind() == RecordKind.GAP ? record.payloadLong(0) : record.hostRawNs()));
        };
        IntStream.range(0, 12).forEach(i -> ring.data(bytes, 0, 400, i, 0, false, 0));
        ring.drain(handler, 100);
        ring.data(bytes, 0, 400, 12, 0, false, 0);
        while (ring.drain(handler, 100)) {
            assertThat(seen).isNotEmpty();
        }
        assertThat(ring.dropped()).isEqualTo(3);
        // The first mark fits in the room that the data could not use.
        assertThat(seen).endsWith("DATA 8", "GAP 400", "GAP 800", "DATA 12");
    }
}
