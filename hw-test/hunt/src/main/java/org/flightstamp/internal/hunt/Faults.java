package org.flightstamp.internal.hunt;

import java.util.ArrayList;
import java.util.List;

/** Gives a rack up to three faults that it can have. */
final class Faults {
    /** A pulse that is further off than this could pass its report, and so take another second's name. */
    private static final double MOST_PULSE_ERROR_S = 0.008;

    private static final double LONGEST_S = 990;

    private static final List<Integer> COUNTS = List.of(0, 1, 1, 1, 1, 1, 2, 2, 2, 3);

    /** These need a rack that is seldom composed, or matter most, so they are drawn more often. */
    private static final List<Kind> FAVOURED = List.of(
            Kind.STEP,
            Kind.RAMP,
            Kind.CAPTURE_STEP,
            Kind.CAPTURE_STEP,
            Kind.CARRIER_PHASE,
            Kind.FLUTTER,
            Kind.SLEEP_LOOP,
            Kind.STALE_BLOCK,
            Kind.TERMINAL_RATE);

    private Faults() {}

    static Scene addTo(Scene rack) {
        Dice dice = rack.dice("faults");
        List<Kind> kinds = new ArrayList<>(List.of(Kind.values()));
        kinds.addAll(FAVOURED);
        List<Fault> faults = new ArrayList<>();
        int count = dice.oneOf(COUNTS);
        for (int tries = 0; faults.size() < count && tries < 200; tries++) {
            Kind kind = dice.oneOf(kinds);
            List<Part> parts =
                    FaultSites.of(kind, rack).stream().filter(rack::has).toList();
            if (!parts.isEmpty()) {
                add(draw(faults.size() + 1, kind, dice.oneOf(parts), rack.seconds(), dice), faults);
            }
        }
        boolean cut = faults.stream().anyMatch(fault -> fault.kind() == Kind.SPLIT || fault.kind() == Kind.RESTART);
        if (cut && faults.size() < 3 && dice.chance(0.4)) {
            // Two parts of one recording in different years would otherwise be too rare.
            add(draw(faults.size() + 1, Kind.NEW_YEAR, Part.RACK, rack.seconds(), dice), faults);
        }
        Scene scene = rack.with(faults);
        return scene.has(Kind.WARMING) && dice.chance(0.7) ? drawnOut(scene, dice) : scene;
    }

    /** A trend needs minutes of holdover to tell, so such a scene is made longer, and loses its busy sources. */
    private static Scene drawnOut(Scene scene, Dice dice) {
        Scene sparse = scene;
        for (Part busy : List.of(Part.IMU, Part.UART, Part.INS, Part.IRIG)) {
            sparse = sparse.without(Words.of(busy));
        }
        if (!Racks.works(sparse)
                || sparse.faults().size() < scene.faults().size()
                || scene.faults().stream().anyMatch(fault -> fault.kind().misleads())) {
            return scene;
        }
        int factor = (int) dice.decades(3, Math.floor(LONGEST_S / scene.seconds()) + 1);
        return sparse.lasting(factor * scene.seconds())
                .with(scene.faults().stream().map(fault -> fault.slower(factor)).toList());
    }

    private static void add(Fault fault, List<Fault> faults) {
        if (faults.stream().noneMatch(other -> clash(fault, other) || clash(other, fault))) {
            faults.add(fault);
        }
    }

    private static boolean clash(Fault one, Fault other) {
        // At midnight on New Year's Eve, a slip of a second is a leap second, and a larger error makes --year
        // ambiguous.
        boolean movesTheDate = !other.kind().isRate()
                && other.kind() != Kind.BATCH
                && other.kind() != Kind.USB_COMMENSURATE
                && Math.abs(other.size()) > 0.4;
        // Two errors of exactly one size would vouch for each other.
        boolean alike =
                one.kind().misleads() && other.kind().misleads() && Math.abs(one.size()) == Math.abs(other.size());
        return (one.kind() == Kind.NEW_YEAR && movesTheDate)
                || alike
                || (one.kind() == Kind.CONTROL_BITS
                        && other.part() == Part.IRIG
                        && (other.kind() == Kind.DECLARED_ZONE || other.kind() == Kind.DECLARED_FREE))
                || (one.kind() == other.kind()
                        && (one.part() == other.part() || !one.kind().misleads()))
                || (one.kind() == Kind.BATCH && (other.kind() == Kind.USB || other.kind() == Kind.USB_COMMENSURATE))
                || (one.kind() == Kind.USB && other.kind() == Kind.USB_COMMENSURATE)
                || (one.kind() == Kind.STALE_BLOCK && other.kind() == Kind.FROZEN_BLOCK);
    }

