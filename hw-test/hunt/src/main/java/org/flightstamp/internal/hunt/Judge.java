package org.flightstamp.internal.hunt;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds one table's rows in one mode to the rules. */
final class Judge {
    /** How many times the sum of a fault's size, the twin's sigma and an honest holdover a sigma may be. */
    private static final double WIDER = 4;

    /** How many times its documented allowances a clean scene's sigma may be. */
    private static final double OVER_BUDGET = 2;

    /** Online, the documented figures hold after this long. */
    private static final int WARM_UP_S = 10;

    /** The rows that break one rule, out of those that it applies to. */
    private static final class Count {
        int of;
        int broken;
        double worst;

        @Nullable
        Row worstRow;

        /** A row breaks the rule where its measure is over 1. */
        void add(Row row, double measure) {
            of++;
            broken += measure > 1 ? 1 : 0;
            if (measure > Math.max(1, worst)) {
                worst = measure;
                worstRow = row;
            }
        }
    }

    private final Allowances allowances;
    private final Sheet sheet;
    private final boolean online;
    private final @Nullable Twin twin;
    private final Map<Failure.Rule, Count> counts = new EnumMap<>(Failure.Rule.class);

    /** A clean scene has no twin. */
    Judge(Allowances allowances, Sheet sheet, boolean online, @Nullable Twin twin) {
        this.allowances = allowances;
        this.sheet = sheet;
        this.online = online;
        this.twin = twin;
    }

    void judge(List<Row> rows, Verdict verdict) {
        for (Row row : rows) {
            Leeway leeway = allowances.of(sheet, online, row);
            if (row.truth().owed()
                    && (leeway.reachS < Double.POSITIVE_INFINITY || row.basis().equals("missing"))) {
                count(Failure.Rule.LOST).add(row, row.timed() ? 0 : 2);
            }
            if (row.timed()) {
                honesty(row, leeway, verdict);
                if (twin == null) {
                    cleanliness(row, leeway);
                } else if (row.truth().owed()) {
                    restraint(row, leeway, twin);
                }
            }
        }
        counts.forEach((rule, count) -> {
            Row worst = count.worstRow;
            if (worst != null && count.broken > tolerated(rule) * count.of) {
                verdict.failures().add(new Failure(rule, sheet, online, detail(count, worst)));
            }
        });
    }

    private void honesty(Row row, Leeway leeway, Verdict verdict) {
        double excusedS = leeway.excusedS(row);
        double sigmas = (Math.abs(row.errorS()) - excusedS) / row.sigmaS();
        count(Failure.Rule.BEYOND_6_SIGMA).add(row, sigmas / 6);
        if (!row.flagged()) {
            count(Failure.Rule.BEYOND_3_SIGMA).add(row, sigmas / 3);
        }
        double limit = row.flagged() ? 6 : 3;
        if (sigmas <= limit && Math.abs(row.errorS()) > limit * row.sigmaS()) {
            verdict.excuses().add(leeway.excuse(row));
        }
    }

    private void restraint(Row row, Leeway leeway, Twin clean) {
        // The twin is derived only if some row is too wide to pass without it.
        double cleanS = sheet.ownSigmaS / 3;
        if (row.sigmaS() > WIDER * (cleanS + leeway.reachS + leeway.sizeS)) {
            cleanS = Math.max(cleanS, clean.sigmaS(sheet, row.second()));
        }
        count(Failure.Rule.TOO_WIDE).add(row, row.sigmaS() / (WIDER * (cleanS + leeway.reachS + leeway.sizeS)));
        if (!leeway.touched && leeway.reachS < Double.POSITIVE_INFINITY) {
            count(Failure.Rule.FLAGGED).add(row, row.flagged() && !clean.flagged(sheet, row.second()) ? 2 : 0);
        }
    }

    private void cleanliness(Row row, Leeway leeway) {
        count(Failure.Rule.FLAGGED).add(row, row.flagged() && leeway.excuse(row) != Excuse.NO_DATE ? 2 : 0);
        if (!online || row.second() >= WARM_UP_S) {
            count(Failure.Rule.TOO_WIDE).add(row, row.sigmaS() / (OVER_BUDGET * (leeway.reachS + sheet.ownSigmaS)));
            count(Failure.Rule.INACCURATE)
                    .add(row, Math.abs(row.errorS()) / (sheet.targetS(online) + 2 * leeway.reachS));
        }
    }

    /** The share of rows that may break a rule. */
    private double tolerated(Failure.Rule rule) {
        return switch (rule) {
            case BEYOND_6_SIGMA, CRASHED -> 0;
            case BEYOND_3_SIGMA -> 0.05;
            case FLAGGED -> twin == null ? 0 : 0.01;
            case LOST, TOO_WIDE, INACCURATE -> 0.01;
        };
    }

    private Count count(Failure.Rule rule) {
        return counts.computeIfAbsent(rule, unused -> new Count());
    }

    private static String detail(Count count, Row worst) {
        return Words.format(
                        "%d of %d rows; at %.1f s ",
                        count.broken, count.of, worst.truth().arrivalS())
                + (worst.timed() ? Words.span(worst.errorS()) + " off, sigma " + Words.span(worst.sigmaS()) + ", " : "")
                + worst.basis();
    }
}
