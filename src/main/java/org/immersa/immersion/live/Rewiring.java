package org.immersa.immersion.live;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.Exterior;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.surface.Layout;
import org.immersa.immersion.surface.SurfacePair;
import org.immersa.immersion.surface.Survey;
import org.immersa.immersion.surface.Window;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Surfaces;

/** Immersed runs that are wired wrongly on purpose, to show what each part of the method is for. None needs a library. */
public final class Rewiring {
    /** Cells between S_emt and the layers of a local grid that must absorb real waves. */
    private static final int MARGIN = 4;

    private final Model model;
    private final int steps;
    private final Set<Stage> silenced;
    private final Monitor monitor;
    private final SurfacePair surfaces;
    private final Survey survey;

    /** {@code silenced} holds the stages whose sources on S_emt are off: forces act on velocity, deformations on stress. */
    public Rewiring(Model model, int steps, Set<Stage> silenced, Monitor monitor) {
        this.model = model;
        this.steps = steps;
        this.silenced = Set.copyOf(silenced);
        this.monitor = monitor;
        surfaces = new SurfacePair(model);
        survey = Survey.of(surfaces.layout, model);
    }

    /** The IBC as a library of some model on the same grid would give it, whether or not the outside is still the same. */
    public LocalSimulation withLibraryOf(Model source) {
        return start(silenced.isEmpty() ? surfaces.layout : absorbing(), survey, live(source));
    }

    /** Conventional injection: the background's field comes in, and what the interior scatters never comes back. */
    public LocalSimulation conventional() {
        return start(
                absorbing(),
                survey,
                new OneWayExterior(surfaces, Surfaces.background(model), survey.signal(), live(model), monitor));
    }

    /** The whole grid, driven by the sources inside S_emt and by a replay of the true field on it. */
    public LocalSimulation replay() {
        Discretisation discretisation = surfaces.layout.discretisation();
        Grid grid = model.grid();
        Window all = Window.inside(
                discretisation, List.of(new Geometry.Rectangle(0, 0, grid.width(), grid.depth(), 0)), 0, () -> {});
        Footprints receivers = survey.receivers().footprints();
        return start(
                new Layout(discretisation, List.of(discretisation.whole()), all, all, all),
                new Survey(
                        survey.signal(),
                        survey.localSources(),
                        survey.exteriorSources(),
                        survey.receivers(),
                        receivers,
                        receivers.times(node -> 0)),
                new OneWayExterior(surfaces, model, survey.signal(), null, monitor));
    }

    private Exterior live(Model source) {
        return new LiveExterior(surfaces, Surfaces.background(source), survey, steps, monitor);
    }

    private Layout absorbing() {
        Layout tight = surfaces.layout;
        Discretisation discretisation = tight.discretisation();
        List<Box> boxes = tight.emitting().supports().stream()
                .map(box -> box.grown(discretisation.reach() + MARGIN))
                .toList();
        return new Layout(
                discretisation,
                Layout.patches(discretisation, boxes, Edges.Kind.ABSORBING),
                tight.emitting(),
                tight.trusted(),
                tight.exterior());
    }

    private LocalSimulation start(Layout layout, Survey used, Exterior exterior) {
        return new LocalSimulation(
                layout, model, used, silenced.isEmpty() ? exterior : new Muted(exterior), steps, monitor);
    }

    private final class Muted implements Exterior {
        private final Exterior exterior;

        Muted(Exterior exterior) {
            this.exterior = exterior;
        }

        @Override
        public Footprints recorded() {
            return exterior.recorded();
        }

        @Override
        public Footprints emitted() {
            return exterior.emitted()
                    .times(node -> silenced.contains(node.field().stage()) ? 0 : 1);
        }

        @Override
        public void exchange(int step, Stage stage, Supplier<double[]> recorded, double[] emitted) {
            exterior.exchange(step, stage, recorded, emitted);
        }

        @Override
        public void addReceived(double[][] series) {
            exterior.addReceived(series);
        }
    }
}
