package org.flightstamp.internal.hunt;

import org.jspecify.annotations.Nullable;

/** What a scene's faults do to each reference. */
final class Errors {
    /** How fast a reference that has said that it runs free moves off. */
    private static final double FREE_RATE = 17e-6;

    private final Scene scene;
    private final Oscillator monitor;

    Errors(Scene scene, Oscillator monitor) {
        this.scene = scene;
        this.monitor = monitor;
    }

    /** How far ahead of the truth a reference is, without its scatter. */
    double aheadS(Part reference, double atS) {
        double sumS = 0;
        for (Fault fault : scene.faults()) {
            sumS += fault.strikes(reference) ? aheadS(fault, atS) : 0;
        }
        return sumS;
    }

    double aheadS(Fault fault, double atS) {
        if (!fault.holds(atS)) {
            return 0;
        }
        double sinceS = atS - Math.max(0, fault.fromS());
        return switch (fault.kind()) {
            case RAMP, FLYWHEEL -> fault.size() * sinceS;
            case SILENT_FLYWHEEL -> monitor.readS(atS) - monitor.readS(fault.fromS()) - sinceS;
            case WOBBLE -> fault.size() * Math.sin(2 * Math.PI * sinceS / fault.periodS());
            case DECLARED_FREE, ITS_FREE ->
                (fault.fromS() < 0 ? fault.size() : 0) + Math.copySign(FREE_RATE, fault.size()) * sinceS;
            default -> fault.kind().nature == Kind.Nature.ABRUPT ? fault.size() : 0;
        };
    }

    double scatterS(Part reference, double atS, Dice dice) {
        return dice.normal(scene.size(Kind.NOISE, reference, atS));
    }

    /** Whether the reference sends nothing. */
    boolean silent(Part reference, double atS) {
        for (Fault fault : scene.faults()) {
            boolean silences =
                    switch (fault.kind()) {
                        case OUTAGE, WARMING -> fault.strikes(reference) && fault.holds(atS);
                        case SPLIT -> fault.odd() && fault.holds(atS) && reference.isCode();
                        case RESTART -> fault.odd() && atS >= fault.fromS();
                        default -> false;
                    };
            if (silences) {
                return true;
            }
        }
        return false;
    }

    /** The fault for which a reference says that its time cannot be used. */
    @Nullable
    Fault disowning(Part reference, double atS) {
        for (Fault fault : scene.faults()) {
            boolean declared = fault.kind().nature == Kind.Nature.ABSENCE
                    && fault.kind() != Kind.OUTAGE
                    && fault.kind() != Kind.WARMING;
            if (declared && fault.strikes(reference) && fault.holds(atS)) {
                return fault;
            }
        }
        return null;
    }

    /** The mark that a reference makes about a given true second. */
    Mark mark(Part reference, int second) {
        double aheadS = aheadS(reference, second);
        long wholeS = Math.round(aheadS);
        return new Mark(second + wholeS, second - (aheadS - (double) wholeS));
    }

    /** The second that a reference names, and the true time at which it thinks that second begins. */
    record Mark(long namedS, double atS) {}
}
