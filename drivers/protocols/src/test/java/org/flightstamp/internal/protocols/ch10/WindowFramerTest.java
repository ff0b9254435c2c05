package org.flightstamp.internal.protocols.ch10;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.flightstamp.internal.protocols.Fault;
import org.flightstamp.internal.protocols.Feed;
import org.flightstamp.internal.protocols.FramingListener;
import org.flightstamp.internal.protocols.MappedInput;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowFramerTest {
    /** Notes packets and faults, and counts the messages that the framer has left to it. */
    private static final class Findings implements PacketHandler, FramingListener {
        final List<String> found = new ArrayList<>();
        final Tally1553 tally = new Tally1553();
        private final Message1553 message = new Message1553();

        @Override
        public void packet(Ch10Packet packet, long stamp) {
            found.add(packet.condition() + " " + packet.position() + " " + packet.length() + " " + packet.rtcTicks());
            if (packet.type() == Ch10Packet.TYPE_1553) {
                message.open(packet, tally);
            }
        }

        @Override
        public void fault(Fault fault, long position, long bytes) {
            found.add(fault + " " + position + " " + bytes);
        }
    }

    private static final class InMemory implements MappedInput {
        private final byte[] bytes;

        InMemory(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public long size() {
            return bytes.length;
        }

        @Override
        public ByteBuffer map(long position, int mostBytes) {
            int length = Math.min(mostBytes, bytes.length - (int) position);
            return ByteBuffer.allocateDirect(length).put(0, bytes, (int) position, length);
        }

        @Override
        public void unmap(ByteBuffer window) {
            window.put(0, new byte[window.capacity()]);
        }
    }

    /** Each bit of the pattern says, in turn, whether a window is framed lightly. */
    @ParameterizedTest
    @CsvSource({"1, 0", "100, 5", "5000, 0", "5000, 5", "5000, 15"})
    void windowsOfAnySizeFindWhatAStreamDoes(int windowBytes, int pattern) throws IOException {
        byte[] bytes = WildBus.file(windowBytes, 400, true);
        Findings streamed = new Findings();
        Ch10Framer stream = new Ch10Framer(streamed, streamed, 0);
        Feed.inPieces(stream, bytes, 1, 999);

        Findings mapped = new Findings();
        MappedInput input = new InMemory(bytes);
        WindowFramer framer = new WindowFramer(input, windowBytes);
        FramedWindow window = new FramedWindow(input);
        for (int i = 0; !window.last; i++) {
            framer.fill(window, ((pattern >> (i % 4)) & 1) != 0);
            window.deliver(new Ch10Packet(), mapped, mapped, 0);
        }
        framer.tallies.values().forEach(mapped.tally::add);

        assertThat(framer.framer.frames()).isEqualTo(stream.frames());
        assertThat(mapped.found)
                .isEqualTo(streamed.found)
                .anyMatch(found -> found.startsWith("DAMAGED"))
                .anyMatch(found -> found.startsWith("DATA_CHECKSUM"))
                .anyMatch(found -> found.startsWith("STRAY_BYTES"));
        assertThat(mapped.tally.cells).isEqualTo(streamed.tally.cells);
        assertThat(mapped.tally.words()).isEqualTo(streamed.tally.words()).isPositive();
    }
}
