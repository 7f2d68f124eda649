package org.immersa.fd.grid;

import java.util.function.BiFunction;
import org.immersa.model.Edges;
import org.immersa.model.Model;
import org.jspecify.annotations.Nullable;

/** The part of the grid that one solver steps, with its edges: the whole model, or a piece round a local domain. */
public record Patch(Span x, Span z) {
    /**
     * One side of a patch.
     *
     * @param line the last undamped node, or the node on a mirror
     * @param cells the thickness of the layer beyond it
     * @param taper the damping of a taper within a PML, as a multiple of the PML's own
     */
    public record End(Edges.Kind kind, int line, int cells, double taper) {
        public End(Edges.Kind kind, int line, int cells) {
            this(kind, line, cells, 0);
        }
    }

    public record Span(End low, End high) {
        public int first() {
            return low.line - low.cells;
        }

        public int last() {
            return high.line + high.cells;
        }

        /** How far into a layer of this kind a position in cells lies, from 0 to 1. */
        public double depth(Edges.Kind kind, double position) {
            double before = low.kind == kind ? (low.line - position) / low.cells : 0;
            double beyond = high.kind == kind ? (position - high.line) / high.cells : 0;
            return Math.min(1, Math.max(0, Math.max(before, beyond)));
        }

        /** The end that a position lies beyond, if any. */
        public @Nullable End endPassedBy(double position) {
            return position < first() ? low : position > last() ? high : null;
        }

        /** The mirror that a position lies on, if any. */
        public @Nullable End mirrorAt(double position) {
            return low.kind.reflects() && position == low.line
                    ? low
                    : high.kind.reflects() && position == high.line ? high : null;
        }

        /** From one node to another with layers of its own, but with this span's end wherever it would get that far. */
        private Span around(int from, int to, Edges.Kind kind, int cells) {
            return new Span(
                    from - (low.kind.reflects() ? cells : 0) <= low.line ? low : new End(kind, from, cells),
                    to + (high.kind.reflects() ? cells : 0) >= high.line ? high : new End(kind, to, cells));
        }
    }

    /**
     * The whole model. Layers begin a few cells outside it, so that the stencil of a source or receiver on the edge is
     * undamped, and the two stay exactly reciprocal.
     */
    public static Patch whole(Model model) {
        Edges edges = model.edges();
        int cells = edges.cells();
        return new Patch(
                new Span(
                        end(edges.left(), 0, -1, cells),
                        end(edges.right(), model.grid().columns() - 1, 1, cells)),
                new Span(
                        end(edges.top(), 0, -1, cells),
                        end(edges.bottom(), model.grid().rows() - 1, 1, cells)));
    }

    private static End end(Edges.Kind kind, int edge, int outward, int cells) {
        return kind.reflects() ? new End(kind, edge, 0) : new End(kind, edge + outward * Stencils.SINC_REACH, cells);
    }

    /** The piece of this patch that holds a box, inside absorbing layers or tapers of a given thickness. */
    public Patch around(Box box, Edges.Kind kind, int cells) {
        return new Patch(
                x.around(box.left(), box.right(), kind, cells), z.around(box.top(), box.bottom(), kind, cells));
    }

    /** This patch with each end replaced. */
    public Patch withEnds(BiFunction<Axis, End, End> change) {
        return new Patch(
                new Span(change.apply(Axis.X, x.low), change.apply(Axis.X, x.high)),
                new Span(change.apply(Axis.Z, z.low), change.apply(Axis.Z, z.high)));
    }

    /** The same piece of the model, layers included, on a grid that is finer by a ratio. */
    public Patch refined(int ratio) {
        return withEnds((axis, end) -> new End(end.kind, ratio * end.line, ratio * end.cells, end.taper));
    }

    public Span span(Axis axis) {
        return axis == Axis.X ? x : z;
    }

    /** All nodes, layers included. */
    public Box box() {
        return new Box(x.first(), z.first(), x.last(), z.last());
    }

    /** The nodes inside the layers. */
    public Box undamped() {
        return new Box(x.low.line, z.low.line, x.high.line, z.high.line);
    }

    /** Whether a node is stepped here, and is not the mirror image of one that is. */
    public boolean holds(Node node) {
        return node.i() >= x.first()
                && node.position(Axis.X) <= x.last()
                && node.j() >= z.first()
                && node.position(Axis.Z) <= z.last();
    }
}
