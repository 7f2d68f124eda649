package org.immersa.io.imports;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.immersa.io.format.GridFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Equation;
import org.immersa.model.Grid;
import org.immersa.model.Heterogeneity;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Raster;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Time;
import org.immersa.model.Units;
import org.immersa.model.Wavelet;
import org.jspecify.annotations.Nullable;

/**
 * Makes gridded properties a model's background, on which shapes and surfaces can then be drawn.
 *
 * @param grids by the names in {@link Raster#PROPERTIES}
 * @param constants the values of properties that have no grid
 * @param cell the spacing of the points in x and z; null to take it from the files
 * @param every 1 keeps all points, 2 every second one each way, and so on
 * @param detectUnits whether values too small for m/s or kg/m³ are taken as km/s or g/cm³
 */
public record GridImport(
        Map<String, GridFile> grids,
        Map<String, Double> constants,
        @Nullable Point cell,
        int every,
        boolean detectUnits) {
    /** No P wave is slower in m/s, and no solid or liquid lighter in kg/m³. */
    private static final double LEAST_IN_SI = 25;

    private static final double POINTS_A_WAVELENGTH = 8;
    private static final double WATER_DENSITY = 1000;

    /** The endings by which the files of one model usually differ, in the order vp, vs, density. */
    private static final List<List<String>> FAMILIES =
            List.of(List.of("cp", "cs", "ro"), List.of("vp", "vs", "rho"), List.of("vp", "vs", "density"));

    /** The vs and density files that lie beside a vp file, as model_cs.su lies beside model_cp.su. */
    public static Map<String, Path> companions(Path vpFile) {
        Map<String, Path> found = new LinkedHashMap<>();
        String name = String.valueOf(vpFile.getFileName());
        for (List<String> family : FAMILIES) {
            var parts = java.util.regex.Pattern.compile("(|.*[._-])" + family.get(0) + "(\\.\\w+)?")
                    .matcher(name);
            for (int k = 1; k < family.size() && parts.matches(); k++) {
                Path file =
                        vpFile.resolveSibling(parts.group(1) + family.get(k) + Objects.toString(parts.group(2), ""));
                if (Files.isRegularFile(file)) {
                    found.putIfAbsent(Raster.PROPERTIES.get(k), file);
                }
            }
        }
        return found;
    }

    /** A model of the grid's size, with a source and a line of receivers that suit it. */
    public Imported asNewModel(String title) {
        List<String> notes = new ArrayList<>();
        Material material = material(notes, new Point(0, 0));
        Point size = size();
        double spacing = every * Math.min(spacing().x(), spacing().z());
        boolean radar = !grids.containsKey("vp") && grids.containsKey("permittivity");
        Equation physics = radar ? Equation.ELECTROMAGNETIC : Equation.ELASTIC;
        var speeds = material.extremes().stream()
                .flatMapToDouble(each -> radar
                        ? DoubleStream.of(Material.SPEED_OF_LIGHT / Math.sqrt(each.relativePermittivity()))
                        : DoubleStream.of(each.vp(), each.vs()))
                .filter(speed -> speed > 0)
                .summaryStatistics();
        if (speeds.getCount() == 0) {
            throw new BadInputException("a new model needs vp or permittivity. Give one of them.");
        }
        double frequency = Units.roundedDown(
                speeds.getMin() / (POINTS_A_WAVELENGTH * spacing) / new Wavelet.Ricker(1, null).highestFrequency(), 2);
        double duration =
                Units.roundedDown(3 / frequency + Math.hypot(size.x() / 2, 2 * size.z()) / speeds.getAverage(), 2);
        double depth = Math.min(2 * spacing, size.z());
        Model model = Model.blank(
                        new Grid(size.x(), size.z(), spacing, 4, Grid.Precision.DOUBLE),
                        new Time(duration, null),
                        "imported",
                        material)
                .withSources(List.of(Source.of(
                        Mechanism.monopole(physics), size.x() / 2, depth, new Wavelet.Ricker(frequency, null))))
                .withReceivers(List.of(new Receiver.Line(
                        "line", new Point(size.x() / 20, depth), new Point(size.x() - size.x() / 20, depth), 37)));
        notes.add("A " + Units.si(frequency, "Hz") + " source and a line of receivers were put near the top.");
        return new Imported(
                Schema.with(Schema.with(atOrigin(model, notes), "title", title), "physics", physics), notes);
    }

    /** The same model on a new background. Its size and all else stay. */
    public Imported under(Model model) {
        List<String> notes = new ArrayList<>();
        String name = model.material(model.background()).heterogeneity() instanceof Heterogeneity.Gridded
                ? model.background()
                : Stream.iterate("imported", taken -> taken + "'")
                        .filter(free -> !model.materials().containsKey(free))
                        .findFirst()
                        .orElseThrow();
        Model placed = atOrigin(model, notes);
        // A file that gives no origin is laid on the model's corner.
        Point corner = hasOrigin() ? placed.grid().fromWorld(origin()) : new Point(0, 0);
        Model changed = Schema.with(placed.withMaterial(name, material(notes, corner)), "background", name);
        if (corner.x() != 0 || corner.z() != 0) {
            notes.add("By its own origin and the model's, the grid begins at (" + Units.plain(corner.x()) + ", "
                    + Units.plain(corner.z()) + ") m in the model.");
        }
        if (size().distance(new Point(model.grid().width(), model.grid().depth()))
                > model.grid().spacing()) {
            notes.add("The grid spans " + Units.plain(size().x()) + " x " + Units.plain(size().z())
                    + " m and the model " + Units.plain(model.grid().width()) + " x "
                    + Units.plain(model.grid().depth()) + " m. Past the grid's rim, its last values go on.");
        }
        return new Imported(changed, notes);
    }

    /** A model with no origin takes the grid's. */
    private Model atOrigin(Model model, List<String> notes) {
        if (model.grid().origin() != null || !hasOrigin()) {
            return model;
        }
        notes.add("The grid begins at (" + Units.plain(origin().x(), 10) + ", " + Units.plain(origin().z(), 10)
                + ") m, which is now grid.origin: the model's (0, 0). Imported and exported positions allow for it.");
        return model.withGrid(Schema.with(model.grid(), "origin", origin()));
    }

    private boolean hasOrigin() {
        return origin().x() != 0 || origin().z() != 0;
    }

    /** A spacing that overrides the file's own is taken as a change of unit, which its origin shares. */
    private Point origin() {
        Point own = first().cell();
        Point origin = first().origin();
        return own == null
                ? origin
                : new Point(
                        origin.x() * (spacing().x() / own.x()),
                        origin.z() * (spacing().z() / own.z()));
    }

    /** {@code corner} is where the first value lies in the model. */
    private Material material(List<String> notes, Point corner) {
        if (every < 1) {
            throw new BadInputException("the grid is thinned by " + every
                    + ", but that must be a whole number from 1. Give 1 to keep every point.");
        }
        GridFile first = first();
        Map<String, float[]> values = new HashMap<>();
        Map<String, Object> plain = new HashMap<>(constants);
        for (String name : Raster.PROPERTIES.stream().filter(grids::containsKey).toList()) {
            GridFile grid = Objects.requireNonNull(grids.get(name));
            if (grid.columns().size() != first.columns().size() || grid.rows() != first.rows()) {
                throw new BadInputException(
                        name + " has " + grid.columns().size() + " x " + grid.rows() + " points, and the first grid "
                                + first.columns().size() + " x " + first.rows() + ". Give grids of one size.");
            }
            if (grid.cell() != null && first.cell() != null && !grid.origin().equals(first.origin())) {
                throw new BadInputException(
                        name + " begins at (" + Units.plain(grid.origin().x(), 10) + ", "
                                + Units.plain(grid.origin().z(), 10) + "), and the first grid at ("
                                + Units.plain(first.origin().x(), 10) + ", "
                                + Units.plain(first.origin().z(), 10) + "). Give grids of one origin.");
            }
            // Slow S waves are real, so vp speaks for both speeds.
            GridFile witness = name.equals("vs") ? grids.getOrDefault("vp", grid) : grid;
            double factor = detectUnits
                            && !name.equals("permittivity")
                            && witness.range().getMax() < LEAST_IN_SI
                    ? 1000
                    : 1;
            values.put(name, grid.values(every, factor));
            var range = grid.range();
            plain.put(
                    name,
                    Double.isFinite(range.getAverage())
                            ? Double.parseDouble(Units.plain(factor * range.getAverage(), 4))
                            : 0);
            notes.add(name + ": " + grid.columns().size() + " x " + grid.rows() + " points from "
                    + Units.plain(factor * range.getMin()) + " to " + Units.plain(factor * range.getMax())
                    + ", read as " + grid.layout()
                    + (factor == 1
                            ? "."
                            : name.equals("density") ? " and converted from g/cm³." : " and converted from km/s."));
        }
        if (plain.containsKey("vp") && !plain.containsKey("vs")) {
            notes.add("No vs was given, so it is 0: a fluid.");
        }
        if (plain.containsKey("vp") && plain.putIfAbsent("density", WATER_DENSITY) == null) {
            notes.add("No density was given, so it is " + Units.plain(WATER_DENSITY) + " kg/m³.");
        }
        Raster raster =
                new Raster(GridFile.kept(first.columns().size(), every), GridFile.kept(first.rows(), every), values);
        plain.put(
                "heterogeneity",
                new Heterogeneity.Gridded(
                        every * spacing().x(), every * spacing().z(), corner.x(), corner.z(), raster));
        return Schema.create(Material.class, plain);
    }

    private GridFile first() {
        return Raster.PROPERTIES.stream()
                .map(grids::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> new BadInputException("there must be at least one grid file. Give a file for vp."));
    }

    private Point spacing() {
        Point spacing = cell != null ? cell : first().cell();
        if (spacing == null
                || !(Math.min(spacing.x(), spacing.z()) > 1e-12 && Math.max(spacing.x(), spacing.z()) < 1e12)) {
            throw new BadInputException("the distance between the grid's points "
                    + (spacing == null ? "is not in the file" : "must lie between 1e-12 and 1e12 m")
                    + ". Give the spacing, in metres.");
        }
        return spacing;
    }

    private Point size() {
        return new Point(
                (GridFile.kept(first().columns().size(), every) - 1)
                        * every
                        * spacing().x(),
                (GridFile.kept(first().rows(), every) - 1) * every * spacing().z());
    }
}
