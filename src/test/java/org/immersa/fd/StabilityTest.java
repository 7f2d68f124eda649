package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.immersa.Scenes.*;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.immersa.Media;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.medium.StepLimit;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Stability;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.fd.stepping.Solver;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.model.Time;
import org.junit.jupiter.api.Test;

class StabilityTest {
    private static final Material STEEL = Material.elastic(5900, 3200, 7850);
    private static final Material AIR = Material.elastic(343, 0, 1.2);

    private static Model steel(int order) {
        return withAllEdges(
                        Model.blank(
                                new Grid(24, 24, 1, order, Grid.Precision.DOUBLE), new Time(1, null), "steel", STEEL),
                        Edges.Kind.FREE)
                .withMaterial("air", AIR);
    }

    @Test
    void theLimitOfAUniformGridIsTheTextbookOne() {
        assertThat(limit(rock(30, 4, 1).withTime(new Time(1, 1.0))))
                .isCloseTo(1 / (5450 * Math.sqrt(2) * (9.0 / 8 + 1.0 / 24)), withinPercentage(0.01));
    }

    @Test
    void anAirPocketInSteelHardlyLowersTheLimit() {
        Model model = steel(4).withShapes(List.of(disc(12.2, 11.7, 3.4, "air")));
        assertThat(limit(model.withTime(new Time(1, 1.0)))).isGreaterThan(0.98 * 0.606 / 5900);
    }

    @Test
    void aVeryLightSolidInSteelIsStableAtTheLimitAndNotWellAboveIt() {
        Model model = steel(4).withMaterial("air", Material.elastic(343, 100, 1.2))
                .withShapes(List.of(disc(12.2, 11.7, 3.4, "air")));
        double limit = limit(model.withTime(new Time(1, 1.0)));
        assertThat(limit).isLessThan(0.9 * 0.606 / 5900).isGreaterThan(Stability.automaticStep(model));
        shake(model.withTime(new Time(1, limit)));
        assertThatThrownBy(() -> shake(model.withTime(new Time(1, 1.05 * limit))))
                .isInstanceOf(DivergenceException.class);
    }

    @Property(seed = "7", tries = 40)
    void theSafeStepHoldsForAnyArrangementOfTheMaterials(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int reach) {
        Random random = new Random(seed);
        Material other = List.of(AIR, WATER, LIGHT, Material.elastic(5900, 3200, 100), Material.elastic(5800, 0, 2000))
                .get(random.nextInt(5));
        double grain = random.nextBoolean() ? 0.5 : 0.01;
        List<Shape> shapes = Stream.generate(() -> {
                    double x = grain * Math.round(random.nextDouble(22) / grain);
                    double z = grain * Math.round(random.nextDouble(22) / grain);
                    return Shape.of(
                            box(x, z, x + 0.5 * random.nextInt(1, 7), z + 0.5 * random.nextInt(1, 7)),
                            random.nextInt(4) == 0 ? "steel" : "air");
                })
                .limit(random.nextInt(1, 120))
                .toList();
        Model model = steel(2 * reach).withMaterial("air", other).withShapes(shapes);
        double safe = Stability.safeStep(model);
        // The bound is loose where films of liquid meet, and there a run decides.
        if (limit(model.withTime(new Time(1, safe))) < safe) {
            assertThat(other.vs()).isZero();
            shake(model.withTime(new Time(1, 1.02 * safe)));
        }
    }

    /** Order 2 has no outer weights, so its step takes no notice of a contrast. */
    @Property(seed = "11", tries = 30)
    void theSafeStepHoldsOnSlopingInterfacesOfAnyContrast(@ForAll long seed) {
        Random random = new Random(seed);
        double contrast = Math.pow(10, random.nextDouble(1, 6));
        Material third = List.of(
                        Material.VACUUM,
                        Material.VACUUM,
                        AIR,
                        Material.elastic(1500, 0, 1000),
                        Material.elastic(3000, 1700, 200 * Math.sqrt(contrast)))
                .get(random.nextInt(5));
        Model model = Media.parse("'physics': '"
                        + List.of("acoustic", "sh", "elastic", "elastic").get(random.nextInt(4))
                        + "', 'grid': {'width': 10, 'depth': 10, 'spacing': 1, 'order': 2}, 'time': {'duration': 1},"
                        + "'edges': {'top': 'free', 'left': 'rigid', 'right': 'free', 'bottom': 'rigid'}, 'sources': [],"
                        + "'materials': {'0': {'vp': 3000, 'vs': 1900, 'density': 200}}, 'background': '0'")
                .withMaterial("0", Material.elastic(3000, random.nextDouble(300, 2050), 200))
                .withMaterial("1", Material.elastic(3000, random.nextDouble(300, 2050), 200 * contrast))
                .withMaterial("2", third)
                .withShapes(Stream.generate(() -> Shape.of(
                                new Geometry.Crack(
                                        random.nextDouble(10),
                                        random.nextDouble(10),
                                        random.nextDouble(3, 9),
                                        random.nextDouble(0.1, 3),
                                        random.nextBoolean() ? 90 * random.nextInt(2) : random.nextDouble(180)),
                                String.valueOf(random.nextInt(3))))
                        .limit(10)
                        .toList());
        double safe = Stability.safeStep(model);
        assertThat(limit(model.withTime(new Time(1, safe)))).isGreaterThanOrEqualTo(safe);
    }

    @Test
    void theAutomaticStepIgnoresShapesAndAnOrdinaryNewMaterial() {
        Model model = Model.blank(new Grid(24, 24, 1, 4, Grid.Precision.DOUBLE), new Time(1, null), "rock", ROCK);
        assertThat(Stability.automaticStep(model.withMaterial("dense", DENSE)
                        .withMaterial("water", WATER)
                        .withShapes(List.of(disc(5, 5, 3, "dense")))))
                .isEqualTo(Stability.automaticStep(model));
    }

    private static Medium medium(Model model) {
        Discretisation discretisation = Discretisation.of(model);
        return new Medium(discretisation, model, discretisation.whole(), () -> {});
    }

    private static double limit(Model model) {
        return StepLimit.of(medium(model), () -> {});
    }

    /** An impulse holds every frequency, so it finds any mode that grows. */
    private static void shake(Model model) {
        Medium medium = medium(model);
        Solver solver = new Solver(medium, 1, 1);
        solver.drive(
                Footprints.of(List.of(new Node(
                        medium.discretisation().equations().waveFields().get(0), 7, 9))),
                (step, values) -> values[0] = step == 0 ? 1 : 0);
        solver.advance(5000);
    }
}
