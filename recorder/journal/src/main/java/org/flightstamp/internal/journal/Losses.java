package org.flightstamp.internal.journal;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a source has lost, by where it was lost.
 *
 * @param kernel datagrams, pulses or audio overruns dropped before we could read them
 * @param sender sequence numbers that never reached this host
 * @param ring reads dropped because the journal writer was too far behind
 * @param disk reads dropped because the disk was full
 */
public record Losses(long kernel, long sender, long ring, long disk) {
    public static final Losses NONE = new Losses(0, 0, 0, 0);
    public static final int BYTES = 4 * Long.BYTES;

    public Losses plus(Losses other) {
        return new Losses(kernel + other.kernel, sender + other.sender, ring + other.ring, disk + other.disk);
    }

    public long total() {
        return kernel + sender + ring + disk;
    }

    /** The causes that are not zero, in words. */
    public String describe() {
        return Stream.of(
                        kernel + " in the kernel",
                        sender + " from the sender's sequence",
                        ring + " in our ring",
                        disk + " to a full disk")
                .filter(part -> !part.startsWith("0 "))
                .collect(Collectors.joining(", "));
    }
}
