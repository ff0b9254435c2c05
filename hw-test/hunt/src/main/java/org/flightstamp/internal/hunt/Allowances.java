package org.flightstamp.internal.hunt;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Works out each second's leeway from the scene's parameters. It never sees the product's answer. */
final class Allowances {
    /** A carrier's shift that the envelope of 8 kHz audio cannot show. */
    private static final double UNSEEN_PHASE_S = 30e-6;

    private static final double TAG_STEP_S = 64e-6;
    private static final double NEAR_S = 5;
    private static final double CENTURY_S = 100 * 365.25 * 86_400;

    private record Place(Sheet sheet, boolean online, int second) {}

    private final World world;
    private final Map<Place, Leeway> worked = new HashMap<>();

    Allowances(World world) {
        this.world = world;
    }

    Leeway of(Sheet sheet, boolean online, Row row) {
        Leeway leeway = of(sheet, online, row.second());
        double ageS = row.truth().arrivalS() - row.truth().validS();
        return ageS > 1.5 && row.truth().validS() > 0
                ? leeway.or(of(sheet, online, (int) row.truth().validS()))
                : leeway;
    }

    Leeway of(Sheet sheet, boolean online, int second) {
        Place key = new Place(sheet, online, second);
        Leeway leeway = worked.get(key);
        if (leeway == null) {
            leeway = work(new Standpoint(world, sheet, second, online));
            if (online && leeway.hiddenS > 2 * of(sheet, false, second).hiddenS) {
                leeway.excuse = Excuse.NOT_YET;
            }
            worked.put(key, leeway);
        }
        return leeway;
    }

    private static Leeway work(Standpoint at) {
        Leeway leeway = new Leeway();
        leeway.reachS = at.sheet == Sheet.FIX ? 0 : at.reachS(reference -> !inAZone(at, reference.part));
        leeway.undated = at.scene.has(Part.BLOCKS)
                && at.world.references.stream()
                        .allMatch(reference -> reference.part == Part.BLOCKS
                                || at.known(reference, 0).ties().isEmpty());
        for (Fault fault : at.scene.faults()) {
            switch (fault.kind().nature) {
                case ABRUPT, GRADUAL -> {
                    Concealment.grant(at, fault, leeway);
                    Stretch.grant(at, fault, leeway);
                }
                case SCATTER -> scatter(at, fault, leeway);
                case ABSENCE -> absence(at, fault, leeway);
                case OTHER -> LinkAllowances.grant(at, fault, leeway);
                case HARMLESS -> controlBits(at, fault, leeway);
            }
        }
        return leeway;
    }

    /** A cell that is no parity cell may pass for one in the first frames, and cells 50 to 58 then pass for a year. */
    private static void controlBits(Standpoint at, Fault fault, Leeway leeway) {
        for (Ties code : at.world.references) {
            if (fault.kind() == Kind.CONTROL_BITS
                    && code.part == Part.IRIG
                    && at.known(code, 0).ties().size() < 2
                    && at.reliesOn(code)) {
                leeway.hide(CENTURY_S, Excuse.TOO_FEW_TIES);
            }
        }
    }

    /** An edge of unknown shape is placed only to a sample, until the card's rate has slid the samples across it. */
    private static double unseenPhaseS(Standpoint at) {
        int seconds = Math.max(0, (at.online ? at.second : at.scene.seconds()) - 2);
        DoubleUnaryOperator timeS = at.world.sampleTimeS;
        double slidS =
                timeS.applyAsDouble((double) seconds * SimulatedAudio.RATE_HZ) - timeS.applyAsDouble(0) - seconds;
        return UNSEEN_PHASE_S + Math.max(0, 1.0 / SimulatedAudio.RATE_HZ - Math.abs(slidS));
    }

    private static boolean inAZone(Standpoint at, Part reference) {
        Fault zone = at.scene.fault(Kind.ZONE, reference);
        return zone != null && Stretch.settled(at, zone);
    }

    private static void scatter(Standpoint at, Fault fault, Leeway leeway) {
        for (Ties reference : at.world.references) {
            if (reference.part != fault.part()) {
                continue;
            }
            boolean felt = fault.near(at.atS, Standpoint.MEMORY_S)
                    || at.heard(reference).around(at.atS, 0).stream().anyMatch(tie -> fault.holds(tie.atS()));
            if (!felt || !at.reliesOn(reference)) {
                leeway.touched |= felt;
                if (felt && at.sheet == Sheet.FIX && fault.part().isPulses()) {
                    // One pulse that is off its line may as well show that its receiver's clock is.
                    leeway.touch(2 * fault.scatterS());
                }
                return;
            }
            leeway.touch(fault.scatterS());
            boolean measurable = at.known(reference, 0).ties().size() > History.ENOUGH_TIES;
            if (fault.kind() == Kind.CARRIER_PHASE) {
                leeway.hide(fault.scatterS() < unseenPhaseS(at) ? fault.scatterS() : 0, Excuse.BELOW_NOISE);
            } else if (at.sheet == Sheet.GPS && fault.part() == Part.BLOCKS && fault.scatterS() < TAG_STEP_S / 2) {
                // Only its tag can check a block's own time.
                leeway.hide(4 * fault.scatterS(), Excuse.BELOW_NOISE);
            } else if (!measurable && (fault.kind() == Kind.NOISE || fault.kind() == Kind.TRUNCATED)) {
                leeway.hide(3 * fault.scatterS() * (1 + at.heard(reference).heldS(at.atS)), Excuse.TOO_FEW_TIES);
            }
        }
    }

    private static void absence(Standpoint at, Fault fault, Leeway leeway) {
        if (fault.near(at.atS, at.online && at.atS > fault.fromS() ? Stretch.MARGIN_S : NEAR_S)) {
            leeway.touch(0);
        }
        if (at.sheet == Sheet.GPS && fault.part() == Part.BLOCKS && fault.near(at.atS, NEAR_S)) {
            // A block with no valid time has only its tag, from a terminal whose rate the blocks no longer show.
            leeway.touch(30e-6 * SimulatedBus.LONGEST_EPOCH_S);
        }
        if (fault.kind() == Kind.WARMING) {
            warming(at, fault, leeway);
        }
    }

    private static void warming(Standpoint at, Fault fault, Leeway leeway) {
        double perS = Math.abs(fault.size());
        // Even between ties, a fit that follows a trend may lag it by a few seconds.
        leeway.sizeS += perS * NEAR_S * NEAR_S / 2;
        if (!fault.near(at.atS, 2)) {
            return;
        }
        double walk = (fault.part() == Part.BUS ? at.world.monitor : at.world.host).walk;
        double unseenS = 0;
        for (Ties reference : at.world.references) {
            History known = at.known(reference, 0);
            if (!known.ties().isEmpty() && at.reliesOn(reference)) {
                // A trend bends a span of ties away from their best line, and must outrun the rate's random walk.
                double spanS = known.ties().size();
                double heldS = known.heldS(at.atS) + 1.5;
                boolean seen = perS * spanS * spanS / 16 > Shape.SIGMAS * (known.noiseS(at.atS) + reference.allowanceS)
                        && perS * Math.sqrt(spanS) > Shape.SIGMAS * walk;
                unseenS = seen ? unseenS : Math.max(unseenS, perS * heldS * (heldS + Math.min(60, spanS)) / 2);
            }
        }
        leeway.hide(unseenS, Excuse.UNSEEN_WARMING);
    }
}
