package org.flightstamp.internal.hunt;

/** A crystal with a rate offset, a random walk of its rate, and a steady warming. */
final class Oscillator {
    private static final int LEAD_S = 10;

    /** How far its rate walks in a second. */
    final double walk;

    private final double[] rates;
    private final double[] gainsS;

    Oscillator(Dice dice, int seconds, double rate, double moreWarmingPerS) {
        walk = dice.decades(2e-9, 3e-8);
        double warmingPerS = dice.between(-1e-9, 1e-9) + moreWarmingPerS;
        rates = new double[seconds + 2 * LEAD_S];
        gainsS = new double[rates.length];
        rates[0] = rate;
        for (int i = 1; i < rates.length; i++) {
            rates[i] = rates[i - 1] + warmingPerS + dice.normal(walk);
            gainsS[i] = gainsS[i - 1] + (rates[i - 1] + rates[i]) / 2;
        }
    }

    /** What it reads at a true time. */
    double readS(double atS) {
        int i = Math.max(0, Math.min(rates.length - 2, (int) (atS + LEAD_S)));
        double partS = atS + LEAD_S - i;
        return atS + gainsS[i] + partS * (rates[i] + partS * (rates[i + 1] - rates[i]) / 2);
    }

    /** The true time at which it gives a reading. */
    double whenS(double readingS) {
        double atS = readingS;
        for (int i = 0; i < 3; i++) {
            atS -= readS(atS) - readingS;
        }
        return atS;
    }
}
