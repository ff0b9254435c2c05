package org.flightstamp.internal.hunt;

/** The leeway for faults in a link, a terminal or the recording. */
final class LinkAllowances {
    private static final double UNLIMITED_S = Double.POSITIVE_INFINITY;

    /** How many seconds of arrivals show a link's floor or pattern. */
    private static final double PATTERN_S = 2;

    /** The documented sigmas of a lone arrival, and of a GPS block that nothing places. */
    private static final double LONE_ARRIVAL_S = 0.01;

    private static final double UNPLACED_BLOCK_S = 0.3;

    private LinkAllowances() {}

    static void grant(Standpoint at, Fault fault, Leeway leeway) {
        boolean own = at.sheet.part == fault.part();
        switch (fault.kind()) {
            case USB, USB_COMMENSURATE -> {
                if (own) {
                    double timerS = SimulatedLink.timerS(at.scene);
                    leeway.touch(timerS);
                    leeway.hide(
                            at.sooner(PATTERN_S) ? timerS : at.world.imuReads.unseenDelayS(at.second),
                            Excuse.SHARED_DELAY);
                }
            }
            case BATCH -> {
                if (own) {
                    double spanS = fault.size() * SimulatedImu.periodS(at.scene);
                    leeway.touch(spanS);
                    leeway.hide(at.sooner(2 * spanS) ? spanS : 0, Excuse.NOT_YET);
                }
            }
            case DELAY_STEP -> delayStep(at, fault, leeway);
            case CAPTURE_STEP, APPENDED -> {
                if (Math.abs(at.atS - fault.fromS()) < Stretch.MARGIN_S) {
                    leeway.touch(fault.kind() == Kind.APPENDED ? 0 : Math.abs(fault.size()));
                }
            }
            case SYNC_ERROR_BUS -> {
                if (own && fault.near(at.atS, 2)) {
                    leeway.touch(UNLIMITED_S);
                    leeway.unboundedS = Math.abs(fault.size());
                }
            }
            case STALE_BLOCK, FROZEN_BLOCK -> frozen(at, fault, leeway);
            case SLEEP_LOOP -> {
                if (own) {
                    leeway.touch(fault.size() + 30e-6 * SimulatedBus.LONGEST_EPOCH_S);
                }
            }
            case TERMINAL_RATE -> terminalRate(at, fault, leeway);
            case SPLIT, RESTART -> cut(at, fault, leeway);
            default -> throw new IllegalArgumentException(fault.describe());
        }
    }

    /** The prompter side is the right one, since nothing can arrive early. */
    private static void delayStep(Standpoint at, Fault fault, Leeway leeway) {
        boolean monitor = fault.part() == Part.BUS;
        if (!fault.near(at.atS, Stretch.MARGIN_S) || (!monitor && at.sheet != Sheet.IMU)) {
            return;
        }
        leeway.touch(fault.size());
        boolean onMonitor = at.sheet.part.clock() == Clock.MONITOR;
        if (monitor && !at.reliesOn(part -> (part.clock() == Clock.MONITOR) != onMonitor)) {
            return;
        }
        double untilS = at.online ? Math.min(at.runUntilS, at.second) : at.runUntilS;
        double promptS = fault.fromS() == Fault.BEFORE_S
                ? untilS - Math.max(at.runFromS, fault.untilS() + fault.size())
                : Math.min(untilS, fault.fromS()) - at.runFromS;
        double batchS = at.scene.size(Kind.BATCH, fault.part(), 0) * SimulatedImu.periodS(at.scene);
        if (promptS < (monitor ? History.ENOUGH_TIES : PATTERN_S + 2 * batchS)) {
            leeway.hide(fault.size(), Excuse.TOO_FEW_TIES);
        } else if (!monitor && fault.size() < 0.5e-3 + SimulatedLink.timerS(at.scene)) {
            leeway.hide(fault.size(), Excuse.BELOW_NOISE);
        }
    }

    private static void frozen(Standpoint at, Fault fault, Leeway leeway) {
        if (at.sheet != Sheet.INS || !fault.near(at.atS, SimulatedBus.LONGEST_EPOCH_S)) {
            return;
        }
        boolean staleWhenFirstSeen = fault.fromS() < at.runFromS + 0.2 && fault.near(at.atS, 1);
        leeway.touch(staleWhenFirstSeen ? UNLIMITED_S : 0);
        if (staleWhenFirstSeen) {
            double ageS = fault.size() + at.second + 1 + SimulatedBus.LONGEST_EPOCH_S;
            leeway.unboundedS = ageS;
            boolean repeated = !at.sooner(0.5) && fault.untilS() > at.runFromS + 0.5;
            leeway.hide(repeated ? 0 : ageS, Excuse.TOO_FEW_TIES);
        }
    }

    /** One whole epoch shows a terminal's rate, by the length that it counted or by its blocks' UTC. */
    private static void terminalRate(Standpoint at, Fault fault, Leeway leeway) {
        double sizeS = Math.abs(fault.size()) * SimulatedBus.LONGEST_EPOCH_S;
        boolean blocks = fault.part() == Part.BLOCKS;
        if (blocks || at.sheet == Sheet.INS) {
            leeway.touch(sizeS);
            boolean unseen = blocks
                    ? at.world.references.stream()
                            .anyMatch(reference -> reference.part == Part.BLOCKS
                                    && at.reliesOn(reference)
                                    && at.known(reference, 0).ties().size() < 2 * SimulatedBus.LONGEST_EPOCH_S)
                    : at.sooner(2 * SimulatedBus.LONGEST_EPOCH_S);
            leeway.hide(unseen ? sizeS : 0, Excuse.TOO_FEW_TIES);
        }
    }

    private static void cut(Standpoint at, Fault fault, Leeway leeway) {
        boolean restart = fault.kind() == Kind.RESTART;
        boolean tagged = at.sheet == Sheet.INS || at.sheet == Sheet.GPS;
        boolean near = Math.min(Math.abs(at.atS - fault.fromS()), Math.abs(at.atS - fault.untilS())) < 5;
        if (at.runFromS > 0 && at.sooner(Standpoint.MEMORY_S)) {
            leeway.touch(UNLIMITED_S);
        } else if (near) {
            leeway.touch(!restart ? 0 : tagged ? UNPLACED_BLOCK_S : LONE_ARRIVAL_S);
        } else if (fault.odd() && (restart ? at.atS > fault.fromS() : fault.holds(at.atS))) {
            // Only its arrivals show that a monitor's counter ran on between two runs.
            leeway.touch(restart ? at.sheet.part.clock().linkSigmaS : 0);
        }
    }
}
