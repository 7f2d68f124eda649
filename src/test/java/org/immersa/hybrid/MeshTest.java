package org.immersa.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.immersa.Scenes;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Point;
import org.junit.jupiter.api.Test;

class MeshTest {
    private static final Grid GRID = new Grid(900, 600, 1, 4, Grid.Precision.DOUBLE);

    private static double area(Mesh mesh) {
        // The Jacobian is quadratic, so the sides' middles integrate it exactly.
        return mesh.elements().stream()
                .mapToDouble(element ->
                        (element.at(0.5, 0).jacobian + element.at(0, 0.5).jacobian + element.at(0.5, 0.5).jacobian) / 6)
                .sum();
    }

    private static double enclosedArea(Contour contour) {
        double[] sum = new double[1];
        for (int k = 0; k < contour.segments().size(); k++) {
            contour.gauss(k, 0, 1, (segment, t, x, z, nx, nz) -> sum[0] += z * nz);
        }
        return sum[0];
    }

    private static Geometry drawn(SplittableRandom random) {
        double x = random.nextDouble(300, 600);
        double z = random.nextDouble(0, 250);
        double size = random.nextDouble(5, 120);
        double angle = random.nextDouble(180);
        return switch (random.nextInt(5)) {
            case 0 -> new Geometry.Circle(x, z, size);
            case 1 -> new Geometry.Ellipse(x, z, size, size / 5, angle);
            case 2 -> new Geometry.Rectangle(x, z, x + size, z + 60, angle);
            case 3 -> new Geometry.Crack(x, z, 2 * size, 0.5, angle);
            default -> Scenes.box(50 * Math.rint(x / 50), 50 * Math.rint(z / 50), 650, 350);
        };
    }

    @Test
    void anyDrawingGetsSoundElementsThatFillItsContour() {
        for (int seed = 0; seed < 40; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<List<Point>> outlines =
                    Stream.generate(() -> drawn(random).outline(GRID)).limit(4).toList();
            Mesh mesh = new Mesh(outlines, region -> true, seed % 2 == 0, 30);
            assertThat(mesh.elements()).as("seed %d", seed).isNotEmpty().noneMatch(Element::isDistorted);
            assertThat(area(mesh)).as("seed %d", seed).isCloseTo(enclosedArea(mesh.contour()), withinPercentage(1e-6));
            assertThat(mesh.contour().nullPoints()).as("seed %d", seed).isNotEmpty();
        }
    }

    @Test
    void curvedElementsGiveARingItsTrueArea() {
        List<List<Point>> outlines = List.of(
                new Geometry.Circle(450, 300, 100).outline(GRID), new Geometry.Circle(460, 300, 40).outline(GRID));
        Mesh mesh = new Mesh(outlines, region -> region == 0, false, 40);
        assertThat(area(mesh)).isCloseTo(Math.PI * (100 * 100 - 40 * 40), withinPercentage(0.05));
    }

    @Test
    void aShapeThatLiesWhollyAboveAFreeSurfaceIsNoBody() {
        Mesh mesh = new Mesh(List.of(new Geometry.Circle(450, -200, 100).outline(GRID)), region -> true, true, 20);
        assertThat(mesh.contour().segments()).isEmpty();
    }

    /** The points of a slanted wall are collinear only to rounding, which differs from one size to the next. */
    @Test
    void aSlantedWallLeavesNoSliversAtAnySize() {
        List<Point> wedge = List.of(new Point(300, 0), new Point(600, 0), new Point(450, 300));
        for (int k = 0; k < 40; k++) {
            double size = 20.48 + 0.25 * k;
            assertThat(new Mesh(List.of(wedge), region -> true, true, size).elements())
                    .allMatch(element -> element.region() == 0 && element.at(0.3, 0.3).jacobian > 1e-3 * size * size);
        }
    }
}
