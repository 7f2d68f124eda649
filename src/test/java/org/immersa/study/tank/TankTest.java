package org.immersa.study.tank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.Media;
import org.immersa.compute.Monitor;
import org.immersa.fd.stepping.Solver;
import org.immersa.model.BadInputException;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Spread;
import org.immersa.model.Time;
import org.immersa.model.Wavelet;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Runner;
import org.junit.jupiter.api.Test;

class TankTest {
    private static final Model POND = Media.parse(
            "'physics': 'acoustic', 'grid': {'width': 60, 'depth': 40, 'spacing': 1, 'order': 2}, 'time': {'duration': 0.1},"
                    + " 'materials': {'water': {'vp': 1500, 'density': 1000}, 'dense': {'vp': 1500, 'density': 6000}, 'void': {'vacuum': true}}, 'background': 'water',"
                    + " 'sources': [{'type': 'explosion', 'x': 10.3, 'z': 20, 'wavelet': {'type': 'sine', 'frequency': 80}}],"
                    + " 'receivers': [{'name': 'r', 'x': 25, 'z': 28}]");

    private static Model withSource(Model model, int index, String key, Object value) {
        return model.withSources(Model.replaced(
                model.sources(), index, Schema.with(model.sources().get(index), key, value)));
    }

    private static double[] last(Tank tank, int samples) {
        double[] trace = tank.look(false).recording().full(0);
        return Arrays.copyOfRange(trace, trace.length - samples, trace.length);
    }

    private static double misfit(double[] actual, double[] expected) {
        return Math.sqrt(IntStream.range(0, actual.length)
                        .mapToDouble(n -> Math.pow(actual[n] - expected[n], 2))
                        .sum()
                / Arrays.stream(expected).map(value -> value * value).sum());
    }

    @Test
    void leftAloneItGivesTheTracesOfAnOrdinaryRun() {
        for (Model model : List.of(
                POND,
                withSource(POND, 0, "wavelet", new Wavelet.Ricker(60, null)),
                withSource(POND, 0, "spread", new Spread.PlaneWave(16, 30, null, 0.1, 90)),
                withSource(POND, 0, "spread", new Spread.Moving(new Point(40, -9), 400)))) {
            TankSetup setup = Scenes.setup(model, null);
            Tank tank = new Tank(setup);
            tank.advance((int) (0.09 / setup.step()));
            Recording recording = tank.look(false).recording();
            double[] run = Runner.run(
                            model,
                            () -> Runner.whole(model, 1, Monitor.NONE),
                            null,
                            Filming.NONE,
                            Monitor.NONE,
                            List.of())
                    .full()
                    .traces()
                    .trace(0, 2);
            double[] expected = Arrays.stream(recording.times())
                    .map(time -> run[(int) Math.round(time / setup.step())])
                    .toArray();
            assertThat(misfit(recording.full(0), expected))
                    .as(model.sources().toString())
                    .isLessThan(0.02);
        }
    }

    /** The layers and the contacts in them have a memory, which must be carried over too. */
    @Test
    void aNewSolverOfTheSameMediumCarriesOnToTheLastBit() {
        Model model = Scenes.of("liquid", "absorbing")
                .withImmersion(null)
                .withShapes(List.of(
                        Shape.of(new Geometry.Rectangle(-5, 30.4, 55, 55, 3), "tar"),
                        Shape.of(new Geometry.Circle(20, 12, 3), "void")));
        TankSetup setup = Scenes.setup(model, null);
        List<double[]> fields = new ArrayList<>();
        for (boolean swapped : new boolean[] {false, true}) {
            Solver solver = new Solver(setup.full, 1, 1);
            solver.drive(
                    setup.sources.get(0).footprints(),
                    (step, values) -> Arrays.fill(values, step < 60 ? Math.sin(step * Math.PI / 30) : 0));
            solver.advance(700);
            if (swapped) {
                Solver next = new Solver(Scenes.setup(model, null).full, 64, 1);
                next.takeOver(solver);
                solver = next;
            }
            solver.advance(100);
            double[] values = new double[(int) setup.full.patch().box().size()];
            solver.read(
                    setup.discretisation.equations().fields().get(0),
                    setup.full.patch().box(),
                    values);
            fields.add(values);
        }
        assertThat(Arrays.stream(fields.get(0)).max().orElseThrow()).isPositive();
        assertThat(Arrays.equals(fields.get(0), fields.get(1))).isTrue();
    }

    private static double[] next(Wavemaker maker) {
        maker.fill(true);
        return maker.voices.stream().mapToDouble(voice -> voice.values[0]).toArray();
    }

