package org.flightstamp.internal.protocols;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Finds the public sample recordings, which are read in place from beside the checkout. */
public final class Samples {
    private Samples() {}

    /** Skips the calling test where the samples are absent, or fails it under CI. */
    public static Path path(String name) {
        Path path = Path.of(System.getProperty("flightstamp.root"), "..", "shared", "samples", name)
                .normalize();
        if (!Files.exists(path)) {
            String reason = "the sample " + name + " is not in ../shared/samples";
            if ("true".equals(System.getenv("CI"))) {
                throw new AssertionError(reason);
            }
            Assumptions.abort(reason);
        }
        return path;
    }

    public static byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(path(name));
    }

    public static JsonNode expected(String name) throws IOException {
        return new ObjectMapper()
                .readTree(path(name.replaceFirst("\\.\\w+$", ".expected.json")).toFile());
    }
}
