package org.immersa.immersion.refined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.immersa.Cases;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.io.ModelFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Edges;
import org.immersa.model.Immersion;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;
import org.immersa.model.World;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.accuracy.ExpectedError;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FineGridTest {
    private static final String SLOW_DISC =
            "{'type': 'circle', 'x': 30.3, 'z': 24.6, 'radius': 2.2, 'material': 'slow'}";
    private static final String SOFT_LAYER =
            "{'type': 'layer', 'points': [[0, 16], [56, 22]], 'above': true, 'material': 'soft'},";
    private static final String FAR_FORCE = "'type': 'force', 'x': 9.3, 'z': 28";

    private Study study;

    @BeforeEach
    void openStudy(@TempDir Path cache) {
        study = new Study(cache, 1);
    }

    /** Rock with a fine box in it, a receiver on each side of that, one on its ring and one at its middle. */
    private static Model scene(String source, String shapes, int refine) {
        return Media.parse("'grid': {'width': 56, 'depth': 44, 'spacing': 1, 'precision': 'single'},"
                + "'time': {'duration': 0.07}, 'edges': {'cells': 10}, 'background': 'rock', 'materials': {"
                + "'rock': {'vp': 3000, 'vs': 1700, 'density': 2200}, 'faint': {'vp': 2997, 'vs': 1698, 'density': 2200},"
                + "'slow': {'vp': 1100, 'vs': 550, 'density': 1500}, 'soft': {'vp': 2300, 'vs': 1300, 'density': 1900},"
                + "'water': {'vp': 1500, 'density': 1000}, 'air': {'vp': 343, 'density': 1.2}, 'void': {'vacuum': true}},"
                + "'shapes': [" + shapes + "], 'sources': [{" + source
                + ", 'wavelet': {'type': 'ricker', 'frequency': 70}}],"
                + "'receivers': [{'name': 'back', 'x': 12, 'z': 34}, {'name': 'on', 'x': 50, 'z': 29},"
                + "{'name': 'ring', 'x': 36.1, 'z': 27}, {'name': 'in', 'x': 30.4, 'z': 24.9}], 'output': {'components': ['vx', 'vz']},"
                + "'immersion': {'exterior': 'live', 'refine': " + refine + ","
                + "'recording': {'type': 'rectangle', 'left': 24, 'top': 18, 'right': 36, 'bottom': 30}}");
    }

    private static Model refined(Model model, int ratio) {
        return model.withImmersionSetting("refine", ratio);
    }

    private Traces run(Model model, Mode mode) {
        return study.run(model, mode, Monitor.NONE).traces();
    }

    /** What the interior adds to the coarse background's traces in a local run, against the same on the fine grid. */
    private double echoError(Model model, int ratio) {
        Model background = Surfaces.background(model);
        return Misfit.worst(
                run(refined(model, ratio), Mode.LOCAL).minus(run(refined(background, 1), Mode.FULL)),
                run(model, Mode.FULL).minus(run(background, Mode.FULL)));
    }

    private static Model heardOutside(Model model) {
        return model.withReceivers(model.receivers().subList(0, 3));
    }

    @Test
    void aSlowTargetsEchoIsThatOfTheFineGrid() {
        Model model = heardOutside(scene(FAR_FORCE, SLOW_DISC, 3));
        assertThat(echoError(model, 3)).isLessThan(0.01);
        assertThat(echoError(model, 1)).isGreaterThan(0.1);
    }

    @Test
    void anEmptyFineBoxChangesNothingAndBuriesNoFaintEcho() {
        Model empty = scene(FAR_FORCE, "", 2);
        assertThat(Misfit.worst(run(empty, Mode.LOCAL), run(refined(empty, 1), Mode.FULL)))
                .isLessThan(1e-5);
        assertThat(echoError(heardOutside(scene(FAR_FORCE, SLOW_DISC.replace("slow", "faint"), 2)), 2))
                .isLessThan(0.02);
    }

    @Tag("verification")
    @ParameterizedTest
    @CsvSource({"24.1, 27.3, water, false", "30.5, 24.2, air, false", "22.3, 27.3, water, true", "30.5, 24.2, air, true"
    })
    void aSourceOnTheRingOrInATargetSoundsAsOnTheFineGrid(double x, double z, String target, boolean layered) {
        Model model = scene(
                "'type': 'explosion', 'x': " + x + ", 'z': " + z,
                (layered ? SOFT_LAYER : "") + SLOW_DISC.replace("slow", target),
                2);
        assertThat(Misfit.worst(run(model, Mode.LOCAL), run(model, Mode.FULL))).isLessThan(0.02);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", SOFT_LAYER})
    void aWatchedRunShowsTheWholeWorldAndTheFineGrid(String outside) {
        Model model = scene(FAR_FORCE, outside + SLOW_DISC, 3);
        List<Frame> frames = new ArrayList<>();
        Filming filming = Filming.at(List.of(0.034), frames::add);
        study.run(model, Mode.LOCAL, filming.andExterior(), Monitor.NONE);
        study.run(
                Discretisation.of(model).refined(3).model(),
                Mode.FULL,
                Filming.at(List.of(frames.get(0).time()), frames::add),
                Monitor.NONE);
        study.run(model, Mode.FULL, filming, Monitor.NONE);
        Snapshot world = Objects.requireNonNull(frames.get(0).world());
        Snapshot fine = frames.get(0).fine().get(0);
        Snapshot allFine = Objects.requireNonNull(frames.get(1).full());
        Snapshot sampled = Objects.requireNonNull(frames.get(2).full());
        Box everywhere = new Box(14, 1, 55, 43);
        Box inside = new Box(73, 55, 107, 89);
        for (Field field : world.discretisation().equations().waveFields()) {
            assertThat(Misfit.of(values(world, field, everywhere), values(sampled, field, everywhere)))
                    .isLessThan(0.02);
            assertThat(Misfit.of(values(fine, field, inside), values(allFine, field, inside)))
                    .isLessThan(0.02);
        }
    }

    @Test
    void stepsThatNoReceiverCanHearAreLeftOutUnnoticed() {
        Model near = scene(FAR_FORCE, SLOW_DISC, 2);
        Model wide = near.withGrid(Schema.with(near.grid(), "width", 110.0)).withTime(new Time(0.058, null));
        Receiver far = new Receiver.Single("far", 105, 25);
        // A receiver on the ring needs every step.
        Traces all = run(wide.withReceivers(List.of(far, near.receivers().get(2))), Mode.LOCAL);
        assertThat(Misfit.of(run(wide.withReceivers(List.of(far)), Mode.LOCAL).trace(0, 0), all.trace(0, 0)))
                .isLessThan(1e-5);
    }

    @Tag("verification")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'width': 14, 'wave': 'shear', 'angle': 35 | 'count': 2, 'step': [3, 0], 'moveReceivers': true | compressed",
                "'width': 4, 'count': 2, 'pitch': 9 | 'scan': {'type': 'fullMatrix'} | live"
            })
    void everyShotOfAScanOrAFullMatrixHasTheEchoOfTheFineGrid(String transducer, String shots, String exterior) {
        Model model = Media.parse(
                "'grid': {'width': 56, 'depth': 40, 'spacing': 1, 'precision': 'single'}, 'time': {'duration': 0.085},"
                        + "'edges': {'top': 'free', 'cells': 10}, 'background': 'rock', 'materials': {"
                        + "'rock': {'vp': 3000, 'vs': 1700, 'density': 2200}, 'slow': {'vp': 1100, 'vs': 550, 'density': 1500}},"
                        + "'shapes': [" + SLOW_DISC + "], 'shots': {" + shots
                        + "}, 'sources': [{'type': 'force', 'x': 16, 'z': 0,"
                        + "'wavelet': {'type': 'ricker', 'frequency': 70}, 'spread': {'type': 'transducer', "
                        + transducer + "}}],"
                        + "'immersion': {'exterior': '" + exterior + "', 'tolerance': 1e-4, 'refine': 3,"
                        + "'recording': {'type': 'rectangle', 'left': 26, 'top': 20, 'right': 35, 'bottom': 29}}");
        Model background = Surfaces.background(model);
        BiFunction<Model, Mode, List<Traces>> shotsOf = (each, mode) -> new Executor(study)
                .results(Job.of(each, mode), Monitor.NONE).stream()
                        .map(Result::traces)
                        .toList();
        List<Traces> local = shotsOf.apply(model, Mode.LOCAL);
        List<Traces> coarse = shotsOf.apply(refined(background, 1), Mode.FULL);
        List<Traces> fine = shotsOf.apply(model, Mode.FULL);
        List<Traces> unflawed = shotsOf.apply(background, Mode.FULL);
        assertThat(local).hasSize(2);
        for (int shot = 0; shot < local.size(); shot++) {
            assertThat(Misfit.worst(
                            local.get(shot).minus(coarse.get(shot)),
                            fine.get(shot).minus(unflawed.get(shot))))
                    .isLessThan(0.03);
        }
    }

    @Test
    void bothModesWriteTheRowsAndFramesOfTheCoarseGrid() {
        Model model = scene(FAR_FORCE, SLOW_DISC, 3);
        List<Frame> frames = new ArrayList<>();
        Result result = study.run(model, Mode.COMPARE, Filming.at(List.of(0.034), frames::add), Monitor.NONE);
        Traces coarse = run(refined(model, 1), Mode.FULL);
        assertThat(Objects.requireNonNull(result.full()).traces().matches(coarse))
                .isTrue();
        assertThat(Objects.requireNonNull(result.local()).traces().matches(coarse))
                .isTrue();

        Snapshot full = Objects.requireNonNull(frames.get(0).full());
        Snapshot local = Objects.requireNonNull(frames.get(0).local());
        // S_rec and a cell round it.
        Box box = new Box(23, 17, 37, 31);
        for (Field field : full.discretisation().equations().waveFields()) {
            assertThat(Misfit.of(values(local, field, box), values(full, field, box)))
                    .as(field.name())
                    .isLessThan(0.02);
        }
    }

    private static double[] values(Snapshot snapshot, Field field, Box box) {
        double[] values = new double[(int) box.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = snapshot.value(field, box.left() + k % box.columns(), box.top() + k / box.columns());
        }
        return values;
    }

    @Test
    void theRatioIsSavedAndIsNoPartOfTheLibrarysKey() {
        Model model = scene(FAR_FORCE, SLOW_DISC, 1).withImmersionSetting("exterior", Immersion.Exterior.COMPRESSED);
        assertThat(ModelFile.parse(ModelFile.format(refined(model, 5))).refinement())
                .isEqualTo(5);
        assertThat(LibraryKey.of(refined(model, 5))).isEqualTo(LibraryKey.of(model));
    }

    @Test
    void whatCannotUseAFineGridSaysSo() {
        Model model = scene(FAR_FORCE, SLOW_DISC, 2);
        Map.of(
                        "16", refined(model, 17),
                        "cannot hold a fine grid", model.withImmersionSetting("scheme", Immersion.Scheme.MPS),
                        "cannot use a fine grid",
                                model.withShape(0, Schema.with(model.shapes().get(0), "world", World.REAL)))
                .forEach((reason, bad) -> assertThatThrownBy(() -> run(bad, Mode.LOCAL))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining("refine")
                        .hasMessageContaining(reason));
    }

    @Tag("verification")
    @Test
    void aSheetThinnerThanACellMayCrossTheRing() {
        String shapes = "{'type': 'layer', 'points': [[0, 50], [56, 50]], 'above': true, 'material': 'water'},"
                + "{'type': 'polygon', 'points': [[-20, 15], [76, 25], [76, 25.6], [-20, 15.6]], 'material': 'rock'},"
                + SLOW_DISC;
        Model model = heardOutside(scene("'type': 'explosion', 'x': 9.3, 'z': 28", shapes, 3));
        assertThat(echoError(model, 3)).isLessThan(0.04);
        assertThat(echoError(model, 1)).isGreaterThan(0.1);
    }

    @Test
    void warningsJudgeEachShapeByTheGridThatHoldsIt() {
        Model model = scene(FAR_FORCE, SLOW_DISC, 3);
        assertThat(ExpectedError.of(model).value())
                .isLessThan(ExpectedError.of(refined(model, 1)).value() / 2);
        assertThat(study.check(model)).isEmpty();
        assertThat(study.check(model.withShape(0, Scenes.disc(35, 24, 2, "soft"))))
                .extracting(Problem::message)
                .anyMatch(text -> text.contains("stays on the coarse grid"));
    }

    @Tag("verification")
    @ParameterizedTest
    @ValueSource(strings = {"soft", "water", "void"})
    void aLayerASeaFloorOrTheGroundMayCrossTheRing(String above) {
        Model model = heardOutside(scene(
                FAR_FORCE,
                "{'type': 'layer', 'points': [[0, 16], [56, 22]], 'above': true, 'material': '" + above + "'},"
                        + SLOW_DISC,
                3));
        assertThat(echoError(model, 3)).isLessThan(0.02);
        assertThat(echoError(model, 1)).isGreaterThan(0.1);
    }

    @Tag("verification")
    @Test
    void aSlopingFilmOfWaterMayCrossTheRing() {
        String film =
                "{'type': 'polygon', 'points': [[-20, 15], [76, 25], [76, 25.01], [-20, 15.01]], 'material': 'water'},";
        Model model = heardOutside(scene(FAR_FORCE, film + SLOW_DISC, 3));
        assertThat(echoError(model, 3)).isLessThan(0.04);
        assertThat(echoError(model, 1)).isGreaterThan(0.1);
    }

    @Tag("verification")
    @Test
    void aBoxMayBeOpenAtAFreeEdge() {
        Model model = Scenes.withEdge(
                        scene(
                                "'type': 'force', 'x': 9.3, 'z': 43",
                                "{'type': 'crack', 'x': 30, 'z': 44, 'length': 7, 'thickness': 0.05, 'angle': 70, 'material': 'void'}",
                                4),
                        "bottom",
                        Edges.Kind.FREE)
                .withImmersionSetting("domain", new Immersion.Domain(Scenes.box(24, 36, 36, 44), null));
        assertThat(echoError(model, 4)).isLessThan(0.01);
        assertThat(echoError(model, 1)).isGreaterThan(0.03);
    }

    @Tag("verification")
    @Test
    void aTransducerMayLieAcrossTheRing() {
        Model model = Scenes.withEdge(
                        scene(
                                "'type': 'force', 'x': 19, 'z': 0, 'spread': {'type': 'transducer', 'width': 26, 'angle': 20}",
                                "{'type': 'circle', 'x': 30.3, 'z': 6, 'radius': 2.2, 'material': 'slow'}",
                                3),
                        "top",
                        Edges.Kind.FREE)
                .withImmersionSetting("domain", new Immersion.Domain(Scenes.box(24, 0, 36, 12), null));
        Model empty = Surfaces.background(model);
        Traces echo = run(model, Mode.FULL).minus(run(empty, Mode.FULL));
        // Each grid samples the face in its own way, which alone changes the beam by 2 %, each way.
        assertThat(Misfit.worst(run(model, Mode.LOCAL).minus(run(empty, Mode.LOCAL)), echo))
                .isLessThan(0.06);
        assertThat(echoError(model, 1)).isGreaterThan(0.1);
    }

    static Stream<String> media() {
        return Stream.of(
                "acoustic",
                "viscoacoustic",
                "sh",
                "radar",
                "viscoelastic",
                "vti",
                "free surface",
                "two domains",
                "porous");
    }

    /** These have sources and receivers inside. Bodies outside S_rec are left out, since the coarse grid's own error in them would hide the rest. */
    @Tag("verification")
    @ParameterizedTest
    @MethodSource("media")
    void everyPhysicsAgreesWithItsFineGrid(String name) {
        Model drawn = name.equals("porous")
                ? porous()
                : Objects.requireNonNull(Media.all().get(name));
        List<Shape> targets = new ArrayList<>(List.of(Scenes.disc(20.9, 19, 1.2, "b")));
        if (name.equals("two domains")) {
            targets.add(drawn.shapes().get(0));
        }
        Model model = Schema.with(refined(drawn, 2), "output", null)
                .withImmersionSetting("exterior", Immersion.Exterior.LIVE)
                .withShapes(targets);
        Traces fine = run(model, Mode.FULL);
        double error = Misfit.worst(run(model, Mode.LOCAL), fine);
        double coarse = Misfit.worst(run(refined(model, 1), Mode.FULL), fine);
        assertThat(error).isLessThan(name.equals("free surface") ? 0.04 : 0.02).isLessThan(coarse / 2);
    }

    /** The cells along a porous floor are averaged, and belong to neither side. An overlap that left them out would double the error. */
    @Tag("verification")
    @Test
    void aPorousFloorInTheOverlapLeavesTheEchoTruerThanOneGrid() {
        Model drawn = refined(porous(), 2).withImmersionSetting("exterior", Immersion.Exterior.LIVE);
        Shape sea = Shape.of(Scenes.box(-9, -9, 49, 14.3), "water");
        Model model = drawn.withMaterial("water", Material.elastic(1500, 0, 1000))
                .withShapes(List.of(sea, drawn.shapes().get(0)))
                .withReceivers(List.of(new Receiver.Single("back", 9, 30), new Receiver.Single("on", 35, 24)));
        assertThat(echoError(model, 2)).isLessThan(echoError(model, 1));
    }

    private static Model porous() {
        String frame = "{'porous': {'porosity': 0.2, 'grainModulus': 37e9, 'grainDensity': 2650, 'permeability': 1e-11,"
                + "'tortuosity': 3, 'viscosity': 0.001, ";
        return Media.parse(
                "'physics': 'poroelastic', 'grid': {'width': 40, 'depth': 40, 'spacing': 1}, 'time': {'duration': 0.05},"
                        + "'materials': {'a': " + frame + "'frameModulus': 12e9, 'shearModulus': 10e9}}, 'b': " + frame
                        + "'frameModulus': 2e9, 'shearModulus': 1e9}}}, 'background': 'a',"
                        + "'shapes': [{'type': 'circle', 'x': 20.3, 'z': 19.6, 'radius': 2, 'material': 'b'}],"
                        + "'sources': [{'type': 'force', 'x': 6.5, 'z': 33.2, 'wavelet': {'type': 'ricker', 'frequency': 80}}],"
                        + "'receivers': [{'name': 'in', 'x': 17.4, 'z': 17.7}, {'name': 'out', 'x': 34.3, 'z': 11.6}],"
                        + "'immersion': {'recording': {'type': 'rectangle', 'left': 15, 'top': 15, 'right': 25, 'bottom': 25}}");
    }

    @Tag("verification")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type': 'circle', 'x': 47, 'z': 12, 'radius': 5, 'material': 'void'},",
                "{'type': 'circle', 'x': 3, 'z': 4, 'radius': 2, 'material': 'void'},"
            })
    void oneCompressedLibraryServesEveryRatio(String outside) {
        Model live = scene(FAR_FORCE, outside + SLOW_DISC, 1);
        for (int ratio : new int[] {1, 2, 5}) {
            Model model = refined(live, ratio);
            Traces stored = run(model.withImmersionSetting("exterior", Immersion.Exterior.COMPRESSED), Mode.LOCAL);
            assertThat(Misfit.worst(stored, run(model, Mode.LOCAL))).isLessThan(1e-3);
        }
        assertThat(study.cache().entries()).hasSize(1);
    }

    @Tag("verification")
    @Test
    void oneExactLibraryServesEveryRatioAboveOne() {
        Model live = Media.parse(
                "'physics': 'sh', 'grid': {'width': 30, 'depth': 24, 'spacing': 1}, 'time': {'duration': 0.04},"
                        + "'edges': {'top': 'free', 'cells': 6}, 'background': 'rock',"
                        + "'materials': {'rock': {'vp': 3000, 'vs': 1700, 'density': 2200}, 'slow': {'vp': 1100, 'vs': 550, 'density': 1500}},"
                        + "'shapes': [{'type': 'circle', 'x': 20.2, 'z': 12.1, 'radius': 1, 'material': 'slow'}],"
                        + "'sources': [{'type': 'force', 'x': 4, 'z': 14, 'wavelet': {'type': 'ricker', 'frequency': 100}}],"
                        + "'receivers': [{'name': 'out', 'x': 5, 'z': 3}], 'immersion': {'exterior': 'live',"
                        + "'recording': {'type': 'rectangle', 'left': 18, 'top': 10, 'right': 22, 'bottom': 14}}");
        for (int ratio : new int[] {2, 3}) {
            Model model = refined(live, ratio);
            Traces stored = run(model.withImmersionSetting("exterior", Immersion.Exterior.EXACT), Mode.LOCAL);
            assertThat(Misfit.worst(stored, run(model, Mode.LOCAL))).isLessThan(1e-9);
        }
        assertThat(study.cache().entries()).hasSize(1);
    }

    @Tag("verification")
    @Test
    void aTightCrackGivesTheExactEcho() throws IOException {
        Model job = Cases.model("tight-crack");
        Model model = job.withImmersion(Immersion.around(Scenes.box(0.0196, 0.0146, 0.0204, 0.0154)))
                .withImmersionSetting("exterior", Immersion.Exterior.LIVE);
        Traces echo = run(refined(model, 5), Mode.LOCAL).minus(run(model.withShapes(List.of()), Mode.FULL));
        List<String> rows = Files.readAllLines(Cases.file("tight-crack-echo.csv"));
        for (int station = 0; station < 4; station++) {
            int column = station + 1;
            double[] exact = rows.stream()
                    .skip(1)
                    .limit(echo.samples())
                    .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[column]))
                    .toArray();
            assertThat(Misfit.of(echo.trace(station, 0), exact)).isLessThan(0.01);
        }
    }
}
