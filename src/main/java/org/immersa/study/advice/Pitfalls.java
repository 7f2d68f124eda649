package org.immersa.study.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.medium.HiddenGas;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Subject;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;
import org.immersa.model.Units;

/** Warnings of what finite differences would run without complaint, but not as the user drew it. */
public final class Pitfalls {
    /** In cells. An echo from a wall that is misplaced by this much is off by about 1 %. */
    private static final double HARMLESS_SHIFT = 0.012;

    /** In cells: the least size of a hole that scatters within some 10 % of the truth, in a solid and elsewhere. */
    private static final double LEAST_HOLE_IN_A_SOLID = 3;

    private static final double LEAST_HOLE = 1;

    /** In skin depths: a thicker cell of a conductor that is no metal acts too large. */
    private static final double THICKEST_CELL = 1.5;

    /** Beyond this ratio of densities, a sliver of the heavy material in a cell of the light one rings within the band. */
    private static final double LARGEST_CONTRAST = 30;

    private Pitfalls() {}

    /** The pitfalls of a valid model. */
    static List<Problem> of(Model model) {
        List<Problem> problems = new ArrayList<>();
        onWalls(model).ifPresent(problems::add);
        List<String> names = List.copyOf(model.materials().keySet());
        Stream.concat(
                        Stream.of(model.background()),
                        model.visibleShapes().stream()
                                .filter(shape -> shape.change() == null)
                                .map(Shape::material))
                .distinct()
                .forEach(name -> onMaterial(
                                model, model.settled(name), new Subject(Subject.Kind.MATERIAL, names.indexOf(name)))
                        .ifPresent(problems::add));
        onContrast(model).ifPresent(problems::add);
        if (model.physics() == Equation.POROELASTIC
                && model.phases().contains(Phase.GAS)
                && HiddenGas.isSurveyed(model)) {
            problems.add(Problem.error(
                            model,
                            Subject.of(Subject.Kind.MODEL),
                            "a source or a receiver lies in a gas, which finite differences take as a vacuum in a poroelastic model."
                                    + " Move it out of the gas, or use the spectral solver or elastic physics.")
                    .curedBy("Use elastic physics", m -> Schema.with(m, "physics", Equation.ELASTIC)));
        }
        if (model.hasContacts()) {
            double least = model.physics() == Equation.ELASTIC || model.physics() == Equation.SH
                    ? LEAST_HOLE_IN_A_SOLID
                    : LEAST_HOLE;
            IntStream.range(0, model.shapes().size())
                    .mapToObj(k -> onHole(model, k, least))
                    .flatMap(Optional::stream)
                    .findFirst()
                    .ifPresent(problems::add);
        }
        return problems;
    }

    /** The largest spacing, from some value down to half of it, that puts every free or rigid edge on a line of nodes. */
    public static OptionalDouble fittingSpacing(Model model, double largest) {
        if (wallsFit(model, largest)) {
            return OptionalDouble.of(largest);
        }
        double first = wall(model, true).or(() -> wall(model, false)).orElseThrow();
        int fewest = (int) Math.ceil(first / largest - 1e-9);
        return IntStream.rangeClosed(fewest, 2 * fewest)
                .mapToDouble(cells -> Double.parseDouble(Units.plain(first / cells, 10)))
                .filter(spacing -> wallsFit(model, spacing))
                .findFirst();
    }

    static boolean wallsFit(Model model, double spacing) {
        return Stream.of(wall(model, true), wall(model, false))
                .flatMap(Optional::stream)
                .allMatch(length -> fits(length, spacing));
    }

    /** Where the right or the bottom edge lies, if it reflects. The other two lie on nodes whatever the spacing. */
    private static Optional<Double> wall(Model model, boolean right) {
        Edges.Kind kind = right ? model.edges().right() : model.edges().bottom();
        return kind.reflects()
                ? Optional.of(right ? model.grid().width() : model.grid().depth())
                : Optional.empty();
    }

    private static boolean fits(double length, double spacing) {
        return Math.abs(length / spacing - Math.rint(length / spacing)) <= HARMLESS_SHIFT;
    }

    private static Optional<Problem> onWalls(Model model) {
        Grid grid = model.grid();
        for (boolean right : new boolean[] {true, false}) {
            double drawn = wall(model, right).orElse(0.0);
            if (!fits(drawn, grid.spacing())) {
                double acting = ((right ? grid.columns() : grid.rows()) - 1) * grid.spacing();
                String key = right ? "width" : "depth";
                OptionalDouble spacing = fittingSpacing(model, grid.spacing());
                Problem problem = Problem.warning(
                        model,
                        Subject.of(Subject.Kind.GRID),
                        "the " + (right ? "right" : "bottom") + " edge reflects at " + Units.plain(drawn)
                                + " m, between two lines of nodes, and will act at "
                                + Units.plain(acting) + " m. "
                                + (spacing.isPresent()
                                        ? "Use a spacing of " + Units.plain(spacing.getAsDouble(), 10) + " m, or make"
                                        : "Make")
                                + " the " + key + " " + Units.plain(acting) + " m.");
                return Optional.of(
                        spacing.isPresent()
                                ? withSpacing(problem, spacing.getAsDouble())
                                : problem.curedBy(
                                        "Make the " + key + " " + Units.si(acting, "m"),
                                        m -> m.withGrid(Schema.with(m.grid(), key, acting))));
            }
        }
        return Optional.empty();
    }

