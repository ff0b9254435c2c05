package org.flightstamp.internal.validity.clock;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.flightstamp.internal.validity.arbiter.Claim;
import org.flightstamp.internal.validity.arbiter.Claims;
import org.flightstamp.internal.validity.arbiter.Reference;
import org.flightstamp.internal.validity.time.Stamp;

/** Measures each reference of the host's clock against the best kind that there is. One thread owns it. */
final class Comparisons {
    private final IdentityHashMap<Reference, ComparisonLog> byReference = new IdentityHashMap<>();
    private final List<ComparisonLog> logs = new ArrayList<>();

    /** Takes one second's claims. {@code best} is the grade to measure against. */
    void add(Claims claims, Grade best, double seconds) {
        for (int i = 0; i < logs.size(); i++) {
            logs.get(i).fresh = false;
        }
        Claim gauge = null;
        for (int i = 0; i < claims.count() && gauge == null; i++) {
            gauge = isFresh(claims.get(i)) && Grade.of(claims.get(i).reference) == best ? claims.get(i) : null;
        }
        for (int i = 0; gauge != null && i < claims.count(); i++) {
            Claim claim = claims.get(i);
            if (isFresh(claim) && !claim.isSiblingOf(gauge) && Grade.of(claim.reference) != Grade.GNSS) {
                logOf(claim.reference).compare(claim, gauge, seconds);
            }
        }
    }

    Map<String, Double> offsetsNs() {
        Map<String, Double> offsets = new TreeMap<>();
        logs.stream()
                .filter(log -> !Double.isNaN(log.offsetNs()))
                .forEach(log -> offsets.put(log.label, log.offsetNs()));
        return offsets;
    }

    List<Comparison> all() {
        return logs.stream()
                .map(ComparisonLog::comparison)
                .filter(Objects::nonNull)
                .toList();
    }

    static boolean isFresh(Claim claim) {
        return claim.isCurrent() && !claim.borrowed && !claim.time.has(Stamp.NO_YEAR);
    }

    /** A source's first reference goes by the source's name. */
    private ComparisonLog logOf(Reference reference) {
        ComparisonLog log = byReference.get(reference);
        if (log == null) {
            boolean taken = logs.stream().anyMatch(other -> other.label.equals(reference.source));
            log = new ComparisonLog(taken ? reference.name : reference.source);
            byReference.put(reference, log);
            logs.add(log);
        }
        return log;
    }
}