    @Test
    void aDraggedSourceKeepsItsStrengthAndOnlyAFewEarlierForms() {
        TankSetup setup = Scenes.setup(POND, null);
        Wavemaker still = new Wavemaker(setup, null, true);
        Wavemaker dragged = new Wavemaker(setup, null, true);
        for (int step = 0; step < 400; step++) {
            if (step % 5 == 0) {
                setup = Scenes.setup(withSource(POND, 0, "x", 10 + step / 10.0), setup);
                dragged = new Wavemaker(setup, dragged, true);
            }
            assertThat(Arrays.stream(next(dragged)).sum()).isCloseTo(next(still)[0], within(1e-9));
            assertThat(dragged.voices).hasSizeLessThan(8);
        }
    }

    @Test
    void noEditOfAFrequencyMakesASignalJump() {
        Model two = POND.withSources(
                List.of(POND.sources().get(0), POND.sources().get(0).translated(0, 8)));
        TankSetup setup = Scenes.setup(two, null);
        Wavemaker maker = new Wavemaker(setup, null, true);
        SplittableRandom random = new SplittableRandom(3);
        double[] before = new double[2];
        for (int step = 0; step < 1500; step++) {
            if (step % 37 == 36) {
                setup = Scenes.setup(
                        withSource(
                                setup.drawn(),
                                random.nextInt(2),
                                "wavelet",
                                new Wavelet.Sine(random.nextDouble(50, 100), 3, 0)),
                        setup);
                maker = new Wavemaker(setup, maker, true);
            }
            double[] now = next(maker);
            // A sine changes by 2 pi f dt in a step at most, and by a quarter more while it makes up a lag.
            assertThat(Math.max(Math.abs(now[0] - before[0]), Math.abs(now[1] - before[1])))
                    .isLessThan(1.3 * 2 * Math.PI * 100 * setup.step());
            before = now;
        }
        maker = new Wavemaker(Scenes.setup(two, setup), maker, true);
        for (int step = 0; step < 1000; step++) {
            before = next(maker);
        }
        assertThat(before[0]).as("both are back in phase").isNotZero().isCloseTo(before[1], within(1e-6));
    }

    @Test
    void afterADragTheWavesSettleToThoseOfTheModelAsItThenIs() {
        IntFunction<Model> at = x -> POND.withShapes(List.of(Shape.of(new Geometry.Circle(x, 17, 4), "void")));
        TankSetup setup = Scenes.setup(at.apply(45), null);
        Tank dragged = new Tank(setup);
        Tank untouched = new Tank(Scenes.setup(at.apply(45), null));
        Tank placed = new Tank(Scenes.setup(at.apply(25), null));
        for (int x = 44; x >= 25; x--) {
            List.of(dragged, untouched, placed).forEach(tank -> tank.advance(10));
            setup = Scenes.setup(at.apply(x), setup);
            dragged.edit(setup);
        }
        List.of(dragged, untouched, placed).forEach(tank -> tank.advance(500));
        double[] expected = last(placed, 60);
        assertThat(misfit(last(dragged, 60), expected)).isLessThan(0.01);
        assertThat(misfit(last(untouched, 60), expected)).isGreaterThan(0.1);
    }

    @Test
    void theBoxStaysIdenticalToTheFullModelWhileABodyInItAndThenTheBoxItselfAreDragged() {
        Geometry box = new Geometry.Rectangle(18, 8, 46, 32, 0);
        Model model = POND.withImmersion(Immersion.around(box));
        TankSetup setup = Scenes.setup(model, null);
        Tank tank = new Tank(setup);
        tank.advance(150);
        for (int move = 0; move < 20; move++) {
            model = model.withShapes(
                            List.of(Shape.of(new Geometry.Circle(27 + 0.7 * move, 20, 3), move < 8 ? "dense" : "void")))
                    .withImmersion(Immersion.around(box.translated(Math.max(0, move - 14), 0)));
            setup = Scenes.setup(model, setup);
            tank.edit(setup);
            tank.tap(new Point(3 * move, 10));
            tank.advance(12);
            assertThat(tank.look(false).disagreement().orElseThrow()).isLessThan(1e-13);
        }
        Recording recording = tank.look(false).recording();
        assertThat(misfit(recording.immersed(0), recording.full(0)))
                .isPositive()
                .isLessThan(1e-13);
    }

    @Test
    void aTapMakesAPulseLikeTheSourcesWavesEvenAfterTheLastSourceIsDeleted() {
        TankSetup setup = Scenes.setup(POND, null);
        Tank tank = new Tank(setup);
        tank.advance(300);
        double steady = tank.look(false).recording().amplitudes(0.05)[0];
        tank.edit(Scenes.setup(POND.withSources(List.of()), setup));
        tank.advance(400);
        assertThat(Arrays.stream(last(tank, 50)).map(Math::abs).max().orElseThrow())
                .isLessThan(0.01 * steady);
        tank.tap(POND.sources().get(0).position());
        tank.advance(100);
        assertThat(Arrays.stream(last(tank, 100)).map(Math::abs).max().orElseThrow())
                .isBetween(steady, 3 * steady);
    }

