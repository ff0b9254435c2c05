package org.flightstamp.internal.hunt;

/** How much of a misleading reference's error the input cannot show. */
final class Concealment {
    /** No crystal changes its rate by this much at once. */
    private static final double SUDDEN_RATE = 10e-6;

    private static final int MOST_STALE_S = 18;

    private final Standpoint at;
    private final Fault fault;
    private double limitS = Double.POSITIVE_INFINITY;
    private Excuse excuse;

    private Concealment(Standpoint at, Fault fault) {
        this.at = at;
        this.fault = fault;
        excuse = fault.kind().nature == Kind.Nature.GRADUAL ? Excuse.LIKE_THE_OSCILLATOR : Excuse.NO_SECOND_REFERENCE;
    }

    static void grant(Standpoint at, Fault fault, Leeway leeway) {
        Concealment concealment = new Concealment(at, fault);
        double feltS = 0;
        double carriedS = 0;
        for (Ties reference : at.world.references) {
            if (fault.strikes(reference.part)) {
                concealment.examine(new Shape(at.world.errors, fault, at.known(reference, 0)));
                if (at.reliesOn(reference)) {
                    double ownS = concealment.feltS(at.heard(reference));
                    feltS = Math.max(feltS, ownS);
                    carriedS = Math.max(carriedS, concealment.carriedS(at.heard(reference), ownS));
                }
            }
        }
        if (feltS <= concealment.limitS) {
            leeway.hide(feltS + carriedS, concealment.excuse);
        } else if (fault.kind().nature == Kind.Nature.GRADUAL) {
            leeway.hide(concealment.limitS, Excuse.BELOW_NOISE);
        } else if (concealment.reportsOnly()) {
            leeway.hide(Math.abs(fault.size() - Math.rint(fault.size())), Excuse.LIKE_A_SLOW_LINK);
        }
    }

    /** The largest error among the ties that bear on this second. */
    private double feltS(History heard) {
        Errors errors = at.world.errors;
        double feltS = 0;
        for (Ties.Tie tie : heard.around(at.atS, Standpoint.MEMORY_S)) {
            feltS = Math.max(feltS, Math.abs(errors.aheadS(fault, tie.atS())));
        }
        // A tie that was not counted as evidence, such as the first frame of a code, may still have been used.
        for (int second = at.second - 2; second <= at.second + 2; second++) {
            boolean sent = second >= 0 && !errors.silent(heard.part(), second);
            feltS = sent ? Math.max(feltS, Math.abs(errors.aheadS(fault, second))) : feltS;
        }
        // The correction for a stale leap count moves all that came before the step.
        if (!at.online && mayBeStaleLeap()) {
            Shape shape = new Shape(errors, fault, heard);
            return shape.wrong > 0 && likeStaleLeap(shape) ? Math.max(feltS, Math.ceil(-fault.size())) : feltS;
        }
        return feltS;
    }

    /** An error that is believed also spoils the rate, which a holdover carries on. */
    private double carriedS(History heard, double feltS) {
        if (feltS == 0
                || heard.ties().isEmpty()
                || (fault.fromS() == Fault.BEFORE_S && fault.untilS() == Fault.AFTER_S && fault.rate() == 0)) {
            return 0;
        }
        double aheadS = heard.heldS(at.atS) + 1;
        return fault.rate() > 0
                ? fault.rate() * aheadS
                : feltS * aheadS / Math.min(10, heard.ties().size());
    }

