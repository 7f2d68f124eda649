package org.immersa.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Box;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.io.ModelEdits;
import org.immersa.io.Samples;
import org.immersa.io.results.RunFolder;
import org.immersa.model.BadInputException;
import org.immersa.model.Change;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.KeyPath;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.SolverKind;
import org.immersa.model.Source;
import org.immersa.model.Time;
import org.immersa.model.World;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Sweep;
import org.immersa.study.job.Variation;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Result;
import org.immersa.study.teaching.Comparison;
import org.immersa.study.teaching.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cloaks, holograms and disguises, held against plain runs of the worlds that they imitate. */
class IllusionTest {
    @TempDir
    static Path cache;

    private static Result compare(Model model) {
        return new Study(cache, 1).run(model, Mode.COMPARE, Monitor.NONE);
    }

    /** A real disc and a virtual one of material "b", inside surfaces that the model's own shapes may cross. */
    private static Model disguise(Model base) {
        List<Shape> shapes = new ArrayList<>(base.shapes());
        shapes.add(Schema.with(Scenes.disc(19, 21, 1.6, "b"), "world", World.REAL));
        shapes.add(Schema.with(Scenes.disc(21, 21.5, 1.2, "b"), "world", World.VIRTUAL));
        return base.withShapes(shapes)
                .withSources(List.of(Source.of(
                        new Mechanism.Dipole(new Point(1, 2)),
                        3.5,
                        36.2,
                        base.sources().get(0).wavelet())))
                .withReceivers(List.of(
                        new Receiver.Single("in", 18.4, 19.7),
                        new Receiver.Single("out", 36.3, 21.6),
                        new Receiver.Single("back", 4, 28)))
                .withImmersion(Immersion.around(Scenes.box(13, 13, 27, 28))
                        .withDomain(0, new Immersion.Domain(Scenes.box(13, 13, 27, 28), Scenes.box(9, 9, 31, 32))));
    }

    private static Model acoustic() {
        return disguise(Objects.requireNonNull(Media.all().get("acoustic")));
    }

    private static Model with(Model model, String laboratory) {
        return ModelEdits.with(model, KeyPath.parse("immersion.laboratory"), laboratory.replace('\'', '"'));
    }

    private static Model porous() {
        return Media.parse(
                "'physics': 'poroelastic', 'grid': {'width': 40, 'depth': 40, 'spacing': 1}, 'time': {'duration': 0.03}, 'edges': {'cells': 8}, 'background': 'a',"
                        + "'materials': {'a': {'porous': {'porosity': 0.2, 'grainModulus': 37e9, 'grainDensity': 2650, 'frameModulus': 12e9, 'shearModulus': 10e9, 'permeability': 1e-9, 'tortuosity': 3, 'viscosity': 0.001}}, 'b': {'vp': 1500, 'density': 1000}},"
                        + "'sources': [{'type': 'explosion', 'x': 3, 'z': 3, 'wavelet': {'type': 'ricker', 'frequency': 100}}]");
    }

    static Stream<Named<Model>> media() {
        Map<String, Model> all = new LinkedHashMap<>(Media.all());
        all.keySet().removeAll(List.of("couples and spreads", "two domains"));
        all.put("porous", porous());
        return all.entrySet().stream().map(entry -> Named.of(entry.getKey(), disguise(entry.getValue())));
    }

    /** The traces of an ordinary model that has only the bodies of one world. */
    private static Traces plain(Model model, World world) {
        return new Study(cache, 1)
                .run(
                        model.withImmersion(null)
                                .withShapes(model.shapes().stream()
                                        .filter(shape -> shape.world() == World.BOTH || shape.world() == world)
                                        .map(shape -> Shape.of(shape.geometry(), shape.material()))
                                        .toList()),
                        Mode.FULL,
                        Monitor.NONE)
                .traces();
    }

    private static double decibels(Result result) {
        return Objects.requireNonNull(Objects.requireNonNull(result.illusion()).scattering())
                .decibels();
    }

    @Tag("verification")
    @ParameterizedTest
    @MethodSource("media")
    void outsideIsTheImitatedWorldAndInsideIsSilent(Model model) {
        Traces real = new Study(cache, 1).run(model, Mode.LOCAL, Monitor.NONE).traces();
        Traces imitated = plain(model, World.VIRTUAL);
        for (int station : new int[] {1, 2}) {
            assertThat(Misfit.atStation(real, imitated, station)).isLessThan(1e-11);
        }
        assertThat(Misfit.atStation(plain(model, World.REAL), imitated, 1)).isGreaterThan(1e-4);
        assertThat(Misfit.peak(real.trace(0, 0))).isLessThan(1e-11 * Misfit.peak(imitated.trace(0, 0)));
    }

