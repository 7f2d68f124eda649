package org.immersa.imaging;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.immersa.model.Equation;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Transducer;
import org.jspecify.annotations.Nullable;

/**
 * The medium that an image assumes: uniform, with level surfaces. Speeds are in m/s, and levels are z in metres.
 *
 * @param speed of the longitudinal wave, or of the only wave there is
 * @param shearSpeed 0 if it has none, or that is not known
 * @param couplant what lies between the transducer and the specimen; null for a transducer in contact
 */
public record Specimen(
        double speed,
        double shearSpeed,
        @Nullable Double backWall,
        @Nullable Couplant couplant) {
    /** A water path, or the air under an antenna, which ends at the specimen's surface. */
    public record Couplant(double speed, double surface) {}

    /** A level is looked for under so many places, and most must agree, so that no flaw is taken for a wall. */
    private static final int SOUNDINGS = 9;

    /** What lies before a source in a valid model. Walls are looked for only under one that faces down. */
    public static Specimen before(Source source, Model model) {
        MaterialMap map = new MaterialMap(model);
        Equation physics = model.physics();
        Grid grid = model.grid();
        Point facing = source.spread() instanceof Transducer ? Transducer.facing(source) : new Point(0, 1);
        Point ahead = source.position().plus(facing.x() * grid.spacing() / 2, facing.z() * grid.spacing() / 2);
        Material material = map.at(ahead.x(), ahead.z());
        Function<Material, Phase> phase = each -> Phase.of(each, physics, grid.spacing());
        Predicate<Material> coupling = each -> physics == Equation.ELECTROMAGNETIC
                ? each.relativePermittivity() < 1.01
                : phase.apply(each).isFluid();
        Couplant couplant = null;
        Double wall = null;
        if (facing.z() > 0.5) {
            Double surface = coupling.test(material)
                    ? level(map, grid, ahead.z(), each -> !coupling.test(each) && phase.apply(each) != Phase.VOID)
                    : null;
            if (surface != null) {
                couplant = new Couplant(material.speed(physics), surface);
                material = map.at(source.x(), surface + grid.spacing() / 2);
            }
            Phase own = phase.apply(material);
            wall = level(
                    map,
                    grid,
                    surface == null ? ahead.z() : surface + grid.spacing() / 2,
                    each -> phase.apply(each).isLighterThan(own));
            if (wall == null && model.edges().bottom().reflects()) {
                wall = grid.depth();
            }
        }
        return new Specimen(
                material.speed(physics),
                physics == Equation.ELASTIC || physics == Equation.POROELASTIC ? material.vs() : 0,
                wall,
                couplant);
    }

    /** The level under a depth at which some kind of material begins, across most of the model. */
    private static @Nullable Double level(MaterialMap map, Grid grid, double from, Predicate<Material> kind) {
        double[] depths = IntStream.range(0, SOUNDINGS)
                .mapToDouble(k -> {
                    double x = grid.width() * (k + 0.5) / SOUNDINGS;
                    double below = from;
                    while (!kind.test(map.at(x, below))) {
                        below += grid.spacing();
                        if (below > grid.depth()) {
                            return Double.NaN;
                        }
                    }
                    for (double step = grid.spacing() / 2; step > 1e-4 * grid.spacing(); step /= 2) {
                        below -= kind.test(map.at(x, below - step)) ? step : 0;
                    }
                    return below;
                })
                .toArray();
        return Arrays.stream(depths)
                .filter(depth -> depth > from
                        && 2
                                        * Arrays.stream(depths)
                                                .filter(other -> Math.abs(other - depth) < grid.spacing())
                                                .count()
                                > SOUNDINGS)
                .boxed()
                .findFirst()
                .orElse(null);
    }

    /** The speed of wave 'L' or 'T'. */
    double speedOf(char mode) {
        return mode == 'L' ? speed : shearSpeed;
    }
}
