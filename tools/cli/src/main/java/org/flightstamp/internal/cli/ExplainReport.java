package org.flightstamp.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.flightstamp.internal.daemon.json.Json;
import org.flightstamp.internal.validity.Explanation;
import org.flightstamp.internal.validity.clock.Warnings;
import org.flightstamp.internal.validity.table.NearestRows;
import org.flightstamp.internal.validity.time.Stamp;
import org.flightstamp.internal.validity.time.Trail;
import org.flightstamp.internal.validity.time.UtcText;

/** Explanations of rows' times, as text and as JSON. */
final class ExplainReport {
    private ExplainReport() {}

    static void print(List<NearestRows.Found> rows, long askedUtcNs, Terminal terminal) {
        for (int i = 0; i < rows.size(); i++) {
            if (i > 0) {
                terminal.result("");
            }
            print(rows.get(i), askedUtcNs, terminal);
        }
    }

    static void write(List<NearestRows.Found> rows, long askedUtcNs, JsonGenerator json) throws IOException {
        json.writeNumberField("at_utc_ns", askedUtcNs);
        Json.array("rows", rows, json, row -> {
            Explanation why = Explanation.of(row.time());
            json.writeStringField("source", row.source());
            json.writeStringField("table", row.table());
            Json.time(row.time(), json);
            if (row.time().known()) {
                json.writeNumberField("row", row.row());
            }
            Json.array("links", why.links(), json, link -> {
                json.writeStringField("kind", link.allowance().word);
                json.writeStringField("text", link.allowance().text(link.subject()));
                json.writeNumberField("sigma_ns", Stamp.wholeSigmaNs(link.sigmaNs()));
            });
            Json.array("references", why.references(), json, opinion -> {
                json.writeStringField("name", opinion.reference());
                json.writeBooleanField("other_side", !opinion.present());
                json.writeNumberField("offset_ns", Math.round(opinion.aheadNs()));
                json.writeNumberField("sigma_ns", Stamp.wholeSigmaNs(opinion.sigmaNs()));
                json.writeStringField("standing", opinion.standing());
                json.writeStringField("reason", opinion.reference() + " " + opinion.reason());
            });
            json.writeFieldName("to_narrow");
            json.writeArray(
                    why.remedies().toArray(String[]::new), 0, why.remedies().size());
        });
    }

    private static void print(NearestRows.Found row, long askedUtcNs, Terminal terminal) {
        Stamp time = row.time();
        Explanation why = Explanation.of(time);
        String name = row.source() + "/" + row.table();
        if (!time.known()) {
            terminal.result(name + ": nothing ties its rows to UTC. It needs "
                    + why.remedies().get(0) + ".");
            return;
        }
        long afterNs = time.utcNs() - askedUtcNs;
        terminal.result(name + ", row " + row.row() + " (" + Warnings.duration((double) Math.abs(afterNs))
                + (afterNs < 0 ? " before" : " after") + " the time asked for)");
        terminal.result(
                "  " + UtcText.of(time) + ", sigma " + Warnings.duration(time.sigmaNs) + ", " + time.basisText());
        Columns links = new Columns("  sigma", "from the device's clock to UTC");
        why.links()
                .forEach(link -> links.add(
                        "  " + Warnings.duration(link.sigmaNs()),
                        link.allowance().text(link.subject())));
        links.printApart(terminal);
        Columns references = new Columns("  offset", "sigma", "reference");
        why.references()
                .forEach(opinion -> references.add(
                        "  " + Warnings.duration(opinion.aheadNs()),
                        Warnings.duration(opinion.sigmaNs()),
                        sentence(opinion)));
        if (!why.references().isEmpty()) {
            references.printApart(terminal);
        }
        terminal.result("");
        why.remedies().forEach(remedy -> terminal.result("  To narrow it: " + remedy + "."));
    }

    private static String sentence(Trail.Opinion opinion) {
        return opinion.reference() + (opinion.present() ? " " : " (the other side of its step) ") + opinion.reason();
    }
}
