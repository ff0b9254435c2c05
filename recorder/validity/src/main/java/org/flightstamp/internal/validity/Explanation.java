package org.flightstamp.internal.validity;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.flightstamp.internal.validity.time.Allowance;
import org.flightstamp.internal.validity.time.Basis;
import org.flightstamp.internal.validity.time.Stamp;
import org.flightstamp.internal.validity.time.Trail;

/**
 * Why a row has its time.
 *
 * @param links what each link adds to the sigma, from the device's clock to UTC. Their squares add up to the sigma's
 * @param references what each reference said, and what the arbiter made of it
 * @param remedies what would narrow the sigma most
 */
public record Explanation(List<Trail.Part> links, List<Trail.Opinion> references, List<String> remedies) {
    /** A link with less of the variance than this is not worth improving. */
    private static final double WORTHWHILE_SHARE = 0.2;

    /** Rounding, and the line that a packet's rows are timed along, leave less than this unaccounted for. */
    private static final double NOTABLE_SHARE = 0.02;

    /** From the time of a row, derived with the clocks traced. A time with no trail is its source's own word. */
    public static Explanation of(Stamp time) {
        if (!time.known()) {
            return new Explanation(
                    List.of(), List.of(), List.of("time packets, PPS, IRIG-B, a GNSS fix or a time server"));
        }
        Trail trail = time.trail == null ? Trail.START.plus(Allowance.OWN_WORD, "", time.sigmaNs) : time.trail;
        double variance = time.sigmaNs * time.sigmaNs;
        double rest = variance
                - trail.parts().stream()
                        .mapToDouble(part -> part.sigmaNs() * part.sigmaNs())
                        .sum();
        List<Trail.Part> links =
                new ArrayList<>(trail.plus(Allowance.OTHER, "", rest > NOTABLE_SHARE * variance ? Math.sqrt(rest) : 0)
                        .parts());
        Collections.reverse(links);
        List<String> remedies = links.stream()
                .filter(link -> link.sigmaNs() * link.sigmaNs() >= WORTHWHILE_SHARE * variance)
                .sorted((one, other) -> Double.compare(other.sigmaNs(), one.sigmaNs()))
                .flatMap(link -> remedies(link, trail, time))
                .filter(remedy -> !remedy.isEmpty())
                .distinct()
                .toList();
        return new Explanation(links, trail.opinions(), remedies);
    }

    private static Stream<String> remedies(Trail.Part link, Trail trail, Stamp time) {
        if (time.basis == Basis.FREE_RUNNING) {
            return Stream.of("any reference that is locked to UTC");
        }
        List<String> disputes = trail.opinions().stream()
                .filter(Trail.Opinion::disputes)
                .map(Trail.Opinion::remedy)
                .toList();
        return link.allowance() == Allowance.CONFLICT && !disputes.isEmpty()
                ? disputes.stream()
                : Stream.of(link.allowance().remedy(link.subject()));
    }
}
