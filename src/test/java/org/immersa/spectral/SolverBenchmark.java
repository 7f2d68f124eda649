package org.immersa.spectral;

import java.util.function.ToDoubleFunction;
import org.immersa.Refinement;
import org.immersa.Scenes;
import org.immersa.model.Edges;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.SpectralSettings;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;

/**
 * Times the Fourier-Chebyshev solver and finite differences at equal accuracy, on one thread: each at the coarsest
 * spacing of a series that brings every receiver within 1 %. The reference is a Fourier-Chebyshev run at 1.5 times its
 * own resolution, with layers twice as thick.
 */
public final class SolverBenchmark {
    private static final double INTERFACE = 140;

    /** In metres. Thinner layers of finite differences echo more than the target. */
    private static final double LAYER = 150;

    private static final double REFINEMENT = 1.25;

    private SolverBenchmark() {}

    public static void main(String[] args) {
        Model cover = Layered.of(600, 300, 10, 0.7, Material.elastic(2000, 1150, 1800));
        Model water = Layered.of(600, 300, 10, 0.7, Layered.WATER);
        System.out.println(Refinement.HEADER + "\n|---|---|---|---|---|");
        compare(
                "Layer under a free surface",
                Scenes.withEdge(Layered.withLayer(cover, INTERFACE, Layered.ROCK), "top", Edges.Kind.FREE),
                22,
                0);
        compare("Water on rock", Layered.withLayer(water, INTERFACE, Layered.ROCK), 100, 120);
        compare("Water on glass beads", Layered.withLayer(water, INTERFACE, BiotTest.beads(0, false)), 100, 120);
    }

    private static void compare(String name, Model scene, double sourceDepth, double receiverDepth) {
        Model model = Scenes.inSinglePrecision(
                Layered.surveyed(scene, new Mechanism.Explosion(), 80, sourceDepth, 10, 520, receiverDepth, 400, 240));
        double own = new SpectralGrid(model).spacing();
        Traces reference = spectral(withCells(model, 40), own / 1.5);
        ToDoubleFunction<Traces> error =
                traces -> Misfit.worst(traces.resampled(reference.interval(), reference.samples()), reference);
        System.out.println(Refinement.of(
                        own * REFINEMENT * REFINEMENT,
                        spacing -> spacing / REFINEMENT,
                        spacing -> spectral(model, spacing),
                        error)
                .row(name, "spectral"));
        for (int order : new int[] {2, 4}) {
            System.out.println(Refinement.of(
                            midway(6),
                            spacing -> midway(spacing / REFINEMENT),
                            spacing -> finiteDifferences(model, spacing, order),
                            error)
                    .row(name, "finite differences, order " + order));
        }
    }

    /** A spacing near another that puts the interface midway between two rows, where finite differences are at their best. */
    private static double midway(double spacing) {
        return INTERFACE / (Math.floor(INTERFACE / spacing) + 0.5);
    }

    private static Model withCells(Model model, int cells) {
        return Schema.with(model, "edges", Schema.with(model.edges(), "cells", cells));
    }

    private static Traces spectral(Model model, double spacing) {
        return Layered.traces(Schema.with(model, "spectral", new SpectralSettings(spacing, null)));
    }

    private static Traces finiteDifferences(Model model, double spacing, int order) {
        Grid grid = Schema.with(Schema.with(model.grid(), "spacing", spacing), "order", order);
        return Layered.traces(withCells(model, (int) (LAYER / spacing))
                .withSolvers(SolverKind.FINITE_DIFFERENCE, null)
                .withGrid(grid));
    }
}
