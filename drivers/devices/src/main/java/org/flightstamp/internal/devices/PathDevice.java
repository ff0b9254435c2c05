package org.flightstamp.internal.devices;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Chooses the driver for a path at each opening, since the path may not exist before then. */
final class PathDevice implements Device {
    interface Chooser {
        Device choose() throws IOException;
    }

    private final String path;
    private final Chooser chooser;
    private @Nullable Device chosen;

    PathDevice(String path, Chooser chooser) {
        this.path = path;
        this.chooser = chooser;
    }

    @Override
    public String open() throws IOException {
        if (Libc.AVAILABLE && !Files.exists(Path.of(path))) {
            throw new IOException(path + " does not exist; check the cable and the path");
        }
        if (Files.isRegularFile(Path.of(path)) || Files.isDirectory(Path.of(path))) {
            throw new IOException(path + " is not a device or a pipe; use 'flightstamp import' for a file");
        }
        chosen = chooser.choose();
        return chosen.open();
    }

    @Override
    public int poll(CaptureSink sink) throws IOException {
        return Objects.requireNonNull(chosen).poll(sink);
    }

    @Override
    public long kernelDrops() {
        return chosen == null ? 0 : chosen.kernelDrops();
    }

    @Override
    public void close() {
        if (chosen != null) {
            chosen.close();
        }
    }
}