    private static Fault draw(int number, Kind kind, Part part, int seconds, Dice dice) {
        double atS = dice.between(1, seconds - 1);
        double lengthS = dice.decades(2, seconds);
        double size = size(kind, part, dice);
        int variant = dice.below(1000);
        double fromS = atS;
        double untilS = atS + lengthS;
        switch (kind) {
            case STEP, SECOND_STEP, DELAY_STEP -> {
                boolean firstSideWrong = dice.chance(0.5);
                fromS = firstSideWrong ? Fault.BEFORE_S : atS;
                untilS = firstSideWrong ? atS : Fault.AFTER_S;
            }
            case STALE_LEAP, STALE_BLOCK -> {
                fromS = Fault.BEFORE_S;
                untilS = atS;
            }
            case GLITCH -> {
                fromS = Math.floor(atS) - 0.05;
                untilS = fromS + 1;
            }
            case SILENT_FLYWHEEL -> fromS = Math.floor(atS);
            case RAMP, CAPTURE_STEP, NEW_YEAR, APPENDED -> untilS = Fault.AFTER_S;
            case WARMING -> untilS = dice.chance(0.6) ? Fault.AFTER_S : untilS;
            case RESTART -> untilS = atS + dice.decades(0.5, 10);
            case OUTAGE, DECLARED_FREE, ITS_FREE, UBX_INVALID, NOISE, WOBBLE -> {
                fromS = dice.chance(0.25) ? Fault.BEFORE_S : atS;
                untilS = dice.chance(0.25) && kind != Kind.OUTAGE ? Fault.AFTER_S : untilS;
            }
            case EXCURSION, FLYWHEEL, SYNC_ERROR_TIME, SYNC_ERROR_BUS, SPLIT, FROZEN_BLOCK -> {}
            default -> {
                fromS = Fault.BEFORE_S;
                untilS = Fault.AFTER_S;
            }
        }
        return new Fault(number, kind, part, fromS, untilS, size, variant);
    }

    private static double size(Kind kind, Part part, Dice dice) {
        double most = kind.most;
        if (part == Part.PPS && kind.misleads()) {
            most = Math.min(most, kind.isRate() ? MOST_PULSE_ERROR_S / 40 : MOST_PULSE_ERROR_S);
        }
        double least = part.isReceiver() && kind.nature == Kind.Nature.ABRUPT ? Math.max(kind.least, 0.01) : kind.least;
        double size = most == 0 ? 0 : dice.decades(least, most);
        return switch (kind) {
            case SECOND_STEP, UBX_INVALID -> dice.sign() * Math.floor(size);
            case EXCURSION, GLITCH, OFFSET -> dice.sign() * (size > 1 && dice.chance(0.6) ? Math.floor(size) : size);
            case ZONE, DECLARED_ZONE -> dice.sign() * 3600 * Math.floor(size / 3600);
            case STALE_LEAP, ZDA_AHEAD, BATCH -> Math.floor(size);
            case APPENDED ->
                size % 86_400 < 4000 || size % 86_400 > 82_000 ? Math.floor(size) + 9000 : Math.floor(size);
            case TRUNCATED -> dice.chance(0.4) ? 0.01 : Math.pow(10, Math.rint(Math.log10(size)));
            case COARSE_PULSES -> Math.pow(2, Math.rint(Math.log(size) / Math.log(2)));
            case USB -> dice.chance(0.3) ? 0.016 : Math.rint(size * 1000) / 1000;
            case USB_COMMENSURATE -> size < 1 ? 1 / Math.rint(1 / size) : Math.rint(size);
            case NOISE, DELAY_STEP, STALE_BLOCK, SLEEP_LOOP, FLUTTER -> size;
            default -> dice.sign() * size;
        };
    }
}
