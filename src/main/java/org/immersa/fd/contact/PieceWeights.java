package org.immersa.fd.contact;

import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Site;
import org.immersa.fd.raster.Tile;
import org.immersa.fd.raster.Tip;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.Phase;
import org.jspecify.annotations.Nullable;

/**
 * Each piece's share of a whole cell's energy.
 *
 * <p>An element weighs about as much as its body has of its cell, and its field is held times that weight. A vertex
 * takes its inertia from the elements that it joins, in the proportions that let no element ring faster than a whole cell
 * does. So the thinnest sliver needs no smaller time step, and nothing jumps when a contact crosses a node.
 */
final class PieceWeights {
    /** In cells. A wall that is nearer to a node is taken to be this far from it. */
    static final double SHORTEST_LINK = 1e-3;

    /**
     * The end correction of the quadrature, as in Gregory's rule. Shear stress, which vanishes on a contact, gets none.
     * It is that of the midpoint rule, which also fits Rayleigh waves best over all heights and slopes.
     */
    private static final double END_CORRECTION = 1.0 / 24;

    /** Waves along a sea floor, and all at order 2, are otherwise slow. This fitted them best. */
    private static final double SLOW_END_CORRECTION = 1.0 / 12;

    /**
     * Above order 2, this share of a vertex's inertia is what really lies in its cell. That is more accurate, and it is
     * as much as the safe step leaves room for: with 0.55, a grain smaller than a cell outruns it.
     */
    private static final double OWN_SHARE = 0.45;

    private final Discretisation discretisation;
    private final CutCells cut;
    private final FluidCoupling grips;
    private final double ownShare;

    /** Only P-SV waves need the {@link #quadrature}: the energy of a scalar wave has no slope across a wall. */
    private final boolean corrects;

    PieceWeights(Discretisation discretisation, CutCells cut, FluidCoupling grips) {
        this.discretisation = discretisation;
        this.cut = cut;
        this.grips = grips;
        corrects = discretisation.model().physics() == Equation.ELASTIC;
        ownShare = discretisation.reach() == 1 ? 0 : OWN_SHARE;
    }

    /** What the coefficients of a piece's rates are multiplied by. */
    double scale(Piece piece) {
        if (cut.isVertex(piece) || piece.wall != null) {
            return (piece.wall == null ? 1 : piece.extent) / of(piece);
        }
        boolean mayMeetASolid = cut.mayHaveFilms && piece.phase.isFluid() && !piece.isWhole() && !piece.isIdle();
        return of(piece) * (mayMeetASolid ? Zigzag.easing(discretisation, cut, piece) * flowing(piece) : 1);
    }

    /**
     * 1, but next to 0 for a link that holds only the liquid in the seam beyond a crack's tip. The springs there make small pockets, and
     * filled through so narrow a neck they would ring among the crack's own slow waves.
     */
    private static double flowing(Piece link) {
        return Math.max(CutCells.LEAST_WEIGHT, Math.min(1, link.extent / (1.5 * Tip.SEAM_FILM) - 1));
    }

    /** The most by which {@link Zigzag} raises the square of the frequency of a fluid's own waves at a pressure. */
    double quickening(Piece pressure) {
        double most = 1;
        for (Axis axis : Axis.values()) {
            for (int side : CutCells.SIDES) {
                for (Piece link : cut.joined(pressure, axis, side)) {
                    most = Math.max(most, link.wall == null ? scale(link) / of(link) : 1);
                }
            }
        }
        return most;
    }

    /** What its field is held times. */
    double held(Piece piece) {
        return cut.isVertex(piece) ? 1 : piece.wall == null ? of(piece) : piece.extent;
    }

    /** How much more a film's pressure answers its rate than the time step allows unaided. {@link Springs} make up for it. */
    double excessStiffness(Piece pressure) {
        return Math.max(0, 1 / of(pressure) - 1 / grips.leastWeightUnaided(pressure));
    }

    /** From 1 down to 0 as a wall closes in on a fluid's vertex, which then ceases to be. */
    double clearance(Piece vertex) {
        double added = forShortLinks(vertex);
        return added == 0 ? 1 : vertex.extent / (vertex.extent + added);
    }

