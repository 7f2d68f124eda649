package org.immersa.immersion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.immersa.Scenes.disc;
import static org.immersa.Scenes.receiver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.immersion.compressed.MeasuredFit;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.probing.ProbeFit;
import org.immersa.immersion.ring.SurveyBand;
import org.immersa.immersion.store.PartStore;
import org.immersa.io.Samples;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Shots;
import org.immersa.model.Source;
import org.immersa.model.Wavelet;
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

/** The compressed library on targets that are lit and watched from outside. */
class ProbeLibraryTest {
    /** A body under a free surface, with a line of receivers above it. */
    private static final Model WATCHED = Media.parse("""
            'physics': 'acoustic', 'grid': {'width': 80, 'depth': 60, 'spacing': 1}, 'time': {'duration': 0.05},
            'edges': {'top': 'free', 'cells': 10}, 'background': 'a',
            'materials': {'a': {'vp': 3200, 'density': 2000}, 'b': {'vp': 2400, 'density': 5000}, 'near': {'vp': 3190, 'density': 2000}},
            'shapes': [{'type': 'circle', 'x': 40, 'z': 38, 'radius': 2, 'material': 'b'}],
            'sources': [{'type': 'explosion', 'x': 20, 'z': 6, 'wavelet': {'type': 'ricker', 'frequency': 160}}],
            'receivers': [{'type': 'line', 'name': 'r', 'from': [10, 5], 'to': [70, 5], 'count': 12}],
            'immersion': {'exterior': 'compressed', 'recording': {'type': 'rectangle', 'left': 35, 'top': 33, 'right': 45, 'bottom': 43}}
            """);

    private static final Model SOLID = Media.parse("""
            'grid': {'width': 80, 'depth': 60, 'spacing': 1}, 'time': {'duration': 0.07},
            'edges': {'top': 'free', 'cells': 10}, 'background': 'a',
            'materials': {'a': {'vp': 3200, 'vs': 1800, 'density': 2000}, 'b': {'vp': 2400, 'vs': 1300, 'density': 5000},
                'near': {'vp': 3190, 'vs': 1790, 'density': 2000}, 'slow': {'vp': 1500, 'vs': 600, 'density': 1500}, 'void': {'vacuum': true}},
            'shapes': [{'type': 'circle', 'x': 40, 'z': 38, 'radius': 2, 'material': 'b'}],
            'sources': [{'type': 'force', 'x': 20, 'z': 0, 'wavelet': {'type': 'ricker', 'frequency': 110}}],
            'receivers': [{'type': 'line', 'name': 'r', 'from': [10, 5], 'to': [70, 5], 'count': 12}],
            'immersion': {'exterior': 'compressed', 'recording': {'type': 'rectangle', 'left': 33, 'top': 31, 'right': 47, 'bottom': 45}}
            """);

    private static final Model EDITED = WATCHED.withShape(0, disc(41.5, 37, 2.6, "b"));

    /** A tester's job at half its size: large enough for a library that is made for outside surveys alone. */
    private static final Model PLATE = Media.parse("""
            'grid': {'width': 0.05, 'depth': 0.022, 'spacing': 1e-4, 'precision': 'single'}, 'time': {'duration': 1.2e-5},
            'edges': {'top': 'free', 'bottom': 'free'}, 'background': 'aluminium',
            'materials': {'aluminium': {'vp': 6320, 'vs': 3130, 'density': 2700}, 'void': {'vacuum': true}},
            'shapes': [{'type': 'crack', 'x': 0.0285, 'z': 0.011, 'length': 0.0015, 'thickness': 3e-4, 'angle': 70, 'material': 'void'}],
            'sources': [{'type': 'force', 'x': 0.0247, 'z': 0, 'wavelet': {'type': 'toneBurst', 'frequency': 2.25e6, 'cycles': 3}}],
            'receivers': [{'type': 'line', 'name': 'e', 'from': [0.0202, 0], 'to': [0.0295, 0], 'count': 16}],
            'output': {'interval': 4e-8},
            'immersion': {'exterior': 'compressed', 'recording': {'type': 'rectangle', 'left': 0.0265, 'top': 0.009, 'right': 0.0305, 'bottom': 0.013}}
            """);

