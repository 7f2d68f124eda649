package org.immersa.imaging;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.imaging.Region.Wave;
import org.immersa.model.BadInputException;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Face;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Transducer;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/**
 * The medium through which an image's rays run: regions of one material each, and the boundaries between them. It comes from a
 * model, less its {@link Targets}, or from a few speeds and levels. Immutable.
 *
 * <p>The <em>couplant</em> is a water path, a wedge, or the air under an antenna. It carries the longitudinal wave, whatever
 * the view. A <em>wall</em> is a boundary that faces the probe, with a lighter phase beyond it.
 */
public final class Specimen {
    /** A couplant that ends at a level surface: its speed in m/s, and the z of that surface in metres. */
    public record Couplant(double speed, double surface) {}

    /** In kg/m³. The plastics of wedges and delay lines are lighter, and soils and composites heavier. */
    private static final double DENSEST_WEDGE = 1500;
    /** In metres, to each side of x = 0. Map coordinates stay within it. */
    private static final double LEVEL_SPAN = 1e8;

    /**
     * What is drawn.
     *
     * @param blur in metres: a transducer this near a boundary lies on the side that it faces
     */
    private record Layout(Boundaries boundaries, Function<Point, Region> regionAt, double blur) {}

    /**
     * How the probe meets it.
     *
     * @param facing the way that the probe faces
     * @param entry where the probe's beam enters the specimen
     * @param inward the surface's normal there
     */
    private record Access(Point facing, @Nullable Region couplant, Point entry, Point inward, Region entered) {}

    private final Layout layout;
    private final Access access;
    /** These take the place of the regions' own waves and walls, where the user has given them. */
    private final @Nullable Wave longitudinal;

    private final @Nullable Wave shear;
    private final Boundaries.@Nullable Line backWall;

    private Specimen(
            Layout layout,
            Access access,
            @Nullable Wave longitudinal,
            @Nullable Wave shear,
            Boundaries.@Nullable Line backWall) {
        this.layout = layout;
        this.access = access;
        this.longitudinal = longitudinal;
        this.shear = shear;
        this.backWall = backWall;
    }

    /** A uniform specimen with level surfaces. Speeds are in m/s, and a shear speed of 0 is not known. */
    public static Specimen level(
            double speed, double shearSpeed, @Nullable Double backWall, @Nullable Couplant couplant) {
        if (!(speed > 0)) {
            throw new BadInputException(
                    "the speed is " + Units.plain(speed) + " m/s, but must be above 0. Give that of the specimen.");
        }
        Point down = new Point(0, 1);
        Region solid = Region.uniform(speed, shearSpeed);
        Region above = couplant == null ? null : Region.uniform(couplant.speed, 0);
        double surface = couplant == null ? 0 : couplant.surface;
        Layout layout = above == null
                ? new Layout(new Boundaries(List.of()), point -> solid, 0)
                : new Layout(
                        new Boundaries(List.of(Boundaries.Line.level(surface, LEVEL_SPAN, above, solid))),
                        point -> point.z() < surface ? above : solid,
                        0);
        return new Specimen(layout, new Access(down, above, new Point(0, surface), down, solid), null, null, null)
                .withBackWall(backWall);
    }

    /** What lies before a source of a valid model. */
    public static Specimen before(Source source, Model model, List<Integer> targets) {
        return source.spread() instanceof Transducer
                ? of(model, targets, source.position(), Transducer.facing(source), new Face(source, model).beam())
                : of(model, targets, source.position(), new Point(0, 1), new Point(0, 1));
    }

    /**
     * A model whose medium is valid, as a probe meets it.
     *
     * @param targets the places in the model's list of the shapes that are left out
     * @param facing the unit normal of the probe's face
     * @param beam the unit vector along which it sends
     */
    public static Specimen of(Model model, List<Integer> targets, Point probe, Point facing, Point beam) {
        Model drawing = model.withShapes(IntStream.range(0, model.shapes().size())
                .filter(k -> !targets.contains(k))
                .mapToObj(model.shapes()::get)
                .toList());
        MaterialMap map = new MaterialMap(drawing);
        Map<String, Region> regions = new ConcurrentHashMap<>();
        Function<Point, Region> regionAt = point -> isBeyondAMirror(point, model)
                ? Region.VOID
                : regions.computeIfAbsent(map.nameAt(point.x(), point.z()), name -> Region.of(name, drawing, map));
        Layout layout = new Layout(
                Boundaries.of(drawing, regionAt), regionAt, model.grid().spacing() / 2);
        Point inside = inside(layout, probe, facing);
        Region front = regionAt.apply(inside);
        Boundaries.Hit surface = layout.boundaries.first(
                inside, beam, model.grid().width() + model.grid().depth());
        return new Specimen(
                layout,
                surface != null && couples(front, surface.beyond(), model.physics())
                        ? new Access(
                                facing, front, inside.along(beam, surface.time()), surface.normal(), surface.beyond())
                        : new Access(facing, null, probe, facing, front),
                null,
                null,
                null);
    }

    private static boolean isBeyondAMirror(Point point, Model model) {
        Edges edges = model.edges();
        Grid grid = model.grid();
        return (point.z() < 0 && edges.top().reflects())
                || (point.z() > grid.depth() && edges.bottom().reflects())
                || (point.x() < 0 && edges.left().reflects())
                || (point.x() > grid.width() && edges.right().reflects());
    }

