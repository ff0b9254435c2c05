package org.flightstamp.internal.hunt;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Composes racks with no faults. */
final class Racks {
    private Racks() {}

    static Scene compose(long seed) {
        Dice dice = new Dice(seed, "rack");
        int share = dice.below(100);
        Form form = share < 50
                ? Form.LIVE
                : share < 83 ? Form.FILE : share < 91 ? Form.CAPTURE : share < 95 ? Form.WAV : Form.LOG;
        while (true) {
            Set<Part> parts = parts(form, dice);
            boolean sparse = form == Form.FILE && !parts.contains(Part.INS) && !parts.contains(Part.UART);
            int seconds = parts.contains(Part.IRIG) ? 20 + dice.below(21) : (int) dice.decades(30, sparse ? 300 : 80);
            Scene scene = new Scene(seed, form, parts, seconds, List.of());
            if (works(scene)) {
                maybe(parts, dice, form == Form.LIVE ? 0.8 : 0, Part.PROBE);
                return scene;
            }
        }
    }

    /** Whether each part has what it needs, and there is both a reference and a table to judge. */
    static boolean works(Scene scene) {
        boolean tables = scene.hasAny(List.of(Part.BUS, Part.IMU, Part.IRIG, Part.PROBE)) || scene.form() == Form.LOG;
        return tables
                && scene.hasAny(Part.REFERENCES)
                && (!scene.has(Part.PPS) || scene.hasAny(Part.RECEIVERS))
                && (!scene.has(Part.BLOCKS) || scene.hasAny(Part.CHANNELS))
                && (scene.has(Part.BUS) || scene.parts().stream().noneMatch(part -> part.clock() == Clock.MONITOR));
    }

    private static Set<Part> parts(Form form, Dice dice) {
        Set<Part> parts = EnumSet.of(Part.RACK);
        switch (form) {
            case LIVE -> {
                maybe(parts, dice, 0.7, dice.chance(0.65) ? Part.PPS : Part.GPSD);
                maybe(parts, dice, 0.7, dice.oneOf(Part.RECEIVERS));
                maybe(parts, dice, 0.25, Part.NTP);
                maybe(parts, dice, 0.12, Part.IRIG);
                maybe(parts, dice, 0.8, Part.IMU);
                if (dice.chance(0.6)) {
                    monitor(parts, dice, 0.8, 0.15);
                }
            }
            case FILE -> {
                monitor(parts, dice, 1, 0.35);
                maybe(parts, dice, 0.25, Part.UART);
            }
            case CAPTURE -> {
                monitor(parts, dice, 1, 0);
                parts.add(Part.IMU);
            }
            case WAV -> parts.add(Part.IRIG);
            case LOG -> parts.add(dice.chance(0.65) ? Part.NMEA : Part.UBX);
        }
        return parts;
    }

    private static void monitor(Set<Part> parts, Dice dice, double timed, double tagged) {
        parts.add(Part.BUS);
        if (dice.chance(timed)) {
            parts.addAll(Part.CHANNELS.subList(0, dice.oneOf(List.of(1, 1, 1, 1, 2, 2, 3))));
        }
        if (dice.chance(tagged)) {
            maybe(parts, dice, 0.8, Part.BLOCKS);
            maybe(parts, dice, 0.8, Part.INS);
        }
    }

    private static void maybe(Set<Part> parts, Dice dice, double probability, Part part) {
        if (dice.chance(probability)) {
            parts.add(part);
        }
    }
}
