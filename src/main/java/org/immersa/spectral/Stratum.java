package org.immersa.spectral;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;

/**
 * The part of a model between two level interfaces.
 *
 * @param materials the names of all that may lie in it
 */
record Stratum(double top, double bottom, List<String> materials) {
    /** As a share of the model's depth: lines closer than this are one. */
    static final double TOUCHING = 1e-7;

    private record Body(Path2D outline, String material) {}

    /** From top to bottom. */
    static List<Stratum> of(Model model) {
        Grid grid = model.grid();
        // Finite differences put a mirror on their last row, and the solvers must agree on where it is.
        double depth = model.edges().bottom().reflects() ? (grid.rows() - 1) * grid.spacing() : grid.depth();
        double slack = TOUCHING * depth;
        List<Body> bodies = new ArrayList<>();
        TreeSet<Double> levels = new TreeSet<>(List.of(depth));
        for (Shape shape : model.visibleShapes()) {
            for (List<Point> outline : shape.geometry().bodies(grid)) {
                Path2D path = path(outline);
                bodies.add(new Body(path, shape.material()));
                outline.stream()
                        .filter(point -> point.x() <= slack && point.z() > 0 && point.z() < depth - 4 * slack)
                        .map(Point::z)
                        .filter(z -> isSide(
                                path, strip(grid, z - 3 * slack, z, slack), strip(grid, z, z + 3 * slack, slack)))
                        .forEach(levels::add);
            }
        }
        List<Stratum> strata = new ArrayList<>();
        double top = 0;
        for (double bottom : levels) {
            if (bottom - top > 3 * slack) {
                List<String> materials = materialsIn(strip(grid, top, bottom, slack), model.background(), bodies);
                boolean continues = !strata.isEmpty()
                        && materials.size() == 1
                        && strata.get(strata.size() - 1).materials.equals(materials);
                strata.add(new Stratum(continues ? strata.remove(strata.size() - 1).top : top, bottom, materials));
                top = bottom;
            }
        }
        return strata;
    }

    private static boolean isSide(Path2D body, Rectangle2D above, Rectangle2D below) {
        return (body.contains(below) && !body.intersects(above)) || (body.contains(above) && !body.intersects(below));
    }

    private static List<String> materialsIn(Rectangle2D strip, String background, List<Body> bodies) {
        Set<String> names = new LinkedHashSet<>(List.of(background));
        for (Body body : bodies) {
            if (body.outline.contains(strip)) {
                names.clear();
            }
            if (body.outline.intersects(strip)) {
                names.add(body.material);
            }
        }
        return List.copyOf(names);
    }

    private static Rectangle2D strip(Grid grid, double top, double bottom, double slack) {
        return new Rectangle2D.Double(slack, top + slack, grid.width() - 2 * slack, bottom - top - 2 * slack);
    }

    private static Path2D path(List<Point> outline) {
        Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        path.moveTo(outline.get(0).x(), outline.get(0).z());
        outline.forEach(point -> path.lineTo(point.x(), point.z()));
        path.closePath();
        return path;
    }

    boolean isUniform(Model model) {
        return materials.size() == 1 && !model.material(materials.get(0)).varies();
    }

    /** Uniform media that bracket all that lies in it. */
    List<Constants> extremes(Model model) {
        return materials.stream()
                .flatMap(name -> model.settled(name).extremes().stream())
                .map(material -> Constants.of(material, model.physics()))
                .toList();
    }
}
