package org.flightstamp.internal.daemon.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.flightstamp.internal.daemon.Status;
import org.flightstamp.internal.validity.time.Stamp;
import org.junit.jupiter.api.Test;

class BoardTest {
    @Test
    void aStatusThatIsNoLongerRenewedSaysSo() {
        Status.Disk disk = new Status.Disk(Path.of("run"), "", 1, 1, 0, 1, 1, 1);
        Status well =
                new Status(0, new Stamp(), false, List.of(), disk, Map.of(), new Histogram(1), List.of(), List.of());
        assertThat(new Board.Posted(well, System.nanoTime()).status().disk().trouble())
                .isEmpty();
        assertThat(new Board.Posted(well, System.nanoTime() - 11_000_000_000L)
                        .status()
                        .disk()
                        .trouble())
                .contains("stopped watching itself");
    }
}
