package org.flightstamp.internal.daemon;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.flightstamp.internal.journal.RunHeader;
import org.flightstamp.internal.journal.RunSetting;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.validity.time.LeapTable;

/** This release, as journals name it. */
public final class Software {
    private Software() {}

    public static String name() {
        // Asking the module spares a search of Java's own files.
        try (InputStream in = Objects.requireNonNull(
                Software.class.getModule().getResourceAsStream("org/flightstamp/internal/daemon/software.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Names the boot in a run's description, where the kernel gives it a name. */
    static RunHeader inThisBoot(RunHeader header) {
        try {
            String id =
                    Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip();
            return header.with(header.leapTable(), header.year(), Map.of(RunSetting.BOOT_ID, id));
        } catch (IOException e) {
            // The wall clock must then tell boots apart.
            return header;
        }
    }

    public static RunHeader header(String rackFile, List<SourceInfo> sources) {
        return new RunHeader(name(), rackFile, LeapTable.BUILT_IN.toString(), 0, sources);
    }
}
