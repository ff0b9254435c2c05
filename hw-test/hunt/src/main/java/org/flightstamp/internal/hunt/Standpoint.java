package org.flightstamp.internal.hunt;

import java.util.function.Predicate;

/** The evidence that bears on the rows of one table in one second, offline or online. */
final class Standpoint {
    /** For how long a fit is allowed to feel a tie. */
    static final double MEMORY_S = 15;

    /** How long the product may take, online, to act on a reference that has appeared. */
    static final double ACQUIRE_S = 4;

    /** A reference that is this many times coarser than a sound one has no business timing the row. */
    private static final double COARSER = 4;

    final World world;
    final Scene scene;
    final Sheet sheet;
    final int second;
    final double atS;
    final boolean online;

    /** When this second's run or file began and ended. */
    final double runFromS;

    final double runUntilS;

    private final double soundReachS;

    Standpoint(World world, Sheet sheet, int second, boolean online) {
        this.world = world;
        this.sheet = sheet;
        this.second = second;
        this.online = online;
        scene = world.scene;
        atS = second + 0.5;
        double fromS = 0;
        double untilS = scene.seconds();
        for (Fault fault : scene.faults()) {
            if (fault.kind() == Kind.RESTART || fault.kind() == Kind.SPLIT) {
                for (double cutS : new double[] {fault.fromS(), fault.untilS()}) {
                    fromS = cutS < second + 1 ? cutS : fromS;
                    untilS = cutS < second + 1 ? untilS : Math.min(untilS, cutS);
                }
            }
        }
        runFromS = fromS;
        runUntilS = untilS;
        soundReachS = reachS(reference -> !misled(reference.part));
    }

    /** The ties that had surely arrived a while before. Online, a run or file is not owed the ties of an earlier one. */
    History known(Ties reference, double lagS) {
        return online ? History.of(scene, reference, runFromS, second - lagS) : heard(reference);
    }

    /** The ties that may have had a say. */
    History heard(Ties reference) {
        return History.of(scene, reference, 0, online ? second + 2 : Fault.AFTER_S);
    }

    /** The least sigma that any of these references can honestly give. */
    double reachS(Predicate<Ties> among) {
        double leastS = Double.POSITIVE_INFINITY;
        for (Ties reference : world.references) {
            History acquired = known(reference, ACQUIRE_S);
            if (acquired.enough() && among.test(reference)) {
                double heldS = Math.max(known(reference, 0).heldS(atS), acquired.heldS(atS) - ACQUIRE_S);
                leastS = Math.min(leastS, acquired.sigmaS(atS, heldS) + linkS(reference.part));
            }
        }
        return leastS;
    }

    /** Whether an honest product might time these rows by this reference. */
    boolean reliesOn(Ties reference) {
        if (sheet.quotes(reference.part) || sheet == Sheet.FIX) {
            return sheet.quotes(reference.part);
        }
        History heard = heard(reference);
        if (soundReachS == Double.POSITIVE_INFINITY) {
            return true;
        }
        double sigmaS = reference.allowanceS + reference.noiseS + heard.holdoverS(reference.noiseS, heard.heldS(atS));
        return !heard.ties().isEmpty() && sigmaS + linkS(reference.part) <= COARSER * soundReachS;
    }

    boolean reliesOn(Predicate<Part> some) {
        return world.references.stream().anyMatch(reference -> some.test(reference.part) && reliesOn(reference));
    }

    /** Whether any fault makes this reference tell a wrong time without saying so. */
    boolean misled(Part reference) {
        return scene.faults().stream().anyMatch(fault -> fault.kind().misleads() && fault.strikes(reference));
    }

    /** Whether it is online, and its run is younger than this. */
    boolean sooner(double thanS) {
        return online && second < runFromS + thanS;
    }

    private double linkS(Part reference) {
        Clock own = sheet.part.clock();
        return own == reference.clock() ? 0 : own.linkSigmaS + reference.clock().linkSigmaS;
    }
}
