package org.immersa.immersion.illusion;

import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.surface.Coupling;
import org.immersa.immersion.surface.Layout;
import org.immersa.immersion.surface.Window;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Laboratory;
import org.immersa.model.Model;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;
import org.immersa.model.World;

/** The two worlds of a valid illusion, and the sensors and sources between them. */
public final class Apparatus {
    /** Cells between S_emt and the virtual interior's absorbing layers, which take up what imperfect sensors let out. */
    private static final int MARGIN = Stencils.SINC_REACH + 2;

    public final Model real;
    public final Model imitated;
    final Laboratory laboratory;

    /** Its patches are the grids of the virtual interior. */
    final Layout layout;

    /** On S_emt. They read the real world and drive the virtual interior. */
    final Transducers sensors;

    /** On S_rec. They read the virtual interior and drive the real world. */
    final Transducers sources;

    private final boolean apart;

    public Apparatus(Model model, Runnable checkpoint) {
        real = world(World.REAL, model);
        imitated = world(World.VIRTUAL, model);
        laboratory = Laboratory.of(model);
        Discretisation discretisation = Discretisation.of(imitated);
        List<Geometry> inner =
                Surfaces.of(model).stream().map(Surfaces::recording).toList();
        List<Geometry> outer =
                Surfaces.of(model).stream().map(Surfaces::emitting).toList();
        Window silent = Window.inside(discretisation, inner, 0, checkpoint);
        Window virtual = Window.inside(discretisation, outer, 0, checkpoint);
        List<Box> boxes = virtual.supports().stream()
                .map(box -> box.grown(discretisation.reach() + MARGIN))
                .toList();
        layout = new Layout(
                discretisation, Layout.patches(discretisation, boxes, Edges.Kind.ABSORBING), virtual, virtual, silent);
        Coupling sensing = Coupling.injection(discretisation, virtual, checkpoint);
        Coupling sending = Coupling.injection(discretisation, silent, checkpoint);
        apart = sensing.read().nodes().stream().noneMatch(this::isSilenced)
                && sending.read().nodes().stream().allMatch(node -> virtual.at(node) == 1);
        Integer sensorCount = laboratory.sensors();
        Integer sourceCount = laboratory.sources();
        sensors = sensorCount == null
                ? Transducers.unbroken(sensing)
                : Transducers.points(Transducers.places(outer, sensorCount, model.grid()), real, imitated);
        sources = sourceCount == null
                ? Transducers.unbroken(sending)
                : Transducers.points(Transducers.places(inner, sourceCount, model.grid()), imitated, real);
    }

    /** Whether no difference spans both surfaces, so that each reads only a true field. */
    public boolean surfacesAreApart() {
        return apart;
    }

    /** Whether both surfaces have a transducer within the model. */
    public boolean isWired() {
        return sensors.size() > 0 && sources.size() > 0;
    }

    /** Whether a node lies inside S_rec. */
    public boolean isSilenced(Node node) {
        return layout.exterior().at(node) > 0;
    }

    /** Whether a node lies inside S_emt, where the sensors cannot warn of a source. */
    public boolean isBehindSensors(Node node) {
        return layout.emitting().at(node) > 0;
    }

    /** One world of a model, with the time step that both share. */
    public static Model world(World world, Model model) {
        return !World.isIllusion(model)
                ? model
                : world.of(model)
                        .withTime(new Time(
                                model.time().duration(),
                                Discretisation.of(model).step()));
    }

    /** The real world's medium on the whole grid. */
    Medium realMedium(Monitor monitor) {
        Discretisation discretisation = Discretisation.of(real);
        return new Medium(discretisation, real, discretisation.whole(), monitor::checkpoint);
    }

    /** A solver of that medium, driven by the model's own sources. */
    Solver driven(Medium medium, int threads) {
        Sources signal = new Sources(medium.discretisation(), real);
        Solver solver = new Solver(medium, signal.footprints().largestWeight(), threads);
        solver.drive(signal.footprints(), signal);
        return solver;
    }
}
