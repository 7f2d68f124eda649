package org.immersa.immersion;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.immersion.compressed.CompressedLibrary;
import org.immersa.immersion.library.Library;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Source;
import org.immersa.model.Time;
import org.immersa.model.Transducer;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Result;
import org.immersa.study.run.Runner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The compressed library where the record ends before any wave can return to the target and still be heard. */
public class LibraryWithoutProbesTest {
    private static final double TOLERANCE = 0.01;

    /** A crack in the back wall of a plate, under an angled shear probe that sends and receives. */
    public static final Model WELD = Media.parse("""
            'grid': {'width': 190, 'depth': 100, 'spacing': 1, 'precision': 'single'}, 'time': {'duration': 0.108},
            'edges': {'top': 'free', 'bottom': 'free', 'cells': 10}, 'background': 'steel',
            'materials': {'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'void': {'vacuum': true}},
            'shapes': [{'type': 'crack', 'name': 'crack', 'x': 145, 'z': 100, 'length': 12, 'thickness': 0.05, 'angle': 90, 'material': 'void'}],
            'sources': [{'type': 'force', 'x': 45, 'z': 0, 'wavelet': {'type': 'pulse', 'frequency': 225},
                'spread': {'type': 'transducer', 'width': 50, 'wave': 'shear', 'angle': 45, 'apodisation': 'tukey'}}],
            'immersion': {'exterior': 'compressed', 'tolerance': 0.01,
                'recording': {'type': 'rectangle', 'left': 135, 'top': 84, 'right': 155, 'bottom': 100}}
            """);

    /** A body in open water, under an array whose elements each sense both pressure and velocity. */
    private static final Model TANK = Media.parse("""
            'physics': 'acoustic', 'grid': {'width': 90, 'depth': 90, 'spacing': 1}, 'time': {'duration': 0.115},
            'edges': {'cells': 12}, 'background': 'water',
            'materials': {'water': {'vp': 1500, 'density': 1000}, 'oil': {'vp': 1200, 'density': 2000}},
            'shapes': [{'type': 'circle', 'x': 47, 'z': 62, 'radius': 3, 'material': 'oil'}],
            'sources': [{'type': 'force', 'x': 45, 'z': 10, 'wavelet': {'type': 'pulse', 'frequency': 90},
                'spread': {'type': 'transducer', 'width': 5, 'count': 4, 'element': 1}}],
            'immersion': {'exterior': 'compressed', 'tolerance': 0.003,
                'recording': {'type': 'rectangle', 'left': 38, 'top': 54, 'right': 54, 'bottom': 70}}
            """);

    @TempDir
    Path cache;

    public static Model cracked(double length, double angle) {
        return WELD.withShape(0, WELD.shapes().get(0).withGeometry(new Geometry.Crack(145, 100, length, 0.05, angle)));
    }

    private static long parts(Library library, String prefix) {
        return Stream.of(library.folder().toFile().list())
                .filter(name -> name.startsWith(prefix))
                .count();
    }

    /** The relative error of the echo of what lies inside S_rec, at the worst receiver. */
    private static double echoError(Traces local, Model model) {
        Traces bare = Scenes.full(model.withShapes(List.of()));
        return Misfit.worst(local.minus(bare), Scenes.full(model).minus(bare));
    }

    @Test
    void anAngledProbeCostsOneFullRunForEachPosition() {
        Study study = new Study(cache, 2);
        Library library = study.library(WELD).orElseThrow();
        assertThat(library.missingSurveyRuns(WELD)).isEqualTo(1);
        study.buildLibrary(WELD, Monitor.NONE);
        Model moved = cracked(16, 80).withSources(List.of(WELD.sources().get(0).translated(-3, 0)));
        assertThat(library.missingSurveyRuns(moved)).isEqualTo(1);

        Result result = study.run(moved, Mode.LOCAL, Monitor.NONE);
        assertThat(echoError(result.traces(), moved)).isLessThan(TOLERANCE);
        assertThat(parts(library, "receiver-")).isEqualTo(2);
        assertThat(parts(library, "probe-")).isZero();
        assertThat(new Study(cache, 1).isReady(moved)).isTrue();
    }

