package org.flightstamp.internal.hunt;

import java.util.List;
import java.util.SplittableRandom;

/** Random numbers for one purpose, so that leaving out one part of a scene does not change the others. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed, String purpose) {
        random = new SplittableRandom(new SplittableRandom(seed).nextLong() + 1_000_003L * purpose.hashCode());
    }

    double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    /** Each decade is as likely as any other. */
    double decades(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    int sign() {
        return random.nextBoolean() ? 1 : -1;
    }

    double normal(double sigma) {
        return sigma * random.nextGaussian();
    }

    /** Cut off at five means, since nothing could show that a lone first arrival lay further out in the tail. */
    double exponential(double mean) {
        return mean * Math.min(5, random.nextExponential());
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(below(choices.size()));
    }
}
