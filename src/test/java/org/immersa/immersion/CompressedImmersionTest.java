package org.immersa.immersion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.immersa.Scenes.*;
import static org.immersa.model.Immersion.Exterior.COMPRESSED;

import java.nio.file.Path;
import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Time;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The compressed exterior against the full run, always with interiors that its library never saw. */
class CompressedImmersionTest {
    @TempDir
    Path cache;

    /** Reaches well past the local grid, to the right and below. */
    private static Model wide(int order, double duration) {
        Model model = withShape(scatterers(order, duration), disc(80, 70, 9, "dense"));
        return model.withGrid(new Grid(96, 96, 1, order, Grid.Precision.DOUBLE));
    }

    private static Model inSquare(Model model) {
        return immersed(model, square(25, 35), null, COMPRESSED);
    }

    /** Builds with the model's own target, then tries a heavy block, a fluid hole and a light slab in its place. */
    private void assertMeetsTolerance(Model model) {
        Study study = new Study(cache, 2);
        double tolerance = model.immersion().tolerance();
        assertThat(study.buildLibrary(model, Monitor.NONE)
                        .summary()
                        .orElseThrow()
                        .error())
                .isBetween(1e-9, tolerance);
        for (Shape target : List.of(
                Shape.of(box(27, 27.2, 33.1, 33), "dense"),
                disc(30.4, 29.5, 3, "water"),
                Shape.of(new Geometry.Crack(30, 30, 7, 2, 40), "light"))) {
            Result result = study.run(model.withShape(0, target), Mode.COMPARE, Monitor.NONE);
            assertThat(result.library().built()).isFalse();
            assertThat(result.error().orElseThrow()).as(target.toString()).isLessThan(tolerance);
        }
    }

    @Test
    @Tag("verification")
    void itMeetsItsToleranceWithSourcesAndReceiversAnywhere() {
        assertMeetsTolerance(inSquare(ExactImmersionTest.surveyed(wide(4, 0.065))));
    }

    @Tag("verification")
    @ParameterizedTest
    @CsvSource({"2,1e-3", "8,1e-3", "4,1e-2", "4,1e-4", "4,2e-5"})
    void itMeetsAnyToleranceAtAnyOrderOnACircle(int order, double tolerance) {
        assertMeetsTolerance(immersed(
                        ExactImmersionTest.surveyed(wide(order, 0.065)),
                        new Geometry.Circle(30, 30, 5.7),
                        null,
                        COMPRESSED)
                .withImmersionSetting("tolerance", tolerance));
    }

    @Tag("verification")
    @Test
    void aDippingLayerMayCrossTheSurface() {
        assertMeetsTolerance(inSquare(withShape(
                ExactImmersionTest.surveyed(wide(4, 0.065)),
                Shape.of(new Geometry.Layer(List.of(new Point(0, 24), new Point(96, 52))), "light"))));
    }

    @Tag("verification")
    @Test
    void scatterersMayLieJustOutsideTheSurface() {
        assertMeetsTolerance(inSquare(withShape(
                withShape(wide(4, 0.065), disc(39, 30, 3, "dense")), Shape.of(box(20, 19, 38, 23.5), "water"))));
    }

    @Tag("verification")
    @Test
    void aBoxWithFreeWallsReverberatesWithinTolerance() {
        assertMeetsTolerance(inSquare(withAllEdges(wide(4, 0.15), Edges.Kind.FREE)));
    }

    @Tag("verification")
    @Test
    void twentyThousandStepsNeitherGrowNorDrift() {
        // A plate, which keeps ringing, with a body beyond the local grid.
        Model plate = withShape(scatterers(4, 1), disc(76, 30, 6, "dense"))
                .withGrid(new Grid(84, 60, 1, 4, Grid.Precision.DOUBLE));
        Model model = inSquare(withEdge(withEdge(plate, "top", Edges.Kind.FREE), "bottom", Edges.Kind.RIGID));
        assertMeetsTolerance(
                model.withTime(new Time(20_000 * Discretisation.of(model).step(), null)));
    }

    @Tag("verification")
    @Test
    void aLateFirstEchoLetsTheKernelStartLate() {
        Model model = immersed(
                rock(180, 4, 0.08)
                        .withShapes(List.of(disc(31, 30, 2, "dense"), disc(140, 120, 12, "dense")))
                        .withSources(List.of(explosion(27, 31)))
                        .withReceivers(List.of(receiver("in", 33, 33), receiver("out", 100, 20))),
                square(25, 35),
                null,
                COMPRESSED);
        assertMeetsTolerance(model);
        assertThat(new Study(cache, 1)
                        .library(model)
                        .orElseThrow()
                        .summary()
                        .orElseThrow()
                        .firstLag())
                .isGreaterThan(15);
    }
}
