package org.flightstamp.internal.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.agrona.MutableDirectBuffer;
import org.flightstamp.internal.journal.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class SpillingRingTest {
    @Test
    void messagesKeepTheirOrderAsTheSpillFillsAndEmpties() throws Exception {
        int count = 30_000;
        SpillingRing ring = new SpillingRing(1024, 8192);
        FutureTask<Integer> producer = new FutureTask<>(() -> {
            Random random = new Random(1);
            int spilt = 0;
            for (int i = 0; i < count; i++) {
                int at;
                while ((at = ring.claim(4 + random.nextInt(100))) < 0) {
                    LockSupport.parkNanos(1);
                }
                ring.buffer().putInt(at, i);
                spilt += ring.buffer().capacity() > 8192 ? 1 : 0;
                ring.commit(at);
                // Without this the spill might never empty.
                while (i % 1000 == 0 && ring.bytesWaiting() > 0) {
                    LockSupport.parkNanos(1);
                }
            }
            return spilt;
        });
        Threads.start(new Thread(producer));
        IntStream.Builder seen = IntStream.builder();
        while (!producer.isDone() || ring.bytesWaiting() > 0) {
            ring.read((type, buffer, index, length) -> seen.add(buffer.getInt(index)), 3);
            LockSupport.parkNanos(1);
        }
        assertThat(seen.build().toArray()).isEqualTo(IntStream.range(0, count).toArray());
        assertThat(producer.get()).isBetween(1, count - count / 1000);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theSpillsMemoryIsGivenBack() {
        SpillingRing ring = new SpillingRing(1 << 16, 8 << 20);
        MutableDirectBuffer spill = ring.buffer();
        for (int at; (at = ring.claim(1000)) >= 0; ring.commit(at)) {
            spill = ring.buffer();
            spill.setMemory(at, 1000, (byte) 1);
        }
        assertThat(spill.getLong(5 << 20)).isNotZero();
        for (int i = 0; i < 10; i++) {
            while (ring.bytesWaiting() > 0) {
                ring.read((type, buffer, index, length) -> {}, 1000);
            }
            ring.commit(ring.claim(8));
        }
        // A page that the kernel has taken back reads as zeros.
        assertThat(spill.getLong(5 << 20)).isZero();
    }
}
