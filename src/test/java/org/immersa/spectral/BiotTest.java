package org.immersa.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.immersa.spectral.Layered.WATER;
import static org.immersa.spectral.Layered.surveyed;
import static org.immersa.spectral.Layered.withLayer;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.Scenes;
import org.immersa.model.Biot;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Porous;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.Validation;
import org.immersa.model.Wavelet;
import org.immersa.signal.Bessel;
import org.immersa.signal.Fourier;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.Study;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both solvers of Biot's equations. Materials and speeds are those of Sidler, Carcione and Holliger (2010). */
class BiotTest {
    static Material beads(double viscosity, boolean sealed) {
        return Material.of(
                new Porous(0.38, 49.9e9, 2480, 6.1e9, 3.4e9, 9.869e-11, 1.79, 2.25e9, 1000, viscosity, sealed));
    }

    @Test
    void theConstantsGiveThePublishedSpeedsAndImpedance() {
        Biot biot = Biot.of(beads(0.1, false));
        assertThat(new double[] {biot.fastSpeed(), biot.slowSpeed(), biot.shearSpeed(), biot.dragRate() / 1e4})
                .containsExactly(new double[] {2818.22, 965.30, 1412.01, 24.19}, within(0.01));
        double[][] impedance =
                Constants.of(beads(0, false), Equation.POROELASTIC).impedance();
        assertThat(new double[] {impedance[0][0], impedance[1][1], impedance[1][2], impedance[2][2]})
                .containsExactly(new double[] {2.40791e6, 5.32771e6, 2.01606e6, 4.86465e6}, within(10.0));
    }

    @Test
    void aFrameStifferThanItsGrainsAllowIsRefused() {
        Material material =
                Material.of(Schema.with(Objects.requireNonNull(beads(0, false).porous()), "frameModulus", 45e9));
        assertThat(Validation.of(Layered.of(100, 100, 1, 1, material)).get(0).message())
                .contains("material \"top\"", "frameModulus", "at most");
    }

    /** Drag stops none of the flow in a step, a few per cent of it, and all of it hundreds of times over. */
    @Tag("verification")
    @ParameterizedTest
    @CsvSource({
        "SPECTRAL,0",
        "SPECTRAL,1e-7",
        "SPECTRAL,1e-3",
        "FINITE_DIFFERENCE,0",
        "FINITE_DIFFERENCE,1e-7",
        "FINITE_DIFFERENCE,1e-3"
    })
    void aFrameWithoutShearGivesTheClosedFormHoweverStiffTheDrag(SolverKind solver, double viscosity) {
        Material material =
                Material.of(new Porous(0.2, 40e9, 2500, 32e9, 0, 5.92e-13, 3, 2.5e9, 1040, viscosity, false));
        Model model = surveyed(
                Layered.of(500, 400, 8, 1.2, material), new Mechanism.Explosion(), 83, 71, 4.5, 83 + 320, 71 + 240);
        Traces traces = Layered.traces(model.withSolvers(solver, null));
        double[] exact = porePressure(Biot.of(material), model.sources().get(0).wavelet(), 400, traces);
        assertThat(Misfit.of(traces.trace("0", "pf"), exact)).isLessThan(0.01);
    }

    /** (stress, -pf) obeys a Helmholtz equation with the matrix N / C, whose two eigenvalues are the two waves. */
    private static double[] porePressure(Biot biot, Wavelet wavelet, double distance, Traces like) {
        double[] spectrum = new double[Fourier.size(4 * like.samples())];
        Arrays.setAll(spectrum, n -> wavelet.at(n * like.interval()));
        Fourier.forward(spectrum);
        double determinant = biot.drainedModulus() * biot.poreModulus();
        double c11 = biot.poreModulus() / determinant;
        double c12 = -biot.alpha() * biot.poreModulus() / determinant;
        double c22 = biot.undrainedModulus() / determinant;
        double rho = biot.density();
        double fluid = biot.fluidDensity();
        Arrays.fill(spectrum, 0, 2, 0);
        for (int bin = 1; 2 * bin < spectrum.length; bin++) {
            double omega = 2 * Math.PI * bin / (spectrum.length * like.interval());
            Complex inertia = Complex.ofCartesian(biot.flowInertia(), -biot.resistance() / omega);
            Complex a21 = inertia.multiply(c12).add(fluid * c11);
            Complex a22 = inertia.multiply(c22).add(fluid * c12);
            Complex half = a22.add(rho * c11 + fluid * c12).divide(2);
            Complex gap = half.multiply(half)
                    .subtract(inertia.multiply(rho).subtract(fluid * fluid).divide(determinant))
                    .sqrt();
            Complex sum = Complex.ZERO;
            for (Complex side : List.of(gap, gap.negate())) {
                Complex share = a21.multiply(rho)
                        .add(a22.subtract(half.subtract(side)).multiply(fluid))
                        .divide(side.multiply(2));
                sum = sum.add(share.multiply(outgoing(half.add(side).sqrt().multiply(omega * distance))));
            }
            Complex value =
                    sum.multiply(omega / 4).multiply(Complex.ofCartesian(spectrum[2 * bin], spectrum[2 * bin + 1]));
            spectrum[2 * bin] = value.real();
            spectrum[2 * bin + 1] = value.imag();
        }
        Fourier.inverse(spectrum);
        return Arrays.copyOf(spectrum, like.samples());
    }

