package org.immersa.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleFunction;
import org.immersa.Cases;
import org.immersa.Scenes;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetalTest {
    @ParameterizedTest
    @CsvSource({"4, 0.001, 0, DOUBLE", "4, 1e-6, 20, SINGLE", "8, 0.001, 45, DOUBLE", "2, 1e-5, 7, DOUBLE"})
    void aFoilIsOpaqueHoweverThin(
            int order, double thickness, double angle, org.immersa.model.Grid.Precision precision) {
        Model foil = Cases.withGrid(Cases.withGrid(Cases.model("metal-foil"), "order", order), "precision", precision)
                .withShapes(List.of(Shape.of(new Geometry.Crack(0.5, 0.5535, 4, thickness, angle), "metal")));
        Traces traces = Scenes.full(foil);
        assertThat(Misfit.peak(traces.trace("dn", "ey"))).isLessThan(1e-6 * Misfit.peak(traces.trace("up", "ey")));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.1", "0.504, 0.1", "0.5099, 0.1", "0.504, 1e-4"})
    void aPlateGivesTheImageSolutionWhereverItLies(double top, double thickness) {
        Model plate = Cases.model("metal-plate")
                .withShapes(List.of(Shape.of(Scenes.box(-1, top, 3, top + thickness), "metal")))
                .withReceivers(List.of(Scenes.receiver("up", 0.6, 0.3), Scenes.receiver("image", 0.6, 2 * top - 0.3)));
        Traces direct = Scenes.full(plate.withShapes(List.of()));
        assertThat(Misfit.of(direct.minus(Scenes.full(plate)).trace("up", "ey"), direct.trace("image", "ey")))
                .isLessThan(0.002);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0, 4, 0.005", "0.01, 0.0007, 8, 0.005", "0.01, 0, 2, 0.03", "0.002, 0.0007, 4, 0.03"})
    void aPipeEchoesAsTheBesselSeriesSays(double radius, double shift, int order, double most) {
        Model pipe = Cases.withGrid(Cases.model("metal-pipe"), "order", order)
                .withShapes(List.of(Scenes.disc(0.12 + shift, 0.13 + shift, radius, "pec")));
        Traces echo = Scenes.full(pipe).minus(Scenes.full(pipe.withShapes(List.of())));
        assertThat(Misfit.of(echo.trace("r", "ey"), seriesEcho(pipe, echo))).isLessThan(most);
    }

    /** The cells are 2 mm. */
    @ParameterizedTest
    @CsvSource({"0.1209, 0.1311, 3e-4", "0.12, 0.13, 1e-5"})
    void aWireThinnerThanACellEchoesAsTheBesselSeriesSays(double x, double z, double radius) {
        Model wire = Cases.model("metal-pipe").withShapes(List.of(Scenes.disc(x, z, radius, "pec")));
        Traces echo = Scenes.full(wire).minus(Scenes.full(wire.withShapes(List.of())));
        assertThat(Misfit.of(echo.trace("r", "ey"), seriesEcho(wire, echo))).isLessThan(0.1);
    }

    /** The cells are 2 mm. From one cell across to 1.4, a plain wall takes over from the wire's impedance. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1.4e-3})
    void aWiresEchoDoesNotJumpAsItGrows(double radius) {
        Model pipe = Cases.model("metal-pipe");
        Traces direct = Scenes.full(pipe.withShapes(List.of()));
        DoubleFunction<double[]> echo =
                scale -> Scenes.full(pipe.withShapes(List.of(Scenes.disc(0.1204, 0.1308, scale * radius, "pec"))))
                        .minus(direct)
                        .trace("r", "ey");
        assertThat(Misfit.of(echo.apply(0.99), echo.apply(1.01))).isLessThan(0.02);
    }

    private static double[] seriesEcho(Model pipe, Traces like) {
        return Cases.closedForm(pipe, like)
                .minus(Cases.closedForm(pipe.withShapes(List.of()), like))
                .trace("r", "ey");
    }
}