    /** A vertex's inertia, an element's share of the body, or the length of a link that ends at a wall; all 1 in the bulk. */
    private double of(Piece piece) {
        if (Double.isNaN(piece.weight)) {
            double own = cut.isVertex(piece)
                    ? inertia(piece)
                    : piece.wall == null
                            ? (corrects && piece.phase == Phase.SOLID ? quadrature(piece) : piece.extent)
                            : Math.max(SHORTEST_LINK, piece.wall.length());
            double least = grips.leastWeight(piece);
            piece.weight = Math.abs(own - 1) < 1e-12 && least < 1 ? 1 : Math.max(own, least);
        }
        return piece.weight;
    }

    private double inertia(Piece vertex) {
        boolean mixes = vertex.phase == Phase.SOLID || (corrects && !vertex.isWhole());
        double sum = 0;
        for (Axis axis : Axis.values()) {
            for (int side : CutCells.SIDES) {
                for (Piece element : cut.joined(vertex, axis, side)) {
                    sum += held(element) / 2 * (mixes ? needed(vertex, element, axis) : 0.5);
                }
            }
        }
        double own = mixes ? cut.cell(vertex, Set.of()).mean(inertiaOf(vertex.phase)) : 1;
        double gathered = Math.max(CutCells.LEAST_WEIGHT / 100, sum / own);
        return gathered + ownShare * (vertex.extent - gathered) + forShortLinks(vertex);
    }

    /**
     * The inertia that a whole element of some materials needs in one of its vertices. The matter in the vertex's half of the element
     * gives it. But as far as the other half is the fuller, that sets the element's stiffness, and so must give the inertia too.
     */
    private double needed(Piece vertex, Piece element, Axis axis) {
        ToDoubleFunction<Material> share = material -> inertiaOf(vertex.phase).applyAsDouble(material)
                * (vertex.phase.isFluid() ? 0.5 : discretisation.physics().inertiaShare(vertex.site(), axis, material));
        double[] areas = new double[2];
        double[] inertias = new double[2];
        for (Tile tile : element.isWhole() ? vertex.tiles() : element.tiles()) {
            if (tile.phase == vertex.phase && element.hasInCell(tile)) {
                int half = vertex.hasInCell(tile) ? 0 : 1;
                areas[half] += tile.area;
                inertias[half] += tile.area * share.applyAsDouble(tile.material);
            }
        }
        if (vertex.isWhole() || areas[0] + areas[1] == 0) {
            return cut.cell(vertex, Set.of()).mean(share);
        }
        return areas[0] >= areas[1]
                ? inertias[0] / areas[0]
                : (2 * inertias[0] + (1 - areas[0] / areas[1]) * inertias[1]) / (areas[0] + areas[1]);
    }

    /** What resists a change of a vertex's field: a solid's density, or a fluid's compressibility. */
    private static ToDoubleFunction<Material> inertiaOf(Phase phase) {
        return phase.isFluid() ? fluid -> 1 / (fluid.density() * fluid.vp() * fluid.vp()) : Material::density;
    }

    /** A short link is light, so its vertex must give way more. The pressure is near zero there, and no harm is done. */
    private double forShortLinks(Piece vertex) {
        double sum = 0;
        for (Axis axis : Axis.values()) {
            for (int side = -1; side <= 1 && vertex.phase.isFluid() && !vertex.isWhole(); side += 2) {
                for (Piece link : cut.joined(vertex, axis, side)) {
                    sum += link.wall == null ? 0 : link.extent / 4 * Math.max(0, 0.5 / of(link) - 1);
                }
            }
        }
        return sum;
    }