    @Test
    void surfacesMayBeOpenAtAFreeEdgeOrComeInPairs() {
        Model base = Scenes.withEdge(acoustic(), "top", Edges.Kind.FREE)
                .withImmersion(Immersion.around(Scenes.box(13, 0, 25, 26)));
        assertThat(compare(base).error().orElseThrow()).isLessThan(1e-11);
        Model two = base.withImmersionSetting(
                        "others", List.of(new Immersion.Domain(new Geometry.Circle(34, 34, 3), null)))
                .withShape(0, Schema.with(Scenes.disc(34, 34, 1.5, "b"), "world", World.REAL));
        assertThat(compare(two).error().orElseThrow()).isLessThan(1e-11);
    }

    @Test
    void aTransducerHearsTheVirtualChangeAndNotTheRealBody() {
        Model model = ModelEdits.with(
                        acoustic().withReceivers(List.of()),
                        KeyPath.parse("sources[0]"),
                        "{'type': 'force', 'name': 'probe', 'x': 20, 'z': 3, 'wavelet': {'type': 'ricker', 'frequency': 150}, 'spread': {'type': 'transducer', 'width': 4, 'count': 2, 'pitch': 6}}"
                                .replace('\'', '"'))
                .withShape(
                        3,
                        Schema.with(
                                Shape.changing(
                                        new Geometry.Circle(21, 21, 3), Schema.create(Change.class, Map.of("vp", 0.4))),
                                "world",
                                World.VIRTUAL));
        Result result = compare(model);
        assertThat(Objects.requireNonNull(result.illusion()).outside()).containsExactly(0);
        assertThat(result.error().orElseThrow()).isLessThan(1e-11);
        assertThat(decibels(result)).isLessThan(-200);
    }

    @Test
    void theDifferenceFieldVanishesOutsideAndTheErrorLeavesOutTheInside() {
        List<Frame> frames = new ArrayList<>();
        Result result = new Study(cache, 1)
                .run(acoustic(), Mode.COMPARE, Filming.at(List.of(0.017), frames::add), Monitor.NONE);
        assertThat(result.error().orElseThrow()).isLessThan(1e-11);
        assertThat(peak(frames.get(0).difference()))
                .isLessThan(1e-11 * peak(frames.get(0).full()));
        assertThat(decibels(result)).isLessThan(-200);
    }

    private static double peak(@Nullable Snapshot snapshot) {
        float[] values = new float[41 * 41];
        Objects.requireNonNull(snapshot)
                .sample(snapshot.discretisation().components().get(0), new Box(0, 0, 40, 40), values);
        return IntStream.range(0, values.length)
                .mapToDouble(k -> Math.abs(values[k]))
                .max()
                .orElseThrow();
    }

    @Test
    void storedGreensFunctionsGiveTheLiveWavesAndOutlastEditsOfTheRealWorld() {
        String faults = "'sensors': 12, 'sources': 10, 'delay': 2e-4, 'gainSpread': 0.05";
        Model stored = with(acoustic(), "{'interior': 'stored', " + faults + "}");
        Result result = compare(stored);
        assertThat(Misfit.worst(
                        result.traces(),
                        compare(with(acoustic(), "{" + faults + "}")).traces()))
                .isLessThan(1e-11);
        assertThat(Objects.requireNonNull(result.library()).built()).isTrue();
        Study study = new Study(cache, 1);
        assertThat(study.cache().entries())
                .anyMatch(entry -> entry.folder().equals(result.library().folder()));
        for (String path : List.of("shapes[2].radius", "sources[0].x", "immersion.laboratory.gainError")) {
            assertThat(study.isReady(ModelEdits.with(stored, KeyPath.parse(path), 1)))
                    .as(path)
                    .isTrue();
        }
        assertThat(study.isReady(ModelEdits.with(stored, KeyPath.parse("shapes[3].radius"), 1)))
                .isFalse();
    }

    @Tag("verification")
    @Test
    void storedIdealSurfacesAreExact() {
        Model small = acoustic().withImmersion(Immersion.around(new Geometry.Circle(20, 21, 4)));
        assertThat(compare(with(small.withGrid(Schema.with(small.grid(), "order", 2)), "{'interior': 'stored'}"))
                        .error()
                        .orElseThrow())
                .isLessThan(1e-11);
    }