    private void examine(Shape shape) {
        int right = shape.trueBefore + shape.trueAfter;
        boolean gradual = fault.kind().nature == Kind.Nature.GRADUAL;
        if (shape.wrong == 0) {
            if (!gradual && shape.trueBefore >= History.ENOUGH_TIES && !likeStaleLeap(shape)) {
                // The first tie that could mislead is itself the evidence.
                Ties reference = shape.history.reference();
                Shape whole = new Shape(at.world.errors, fault, new History(at.scene, reference, reference.all));
                lower(
                        whole.wrong > 0 ? whole.entryLimitS : shape.stepLimitS(fault.fromS() - 1, fault.fromS()),
                        Excuse.BELOW_NOISE);
            }
            return;
        }
        if (fault.kind() == Kind.STALE_LEAP && shape.history.part() == Part.UBX) {
            // Its time of week shows the error at once.
            lower(0, Excuse.BELOW_NOISE);
        } else if (isHiddenInALog()) {
            return;
        } else if (likeStaleLeap(shape)) {
            excuse = Excuse.LIKE_A_STALE_LEAP_COUNT;
        } else if (gradual) {
            examineDrift(shape);
        } else if (right >= History.ENOUGH_TIES) {
            lower(Math.min(shape.entryLimitS, shape.exitLimitS), Excuse.BELOW_NOISE);
        } else if (right > 0 && limitS == Double.POSITIVE_INFINITY) {
            excuse = Excuse.TOO_FEW_TIES;
        }
        if (shape.history.ties().size() >= 2) {
            boolean moved = right >= History.ENOUGH_TIES && !likeStaleLeap(shape);
            double witnessS = Witnesses.limitS(
                    at, fault, shape, moved ? Witnesses.Question.CHANGE : Witnesses.Question.OFFSET, 0);
            lower(witnessS + lagS(), Witnesses.acrossLink(witnessS) ? Excuse.LIKE_A_SLOW_LINK : Excuse.BELOW_NOISE);
        }
    }

    private void examineDrift(Shape shape) {
        History history = shape.history;
        double noiseS = history.noiseS(shape.peakAtS);
        double stepS = shape.stepLimitS(shape.peakAtS - 1, shape.peakAtS);
        double suddenRate = SUDDEN_RATE + history.warmingPerS() * at.scene.seconds();
        if (fault.kind() == Kind.WOBBLE) {
            if (fault.rate() > suddenRate && shape.wrong > fault.periodS() + History.ENOUGH_TIES) {
                lower(stepS, Excuse.BELOW_NOISE);
            }
            return;
        }
        if (shape.trueBefore >= History.ENOUGH_TIES && shape.wrong >= History.ENOUGH_TIES) {
            boolean sudden =
                    fault.rate() > suddenRate + Shape.SIGMAS * noiseS / Math.min(shape.trueBefore, shape.wrong);
            boolean tooPerfect = fault.kind() == Kind.SILENT_FLYWHEEL
                    && at.scene.faults().stream()
                            .noneMatch(other -> !other.equals(fault)
                                    && other.part() == fault.part()
                                    && (other.kind().misleads() || other.kind() == Kind.TRUNCATED));
            if (sudden || tooPerfect) {
                lower(stepS + lagS(), Excuse.BELOW_NOISE);
            }
        }
        if (shape.trueAfter >= History.ENOUGH_TIES && shape.peakS > shape.exitLimitS) {
            lower(shape.exitLimitS, Excuse.BELOW_NOISE);
        }
    }

    /** What a drift adds while the ties that prove it come in. */
    private double lagS() {
        return fault.kind() == Kind.WOBBLE ? 0 : fault.rate() * (at.online ? History.ENOUGH_TIES : 1);
    }

    /** A log has no oscillator, so it shows no step that falls in a gap, and one flight says nothing of another's. */
    private boolean isHiddenInALog() {
        return !at.scene.form().stamped()
                && fault.part().isReceiver()
                && at.scene.faults().stream()
                        .anyMatch(other -> other.kind() == Kind.APPENDED
                                ? at.second < other.fromS() && other.fromS() < fault.untilS()
                                : other.kind().nature == Kind.Nature.ABSENCE && other.near(fault.untilS(), 1));
    }

    private boolean likeStaleLeap(Shape shape) {
        return mayBeStaleLeap() && shape.trueBefore > 0 && shape.trueAfter < History.ENOUGH_TIES;
    }

    private boolean mayBeStaleLeap() {
        double wholeS = Math.rint(fault.size());
        return (fault.part() == Part.NMEA || fault.part() == Part.GPSD)
                && fault.kind().nature == Kind.Nature.ABRUPT
                && (wholeS == fault.size() || reportsOnly())
                && wholeS < 0
                && wholeS >= -MOST_STALE_S;
    }

    /** Without pulses, the part of a receiver's step that is under a second looks like a change in its delay. */
    private boolean reportsOnly() {
        return fault.part().isReceiver() && !at.scene.has(Part.PPS) && !at.scene.has(Part.GPSD);
    }

    private void lower(double otherLimitS, Excuse reason) {
        if (otherLimitS < limitS) {
            limitS = otherLimitS;
            excuse = reason;
        }
    }
}