    @Test
    void aFullMatrixCostsOneFullRunForEachElement() {
        Study study = new Study(cache, 2);
        Source array = TANK.sources().get(0);
        List<Model> shots = IntStream.rangeClosed(1, 4)
                .mapToObj(k -> TANK.withSources(
                        List.of(Schema.with(array, "spread", Schema.with((Transducer) array.spread(), "element", k)))))
                .toList();
        Library library = study.library(TANK).orElseThrow();
        assertThat(library.missingSurveyRuns(shots)).isEqualTo(4);
        study.buildLibrary(TANK, Monitor.NONE);
        assertThat(library.missingSurveyRuns(shots)).isZero();

        Set<String> phases = ConcurrentHashMap.newKeySet();
        Monitor monitor = new Monitor() {
            @Override
            public void progress(String phase, double fraction) {
                phases.add(phase);
            }
        };
        Result third = study.run(shots.get(2), Mode.LOCAL, monitor);
        assertThat(phases).containsExactly("Immersed run");
        assertThat(echoError(third.traces(), shots.get(2))).isLessThan(0.003);
        assertThat(parts(library, "probe-")).isZero();
    }

    @Test
    @Tag("verification")
    void itServesAFineGrid() {
        Model refined = cracked(5, 80).withImmersionSetting("refine", 2);
        Study study = new Study(cache, 2);
        Result result = study.run(refined, Mode.LOCAL, Monitor.NONE);
        assertThat(result.library().summary().channels()).isZero();
        assertThat(Misfit.worst(
                        result.traces(),
                        study.run(refined.withLiveExterior(), Mode.LOCAL, Monitor.NONE)
                                .traces()))
                .isLessThan(TOLERANCE);
    }

    @Test
    @Tag("verification")
    void aDraftIsHeardByFewReceiversAndProbesFollowWhereEchoesMatter() {
        Model model = Scenes.withEdge(TANK, "bottom", Edges.Kind.FREE)
                .withGrid(Schema.with(TANK.grid(), "depth", 112.0))
                .withTime(new Time(0.19, null))
                .withShape(0, Scenes.disc(46, 62, 6, "oil"));
        Study study = new Study(cache, 2);
        CompressedLibrary library = (CompressedLibrary) study.library(model).orElseThrow();
        assertThat(library.draftOf(model)).isEqualTo(CompressedLibrary.Draft.NONE);
        library.prepareDrafts(model, 2, Monitor.NONE);
        Result draft = study.runDraft(model, Mode.LOCAL, Filming.NONE, Monitor.NONE);
        assertThat(draft.warnings()).anyMatch(warning -> warning.contains("draft"));
        assertThat(echoError(draft.traces(), model)).isBetween(0.003, 0.5);

        library.buildWithoutProbes(model, 2, Monitor.NONE);
        assertThat(library.isReady(model)).isFalse();
        assertThat(echoError(study.run(model, Mode.LOCAL, Monitor.NONE).traces(), model))
                .isLessThan(0.003);
        assertThat(library.hasProbes()).isTrue();
    }

    @Test
    @Tag("verification")
    void theEstimateIsNeverUnderAThirdOfTheErrorAndARunThatMissesIsMadeLive() {
        Study study = new Study(cache, 2);
        Library library = study.buildLibrary(WELD, Monitor.NONE);
        SplittableRandom random = new SplittableRandom(7);
        int missed = 0;
        for (int k = 0; k < 16; k++) {
            Geometry flaw = k % 3 == 0
                    ? new Geometry.Circle(
                            random.nextDouble(142, 148), random.nextDouble(91, 95), random.nextDouble(1, 5))
                    : new Geometry.Crack(
                            145, random.nextDouble(92, 100), random.nextDouble(3, 13), 0.05, random.nextDouble(180));
            // A probe nearer to the flaw leaves time for returns that the library's trial never saw.
            Model model = WELD.withShape(0, Shape.of(flaw, "void"))
                    .withSources(List.of(WELD.sources().get(0).translated(25 * (k % 4), 0)));
            library.build(model, 2, Monitor.NONE);
            LocalSimulation run = library.start(model, Runner.steps(model), 1, Monitor.NONE);
            Traces full = Scenes.full(model);
            Traces local = Runner.run(model, null, () -> run, Filming.NONE, Monitor.NONE, List.of())
                    .traces();
            double error = Misfit.worst(local, full);
            assertThat(run.estimatedError()).as("%s", flaw).isGreaterThan(error / 3);
            if (run.estimatedError() > TOLERANCE && missed++ == 0) {
                Result chosen = study.run(
                        model.withImmersionSetting("exterior", Immersion.Exterior.AUTO), Mode.LOCAL, Monitor.NONE);
                assertThat(chosen.exterior()).isEqualTo(Immersion.Exterior.LIVE);
                assertThat(Misfit.worst(chosen.traces(), full)).isLessThan(1e-4);
            }
        }
        assertThat(missed).isBetween(1, 15);
    }
}
