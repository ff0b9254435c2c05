package org.flightstamp.internal.hunt;

/** Pulses, stamped by the kernel or reported by gpsd. */
final class SimulatedPulses {
    /** By then the report that names a bare pulse has come. */
    private static final double NAMED_AFTER_S = 0.5;

    private SimulatedPulses() {}

    static void play(World world) {
        Scene scene = world.scene;
        Part part = scene.has(Part.PPS) ? Part.PPS : Part.GPSD;
        if (!scene.has(part)) {
            return;
        }
        Dice dice = scene.dice("pulses");
        double latencyS = dice.between(0.3e-6, 2e-6);
        double jitterS = dice.decades(0.2e-6, 1e-6);
        double pollS = scene.size(Kind.COARSE_PULSES, part, 0);
        int precision = pollS == 0 ? -20 : Math.getExponent(pollS);
        Ties ties = world.reference(part, jitterS, 2e-6);
        for (int second = 1; second < scene.seconds(); second++) {
            Errors.Mark mark = world.errors.mark(part, second);
            double edgeS = mark.atS() + latencyS + dice.normal(jitterS) + dice.between(0, pollS);
            edgeS += world.errors.scatterS(part, second, dice);
            if (world.errors.silent(part, second)) {
                continue;
            }
            if (part == Part.PPS) {
                world.deliver(part, edgeS, Bytes.little(4).putInt(second).array());
            } else if (world.errors.disowning(part, second) == null) {
                long posixS = world.startPosixS + mark.namedS();
                world.deliver(part, edgeS + 0.002, GnssBytes.gpsdPulse(posixS, world.hostWallNs(edgeS), precision));
            }
            if (world.recording(edgeS)) {
                world.tie(ties, second, edgeS + (part == Part.PPS ? NAMED_AFTER_S : 0.002));
            }
        }
    }
}
