package org.immersa.model;

import java.util.SplittableRandom;

/** Random numbers that are the same on every machine and Java version. */
public final class Seeds {
    private Seeds() {}

    /** One of a seed's independent streams. */
    public static SplittableRandom stream(int seed, int number) {
        return new SplittableRandom(new SplittableRandom(((long) seed << 32) + number).nextLong());
    }

    /** One of a stream's independent branches, by its name. */
    public static SplittableRandom stream(int seed, int number, String name) {
        return new SplittableRandom(new SplittableRandom(stream(seed, number).nextLong() + name.hashCode()).nextLong());
    }

    /** By Box and Muller's method, since the JDK does not fix the algorithm of its own. */
    public static double gaussian(SplittableRandom random) {
        return Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble())) * StrictMath.cos(phase(random));
    }

    /** In radians. */
    static double phase(SplittableRandom random) {
        return 2 * Math.PI * random.nextDouble();
    }

    /** Uniform from -1 to 1, and quick to draw in any order. */
    static double sample(int seed, int number) {
        return 2 * new SplittableRandom(((long) seed << 32) + number).nextDouble() - 1;
    }
}
