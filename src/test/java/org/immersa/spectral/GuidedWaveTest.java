package org.immersa.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.immersa.spectral.Layered.WATER;
import static org.immersa.spectral.Layered.surveyed;
import static org.immersa.spectral.Layered.withLayer;

import java.util.List;
import org.immersa.Scenes;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Heterogeneity;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Porous;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.SolverKind;
import org.immersa.model.SpectralSettings;
import org.immersa.model.Time;
import org.immersa.signal.Misfit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Media that guide waves whose energy runs against their phase, which a plain matched layer amplifies. */
class GuidedWaveTest {
    private static final Material SAND =
            Material.of(new Porous(0.385, 32e9, 2690, 1.355e9, 1.863e9, 2.83e-11, 1.8, 2.25e9, 1000, 1e-3, false));

    private static Material fractalSand(double deviation, double lowest, double highest, int seed) {
        return Schema.with(
                SAND, "heterogeneity", new Heterogeneity.Porosity(deviation, 50, 20.0, 0.2, lowest, highest, seed));
    }

    /** A narrow strip under a free surface, so that the side layer is most of the grid. */
    private static Model strip(Material top, double duration) {
        Model model = Scenes.inSinglePrecision(
                Scenes.withEdge(Layered.of(40, 110, 3, duration, top), "top", Edges.Kind.FREE));
        return Schema.with(
                surveyed(model, Layered.force(1, 2), 10, 40, 25, 30, 25), "spectral", new SpectralSettings(3.0, null));
    }

    private static void assertDiesAway(Model model) {
        double[] trace = Layered.traces(model).trace("0", "vx");
        assertThat(Layered.peak(trace, 0.75, 1))
                .isLessThan(Layered.peak(trace, 0.25, 0.5))
                .isLessThan(0.05 * Layered.peak(trace, 0, 0.25));
    }

    @Tag("verification")
    @Test
    void aFractalSeaBedDiesAway() {
        assertDiesAway(withLayer(strip(WATER, 1.5), 20, fractalSand(0.1, 0.2, 0.5, 1)));
    }

    @Test
    void aDippingInterfaceBetweenTwoMirrorsDiesAway() {
        Model plate = Scenes.withEdge(strip(Material.elastic(2000, 600, 2000), 1), "bottom", Edges.Kind.RIGID);
        Geometry dipping = new Geometry.Layer(List.of(new Point(0, 33), new Point(40, 57)));
        assertDiesAway(Scenes.withShape(
                plate.withMaterial("rock", Material.elastic(4000, 2300, 2600)), Shape.of(dipping, "rock")));
    }

    /** Speeds change tenfold within ten cells. With absorbing sides a wave in one slow streak grows, by e in 0.1 s. */
    @Tag("verification")
    @Test
    void taperedSidesHoldEvenAnExtremeSeaBed() {
        assertDiesAway(Scenes.withEdge(
                withLayer(strip(WATER, 1), 20, fractalSand(0.15, 0.15, 0.55, 2)), "left", Edges.Kind.TAPER));
    }

    /**
     * They differ by 3 % on the uniform bed, whose diffusion layer neither resolves, and each samples the finest scales of
     * the porosity in its own way.
     */
    @Tag("verification")
    @Test
    void theSolversAgreeOnAFractalSeaBed() {
        Model sea = Layered.of(240, 180, 2.5, 0.4, WATER);
        Model model = withLayer(
                Schema.with(sea, "edges", Schema.with(sea.edges(), "cells", 30)),
                81.25,
                fractalSand(0.05, 0.32, 0.45, 1));
        model = surveyed(Scenes.inSinglePrecision(model), new Mechanism.Explosion(), 43, 40, 10, 200, 45, 180, 130);
        Model differences = model.withSolvers(SolverKind.FINITE_DIFFERENCE, null);
        double disagreement = Layered.disagreement(model);
        Model uniform = differences.withMaterial("layer 1", SAND).withTime(new Time(0.4, 3e-4));
        double effect = Misfit.worst(Layered.traces(differences.withTime(uniform.time())), Layered.traces(uniform));
        System.out.println("Fractal sea bed: the solvers differ by " + disagreement + ", the uniform bed by " + effect);
        assertThat(disagreement).isBetween(1e-6, 0.05).isLessThan(effect / 10);
    }
}