    @Test
    void theStressThatADraggedHoleLeavesInASolidDrainsAway() {
        Model rock = Media.parse(
                "'grid': {'width': 40, 'depth': 30, 'spacing': 1}, 'time': {'duration': 0.1}, 'background': 'rock',"
                        + " 'materials': {'rock': {'vp': 3000, 'vs': 1700, 'density': 2400}, 'void': {'vacuum': true}},"
                        + " 'sources': [{'type': 'explosion', 'x': 5, 'z': 15, 'wavelet': {'type': 'sine', 'frequency': 150}}]");
        TankSetup setup = Scenes.setup(rock, null);
        Tank tank = new Tank(setup);
        tank.advance(200);
        for (int x = 15; x < 30; x += 3) {
            setup = Scenes.setup(rock.withShapes(List.of(Shape.of(new Geometry.Circle(x, 15, 3), "void"))), setup);
            tank.edit(setup);
            tank.advance(20);
        }
        tank.sound(false);
        tank.advance(Scenes.steps(setup, 8));
        double left = Scenes.energy(tank.look(false));
        tank.advance(Scenes.steps(setup, 30));
        assertThat(Scenes.energy(tank.look(false))).isLessThan(0.01 * left);
    }

    @Test
    void betweenReflectingWallsAWaveLosesALittleInEachPeriodSoThatNoResonanceGrowsForEver() {
        Model closed = POND.withGrid(new Grid(26, 30, 1, 2, Grid.Precision.DOUBLE));
        TankSetup setup = Scenes.setup(
                Schema.with(
                        closed,
                        "edges",
                        new Edges(Edges.Kind.RIGID, Edges.Kind.RIGID, Edges.Kind.RIGID, Edges.Kind.RIGID, 20)),
                null);
        Tank tank = new Tank(setup);
        tank.advance(Scenes.steps(setup, 10));
        tank.sound(false);
        tank.advance(Scenes.steps(setup, 30));
        double first = Scenes.energy(tank.look(false));
        tank.advance(Scenes.steps(setup, 200));
        double lossAPeriod = -Math.log(Scenes.energy(tank.look(false)) / first) / 2 / 200;
        assertThat(lossAPeriod).isBetween(2e-4, 1e-3);
    }

    @Test
    void itKeepsNothingOfEarlierEditsTapsOrInstants() {
        Model boxed = POND.withImmersion(Immersion.around(new Geometry.Rectangle(18, 8, 46, 32, 0)));
        TankSetup setup = Scenes.setup(boxed, null);
        Tank tank = new Tank(setup);
        List<WeakReference<Object>> early = new ArrayList<>();
        for (int move = 0; move < 12; move++) {
            setup = Scenes.setup(
                    withSource(boxed, 0, "z", 10.0 + move)
                            .withShapes(List.of(Shape.of(new Geometry.Circle(27 + 0.7 * move, 20, 3), "void"))),
                    setup);
            tank.edit(setup);
            Point tap = new Point(move, 10);
            tank.tap(tap);
            tank.advance(20);
            if (move == 2) {
                Stream.of(
                                setup.full,
                                setup.full.cutNodes(),
                                setup.sources.get(0).footprints(),
                                tap,
                                tank.look(false).frame().full())
                        .forEach(each -> early.add(new WeakReference<>(each)));
            }
        }
        System.gc();
        assertThat(early).hasSize(5).allMatch(reference -> reference.get() == null);
        assertThat(tank.time()).isPositive();
    }

    @Test
    void aFasterMaterialShortensTheStepAndAnotherSpacingStartsAnew() {
        Model given = POND.withTime(new Time(0.1, 4e-4));
        TankSetup setup = Scenes.setup(given, null);
        Tank tank = new Tank(setup);
        tank.advance(200);
        double before = Scenes.energy(tank.look(false));
        TankSetup faster = Scenes.setup(given.withMaterial("fast", Material.elastic(15000, 0, 3000)), setup);
        tank.edit(faster);
        assertThat(faster.step()).isLessThan(0.2 * setup.step());
        assertThat(Scenes.energy(tank.look(false)) / before).isBetween(0.9, 1.1);
        tank.edit(Scenes.setup(POND.withGrid(Schema.with(POND.grid(), "spacing", 2.0)), faster));
        assertThat(tank.time()).isZero();
        assertThatThrownBy(() -> Scenes.setup(POND.withGrid(Schema.with(POND.grid(), "spacing", 0.01)), null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("at most 4000000");
    }
}
