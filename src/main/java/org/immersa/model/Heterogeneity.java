package org.immersa.model;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a material varies from place to place. Its keys must fix it bit for bit, since they go into a library's key. */
public sealed interface Heterogeneity {
    /** The varied material, given the plain one. It must not depend on which points are asked for, or in what order. */
    MaterialField over(MaterialField plain, Grid grid);

    /** Uniform materials that bracket what becomes of a plain one. Checks and the time step rely on them. */
    List<Material> extremes(Material plain);

    /** Imported values, each filling the cell round its point. The rim's values go on beyond it. */
    record Gridded(
            @Key(unit = "m", above = 0, help = "Distance between the grid's columns.")
            double spacingX,

            @Key(unit = "m", above = 0, help = "Distance between the grid's rows.")
            double spacingZ,

            @Key(unit = "m", absent = "0", help = "Where the first column lies.")
            double left,

            @Key(unit = "m", absent = "0", help = "Where the first row lies.")
            double top,

            @Key(help = "They replace the material's own values.")
            Raster values)
            implements Heterogeneity {

        @Override
        public MaterialField over(MaterialField plain, Grid grid) {
            return (x, z) -> values.at(
                    nearest((x - left) / spacingX, values.columns()) * values.rows()
                            + nearest((z - top) / spacingZ, values.rows()),
                    plain.at(x, z));
        }

        @Override
        public List<Material> extremes(Material plain) {
            return values.extremes(plain);
        }

        private static int nearest(double position, int count) {
            return (int) Math.max(0, Math.min(count - 1, Math.round(position)));
        }
    }

    /** Seeded lognormal porosity about a porous material's own, which its frame follows. Other materials stay as they are. */
    record Porosity(
            @Key(above = 0, atMost = 0.5, help = "Standard deviation of the porosity.")
            double deviation,

            @Key(unit = "m", above = 0, help = "Correlation length along x.")
            double length,

            @Key(unit = "m", above = 0, help = "Correlation length along z. Left empty, the same as along x.") @Nullable
            Double lengthZ,

            @Key(absent = "0.2", above = 0, atMost = 1, help = "Hurst exponent: small is rough, 1 is smooth.")
            double hurst,

            @Key(absent = "0.2", above = 0, atMost = 0.8, help = "No porosity is lower.")
            double lowest,

            @Key(
                    absent = "0.5",
                    above = 0,
                    atMost = 0.8,
                    help = "No porosity is higher. A loose frame has very slow, short waves.")
            double highest,

            @Key(absent = "1", help = "Another seed gives another medium of the same kind.")
            int seed)
            implements Heterogeneity {

        private static final int STAGES = 8;

        @Override
        public MaterialField over(MaterialField plain, Grid grid) {
            RandomField field = RandomField.of(new VonKarman(deviation, length, lengthZ, hurst, 0, seed), grid);
            return (x, z) -> {
                Material material = plain.at(x, z);
                Porous rock = material.porous();
                if (rock == null) {
                    return material;
                }
                double variance = StrictMath.log1p(deviation * deviation / (rock.porosity() * rock.porosity()));
                double porosity = rock.porosity() * StrictMath.exp(Math.sqrt(variance) * field.at(x, z) - variance / 2);
                return Material.of(rock.packedTo(Math.max(lowest, Math.min(highest, porosity))));
            };
        }

        @Override
        public List<Material> extremes(Material plain) {
            Porous rock = plain.porous();
            return rock == null
                    ? List.of(plain)
                    : IntStream.rangeClosed(0, STAGES)
                            .mapToObj(k -> Material.of(rock.packedTo(lowest + (highest - lowest) * k / STAGES)))
                            .toList();
        }
    }

    /** A seeded random medium. A finer grid shows the same medium in more detail. */
    record VonKarman(
            @Key(
                    above = 0,
                    atMost = 0.3,
                    help = "Standard deviation of the speeds, as a fraction. Cut off at three times this.")
            double deviation,

            @Key(unit = "m", above = 0, help = "Correlation length along x.")
            double length,

            @Key(unit = "m", above = 0, help = "Correlation length along z. Left empty, the same as along x.") @Nullable
            Double lengthZ,

            @Key(absent = "0.5", above = 0, atMost = 1, help = "Hurst exponent: small is rough, 1 is smooth.")
            double hurst,

            @Key(
                    absent = "0",
                    atLeast = 0,
                    atMost = 1,
                    notIn = Equation.ELECTROMAGNETIC,
                    help = "Relative change of density for each relative change of speed.")
            double densityShare,

            @Key(absent = "1", help = "Another seed gives another medium of the same kind.")
            int seed)
            implements Heterogeneity {

        private static final double CUT_OFF = 3;

        @Override
        public MaterialField over(MaterialField plain, Grid grid) {
            RandomField field = RandomField.of(this, grid);
            return (x, z) -> perturbed(plain.at(x, z), Math.max(-CUT_OFF, Math.min(CUT_OFF, field.at(x, z))));
        }

        @Override
        public List<Material> extremes(Material plain) {
            return List.of(perturbed(plain, -CUT_OFF), perturbed(plain, CUT_OFF));
        }

        private Material perturbed(Material plain, double deviations) {
            double factor = 1 + deviation * deviations;
            return plain.uniform(
                    plain.vp() * factor,
                    plain.vs() * factor,
                    plain.density() * (1 + densityShare * deviation * deviations),
                    plain.relativePermittivity() / (factor * factor));
        }
    }
}
