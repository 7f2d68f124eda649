package org.immersa.immersion.surface;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Surfaces;
import org.jspecify.annotations.Nullable;

/**
 * The operators on S_rec and S_emt that couple the local grids to a live or exact exterior.
 *
 * <pre>
 *   exterior, holding (1 - W_rec) u  &lt;-- -J_rec u --  S_rec       waves that leave are recorded
 *   local grid, holding W_emt u      &lt;-- +J_emt u --  S_emt       waves that come in are emitted, and those that leave are cancelled
 * </pre>
 *
 * With injection each node of either ring is read from whichever grid holds it, so the surfaces may lie apart, touch or coincide.
 */
public final class SurfacePair {
    public final Layout layout;
    public final Coupling recording;
    public final Coupling emitting;
    /** From the local grids: the recording channels, then the emitting ones. */
    public final Footprints localReads;
    /** What the exterior must supply. */
    public final Footprints exteriorReads;
    /** Where the recording channels drive the exterior. */
    public final Footprints exteriorDrive;
    /** From the exterior's values to both sets of channels. Null where those are the emitting channels themselves. */
    private final @Nullable SparseMap fromExterior;

    public SurfacePair(Model model) {
        this(model, () -> {});
    }

    /** Large surfaces take a while, so {@code checkpoint} runs now and then, and may throw to stop. */
    public SurfacePair(Model model, Runnable checkpoint) {
        Discretisation discretisation = Discretisation.of(model);
        Immersion immersion = Objects.requireNonNull(model.immersion());
        List<Surfaces> pairs = Surfaces.of(model);
        List<Geometry> inner = pairs.stream().map(Surfaces::recording).toList();
        List<Geometry> outer = pairs.stream().map(Surfaces::emitting).toList();
        boolean mps = immersion.scheme() == Immersion.Scheme.MPS;
        Function<List<Geometry>, Window> inside = surfaces -> mps
                ? Window.halvedOnSides(discretisation, surfaces, checkpoint)
                : Window.inside(discretisation, surfaces, 0, checkpoint);
        // A fine grid acts on the coarse one as sources along S_rec would, so both surfaces must enclose their
        // stencils.
        boolean refined = immersion.refine() > 1;
        Window rec = refined ? Window.wide(discretisation, pairs, checkpoint) : inside.apply(inner);
        Window emt = refined ? rec : inside.apply(outer);
        Window trusted = mps ? Window.inside(discretisation, outer, 0.5 - discretisation.reach(), checkpoint) : emt;
        List<Box> boxes = emt.supports().stream()
                .map(box -> box.grown(discretisation.reach() + 1))
                .toList();
        // Only round-off and the errors of MPS get past S_emt. A taper is enough for those, and is stable whatever it
        // holds.
        layout = new Layout(discretisation, Layout.patches(discretisation, boxes, Edges.Kind.TAPER), emt, trusted, rec);
        recording = mps
                ? MultiplePointSources.coupling(discretisation, inner, immersion.corners(), rec)
                : Coupling.injection(discretisation, rec, checkpoint);
        emitting = mps
                ? MultiplePointSources.coupling(discretisation, outer, immersion.corners(), emt)
                : Coupling.injection(discretisation, emt, checkpoint);
        exteriorDrive = recording.write().times(node -> -1);
        checkpoint.run();
        // The rows of a film reach from one surface to the other if those are only a cell apart.
        if (mps
                && recording.read().nodes().stream().allMatch(node -> emt.at(node) == 1)
                && emitting.read().nodes().stream().allMatch(node -> rec.at(node) == 0)) {
            localReads = recording.read().followedBy(emitting.read().times(node -> 0));
            exteriorReads = emitting.read();
            fromExterior = null;
        } else {
            localReads = recording
                    .read()
                    .times(node -> Math.ceil(emt.at(node)))
                    .followedBy(emitting.read().times(rec::at));
            Footprints rest = recording
                    .read()
                    .times(emt::outside)
                    .followedBy(emitting.read().times(node -> Math.ceil(rec.outside(node))));
            exteriorReads = Footprints.of(rest.nodes());
            fromExterior = new SparseMap(rest, rest.nodes());
        }
    }

    /** Forms both sets of channels from what {@link #localReads} and {@link #exteriorReads} gave. */
    public void combine(double[] local, double[] exterior, double[] recorded, double[] emitted) {
        double[] outside = new double[local.length];
        if (fromExterior == null) {
            System.arraycopy(exterior, 0, outside, recorded.length, exterior.length);
        } else {
            fromExterior.multiply(exterior, outside);
        }
        Arrays.setAll(recorded, k -> local[k] + outside[k]);
        Arrays.setAll(emitted, k -> local[recorded.length + k] + outside[recorded.length + k]);
    }
}
