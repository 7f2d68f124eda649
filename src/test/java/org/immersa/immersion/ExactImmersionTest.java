package org.immersa.immersion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.immersa.Scenes.*;
import static org.immersa.model.Immersion.Exterior.EXACT;
import static org.immersa.model.Immersion.Exterior.LIVE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Component;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.immersion.cache.LibraryCache;
import org.immersa.immersion.surface.MultiplePointSources;
import org.immersa.io.Samples;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.signal.Misfit;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The live and exact exteriors against the full run. */
class ExactImmersionTest {
    private static final Geometry PENTAGON = new Geometry.Polygon(List.of(
            new Point(24.2, 25), new Point(35, 23.6), new Point(37.3, 33), new Point(30, 34.4), new Point(25, 37)));

    @TempDir
    Path cache;

    /** Sources and receivers inside, between and outside the surfaces, and on the model's edge. */
    static Model surveyed(Model model) {
        return model.withSources(List.of(explosion(29.3, 30.4), force(24.2, 33.3, 1, 1), force(5.5, 50.5, 0, 1)))
                .withReceivers(List.of(
                        receiver("inside", 31.2, 31.7),
                        receiver("between", 36.6, 30.2),
                        receiver("outside", 50.3, 10.6),
                        receiver("corner", 0, 0)));
    }

    private double errorOf(Model model) {
        return error(new Study(cache, 2), model);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8})
    void injectionEqualsTheFullRunOnAnySurfacesApartOrTheSame(int order) {
        Model model = surveyed(scatterers(order, 0.04));
        for (Geometry surface : List.of(square(25, 35), new Geometry.Circle(30, 30, 5.3), PENTAGON)) {
            for (Geometry emitting : Arrays.asList(null, surface, new Geometry.Circle(31, 30, 12))) {
                assertThat(errorOf(immersed(model, surface, emitting, LIVE)))
                        .as("%s in %s", surface, emitting)
                        .isLessThan(1e-12);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2,INJECTION,false", "2,MPS,false", "4,INJECTION,true"})
    @Tag("verification")
    void theExactLibraryServesAnInteriorThatItNeverSaw(int order, Immersion.Scheme scheme, boolean sameSurfaces) {
        Model built = immersed(
                        surveyed(scatterers(order, 0.03)),
                        box(27, 26, 34, 33),
                        sameSurfaces ? box(27, 26, 34, 33) : null,
                        EXACT)
                .withImmersionSetting("scheme", scheme);
        Shape target = Shape.of(box(28.2, 27.1, 32.9, 31.4), "light");
        // The first source and receiver lie next to the target, so their weights follow it, and they reach across
        // S_rec.
        Model apart = built.withSources(built.sources().subList(1, 3))
                .withReceivers(built.receivers().subList(1, 4));
        Path folder = new Study(cache, 2).buildLibrary(apart, Monitor.NONE).folder();
        long bytes = LibraryCache.bytes(folder);
        assertThat(errorOf(apart.withShape(0, target))).isLessThan(1e-12);
        assertThat(LibraryCache.bytes(folder)).isEqualTo(bytes);
        Result result = new Study(cache, 2).run(built.withShape(0, target), Mode.COMPARE, Monitor.NONE);
        assertThat(result.library().built()).isFalse();

        assertThat(Misfit.worst(result.full().traces(), full(built))).isGreaterThan(0.1);
        assertThat(result.error().orElseThrow()).isLessThan(1e-12);
        assertThat(result.local().nodes()).isLessThan(result.full().nodes() / 3);
    }

    @Tag("verification")
    @ParameterizedTest
    @ValueSource(ints = {4, 6, 8})
    void theExactLibraryIsExactAtHighOrdersOnACircleAtAFreeSurface(int order) {
        Model model = withEdge(surveyed(scatterers(order, 0.025)), "top", Edges.Kind.FREE)
                .withShape(0, disc(30, 0.5, 1.2, "light"));
        assertThat(errorOf(immersed(model, new Geometry.Circle(30, 1, 3.1), null, EXACT)))
                .isLessThan(1e-12);
    }

    @Test
    void singlePrecisionAgreesToItsOwnRoundOff() {
        assertThat(errorOf(
                        immersed(inSinglePrecision(surveyed(scatterers(2, 0.03))), box(28, 27, 34, 32), null, EXACT)))
                .isLessThan(2e-5);
    }

    @Test
    void aSurfaceIsOpenWhereItMeetsAFreeOrRigidEdge() {
        Model model = withEdge(
                withEdge(withEdge(surveyed(scatterers(4, 0.04)), "top", Edges.Kind.FREE), "right", Edges.Kind.RIGID),
                "left",
                Edges.Kind.TAPER);
        Model notched = immersed(withShape(model, disc(40, 0, 3, "light")), box(25, 0, 60, 35), null, LIVE);
        assertThat(Surfaces.background(notched).shapes()).hasSize(2);
        assertThat(errorOf(notched)).isLessThan(1e-12);
    }

    @ParameterizedTest
    @CsvSource({"PAPER,0,1e-12", "WEIGHTED,0,1e-12", "HALF,1e-3,0.1"})
    void atOrderTwoOnlyHalvedCornersKeepMpsFromBeingExact(Immersion.Corners corners, double least, double most) {
        assertThat(mpsError("paper-order2-mps", corners)).isBetween(least, most);
    }

    @Test
    void atOrderFourPaperCornersBeatHalfTenfoldAndWeightedBeatsPaperEightfold() {
        double paper = mpsError("paper-order4-mps", Immersion.Corners.PAPER);
        assertThat(mpsError("paper-order4-mps", Immersion.Corners.HALF) / paper).isGreaterThan(10);
        assertThat(paper / mpsError("paper-order4-mps", Immersion.Corners.WEIGHTED))
                .isGreaterThan(8);
    }

    @Test
    void weightedCornersAtOrderFourAreTheEulerMaclaurinEndWeights() {
        assertThat(DoubleStream.of(-1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2)
                        .map(distance -> 24 * MultiplePointSources.endWeight(distance, 2))
                        .toArray())
                .containsExactly(new double[] {0, -1, 1, 12, 23, 25, 24, 24}, within(1e-12));
    }

    @Test
    void theExteriorFieldVanishesInsideTheRecordingSurface() {
        List<Frame> frames = new ArrayList<>();
        new Study(cache, 1)
                .run(
                        immersed(scatterers(4, 0.03), square(22, 38), null, LIVE),
                        Mode.LOCAL,
                        Filming.at(List.of(0.014), frames::add).andExterior(),
                        Monitor.NONE);
        Snapshot exterior = frames.get(0).exterior();
        Component txx = exterior.discretisation().recorded().get(2);
        assertThat(Math.abs(exterior.at(txx, new Point(33, 32))))
                .isLessThan(1e-12 * Math.abs(exterior.at(txx, new Point(45, 32))));
    }

    @Tag("verification")
    @ParameterizedTest
    @ValueSource(strings = {"paper-order2-mps", "paper-order2-injection"})
    void thePapersSampleEqualsTheFullRunThroughItsExactLibrary(String sample) {
        assertThat(errorOf(Samples.read(sample))).isLessThan(1e-12);
    }

    private double mpsError(String sample, Immersion.Corners corners) {
        return errorOf(
                Samples.read(sample).withImmersionSetting("exterior", LIVE).withImmersionSetting("corners", corners));
    }
}
