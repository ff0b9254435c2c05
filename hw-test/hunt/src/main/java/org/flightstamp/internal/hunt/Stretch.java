package org.flightstamp.internal.hunt;

/** Which rows a misleading reference may widen, and by how much. */
final class Stretch {
    /** Rows this far from a fault are well outside it. */
    static final double MARGIN_S = 10;

    private Stretch() {}

    static void grant(Standpoint at, Fault fault, Leeway leeway) {
        double sizeS = 0;
        boolean inside = fault.near(at.atS, at.online && at.atS < fault.fromS() ? 2 : MARGIN_S);
        for (Ties reference : at.world.references) {
            History heard = at.heard(reference);
            if (fault.strikes(reference.part) && !heard.ties().isEmpty()) {
                sizeS = Math.max(
                        sizeS, new Shape(at.world.errors, fault, heard).peakS + fault.rate() * heard.heldS(at.atS));
                inside |= heard.around(at.atS, 0).stream().anyMatch(tie -> fault.holds(tie.atS()));
            }
        }
        if (fault.kind().nature == Kind.Nature.ABRUPT && fault.part() == Part.IRIG && !at.online) {
            // The last frames of a code are not owed as ties, but a step in them may be seen.
            sizeS = fault.fromS() > at.scene.seconds() - 5 ? Math.max(sizeS, Math.abs(fault.size())) : sizeS;
        }
        boolean settled = settled(at, fault);
        if (inside) {
            boolean mended = fault.kind() == Kind.ZONE
                    ? settled
                    : fault.kind() == Kind.STALE_LEAP && fault.part() == Part.UBX && !at.scene.has(Part.GPSD);
            sizeS = Math.max(
                    sizeS, fault.kind().nature == Kind.Nature.ABRUPT ? Math.abs(fault.size()) : 2 * fault.rate());
            leeway.touch(mended ? 0 : sizeS + (settled ? 0 : backwardsS(at, fault)));
        } else if (sizeS > 0 && !settled) {
            leeway.touch(sizeS + backwardsS(at, fault));
        }
    }

    /** If the rate after a kink were the true one, the error would lie before it. */
    private static double backwardsS(Standpoint at, Fault fault) {
        return fault.kind() == Kind.WOBBLE ? 0 : fault.rate() * Math.max(0, fault.fromS() - at.atS);
    }

    /** Whether a witness or the fault's own nature says which side is right. */
    static boolean settled(Standpoint at, Fault fault) {
        for (Ties reference : at.world.references) {
            if (fault.strikes(reference.part) && alone(at.scene, fault, reference.part)) {
                Shape shape = new Shape(at.world.errors, fault, at.known(reference, MARGIN_S));
                if (shape.wrong > 0 && (byNature(fault, shape) || byWitness(at, fault, shape))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean alone(Scene scene, Fault fault, Part reference) {
        return scene.faults().stream()
                .noneMatch(other -> !other.equals(fault) && other.kind().misleads() && other.strikes(reference));
    }

    private static boolean byNature(Fault fault, Shape shape) {
        boolean returned = shape.trueAfter >= History.ENOUGH_TIES && shape.peakS > 2 * shape.exitLimitS;
        boolean left = shape.trueBefore >= History.ENOUGH_TIES;
        return switch (fault.kind()) {
            // Until it has come back or come round, a wobble looks like a ramp to a new offset.
            case WOBBLE -> shape.trueAfter >= History.ENOUGH_TIES || (left && shape.wrong > fault.periodS());
            case STALE_LEAP -> returned || fault.part() == Part.UBX;
            case SILENT_FLYWHEEL, FLYWHEEL -> returned && left;
            case RAMP -> false;
            default -> returned && left && shape.peakS > 2 * shape.entryLimitS;
        };
    }

    private static boolean byWitness(Standpoint at, Fault fault, Shape shape) {
        // Of two codes that are hours apart, either might be the one in UTC.
        boolean credible = fault.kind() != Kind.ZONE
                || at.world.references.stream()
                        .anyMatch(other -> !other.part.isCode()
                                && !at.misled(other.part)
                                && at.known(other, MARGIN_S).enough());
        return credible && shape.peakS > 2 * Witnesses.limitS(at, fault, shape, Witnesses.Question.SIDE, MARGIN_S);
    }
}
