package org.flightstamp.internal.hunt;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A GNSS receiver that reports once a second. */
final class SimulatedReceiver {
    private static final int ALL_VALID = 7;
    private static final double JITTER_S = 4e-3;

    private final World world;
    private final Part part;
    private final boolean secondStyle;

    private SimulatedReceiver(World world, Part part, boolean secondStyle) {
        this.world = world;
        this.part = part;
        this.secondStyle = secondStyle;
    }

    static void play(World world) {
        Scene scene = world.scene;
        Part part = scene.has(Part.UBX) ? Part.UBX : Part.NMEA;
        if (!scene.has(part)) {
            return;
        }
        Dice dice = scene.dice("receiver");
        SimulatedReceiver receiver = new SimulatedReceiver(world, part, dice.chance(0.4));
        double delayS = dice.decades(0.04, 0.4);
        Ties ties = world.reference(part, JITTER_S, 0.3);
        Fault appended = scene.fault(Kind.APPENDED);
        for (int second = 1; second < scene.seconds(); second++) {
            Errors.Mark mark = world.errors.mark(part, second);
            double arrivalS = mark.atS() + delayS + dice.exponential(JITTER_S);
            if (world.errors.silent(part, second)) {
                continue;
            }
            long laterS = (long) scene.size(Kind.APPENDED, part, second);
            boolean undated = appended != null && appended.holds(second) && !appended.holds(second - 1);
            Fault disowning = world.errors.disowning(part, second);
            world.deliver(
                    part,
                    arrivalS,
                    part == Part.UBX
                            ? receiver.ubx(second, mark.namedS(), disowning)
                            : receiver.nmea(second, mark.namedS() + laterS, disowning == null, undated));
            world.expect(
                    Sheet.FIX,
                    second,
                    new Truth(mark.atS() + (double) laterS, arrivalS, disowning == null && !undated));
            world.tie(ties, second, arrivalS);
        }
    }

    private byte[] nmea(int second, long namedS, boolean fix, boolean undated) {
        LocalDateTime utc = world.date(namedS);
        long zdaAheadS = (long) world.scene.size(Kind.ZDA_AHEAD, part, second);
        List<byte[]> sentences = new ArrayList<>(List.of(GnssBytes.gga(utc, second, fix)));
        if (!undated) {
            sentences.add(secondStyle ? 0 : 1, GnssBytes.rmc(utc, second, fix));
            if (secondStyle || zdaAheadS != 0) {
                sentences.add(GnssBytes.zda(utc.plusSeconds(zdaAheadS)));
            }
        }
        return Bytes.join(sentences);
    }

    private byte[] ubx(int second, long namedS, @Nullable Fault disowning) {
        // A stale leap count spoils UTC, but not GPS time.
        long staleS = (long) world.scene.size(Kind.STALE_LEAP, part, second);
        int timeOfWeekMs = GnssBytes.timeOfWeekMs(world.startPosixS + namedS - staleS);
        LocalDateTime utc = world.date(namedS);
        boolean fix = disowning == null || disowning.kind() == Kind.UBX_INVALID;
        int validity = fix ? ALL_VALID : 0;
        if (disowning != null && fix) {
            int bit = disowning.variant() % 3;
            validity &= ~(1 << bit);
            boolean dateUnknown = bit == (secondStyle ? 1 : 0);
            utc = dateUnknown
                    ? LocalDate.of(1980, 1, 6 + utc.getDayOfWeek().getValue() % 7)
                            .atTime(utc.toLocalTime())
                    : utc.plusSeconds((long) disowning.size());
            boolean secondUnknown = secondStyle ? bit == 0 : bit != 0;
            timeOfWeekMs = secondUnknown ? GnssBytes.timeOfWeekMs(utc.toEpochSecond(ZoneOffset.UTC)) : timeOfWeekMs;
        }
        return secondStyle
                ? Bytes.join(List.of(
                        GnssBytes.navPosLlh(timeOfWeekMs, second), GnssBytes.navTimeUtc(timeOfWeekMs, utc, validity)))
                : GnssBytes.navPvt(timeOfWeekMs, utc, validity, second, fix);
    }
}