    @TempDir
    Path cache;

    private static void assertRight(Study study, Model drawn, Model edited) {
        Result result = study.run(edited, Mode.COMPARE, Monitor.NONE);
        Traces before = Scenes.full(drawn);
        assertThat(result.library().built()).isFalse();
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("tolerance"));
        assertThat(result.error().orElseThrow()).as("of a trace").isLessThan(1e-3);
        assertThat(Misfit.worst(
                        result.traces().minus(before), result.full().traces().minus(before)))
                .as("of the change")
                .isLessThan(1e-2);
    }

    private static Map<String, Long> parts(Library library, String prefix) throws IOException {
        try (Stream<Path> files = Files.list(library.folder())) {
            return files.filter(file -> file.getFileName().toString().startsWith(prefix))
                    .collect(Collectors.toMap(
                            file -> file.getFileName().toString(),
                            file -> file.toFile().lastModified()));
        }
    }

    @Test
    void itsErrorIsAShareOfTheChangeHoweverFaintThatIs() {
        Study study = new Study(cache, 2);
        Model drawn =
                WATCHED.withReceivers(Stream.concat(WATCHED.receivers().stream(), Stream.of(receiver("in", 43, 41)))
                        .toList());
        study.buildLibrary(drawn, Monitor.NONE);
        assertRight(study, drawn, drawn.withShape(0, disc(41.5, 37, 2.6, "b")));
        assertRight(study, drawn, drawn.withShape(0, disc(40.05, 38, 2, "b")));
        assertRight(study, drawn, Scenes.withShape(drawn, disc(37.5, 35.5, 1.5, "near")));
    }

    @Test
    @Tag("verification")
    void aRunsEstimateIsNeverUnderAThirdOfItsError() {
        Library library = new Study(cache, 2).buildLibrary(SOLID, Monitor.NONE);
        SplittableRandom random = new SplittableRandom(11);
        for (int k = 0; k < 24; k++) {
            // Slow bodies ring on, and voids send the most back.
            Model model = SOLID.withShapes(Stream.generate(() -> Shape.of(
                            new Geometry.Ellipse(
                                    random.nextDouble(39.5, 40.5),
                                    random.nextDouble(37.5, 38.5),
                                    random.nextDouble(0.2, 2),
                                    random.nextDouble(0.2, 2),
                                    random.nextDouble(180)),
                            List.of("b", "near", "slow", "void").get(random.nextInt(4))))
                    .limit(1 + k % 2)
                    .toList());
            LocalSimulation run = library.start(model, Runner.steps(model), 1, Monitor.NONE);
            Traces local = Runner.run(model, null, () -> run, Filming.NONE, Monitor.NONE, List.of())
                    .traces();
            assertThat(run.estimatedError())
                    .as("%s", model.shapes())
                    .isGreaterThan(Misfit.worst(local, Scenes.full(model)) / 3);
        }
    }

    @Test
    void aFewNewReceiversCostARunForEachChannelAndManyGetALibraryOfTheirOwn() throws IOException {
        Study study = new Study(cache, 2);
        Library library = study.buildLibrary(WATCHED, Monitor.NONE);
        assertThat(parts(library, "receiver-")).isEmpty();
        assertThat(parts(library, "probe-"))
                .hasSizeLessThan(library.summary().orElseThrow().channels() / 2);
        Map<String, Long> probes = parts(library, "probe-");

        List<Receiver> two = List.of(receiver("old", 10, 5), receiver("new", 60.4, 44));
        assertThat(study.library(WATCHED.withReceivers(two))).containsSame(library);
        assertThat(library.missingSurveyRuns(WATCHED.withReceivers(two)))
                .as("one for each field, and one for the outside source")
                .isEqualTo(4);
        study.buildLibrary(WATCHED.withReceivers(two), Monitor.NONE);
        assertRight(study, WATCHED.withReceivers(two), EDITED.withReceivers(two));
        assertThat(parts(library, "probe-")).isEqualTo(probes);

        Model many = WATCHED.withReceivers(List.of(new Receiver.Line("b", new Point(10, 11), new Point(70, 11), 30)));
        assertThat(study.library(many).orElseThrow().folder()).isNotEqualTo(library.folder());
    }

    @Test
    @Tag("verification")
    void manyTimesTheReceiversTakeNoMoreProbesAndShareABasis(@TempDir Path other) throws IOException {
        List<Receiver> dense = List.of(new Receiver.Line("r", new Point(10, 5), new Point(70, 5), 240));
        Study study = new Study(cache, 2);
        Library library = study.buildLibrary(WATCHED.withReceivers(dense), Monitor.NONE);
        assertRight(study, WATCHED.withReceivers(dense), EDITED.withReceivers(dense));
        assertThat(MeasuredFit.read(new PartStore(library.folder()))
                        .orElseThrow()
                        .receiverRank())
                .isLessThan(3 * 240 / 4);
        Library sparse = new Study(other, 2).buildLibrary(WATCHED, Monitor.NONE);
        assertThat(parts(library, "probe-").size())
                .isLessThanOrEqualTo(parts(sparse, "probe-").size() + ProbeFit.GROUP);
    }

    @Test
    void aSeriesWithMovingReceiversSharesOneLibraryAndEachShotAddsOneRun() throws IOException {
        Study study = new Study(cache, 2);
        Shots series = new Shots(3, new Point(2.5, 0), true, null);
        Library library = study.buildLibrary(Schema.with(WATCHED, "shots", series), Monitor.NONE);
        Model last = Shots.of(Schema.with(WATCHED, "shots", series)).get(2);
        assertThat(study.library(last)).containsSame(library);
        assertThat(library.missingSurveyRuns(last)).isEqualTo(1);
        study.buildLibrary(last, Monitor.NONE);
        assertRight(study, last, last.withShapes(EDITED.shapes()));
        assertThat(parts(library, "sources-")).hasSize(2);
        assertThat(parts(library, "receiver-")).isEmpty();
    }

    @Test
    void aKilledBuildKeepsItsProbesAndEndsAsOneThatWasNot(@TempDir Path other) throws IOException {
        Library cut = new Study(cache, 2).library(WATCHED).orElseThrow();
        assertThatThrownBy(() -> cut.build(WATCHED, 2, new Monitor() {
                    @Override
                    public void progress(String phase, double fraction) {
                        if (phase.equals("Building library") && fraction > 0.5) {
                            throw new CancellationException();
                        }
                    }
                }))
                .isInstanceOf(CancellationException.class);
        Map<String, Long> kept = parts(cut, "probe-");
        assertThat(kept).isNotEmpty();
        Study resumed = new Study(cache, 2);
        assertThat(parts(resumed.buildLibrary(WATCHED, Monitor.NONE), "probe-"))
                .hasSizeGreaterThan(kept.size())
                .containsAllEntriesOf(kept);
        Study whole = new Study(other, 1);
        whole.buildLibrary(WATCHED, Monitor.NONE);
        assertThat(Misfit.worst(
                        resumed.run(EDITED, Mode.LOCAL, Monitor.NONE).traces(),
                        whole.run(EDITED, Mode.LOCAL, Monitor.NONE).traces()))
                .isZero();
    }

    @Test
    void theBandHoldsEveryWaveletOfALargeSurvey() {
        Model model = WATCHED.withSources(IntStream.range(0, 40)
                .mapToObj(k -> Source.of(
                        new Mechanism.Explosion(), 10 + k, 6, new Wavelet.Ricker(160, k == 4 ? 0 : 0.01 + 1e-4 * k)))
                .toList());
        Model cutOff = model.withSources(model.sources().subList(4, 5));
        assertThat(SurveyBand.of(model, 400)
                        .spectrum()
                        .covers(SurveyBand.of(cutOff, 400).spectrum()))
                .isTrue();
        assertThat(SurveyBand.of(WATCHED, 400)
                        .spectrum()
                        .covers(SurveyBand.of(cutOff, 400).spectrum()))
                .isFalse();
    }

    @Test
    void itRefusesToStartAWaveletOutsideItsBand() {
        Library library = new Study(cache, 1).library(WATCHED).orElseThrow();
        Model higher = WATCHED.withSources(
                List.of(Source.of(new Mechanism.Explosion(), 20, 6, new Wavelet.Ricker(260, null))));
        assertThatThrownBy(() -> library.start(higher, 200, 1, Monitor.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("narrower band");
    }

    @Tag("verification")
    @Test
    void theOpeningSamplesLibraryIsRefinedToItsToleranceAndStillStartsLate() {
        Study study = new Study(cache, 2);
        Model drawn = Samples.read("round-trip").withImmersionSetting("exterior", Immersion.Exterior.COMPRESSED);
        Set<String> phases = ConcurrentHashMap.newKeySet();
        Library library = study.buildLibrary(drawn, new Monitor() {
            @Override
            public void progress(String phase, double fraction) {
                phases.add(phase);
            }
        });
        assertThat(phases).contains("Refining library");
        // The mirror's rim is 93 mm from the ring, so no echo is back before 124 µs: 156 samples of three steps.
        assertThat(library.summary().orElseThrow().firstLag()).isBetween(100, 156);
        Shape disc = drawn.shapes().get(0);
        assertRight(
                study,
                drawn,
                drawn.withShape(0, disc.withGeometry(disc.geometry().translated(-0.02, 0.01))));
    }

    @Tag("verification")
    @Test
    void aPlateLitFromOutsideServesNewVoidsButNoSourceOrReceiverInside() {
        Study study = new Study(cache, 2);
        Library remote = study.buildLibrary(PLATE, Monitor.NONE);
        for (Geometry flaw : List.of(
                new Geometry.Crack(0.0282, 0.0105, 0.003, 1e-4, 10),
                new Geometry.Crack(0.02852, 0.011, 0.0015, 3e-4, 70),
                new Geometry.Circle(0.0285, 0.011, 0.0017),
                new Geometry.Circle(0.0278, 0.0117, 0.0003))) {
            assertRight(study, PLATE, PLATE.withShape(0, Shape.of(flaw, "void")));
        }
        // A shift along the plate leaves a null in the change of the stresses above the notch.
        for (double shift : new double[] {1e-4, 2e-4, 3e-4, 4e-4, 6e-4}) {
            Geometry moved = new Geometry.Crack(0.0285 + shift, 0.011, 0.0015, 3e-4, 70);
            assertRight(study, PLATE, PLATE.withShape(0, Shape.of(moved, "void")));
        }
        // So slight an edit is repeated live, which leaves no error to estimate. A trial of a fit is not.
        Model nudged = PLATE.withShape(0, Shape.of(new Geometry.Crack(0.02852, 0.011, 0.0015, 3e-4, 70), "void"));
        int steps = Runner.steps(nudged);
        for (boolean trial : new boolean[] {false, true}) {
            LocalSimulation run = remote.start(nudged, steps, 1, Monitor.NONE);
            (trial ? run.ignoringChange() : run).advance(steps, () -> {});
            run.finish();
            assertThat(run.estimatedError() > 0).isEqualTo(trial);
        }
        Model heard = PLATE.withReceivers(List.of(receiver("in", 0.0299, 0.0121)));
        assertThat(study.library(heard).orElseThrow().folder()).isNotEqualTo(remote.folder());
        Model emitting = PLATE.withSources(List.of(PLATE.sources().get(0).translated(0.003, 0.0105)));
        assertThat(study.library(emitting).orElseThrow().folder()).isNotEqualTo(remote.folder());
    }
}
