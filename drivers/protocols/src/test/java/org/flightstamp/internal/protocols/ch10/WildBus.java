package org.flightstamp.internal.protocols.ch10;

import java.io.ByteArrayOutputStream;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Chapter 10 files that no monitor would write. */
public final class WildBus {
    private WildBus() {}

    /** Any status, command and length on 70 buses, with some packets damaged. Its counter gains a digit on the way. */
    public static byte[] file(int seed, int packets, boolean timed) {
        Random random = new Random(seed);
        Ch10Encoder encoder = new Ch10Encoder(0);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        long ticks = 90_000_000;
        for (int i = 0; i < packets; i++) {
            if (timed && i % 50 == 0) {
                file.writeBytes(encoder.time(
                        1, ticks, LocalDateTime.of(2025, 1, 1, 0, 0).plusNanos(ticks * 100), true, true));
            }
            List<Ch10Encoder.BusMessage> messages = new ArrayList<>();
            for (int n = 1 + random.nextInt(40); n > 0; n--) {
                // Most kinds come again, with other data and status words.
                Random kind = new Random(random.nextInt(3) == 0 ? random.nextLong() : 7919L * random.nextInt(200));
                List<Integer> words =
                        new ArrayList<>(random.ints(kind.nextInt(50) == 0 ? 512 : kind.nextInt(9), 0, 1 << 16)
                                .boxed()
                                .toList());
                for (int w = 0; w < Math.min(2, words.size()); w++) {
                    words.set(w, w == 1 && random.nextBoolean() ? words.get(w) : kind.nextInt(1 << 16));
                }
                messages.add(new Ch10Encoder.BusMessage(
                        ticks + 1000L * messages.size(),
                        kind.nextInt(1 << 16) ^ (random.nextInt(2) * Message1553.BUS_B),
                        random.nextInt(256),
                        random.nextInt(256),
                        words));
            }
            ticks += 400_000;
            byte[] packet = encoder.bus(2 + random.nextInt(70), random.nextInt(4), messages);
            int damage = random.nextInt(25);
            packet[random.nextInt(packet.length)] ^= (byte) (damage == 0 ? 4 : 0);
            file.write(packet, damage == 1 ? 3 : 0, damage == 1 || damage == 2 ? packet.length * 2 / 3 : packet.length);
        }
        return Arrays.copyOf(file.toByteArray(), file.size() - 5);
    }
}
