package org.immersa.model;

import static org.immersa.model.Equation.ACOUSTIC;
import static org.immersa.model.Equation.ELECTROMAGNETIC;
import static org.immersa.model.Equation.SH;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A material has its own values up to {@code from}, and these from {@code to} onward. One left out does not change. */
public record Gradient(
        @Key(unit = "m", help = "Where the material has its own values.")
        Point from,

        @Key(unit = "m", help = "Where it reaches the values below.")
        Point to,

        @Key(
                unit = "m/s",
                above = 0,
                notIn = {SH, ELECTROMAGNETIC})
        @Nullable
        Double vp,

        @Key(
                unit = "m/s",
                atLeast = 0,
                notIn = {ACOUSTIC, ELECTROMAGNETIC})
        @Nullable
        Double vs,

        @Key(unit = "kg/m³", above = 0, notIn = ELECTROMAGNETIC) @Nullable
        Double density,

        @Key(above = 0, onlyIn = ELECTROMAGNETIC) @Nullable Double permittivity,

        @Key(absent = "linear", help = "A cosine ramp has no kink at its ends.")
        Ramp ramp) {

    public enum Ramp {
        LINEAR,
        COSINE
    }

    private static final int STAGES = 8;

    MaterialField over(Material start) {
        double dx = to.x() - from.x();
        double dz = to.z() - from.z();
        return (x, z) -> {
            double along = Math.max(0, Math.min(1, ((x - from.x()) * dx + (z - from.z()) * dz) / (dx * dx + dz * dz)));
            return partWay(start, ramp == Ramp.LINEAR ? along : (1 - StrictMath.cos(Math.PI * along)) / 2);
        };
    }

    /** Both ends and some materials between them, where a modulus peaks if density falls as speed rises. */
    List<Material> stages(Material start) {
        return IntStream.rangeClosed(0, STAGES)
                .mapToObj(k -> partWay(start, (double) k / STAGES))
                .toList();
    }

    private Material partWay(Material start, double share) {
        return start.uniform(
                blend(start.vp(), vp, share),
                blend(start.vs(), vs, share),
                blend(start.density(), density, share),
                blend(start.relativePermittivity(), permittivity, share));
    }

    private static double blend(double start, @Nullable Double end, double share) {
        return end == null ? start : start + share * (end - start);
    }
}
