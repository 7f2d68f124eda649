package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.immersa.Scenes.*;

import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.immersa.fd.contact.Cells;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Site;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Test;

class CellAveragingTest {
    private static final Box NODES = new Box(0, 0, 20, 20);

    @Property(seed = "3", tries = 25)
    void theGridHoldsAShapesExactAreaWhereverItLies(
            @ForAll @DoubleRange(min = 8, max = 12) double x,
            @ForAll @DoubleRange(min = 0.05, max = 6) double size,
            @ForAll @DoubleRange(min = 0, max = 180) double angle) {
        assertThat(denseArea(Shape.of(new Geometry.Ellipse(x, 9.7, size, 2.5, angle), "dense")))
                .isCloseTo(Math.PI * size * 2.5, within(1e-6));
        assertThat(denseArea(Shape.of(new Geometry.Crack(x, 10, 7, size / 10, angle), "dense")))
                .isCloseTo(0.7 * size, within(1e-6));
    }

    @Test
    void aLaterShapeCoversAnEarlierOne() {
        assertThat(denseArea(Shape.of(box(3.2, 3.3, 9.7, 8.1), "dense"), Shape.of(box(6.1, 5.4, 15, 15), "rock")))
                .isCloseTo(6.5 * 4.8 - 3.6 * 2.7, within(1e-9));
    }

    @Test
    void noFluidLeaksBetweenTwoSolidsThatShareAnEdge() {
        List<Point> seam = List.of(new Point(9.3, 2), new Point(11.1, 18));
        Model model = Schema.with(rock(20, 4, 1), "background", "water")
                .withShapes(List.of(
                        Shape.of(
                                new Geometry.Polygon(
                                        List.of(seam.get(0), seam.get(1), new Point(2, 18), new Point(2, 2))),
                                "rock"),
                        Shape.of(
                                new Geometry.Polygon(
                                        List.of(seam.get(0), new Point(18, 2), new Point(18, 18), seam.get(1))),
                                "dense")));
        Cells cells = new Cells(Discretisation.of(model), model, NODES);
        for (int i = 7; i < 13; i++) {
            assertThat(cells.cell(Site.CENTRE, i, 10, Set.of(), 1).harmonicMean(Material::vs))
                    .isCloseTo(3200, within(1e-6));
        }
    }

    @Test
    void tracesChangeInProportionAsAShapeMovesByPartsOfACell() {
        Model model = scatterers(4, 0.03);
        Traces start = full(model);
        double[] change = DoubleStream.of(0.02, 0.04)
                .map(shift -> Misfit.worst(full(model.withShape(0, disc(31.3 + shift, 29.2, 1.6, "dense"))), start))
                .toArray();
        assertThat(change[1] / change[0]).isCloseTo(2, withinPercentage(5));
    }

    private static double denseArea(Shape... shapes) {
        Model model = rock(20, 4, 1).withShapes(List.of(shapes));
        Cells cells = new Cells(Discretisation.of(model), model, NODES);
        return IntStream.range(0, 21 * 21)
                .mapToDouble(k ->
                        (cells.cell(Site.NODE, k % 21, k / 21, Set.of(), 1).mean(Material::density) - 2000) / 10000)
                .sum();
    }
}
