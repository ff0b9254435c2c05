package org.flightstamp.internal.hunt;

/** An NTP server that is asked once a second, over a path that is not quite symmetric. */
final class SimulatedServer {
    private static final double TURNAROUND_S = 30e-6;

    private SimulatedServer() {}

    static void play(World world) {
        if (!world.scene.has(Part.NTP)) {
            return;
        }
        Dice dice = world.scene.dice("server");
        double oneWayS = dice.decades(30e-6, 1e-3);
        double skewS = oneWayS * dice.between(-0.2, 0.2);
        double jitterS = oneWayS * dice.decades(0.03, 0.3);
        double phaseS = dice.between(0, 0.9);
        Ties ties = world.reference(Part.NTP, jitterS, 10e-6 + 2 * oneWayS / Math.sqrt(12));
        for (int second = 0; second < world.scene.seconds(); second++) {
            double sentS = second + phaseS;
            double receivedS = sentS + oneWayS + skewS + dice.exponential(jitterS);
            double backS = receivedS + TURNAROUND_S + oneWayS - skewS + dice.exponential(jitterS);
            double saidS =
                    receivedS + world.errors.aheadS(Part.NTP, sentS) + world.errors.scatterS(Part.NTP, sentS, dice);
            if (!world.errors.silent(Part.NTP, sentS)) {
                boolean synchronised = world.errors.disowning(Part.NTP, sentS) == null;
                world.deliver(
                        Part.NTP,
                        backS,
                        NtpBytes.exchange(
                                world.hostRawNs(sentS),
                                world.posixNs(saidS),
                                world.posixNs(saidS + TURNAROUND_S),
                                synchronised));
                world.tie(ties, sentS, backS);
            }
        }
    }
}