    /**
     * The matter in a cut cell lies off its node, so some of its weight goes to the next element, as by linear
     * interpolation. Surface waves, whose energy lies within a few cells, would otherwise change speed as a contact moves.
     */
    private double quadrature(Piece element) {
        double weight = element.extent;
        for (Axis axis : Axis.values()) {
            // A weight feels a contact up to two cells away.
            double openness = cut.openness(element, axis, element.place(axis) - 4, element.place(axis) + 4)
                    * filmOpenness(element, axis);
            weight += openness * gained(element, axis, false);
            Piece healed = openness < 1 ? cut.healed(element.a, element.b) : null;
            if (healed != null) {
                weight += (1 - openness) * element.extent / healed.extent * gained(healed, axis, true);
            }
        }
        return Math.max(weight, element.extent / 100);
    }

    /** Falls from 1 to 0 as a film beside an element grows thin. Its faces then bear on each other, and weight that left them would soften it. */
    private double filmOpenness(Piece element, Axis axis) {
        double least = 1;
        for (int halves = -4; halves <= 4 && cut.mayHaveFilms && element.site() == Site.NODE; halves += 2) {
            for (Piece other : cut.beside(element, axis, halves)) {
                if (other.phase.isFluid()) {
                    least = Math.min(least, of(other) / grips.leastWeightUnaided(other));
                }
            }
        }
        return least;
    }

    private double gained(Piece element, Axis axis, boolean healed) {
        PieceOrImage self = PieceOrImage.of(element, axis);
        double gain = 0;
        for (int side : CutCells.SIDES) {
            PieceOrImage other = next(self, axis, side, healed);
            if (other != null) {
                gain += handed(other, self, axis, healed) - handed(self, other, axis, healed);
            }
        }
        return gain;
    }

    private double handed(PieceOrImage from, PieceOrImage to, Axis axis, boolean healed) {
        Piece giver = from.piece();
        int side = Integer.signum(to.place() - from.place());
        double moment = 0;
        if (rounded(giver) < 1 && discretisation.whole().span(axis).mirrorAt(giver.place(axis) / 2.0) == null) {
            for (Tile tile : giver.tiles()) {
                moment += tile.area * (tile.centroid(axis) - giver.place(axis)) / 2;
            }
            moment *= (from.isImage(axis) ? -side : side) / cut.volume(giver.a, giver.b);
        }
        PieceOrImage beyond = next(to, axis, side, healed);
        double drop =
                giver.site() == Site.CENTRE ? 0 : rounded(to.piece()) - (beyond == null ? 0 : rounded(beyond.piece()));
        boolean slow = discretisation.reach() == 1
                || (drop > 0
                        && cut
                                .beside(
                                        to.piece(),
                                        axis,
                                        to.place() + 2 * side - to.piece().place(axis))
                                .stream()
                                .anyMatch(piece -> piece.phase == Phase.LIQUID));
        return Math.max(0, Math.min(moment, to.piece().extent))
                + (slow ? SLOW_END_CORRECTION : END_CORRECTION) * Math.max(0, Math.min(drop, giver.extent));
    }

    /**
     * A piece's extent, or 1 if next to nothing is missing. The liquid in the seam beyond a crack's tip would otherwise move weights
     * farther from the crack than a recording surface leaves room for.
     */
    private static double rounded(Piece piece) {
        return piece.extent > 1 - 1e-4 ? 1 : piece.extent;
    }

    /** The element of the same body and field that lies one cell on. */
    private @Nullable PieceOrImage next(PieceOrImage element, Axis axis, int side, boolean healed) {
        Piece piece = element.piece();
        int place = element.place() + 2 * side;
        if (healed) {
            Piece other = axis == Axis.X ? cut.healed(place, piece.b) : cut.healed(piece.a, place);
            return other == null ? null : new PieceOrImage(other, place);
        }
        for (Piece other : cut.beside(piece, axis, place - piece.place(axis))) {
            if (other.phase == piece.phase && touch(piece, other)) {
                return new PieceOrImage(other, place);
            }
        }
        return null;
    }

    private boolean touch(Piece piece, Piece other) {
        if (piece.isWhole() || other.isWhole() || piece.equals(other)) {
            return true;
        }
        for (Tile tile : piece.tiles()) {
            for (Tile.Border border : cut.tiling.borders(tile)) {
                if (other.holds(border.other())) {
                    return true;
                }
            }
        }
        return false;
    }
}