    private static boolean couples(Region front, Region behind, Equation physics) {
        Material near = front.material;
        Material far = behind.material;
        if (front == Region.VOID || behind == Region.VOID) {
            return false;
        } else if (physics == Equation.ELECTROMAGNETIC) {
            return near.relativePermittivity() < 1.01;
        }
        return (front.phase.isFluid() && !behind.phase.isFluid())
                || (near.porous() == null
                        && near.density() < DENSEST_WEDGE
                        && 2 * near.density() * near.speed(physics) < far.density() * far.speed(physics));
    }

    /** The point that tells what a source sends into. */
    static Point ahead(Source source, Model model) {
        return source.position()
                .along(
                        source.spread() instanceof Transducer ? Transducer.facing(source) : new Point(0, 1),
                        model.grid().spacing() / 2);
    }

    /** A point beside a transducer that lies in matter, if there is one: ahead of it where possible. */
    private static Point inside(Layout layout, Point at, Point facing) {
        return Stream.of(0, 180, 90, 270)
                .map(turn -> at.along(facing.rotated(new Point(0, 0), turn), layout.blur))
                .filter(point -> layout.regionAt.apply(point) != Region.VOID)
                .findFirst()
                .orElse(at);
    }

    /** The same surfaces, with one speed all through the specimen for each wave that is given one. */
    public Specimen withSpeeds(@Nullable Double speed, @Nullable Double shearSpeed) {
        return new Specimen(
                layout,
                access,
                speed == null ? longitudinal : Wave.uniform(speed),
                shearSpeed == null ? shear : Wave.uniform(shearSpeed),
                backWall);
    }

    /** With a level wall at some z in place of its own. Null keeps its own. */
    public Specimen withBackWall(@Nullable Double z) {
        if (z == null) {
            return this;
        }
        Boundaries.Line wall = Boundaries.Line.level(z, LEVEL_SPAN, Region.VOID, Region.VOID);
        return new Specimen(
                new Layout(layout.boundaries.with(wall), layout.regionAt, layout.blur),
                access,
                longitudinal,
                shear,
                wall);
    }

    /** In m/s, of the longitudinal wave or the only one, straight down from where the beam enters. */
    public double speed() {
        Wave wave = wave(access.entered, 'L');
        return wave == null ? 0 : wave.speed(access.entry);
    }

    /** As {@link #speed}; 0 if there is no shear wave, or its speed is not known. */
    public double shearSpeed() {
        Wave wave = shear != null ? shear : access.entered.shear;
        return wave == null ? 0 : wave.speed(access.entry);
    }

    /** The z of the deepest point of the wall that lies under the probe, or null if there is none. */
    public @Nullable Double backWall() {
        Boundaries.Hit wall = wallFrom(access.entry, access.inward);
        Boundaries.Line line = backWall != null || wall == null ? backWall : wall.line();
        return line == null
                ? null
                : line.points().stream().mapToDouble(Point::z).max().orElseThrow();
    }

    /** The first wall along a straight line from a point of the surface, with its distance in place of a time; or null. */
    Boundaries.@Nullable Hit wallFrom(Point entry, Point direction) {
        Region region = access.entered;
        for (double gone = layout.blur; ; ) {
            Boundaries.Hit hit = layout.boundaries.first(entry.along(direction, gone), direction, LEVEL_SPAN);
            if (hit == null) {
                return null;
            } else if (isWall(region, hit)) {
                return new Boundaries.Hit(gone + hit.time(), hit.line(), hit.normal(), hit.beyond());
            }
            gone += hit.time() + 1e-3 * layout.blur + 1e-9 * hit.time();
            region = hit.beyond();
        }
    }

    /**
     * Whether an echo from a point is only that of the couplant, or of the surface within so many metres.
     *
     * @param bath whether the view can show what floats in a fluid that a model draws
     */
    boolean isCouplantEcho(Point point, double reach, boolean bath) {
        Region couplant = access.couplant;
        if (couplant == null) {
            return false;
        }
        boolean within = layout.regionAt.apply(point) == couplant;
        return (within && !(bath && couplant.phase.isFluid()))
                || Stream.of(point.plus(reach, 0), point.plus(-reach, 0), point.plus(0, reach), point.plus(0, -reach))
                        .map(layout.regionAt)
                        .anyMatch(region -> within ? region == access.entered : region == couplant);
    }

    Boundaries boundaries() {
        return layout.boundaries;
    }

    Region regionOf(Point transducer) {
        return layout.regionAt.apply(inside(layout, transducer, access.facing));
    }

    /** Where a transducer's rays set out: a hair inside its region, since it may lie on a boundary. */
    Point start(Point transducer) {
        return transducer.along(inside(layout, transducer, access.facing).along(transducer, -1), 1e-3);
    }

    boolean isCouplant(Region region) {
        return region == access.couplant;
    }

    /** The wave by which a leg 'L' or 'T' crosses a region. It is null in a void. */
    @Nullable
    Wave wave(Region region, char mode) {
        if (region == Region.VOID || isCouplant(region)) {
            return region.longitudinal;
        }
        Wave given = mode == 'T' ? shear : longitudinal;
        return given != null ? given : mode == 'T' && region.shear != null ? region.shear : region.longitudinal;
    }

    /** Whether a ray that skips turns where it meets a boundary from within a region. */
    boolean isWall(Region region, Boundaries.Hit hit) {
        return !isCouplant(region)
                && (backWall != null
                        ? hit.line().equals(backWall) && hit.normal().z() > 0
                        // A plate's ends and top would otherwise give earlier times than its back wall.
                        : hit.beyond().phase.isLighterThan(region.phase)
                                && hit.normal().dot(access.inward) > 0.25);
    }
}