    private static Complex outgoing(Complex phase) {
        return phase.imag() < -40
                ? Complex.ZERO
                : Bessel.hankel(0, phase.conj()).conj();
    }

    /** On so fine a grid the usual layers are a fraction of a wavelength thick, and echo more than the solvers differ. */
    private static Model thickLayered(Model model) {
        return Schema.with(model, "edges", Schema.with(model.edges(), "cells", 60));
    }

    /** The sea floor lies midway between two rows, where finite differences are at their best. */
    @Tag("verification")
    @ParameterizedTest
    @CsvSource({"0,false", "0,true", "2e-5,false"})
    void theSolversAgreeUnderWater(double viscosity, boolean sealed) {
        Model model = withLayer(thickLayered(Layered.of(260, 240, 2.5, 0.4, WATER)), 101.25, beads(viscosity, sealed));
        assertThat(Layered.disagreement(surveyed(model, new Mechanism.Explosion(), 43, 60, 10, 220, 70, 200, 170)))
                .isBetween(1e-6, 0.02);
    }

    @Tag("verification")
    @Test
    void theSolversAgreeBetweenAFreeSurfaceAndSolidRock() {
        Model model = Scenes.withEdge(
                withLayer(thickLayered(Layered.of(260, 240, 1.25, 0.4, beads(0, false))), 150, Layered.ROCK),
                "top",
                Edges.Kind.FREE);
        assertThat(Layered.disagreement(surveyed(model, Layered.force(1, 2), 43, 60, 10, 220, 30, 200, 190)))
                .isBetween(1e-6, 0.02);
    }

    @Tag("verification")
    @ParameterizedTest
    @CsvSource({"2,0,false,LIVE", "4,1e-3,false,LIVE", "4,0.1,true,LIVE", "2,1e-3,false,EXACT"})
    void immersionAcrossTheSeaFloorIsExact(
            int order, double viscosity, boolean sealed, Immersion.Exterior exterior, @TempDir Path cache) {
        boolean live = exterior == Immersion.Exterior.LIVE;
        Model sea = withLayer(Layered.of(36, 36, 1, live ? 0.04 : 0.025, WATER), 17.3, beads(viscosity, sealed));
        Model model = surveyed(
                        Scenes.withEdge(sea, "top", Edges.Kind.FREE),
                        new Mechanism.Explosion(),
                        18.4,
                        19.1,
                        120,
                        17.2,
                        18.3,
                        19.5,
                        16.5)
                .withMaterial("rock", Layered.ROCK)
                .withGrid(new Grid(36, 36, 1, order, Grid.Precision.DOUBLE))
                .withSolvers(SolverKind.FINITE_DIFFERENCE, null);
        model = Scenes.withShape(
                Scenes.withShape(model, Scenes.disc(8, 28, 3, "rock")), Scenes.disc(18, 18, 0.8, "rock"));
        model = Scenes.immersed(
                Schema.with(model, "edges", Schema.with(model.edges(), "cells", 6)),
                live ? Scenes.square(13, 23) : Scenes.square(16, 20),
                live ? Scenes.square(10, 26) : Scenes.square(15, 21),
                exterior);
        assertThat(Scenes.error(new Study(cache, 1), model)).isLessThan(1e-11);
    }

    @Tag("verification")
    @ParameterizedTest
    @CsvSource({"2,false", "4,false", "2,true", "8,true"})
    void cutCellsOfEveryMixtureAreStableAtTheAutomaticStep(int order, boolean sealed) {
        Model model = surveyed(Layered.of(40, 40, 1, 0.4, beads(0, sealed)), Layered.force(1, 1), 20.3, 19, 120, 25, 22)
                .withMaterial("water", WATER)
                .withMaterial("rock", Material.elastic(2800, 1500, 2200))
                .withMaterial("void", Material.VACUUM)
                .withShapes(List.of(
                        Scenes.disc(11.2, 12.1, 7.3, "water"),
                        Scenes.disc(16.4, 28.3, 6.6, "rock"),
                        Scenes.disc(12, 22, 4.4, "water"),
                        Scenes.disc(30.3, 10.2, 4.1, "void")))
                .withGrid(new Grid(40, 40, 1, order, Grid.Precision.DOUBLE))
                .withSolvers(SolverKind.FINITE_DIFFERENCE, null);
        double[] trace = Layered.traces(model).trace("0", "qz");
        assertThat(Layered.peak(trace, 0.75, 1)).isLessThan(0.2 * Layered.peak(trace, 0, 0.25));
    }
}
