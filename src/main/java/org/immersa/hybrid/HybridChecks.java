package org.immersa.hybrid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.immersa.model.BadInputException;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Source;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.model.Units;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;

/** Why the hybrid solver cannot take a valid model, or may take it badly. */
public final class HybridChecks {
    /** The contour's matrices are dense, so time goes as the cube of this. */
    private static final int MOST_CONTOUR_NODES = 2000;

    private static final int MOST_NODES = 250_000;
    private static final int MOST_CYCLES = 3000;
    private static final int NODES_A_WAVELENGTH = 7;

    private final Model model;
    private final List<Problem> problems = new ArrayList<>();

    private HybridChecks(Model model) {
        this.model = model;
    }

    public static List<Problem> of(Model model) {
        HybridChecks checks = new HybridChecks(model);
        for (Runnable round : List.<Runnable>of(checks::physics, checks::surroundings, checks::size, checks::mesh)) {
            if (checks.problems.stream().noneMatch(Problem::isError)) {
                round.run();
            }
        }
        return List.copyOf(checks.problems);
    }

    private void physics() {
        if (model.physics() != Equation.SH) {
            error(
                    Subject.of(Kind.MODEL),
                    "physics is \"" + Schema.choiceName(model.physics())
                            + "\", and the hybrid solver has only SH waves. Use physics \"sh\", or another solver.");
        }
    }

    private void surroundings() {
        Edges edges = model.edges();
        edge("top", edges.top(), edges.top() == Edges.Kind.RIGID);
        edge("bottom", edges.bottom(), edges.bottom().reflects());
        edge("left", edges.left(), edges.left().reflects());
        edge("right", edges.right(), edges.right().reflects());
        Material background = model.settled(model.background());
        String flaw = !Interior.carriesShear(background)
                ? "it carries no S waves"
                : background.varies()
                        ? "it varies from place to place"
                        : background.gamma() != 0 ? "its gamma is " + Units.plain(background.gamma()) : null;
        if (flaw != null) {
            error(
                    new Subject(
                            Kind.MATERIAL,
                            List.copyOf(model.materials().keySet()).indexOf(model.background())),
                    flaw + ", and the hybrid solver needs a uniform, isotropic solid as the background."
                            + " Give this material to a bounded shape, or use finite differences.");
        }
        for (int index = 0; index < model.shapes().size(); index++) {
            Shape shape = model.shapes().get(index);
            if (!shape.hidden()
                    && !shape.geometry().outline(model.grid()).stream().allMatch(this::isClearOfEdges)) {
                error(
                        new Subject(Kind.SHAPE, index),
                        "it reaches an absorbing edge and so has no end, and the hybrid solver takes only bounded bodies."
                                + " Keep it inside the model (it may cut a free top), or use finite differences.");
            }
        }
    }

    private void edge(String side, Edges.Kind kind, boolean refused) {
        if (refused) {
            problems.add(Problem.error(
                            model,
                            Subject.of(Kind.EDGES),
                            side + " is \"" + Schema.choiceName(kind)
                                    + "\", and the hybrid solver has only a full space,"
                                    + " or a half-space under a free top. Make it \"absorbing\", or use finite differences.")
                    .curedBy(
                            "Make it absorbing",
                            edited -> Schema.with(
                                    edited, "edges", Schema.with(edited.edges(), side, Edges.Kind.ABSORBING))));
        }
    }

    private boolean isClearOfEdges(Point point) {
        return point.x() > 0
                && point.x() < model.grid().width()
                && point.z() < model.grid().depth()
                && (point.z() > 0 || model.edges().top() == Edges.Kind.FREE);
    }