    @Test
    void anErrorOfGainLeavesItsSquareOfTheEnergy() {
        assertThat(decibels(compare(with(acoustic(), "{'gainError': -0.03}"))))
                .isCloseTo(20 * Math.log10(0.03), within(0.05));
    }

    @Tag("verification")
    @ParameterizedTest
    @ValueSource(strings = {"cloak", "hologram", "disguise"})
    void morePointsComeNearerToTheIdeal(String sample) {
        assertThat(decibels(compare(with(Samples.read(sample), "{'sensors': 128, 'sources': 96}"))))
                .isLessThan(-35);
        assertThat(decibels(compare(with(Samples.read(sample), "{'sensors': 128, 'sources': 12}"))))
                .isGreaterThan(-10);
    }

    @Test
    void runawayFeedbackIsStoppedButMereLoudnessIsNot() {
        Model cloak = Samples.read("cloak");
        Result howl =
                compare(with(cloak.withTime(new Time(0.012, null)), "{'sensors': 8, 'sources': 8, 'gainSpread': 1}"));
        assertThat(howl.warnings()).anyMatch(text -> text.startsWith("feedback ran away"));
        // A howl that went on would be loudest at the end.
        double[] trace = howl.traces().trace("echo", "p");
        assertThat(Misfit.peak(Arrays.copyOfRange(trace, 9 * trace.length / 10, trace.length)))
                .isLessThan(0.2 * Misfit.peak(trace));
        Result loud = compare(with(cloak, "{'sources': 4, 'gainError': 1}"));
        assertThat(decibels(loud)).isGreaterThan(10);
        assertThat(loud.warnings()).isEmpty();
    }

    @Test
    void whatCannotBeAnIllusionIsRefused() {
        Model model = acoustic();
        Map.of(
                        "Draw S_rec",
                        model.withImmersion(null),
                        "Move it inward",
                        ModelEdits.with(model, KeyPath.parse("shapes[2].x"), 13),
                        "cannot hear it coming",
                        model.withSources(List.of(model.sources().get(0).translated(8, -8))),
                        "finite differences alone",
                        model.withSolvers(SolverKind.SPECTRAL, null),
                        "sensors clear of its sources",
                        model.withImmersionSetting(
                                "domain", new Immersion.Domain(Scenes.box(13, 13, 27, 28), Scenes.box(13, 13, 27, 28))),
                        "shorter than the record",
                        with(model, "{'delay': 5}"))
                .forEach((words, bad) -> assertThatThrownBy(() -> new Study(cache, 1).run(bad, Mode.FULL, Monitor.NONE))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(words));
        for (Method method : List.of(Method.CONVENTIONAL, Method.CUT_FREE, Method.REPLAY, Method.STALE)) {
            assertThatThrownBy(() ->
                            Comparison.of(method).run(new Study(cache, 1), model, model, Filming.NONE, Monitor.NONE))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("it is a disguise");
        }
    }

    @Test
    void aSweepOfTheHiddenBodyChangesNothingOutside() {
        Model model = acoustic().withReceivers(acoustic().receivers().subList(1, 3));
        List<Double> misfits = new ArrayList<>();
        Executor executor = new Executor(new Study(cache, 1));
        for (int shape : new int[] {2, 3}) {
            Sweep sweep = new Sweep(model, List.of(Variation.parse(KeyPath.of("shapes", shape), "radius=2.5:2.5:1")));
            misfits.add(Misfit.overall(
                    executor.results(sweep.job(), Monitor.NONE).get(0).traces(), plain(model, World.VIRTUAL)));
        }
        assertThat(misfits.get(0)).isLessThan(1e-11);
        assertThat(misfits.get(1)).isGreaterThan(1e-3);
    }

    @Test
    void theResultFolderHoldsTheScatteredEnergy(@TempDir Path out) throws IOException {
        RunFolder.write(out, compare(with(acoustic(), "{'gainError': 0.1}")));
        assertThat(Files.readString(out.resolve("report.json")))
                .containsPattern("\"scatteredDb\": -(19\\.9|20\\.0)")
                .doesNotContain("\"in\":");
        for (String file : List.of("scattering-direction.csv", "scattering-frequency.csv")) {
            String[] cells = Files.readAllLines(out.resolve(file)).get(8).split(",", -1);
            assertThat(Double.parseDouble(cells[2]) - Double.parseDouble(cells[1]))
                    .isCloseTo(-20, within(0.1));
        }
    }
}
