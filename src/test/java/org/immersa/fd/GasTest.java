package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.immersa.Cases;
import org.immersa.Media;
import org.immersa.Scenes;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.fd.stepping.Solver;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Wavelet;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GasTest {
    private static final Traces FREE_EDGE = Scenes.full(Cases.model("air-on-rock-reference"));

    /** The ground and the survey, some metres lower. */
    private static Model lowered(Model model, double by) {
        return model.withShapes(model.shapes().stream()
                        .map(shape -> shape.withGeometry(shape.geometry().translated(0, by)))
                        .toList())
                .withSources(model.sources().stream()
                        .map(source -> Schema.with(source, "z", source.z() + by))
                        .toList())
                .withReceivers(model.stations().stream()
                        .<Receiver>map(station -> Scenes.receiver(
                                station.name(),
                                station.position().x(),
                                station.position().z() + by))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"2, 0, 0.02", "4, 0, 0.01", "4, 0.55, 0.01", "6, 0.9, 0.01", "8, 0.2, 0.01"})
    @Tag("verification")
    void airOverRockIsAFreeEdgeAtAnyOrderAndHeight(int order, double lower, double most) {
        Traces traces = Scenes.full(lowered(Cases.withGrid(Cases.model("air-on-rock"), "order", order), lower));
        for (String trace : List.of("s.vz", "s2.vz", "s5.vz", "d.vz")) {
            assertThat(Cases.error(traces, FREE_EDGE, trace)).as(trace).isLessThan(most);
        }
    }

    @Tag("verification")
    @Test
    void airOverASlopeIsAVacuumOnAFinerGridEvenInSinglePrecision() {
        Model slope = Cases.model("air-on-slope");
        Traces exact = Scenes.full(Cases.withGrid(slope.withMaterial("air", Material.VACUUM), "spacing", 0.625));
        Traces traces = Scenes.full(Scenes.inSinglePrecision(slope));
        assertThat(Cases.error(traces, exact, "s.vz")).isLessThan(0.01);
        assertThat(Cases.error(traces, exact, "d.vz")).isLessThan(0.005);
    }

    @ParameterizedTest
    @CsvSource({"ACOUSTIC, 4, 0", "ACOUSTIC, 8, 0.9", "ELASTIC, 4, 1.7"})
    void airOverWaterGivesTheImageSolution(Equation physics, int order, double lower) {
        Model sea = Schema.with(Cases.withGrid(Cases.model("air-on-water"), "order", order), "physics", physics);
        Model mirrored = Scenes.withEdge(lowered(sea.withShapes(List.of()), -30), "top", Edges.Kind.FREE);
        assertThat(Cases.error(Scenes.full(lowered(sea, lower)), Scenes.full(mirrored), "a.p"))
                .isLessThan(0.002);
    }

    private static Model steel(String shapes) {
        return Media.parse("'grid': {'width': 6e-3, 'depth': 6e-3, 'spacing': 1e-4}, 'time': {'duration': 2.6e-6},"
                + "'materials': {'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'air': {'vp': 343, 'density': 1.2}}, 'background': 'steel',"
                + "'shapes': [" + shapes
                + "], 'sources': [{'type': 'force', 'x': 2.7e-3, 'z': 8e-4, 'wavelet': {'type': 'ricker', 'frequency': 1.5e6}}],"
                + "'receivers': [{'name': 'up', 'x': 3.5e-3, 'z': 8e-4}, {'name': 'down', 'x': 3e-3, 'z': 5.5e-3}]");
    }

    @Test
    void aHoleOfAirInSteelEchoesAsAVacuumDoes() {
        Model hole = steel("{'type': 'circle', 'x': 3.03e-3, 'z': 3.52e-3, 'radius': 6e-4, 'material': 'air'}");
        Traces direct = Scenes.full(steel(""));
        Traces vacuum = Scenes.full(hole.withMaterial("air", Material.VACUUM));
        assertThat(Misfit.worst(Scenes.full(hole).minus(direct), vacuum.minus(direct)))
                .isLessThan(1e-3);
    }

    /** At 1.5 MHz a wave in air spans 2.3 cells, and at 100 kHz 34. */
    @ParameterizedTest
    @CsvSource({"1.5e6, 8e-4, false", "1e5, 8e-4, true", "1.5e6, 3.5e-3, true"})
    void aPictureLeavesOutAirThatHoldsOnlyNoise(double frequency, double receiverDepth, boolean shown) {
        Model hole = steel("{'type': 'circle', 'x': 3.03e-3, 'z': 3.52e-3, 'radius': 6e-4, 'material': 'air'}");
        Model model = hole.withSources(
                        List.of(Schema.with(hole.sources().get(0), "wavelet", new Wavelet.Ricker(frequency, null))))
                .withReceivers(List.of(Scenes.receiver("r", 3e-3, receiverDepth)));
        Discretisation discretisation = Discretisation.of(model);
        Solver solver = new Solver(new Medium(discretisation, model, discretisation.whole(), () -> {}), 1, 1);
        Field vz = discretisation.equations().waveFields().get(1);
        solver.drive(Footprints.of(List.of(new Node(vz, 27, 20))), (step, values) -> values[0] = step == 0 ? 1 : 0);
        solver.advance(200);
        Snapshot picture = new Snapshot(discretisation, discretisation.whole().box());
        solver.addTo(picture, Stage.VELOCITY, 1);
        assertThat(picture.value(vz, 30, 31) != 0).isEqualTo(shown);
        assertThat(new double[] {picture.value(vz, 23, 35), picture.value(vz, 37, 35)})
                .doesNotContain(0);
    }

    /** A gap of thickness d passes 2 K / (w d Z) of a wave, for the gas's modulus K and the steel's impedance Z: 3e-5 here. */
    @ParameterizedTest
    @CsvSource({"0", "33"})
    void twentyMicrometresOfAirStopAWaveInSteel(double angle) {
        Model gap = steel("{'type': 'crack', 'x': 3e-3, 'z': 3.03e-3, 'length': 2e-2, 'thickness': 2e-5, 'angle': "
                + angle + ", 'material': 'air'}");
        assertThat(Misfit.peak(Scenes.full(gap).trace("down", "vz"))
                        / Misfit.peak(Scenes.full(steel("")).trace("down", "vz")))
                .isBetween(1e-6, 1e-4);
    }

    @ParameterizedTest
    @CsvSource({"ELASTIC, 0", "ELASTIC, 20", "ACOUSTIC, 20"})
    void soundInAirEchoesFromTheGroundAsFromARigidWall(Equation physics, double degrees) {
        Point foot = new Point(50, 60.3);
        Model open = Schema.with(
                Media.parse(
                        "'grid': {'width': 100, 'depth': 100, 'spacing': 1}, 'time': {'duration': 0.36},"
                                + "'materials': {'air': {'vp': 343, 'density': 1.2}, 'soil': {'vp': 700, 'vs': 380, 'density': 2000}}, 'background': 'air',"
                                + "'sources': [{'type': 'explosion', 'x': 0, 'z': 0, 'wavelet': {'type': 'ricker', 'frequency': 15}}]"),
                "physics",
                physics);
        Point source = foot.plus(-8, -20).rotated(foot, degrees);
        Point near = foot.plus(12, -14).rotated(foot, degrees);
        Point image = foot.plus(12, 14).rotated(foot, degrees);
        open = open.withSources(
                        List.of(Schema.with(Schema.with(open.sources().get(0), "x", source.x()), "z", source.z())))
                .withReceivers(List.of(
                        Scenes.receiver("near", near.x(), near.z()), Scenes.receiver("image", image.x(), image.z())));
        Traces direct = Scenes.full(open);
        Geometry ground = new Geometry.Layer(List.of(
                foot.plus(-200, 0).rotated(foot, degrees), foot.plus(200, 0).rotated(foot, degrees)));
        Traces echo =
                Scenes.full(open.withShapes(List.of(Shape.of(ground, "soil")))).minus(direct);
        assertThat(Misfit.of(echo.trace("near", "p"), direct.trace("image", "p")))
                .isLessThan(0.03);
    }
}
