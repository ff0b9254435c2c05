package org.flightstamp.internal.validity;

import java.util.List;
import org.flightstamp.internal.journal.SourceInfo;
import org.flightstamp.internal.validity.clock.Comparison;
import org.flightstamp.internal.validity.clock.Ruling;
import org.flightstamp.internal.validity.time.Span;
import org.flightstamp.internal.validity.time.Stamp;

/**
 * What a recording holds.
 *
 * @param faults damage inside a journal, each with its place; only the first few of very many
 * @param rulings each reference that the arbiter has set aside or left in dispute
 * @param events every warning that reading it gave
 */
public record Summary(
        List<Run> runs,
        List<SourceSummary> sources,
        List<String> faults,
        long faultCount,
        List<Comparison> references,
        List<Ruling> rulings,
        List<String> events,
        List<Mark> marks) {
    /** A test point. */
    public record Mark(String text, Stamp time) {}

    /** From the first time of any source to the last. */
    public Span span() {
        Span all = new Span();
        sources.forEach(source -> all.include(source.span()));
        return all;
    }

    public SourceSummary source(SourceInfo info) {
        return sources.stream()
                .filter(source -> source.info().name().equals(info.name()))
                .findFirst()
                .orElseThrow();
    }

    /** {@code closed} is false for a run that is still being recorded or was cut off. */
    public record Run(String name, String software, long records, boolean closed, long clockSteps) {}
}
