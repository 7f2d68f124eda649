package org.immersa.immersion.ring;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.surface.Layout;
import org.immersa.model.Edges;
import org.immersa.model.Model;

/** Lays the local grids of a compressed exterior round its ring. */
public final class LocalGrids {
    /** The grids for the direct wave, and the number of cells beyond the ring out to which they hold the true model. */
    public record Direct(List<Patch> patches, int margin) {}

    /** The rows next to a free or rigid edge whose coefficients it may change. */
    private static final int EDGE_ROWS = 5;

    private final Discretisation discretisation;
    private final Model background;
    private final List<Box> supports;

    /** {@code supports} are the boxes that the ring encloses. */
    LocalGrids(Discretisation discretisation, Model background, List<Box> supports) {
        this.discretisation = discretisation;
        this.background = background;
        this.supports = supports;
    }

    /**
     * The grids that a run steps. They reach {@code margin} cells beyond the ring, to hold all that could echo too
     * soon for the library.
     *
     * <p>If {@code mayNarrow}, and that margin is small and of one material, the absorbing layers move up to the ring
     * instead. The grids are then cheaper, but the layers' faint reflection returns before the library can cancel it.
     */
    List<Patch> patches(int margin, boolean mayNarrow) {
        int narrowMargin = discretisation.reach() + 2;

        List<Patch> quiet = patches(margin, Edges.Kind.ABSORBING);
        List<Medium> media = quiet.stream()
                .map(patch -> new Medium(discretisation, background, patch, () -> {}))
                .toList();
        if (!media.stream().allMatch(LocalGrids::hasUniformLayers)) {
            // A PML that holds a body can blow up. A taper cannot, and what it reflects is just one more echo to the
            // library.
            return patches(margin, Edges.Kind.TAPER);
        }
        boolean narrow = mayNarrow
                && margin <= narrowMargin + Layout.LAYER_CELLS
                && quiet.size() == supports.size()
                && media.stream().allMatch(medium -> isOpen(medium.patch()) && isUniform(medium, node -> true));
        return narrow ? patches(narrowMargin, Edges.Kind.ABSORBING) : quiet;
    }

    /**
     * The grids for the direct wave, given those of a run. A PML inside the contour at {@link Ring#CONTOUR_CELLS}
     * reflects evanescent waves that the contour does not see, which would spoil the fit to the probes. It hardly
     * reflects travelling waves, so where {@code allowed} the direct wave is computed on wider grids instead.
     */
    Direct widened(List<Patch> local, int margin, boolean allowed) {
        int wide = Ring.CONTOUR_CELLS + 2;
        boolean narrow = local.equals(patches(discretisation.reach() + 2, Edges.Kind.ABSORBING));
        if (allowed && (narrow || (margin < wide && local.equals(patches(margin, Edges.Kind.ABSORBING))))) {
            List<Patch> wider = patches(wide, Edges.Kind.ABSORBING);
            if (wider.size() == local.size()
                    && wider.stream()
                            .allMatch(patch -> isOpen(patch)
                                    && isUniform(
                                            new Medium(discretisation, background, patch, () -> {}), node -> true))) {
                return new Direct(wider, wide);
            }
        }
        return new Direct(local, narrow ? Ring.CONTOUR_CELLS + 1 : margin);
    }

    private List<Patch> patches(int margin, Edges.Kind layers) {
        return Layout.patches(
                discretisation,
                supports.stream().map(box -> inWholeVectors(box.grown(margin))).toList(),
                layers);
    }

    /**
     * Widens a box until its grid has a multiple of 16 columns. Rows are stepped in SIMD vectors, so the added columns
     * cost nothing.
     */
    private static Box inWholeVectors(Box box) {
        int spare = Math.floorMod(-(box.columns() + 2 * Layout.LAYER_CELLS), 16);
        return new Box(box.left() - spare / 2, box.top(), box.right() + (spare + 1) / 2, box.bottom());
    }

    private static boolean isOpen(Patch patch) {
        return ends(patch).allMatch(Edges.Kind.ABSORBING::equals);
    }

    private static Stream<Edges.Kind> ends(Patch patch) {
        return Stream.of(patch.x(), patch.z())
                .flatMap(span -> Stream.of(span.low().kind(), span.high().kind()));
    }

    /** Whether its layers hold no body and no waveguide, so that they are plain PMLs that return next to nothing. */
    public static boolean hasUniformLayers(Medium medium) {
        return ends(medium.layers()).toList().equals(ends(medium.patch()).toList())
                && isUniform(medium, node -> !medium.patch().undamped().contains(node.i(), node.j()));
    }

    /** A free or rigid edge changes the coefficients of its nearest rows, so those are compared only along it. */
    private static boolean isUniform(Medium medium, Predicate<Node> where) {
        Patch patch = medium.patch();
        Box box = patch.box().grown(-1);
        Map<List<Integer>, Double> first = new HashMap<>();
        return medium.discretisation().equations().waveFields().stream()
                .flatMap(field -> IntStream.range(0, (int) box.size())
                        .mapToObj(k -> new Node(field, box.left() + k % box.columns(), box.top() + k / box.columns())))
                .filter(where)
                .allMatch(node -> {
                    double response = medium.response(node);
                    List<Integer> kind =
                            List.of(node.field().index(), row(patch.x(), node.i()), row(patch.z(), node.j()));
                    return first.computeIfAbsent(kind, unused -> response) == response;
                });
    }

    /** An index near a mirror as it is, and one value for all others. */
    private static int row(Patch.Span span, int index) {
        return Stream.of(span.low(), span.high())
                        .anyMatch(end -> end.kind().reflects() && Math.abs(index - end.line()) <= EDGE_ROWS)
                ? index
                : Integer.MIN_VALUE;
    }
}
