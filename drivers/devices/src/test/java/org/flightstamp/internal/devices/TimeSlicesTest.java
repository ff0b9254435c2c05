package org.flightstamp.internal.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class TimeSlicesTest {
    private static final Path OWN = Path.of("/proc/thread-self/sched");

    @Test
    void onlyTheCallersSliceIsShortened() throws Exception {
        assumeTrue(Files.isReadable(OWN) && Files.readString(OWN).contains("se.slice"), "needs Linux 6.12");
        FutureTask<String> other = new FutureTask<>(() -> {
            TimeSlices.shortenOwn();
            return Files.readString(OWN);
        });
        new Thread(other).start();
        assertThat(other.get()).containsPattern("se.slice +: +100000\n");
        assertThat(Files.readString(OWN)).doesNotContainPattern("se.slice +: +100000\n");
    }
}