    static Problem withSpacing(Problem problem, double spacing) {
        return problem.curedBy(
                "Use a spacing of " + Units.si(spacing, "m"),
                m -> m.withGrid(Schema.with(m.grid(), "spacing", spacing))
                        .withTime(new Time(m.time().duration(), null)));
    }

    private static Optional<Problem> onMaterial(Model model, Material material, Subject subject) {
        double h = model.grid().spacing();
        Phase phase = Phase.of(material, model.physics(), h);
        if (model.physics() == Equation.ELECTROMAGNETIC && phase != Phase.VOID && material.conductivity() > 0) {
            double frequency = model.sources().stream()
                    .mapToDouble(source -> source.wavelet().peakFrequency())
                    .max()
                    .orElseThrow();
            double skin =
                    1 / Math.sqrt(Math.PI * frequency * material.absolutePermeability() * material.conductivity());
            if (h > THICKEST_CELL * skin) {
                double spacing = Units.roundedDown(THICKEST_CELL * skin, 2);
                return Optional.of(Problem.warning(
                        model,
                        subject,
                        "at " + Units.plain(material.conductivity()) + " S/m its skin is " + Units.si(skin, "m")
                                + " deep, and the cells are " + Units.si(h, "m")
                                + ", so it will reflect from the wrong place. Use a spacing of " + Units.plain(spacing)
                                + " m, or for a metal give 1e6 S/m or more."));
            }
        }
        return Optional.empty();
    }

    /** Two materials of one phase share cells by averages. */
    private static Optional<Problem> onContrast(Model model) {
        if (model.physics() == Equation.ELECTROMAGNETIC || model.physics() == Equation.POROELASTIC) {
            return Optional.empty();
        }
        return model.materialsInUse().stream()
                .flatMap(material -> material.extremes().stream())
                .collect(Collectors.groupingBy(
                        material ->
                                Phase.of(material, model.physics(), model.grid().spacing()),
                        TreeMap::new,
                        Collectors.summarizingDouble(Material::density)))
                .entrySet()
                .stream()
                .filter(phase -> phase.getKey() != Phase.VOID
                        && phase.getValue().getMax()
                                > LARGEST_CONTRAST * phase.getValue().getMin())
                .findFirst()
                .map(phase -> Problem.warning(
                        model,
                        Subject.of(Subject.Kind.MODEL),
                        "one " + Schema.choiceName(phase.getKey()) + " is "
                                + Units.plain(
                                        phase.getValue().getMax()
                                                / phase.getValue().getMin(),
                                        2) + " times as dense as another ("
                                + Units.plain(phase.getValue().getMax()) + " and "
                                + Units.plain(phase.getValue().getMin())
                                + " kg/m³), and cells are averaged well only up to "
                                + Units.plain(LARGEST_CONTRAST)
                                + ". If the two touch, check on a finer grid, or use a vacuum for the lighter."));
    }

    /** However thin a crack or a foil is, the grid holds it; but it must be some cells long. */
    private static Optional<Problem> onHole(Model model, int index, double leastCells) {
        double h = model.grid().spacing();
        double size = holeSize(model, model.shapes().get(index));
        if (size >= leastCells * h * (1 - 1e-3)) {
            return Optional.empty();
        }
        return Optional.of(Problem.warning(
                model,
                new Subject(Subject.Kind.SHAPE, index),
                "it is " + Units.plain(size / h, 2) + " cells across, and needs " + Units.plain(leastCells)
                        + " for its echo to have the right strength. Use a spacing of "
                        + Units.plain(Units.roundedDown(size / leastCells, 2)) + " m."));
    }

    /** In metres: the length or the diameter of a void, a gas or a metal. It is infinite for any other shape. */
    static double holeSize(Model model, Shape shape) {
        double h = model.grid().spacing();
        if (shape.hidden()
                || shape.change() != null
                || !Phase.of(model.settled(shape.material()), model.physics(), h)
                        .isLighterThan(Phase.LIQUID)) {
            return Double.POSITIVE_INFINITY;
        }
        return size(model, shape);
    }

    /** In metres: the length or the diameter of a shape's bodies. */
    static double size(Model model, Shape shape) {
        Geometry.Rectangle bounds = Surfaces.bounds(shape.geometry(), model.grid());
        return shape.geometry() instanceof Geometry.Scatter scatter
                ? scatter.size()
                : shape.geometry() instanceof Geometry.Crack crack
                        ? crack.length()
                        : Math.max(bounds.right() - bounds.left(), bounds.bottom() - bounds.top());
    }
}
