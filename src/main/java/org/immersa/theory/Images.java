package org.immersa.theory;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;

/** A monopole and its mirror images in free and rigid edges, as far out as can be heard within the record. */
final class Images {
    /** The image of a coordinate c lies at shift + turn * c. */
    private record Image(double shift, int turn, int sign) {}

    private final List<Image> alongX;
    private final List<Image> alongZ;

    Images(Model model) {
        Edges edges = model.edges();
        Grid grid = model.grid();
        // Loss makes the first onset a little faster than the given speed.
        double range = 1.3
                * model.settled(model.background()).speed(model.physics())
                * model.time().duration();
        alongX = images(model.physics(), edges.left(), edges.right(), (grid.columns() - 1) * grid.spacing(), range);
        alongZ = images(model.physics(), edges.top(), edges.bottom(), (grid.rows() - 1) * grid.spacing(), range);
    }

    private static List<Image> images(Equation physics, Edges.Kind low, Edges.Kind high, double length, double range) {
        List<Image> images = new ArrayList<>(List.of(new Image(0, 1, 1)));
        for (int first = 0; first < 2; first++) {
            Image image = images.get(0);
            for (int bounce = 0; bounce * length <= range; bounce++) {
                boolean atLow = (first + bounce) % 2 == 0;
                Edges.Kind edge = atLow ? low : high;
                if (!edge.reflects()) {
                    break;
                }
                image = new Image(
                        (atLow ? 0 : 2 * length) - image.shift,
                        -image.turn,
                        image.sign * ScalarWaves.parity(physics, edge));
                images.add(image);
            }
        }
        return images;
    }

    double count() {
        return (double) alongX.size() * alongZ.size();
    }

    ScalarWaves.Monopole in(ScalarMedium medium) {
        return (source, point) -> {
            Complex sum = Complex.ZERO;
            for (Image x : alongX) {
                for (Image z : alongZ) {
                    Point image = new Point(x.shift + x.turn * source.x(), z.shift + z.turn * source.z());
                    sum = sum.add(medium.radiated(image.distance(point)).multiply(x.sign * z.sign));
                }
            }
            return sum;
        };
    }
}