    /** Before meshing, which would itself take too long. */
    private void size() {
        double spacing = model.grid().spacing();
        double nodes = 0;
        for (Shape shape : model.visibleShapes()) {
            for (List<Point> outline : shape.geometry().bodies(model.grid())) {
                Coordinate[] ring = Stream.concat(outline.stream(), Stream.of(outline.get(0)))
                        .map(point -> new Coordinate(point.x(), Math.max(0, point.z())))
                        .toArray(Coordinate[]::new);
                boolean solid = Interior.carriesShear(model.settled(shape.material()));
                // However small, a body takes about a hundred nodes.
                nodes += 100 + (solid ? 1.15 * Area.ofRing(ring) / (spacing * spacing) : 0);
            }
        }
        if (nodes > MOST_NODES) {
            tooLarge("about " + Units.plain(nodes, 2) + " nodes", MOST_NODES);
        }
        double cycles = model.time().duration() * highestFrequency();
        if (cycles > MOST_CYCLES) {
            error(
                    Subject.of(Kind.TIME),
                    "the record holds " + Units.plain(cycles, 3)
                            + " cycles of the highest frequency, and the hybrid solver" + " takes " + MOST_CYCLES
                            + ". Shorten it, or use finite differences.");
        }
    }

    private void mesh() {
        Interior interior;
        try {
            interior = Interior.of(model);
        } catch (BadInputException e) {
            problems.add(
                    new Problem(Problem.Severity.ERROR, Subject.of(Kind.MODEL), String.valueOf(e.getMessage()), null));
            return;
        }
        int rim = interior.mesh().contour().nodes().size();
        if (rim > MOST_CONTOUR_NODES) {
            tooLarge(rim + " nodes on their contour", MOST_CONTOUR_NODES);
            return;
        }
        for (int index = 0; index < model.sources().size(); index++) {
            source(new Subject(Kind.SOURCE, index), model.sources().get(index), interior);
        }
        sampling();
    }

    private void tooLarge(String need, int limit) {
        error(
                Subject.of(Kind.GRID),
                "at a spacing of " + Units.plain(model.grid().spacing()) + " m the shapes need " + need
                        + ", and the hybrid solver takes " + limit
                        + ". Use a larger spacing, fewer or smaller shapes, or finite differences.");
    }

    private void source(Subject subject, Source source, Interior interior) {
        if (!(source.mechanism() instanceof Mechanism.Force || source.mechanism() instanceof Mechanism.Dipole)) {
            error(subject, "the hybrid solver has only forces and dipoles. Use one of those, or finite differences.");
            return;
        }
        double spacing = model.grid().spacing();
        for (Source element : source.elements(model)) {
            FieldPoint fieldPoint = FieldPoint.at(element.position(), interior, spacing);
            String place = "at (" + Units.plain(element.x()) + ", " + Units.plain(element.z()) + ") m it lies ";
            if (fieldPoint instanceof FieldPoint.InVoid) {
                error(subject, place + "in a void or fluid, where it makes no SH waves. Move it into a solid.");
                return;
            }
            if (!(fieldPoint instanceof FieldPoint.Inside)
                    && interior.mesh().contour().nearest(element.position(), 0.99 * spacing) != null) {
                error(
                        subject,
                        place + "outside the bodies but within one spacing (" + Units.plain(spacing)
                                + " m) of their contour, which the hybrid solver cannot resolve. Move it away, or take it"
                                + " into the mesh: draw a shape of the background material round it, under the others.");
                return;
            }
        }
    }

    private void sampling() {
        double slowest = model.materialsInUse().stream()
                .filter(Interior::carriesShear)
                .flatMap(material -> material.extremes().stream())
                .mapToDouble(material -> material.vs() * Math.sqrt(1 + 2 * Math.min(0, material.gamma())))
                .min()
                .orElseThrow();
        double wavelength = slowest / highestFrequency();
        double count = wavelength / model.grid().spacing();
        if (count < NODES_A_WAVELENGTH && !model.visibleShapes().isEmpty()) {
            double spacing = Units.roundedDown(wavelength / NODES_A_WAVELENGTH, 2);
            problems.add(Problem.warning(
                            model,
                            Subject.of(Kind.GRID),
                            "the hybrid solver's mesh has " + Units.plain(count, 2)
                                    + " nodes to the shortest wavelength, and needs " + NODES_A_WAVELENGTH
                                    + ". Use a spacing of " + Units.plain(spacing) + " m or less.")
                    .curedBy(
                            "Set the spacing to " + Units.plain(spacing) + " m",
                            edited -> edited.withGrid(Schema.with(edited.grid(), "spacing", spacing))));
        }
    }

    private double highestFrequency() {
        return Synthesis.highest(model.sources().stream().map(Source::wavelet).toList());
    }

    private void error(Subject subject, String text) {
        problems.add(Problem.error(model, subject, text));
    }
}
