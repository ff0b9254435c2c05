package org.flightstamp.internal.hunt;

import java.util.Objects;

/** What a second reference can say about a first one's error. */
final class Witnesses {
    /** The least delay of any simulated link is under this, so data that seems earlier came before it was sent. */
    private static final double TOO_EARLY_S = 5e-3;

    /** The docs take a clock that is behind by less than about this for a slow link. */
    private static final double TOO_LATE_S = 0.5;

    /** What is asked of a witness. */
    enum Question {
        /** Do the two disagree? */
        OFFSET,
        /** Has one moved against the other? */
        CHANGE,
        /** Which of two offsets is the true one, whatever their sign? */
        SIDE
    }

    private Witnesses() {}

    /** The least error that another reference would show at the fault's peak, or infinity. */
    static double limitS(Standpoint at, Fault fault, Shape shape, Question question, double lagS) {
        Errors errors = at.world.errors;
        Part suspect = shape.history.part();
        double errorS = errors.aheadS(suspect, shape.peakAtS);
        double leastS = Double.POSITIVE_INFINITY;
        for (Ties other : at.world.references) {
            History witness = at.known(other, lagS);
            if (fault.strikes(other.part)
                    || !witness.enough()
                    // A code that is hours off may have been set by hand, so only its changes mean anything.
                    || (question == Question.OFFSET && at.scene.fault(Kind.ZONE, other.part) != null)
                    || (question == Question.SIDE && at.misled(other.part))) {
                continue;
            }
            double apartS = errorS - errors.aheadS(other.part, witness.nearestS(shape.peakAtS));
            // A witness that errs the same way shows only a part of the error, or none.
            if (Math.abs(apartS) >= 0.8 * shape.peakS) {
                double sigmaS =
                        Math.max(witness.sigmaS(shape.peakAtS), question == Question.SIDE ? witness.sigmaS(at.atS) : 0);
                leastS = Math.min(
                        leastS,
                        Shape.SIGMAS * (sigmaS + shape.history.sigmaS(shape.peakAtS))
                                + linkS(at.scene, suspect.clock(), other.part.clock(), apartS, question));
            }
        }
        return leastS;
    }

    /** Whether a limit is so large only because a link lies between the two. */
    static boolean acrossLink(double limitS) {
        return limitS >= TOO_EARLY_S;
    }

    private static double linkS(Scene scene, Clock suspect, Clock witness, double apartS, Question question) {
        if (suspect == witness) {
            return 0;
        }
        boolean deviceAhead = witness == Clock.HOST ? apartS > 0 : suspect == Clock.HOST && apartS < 0;
        boolean sharp = question == Question.CHANGE || (question == Question.OFFSET && deviceAhead);
        Fault delay = scene.fault(Kind.DELAY_STEP, Part.BUS);
        boolean delayed = delay != null && (suspect == Clock.MONITOR || witness == Clock.MONITOR);
        return (sharp ? TOO_EARLY_S : TOO_LATE_S)
                + (delayed ? Objects.requireNonNull(delay).size() : 0);
    }
}
