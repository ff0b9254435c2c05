package org.flightstamp.internal.hunt;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Prints what the product made of one scene: each table's worst row in each span, and the warnings. */
final class Timeline {
    private static final int SPANS = 12;

    private Timeline() {}

    /** Where any table fails, only those that fail are shown, unless {@code all}. */
    static String of(Verdict verdict, boolean all) {
        World world = World.play(verdict.scene());
        Allowances allowances = new Allowances(world);
        StringBuilder text = new StringBuilder("It starts at " + world.date(0) + "\n");
        for (boolean online : new boolean[] {false, true}) {
            Derived derived = Derived.of(world, Inputs.of(world), online);
            String mode = online ? "online" : "offline";
            derived.rows().forEach((sheet, rows) -> {
                boolean fails = verdict.failures().stream()
                        .anyMatch(failure -> failure.sheet() == sheet && failure.online() == online);
                if (all || fails || !verdict.failed()) {
                    text.append(Words.format(
                            "%-14s %5s %10s %10s %7s %10s %10s  basis%n",
                            mode + " " + Words.of(sheet), "rows", "error", "sigma", "sigmas", "reach", "fault"));
                    table(
                            text,
                            rows,
                            row -> allowances.of(sheet, online, row),
                            verdict.scene().seconds());
                }
            });
            derived.warnings()
                    .forEach(warning -> text.append(mode)
                            .append(" warning: ")
                            .append(warning)
                            .append('\n'));
        }
        return text.toString();
    }

    private static void table(StringBuilder text, List<Row> rows, Function<Row, Leeway> leeways, int seconds) {
        for (int first = 0, end = 0; first < rows.size(); first = end) {
            Row start = rows.get(first);
            while (end < rows.size() && alike(start, rows.get(end), (double) seconds / SPANS)) {
                end++;
            }
            Row worst = Collections.max(
                    rows.subList(first, end), Comparator.comparingDouble(row -> sigmas(row, leeways.apply(row))));
            Leeway leeway = leeways.apply(worst);
            double excusedS = leeway.excusedS(worst);
            text.append(Words.format(
                    "%6.1f-%-7.1f %5d %10s %10s %7.1f %10s %10s  %s%s%n",
                    start.truth().arrivalS(),
                    rows.get(end - 1).truth().arrivalS(),
                    end - first,
                    worst.timed() ? Words.span(worst.errorS()) : "",
                    worst.timed() ? Words.span(worst.sigmaS()) : "",
                    sigmas(worst, leeway),
                    Double.isFinite(leeway.reachS) ? Words.span(leeway.reachS) : "none",
                    leeway.touched ? Words.span(leeway.sizeS) : "",
                    worst.basis(),
                    excusedS == 0
                            ? ""
                            : " [" + Words.span(excusedS) + " excused: " + Words.of(leeway.excuse(worst)) + "]"));
        }
    }

    private static boolean alike(Row first, Row other, double spanS) {
        return other.basis().equals(first.basis())
                && other.truth().arrivalS() < first.truth().arrivalS() + spanS
                && (!first.timed() || Math.abs(Math.log10(other.sigmaS() / first.sigmaS())) < 1);
    }

    private static double sigmas(Row row, Leeway leeway) {
        return row.timed() ? Math.max(0, Math.abs(row.errorS()) - leeway.excusedS(row)) / row.sigmaS() : 0;
    }
}
