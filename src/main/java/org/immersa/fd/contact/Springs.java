package org.immersa.fd.contact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Site;
import org.immersa.fd.physics.Cell;
import org.immersa.fd.raster.Tile;
import org.immersa.fd.raster.Tip;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.immersa.model.Stiffness;
import org.jspecify.annotations.Nullable;

/**
 * The springs that hold together the pieces of one velocity near a crack's {@link Tip}.
 *
 * <p>A stiff spring would ring faster than the time step allows. So each mode in which the pieces move against each other is
 * given inertia along with its stiffness, which keeps its frequency under a limit, far above that of any wave. The solver
 * needs one inertia for each unknown, so the mode is stored enlarged instead: a piece's true velocity is a mixture of those
 * stored. Their common motion is untouched, and rigid springs give back the uncut solid.
 *
 * <p>The force in each mode's springs is one more copy of the shear stress beside the velocity.
 */
final class Springs {
    /** The square of the limit, in units of the fastest speed over the spacing. The bulk reaches 8 or more. */
    private static final double LIMIT = 6;

    /** In cells over the shear modulus. Springs with less compliance are as good as rigid. */
    private static final double RIGID = 1e-8;

    /** A stretch of a crack's face or of its seam. {@code normal} is the crack's own, turned out of the piece that it bounds. */
    private record Face(int piece, Point middle, Point normal, double length, double compliance) {
        boolean opposes(Face other) {
            return normal.x() * other.normal.x() + normal.z() * other.normal.z() < -0.9;
        }
    }

    private final List<Piece> pieces;

    /** By true and stored velocity. */
    private final double[][] mixture;

    /** One for each mode. */
    final List<Piece> forces = new ArrayList<>();

    /** By mode and stored velocity: the weights in the force's rate. */
    private final List<double[]> stretches = new ArrayList<>();

    /** Null if no springs join the pieces of the velocity at a place. */
    static @Nullable Springs at(Discretisation discretisation, CutCells cut, int a, int b) {
        List<Piece> pieces = cut.at(a, b).stream()
                .filter(piece -> piece.phase == Phase.SOLID && cut.isVertex(piece))
                .toList();
        double[][] stiffness = pieces.size() < 2 ? null : stiffness(cut, pieces);
        return stiffness == null ? null : new Springs(discretisation, cut, pieces, stiffness);
    }

    /** Along which a velocity's forces lie beside it. */
    static Axis axis(Site velocity) {
        return velocity == Site.HALF_X ? Axis.Z : Axis.X;
    }

    private Springs(Discretisation discretisation, CutCells cut, List<Piece> pieces, double[][] stiffness) {
        this.pieces = pieces;
        int count = pieces.size();
        Piece first = pieces.get(0);
        Axis axis = axis(first.site());
        int side = cut.folded(first.place(axis) + 1, axis) == first.place(axis) + 1 ? 1 : -1;
        Cell cell = cut.cell(force(first, axis, side), Set.of());
        Stiffness c = cell.stiffness(false);
        boolean planeStrain = discretisation.model().physics() == Equation.ELASTIC;
        double limit = LIMIT * (planeStrain ? Math.max(c.c55(), Math.min(c.c11(), c.c33())) / c.c55() : 1);
        double compliance = planeStrain ? planeStrainCompliance(c) : 1;
        double[] roots = pieces.stream()
                .mapToDouble(piece -> Math.sqrt(cut.cell(piece, Set.of()).mean(Material::density)
                        / cell.mean(Material::density)
                        / cut.weights.scale(piece)))
                .toArray();
        DMatrixRMaj matrix = new DMatrixRMaj(count, count);
        mixture = new double[count][count];
        for (int p = 0; p < count; p++) {
            mixture[p][p] = 1;
            for (int q = 0; q < count; q++) {
                // No pair is held more firmly than as good as rigid, which keeps the small eigenvalues clear of
                // round-off.
                double lighter = Math.min(roots[p], roots[q]);
                double spring = Math.min(stiffness[p][q] / compliance, lighter * lighter / RIGID);
                matrix.add(p, q, -spring / (roots[p] * roots[q]));
                matrix.add(p, p, spring / (roots[p] * roots[p]));
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> modes = DecompositionFactory_DDRM.eig(count, true, true);
        modes.decompose(matrix);
        for (int mode = 0; mode < count; mode++) {
            double square = modes.getEigenvalue(mode).real;
            if (square > 1e3 * Math.ulp(1 / RIGID)) {
                double shrink = Math.sqrt(limit / (limit + square));
                DMatrixRMaj shape = modes.getEigenVector(mode);
                double[] stretch = new double[count];
                for (int q = 0; q < count; q++) {
                    stretch[q] = Math.sqrt(square) * shrink * shape.get(q) * roots[q];
                    for (int p = 0; p < count; p++) {
                        mixture[p][q] -= (1 - shrink) * shape.get(p) * shape.get(q) * roots[q] / roots[p];
                    }
                }
                stretches.add(stretch);
                forces.add(force(first, axis, side));
            }
        }
    }

    /**
     * A crack's compliance times c55, against that in antiplane shear: 1 - ν in an isotropic solid. In another it is the
     * geometric mean of those for cracks along the two axes (Sih, Paris and Irwin 1965).
     */
    private static double planeStrainCompliance(Stiffness c) {
        double mean = Math.sqrt(c.c11() * c.c33());
        return c.c55() * Math.sqrt(mean / (mean * mean - c.c13() * c.c13()) * (2 / (mean + c.c13()) + 1 / c.c55()));
    }

    /** It is made of the velocity's own materials, and weighs as a whole cell. */
    private static Piece force(Piece velocity, Axis axis, int side) {
        Piece force = new Piece(
                velocity.a + (axis == Axis.X ? side : 0),
                velocity.b + (axis == Axis.Z ? side : 0),
                Phase.SOLID,
                velocity.tiles(),
                1,
                0,
                null);
        force.weight = 1;
        force.holdsTogether = velocity;
        return force;
    }

    /** Between each two pieces, in units of the shear modulus; null if there is none. */
    private static double @Nullable [][] stiffness(CutCells cut, List<Piece> pieces) {
        List<Face> faces = new ArrayList<>();
        for (int p = 0; p < pieces.size(); p++) {
            addFaces(faces, cut, pieces.get(p), p);
        }
        int count = pieces.size();
        double[][] lengths = new double[count][count];
        double[][] compliances = new double[count][count];
        for (Face face : faces) {
            faces.stream()
                    .filter(face::opposes)
                    .min(Comparator.comparingDouble(other -> face.middle.distance(other.middle)))
                    .ifPresent(opposite -> {
                        int p = Math.min(face.piece, opposite.piece);
                        int q = Math.max(face.piece, opposite.piece);
                        lengths[p][q] += face.length / 2;
                        compliances[p][q] = Math.max(compliances[p][q], face.compliance);
                    });
        }
        double[][] stiffness = new double[count][count];
        boolean any = false;
        for (int p = 0; p < count; p++) {
            for (int q = p + 1; q < count; q++) {
                stiffness[p][q] = lengths[p][q] == 0 ? 0 : lengths[p][q] / compliances[p][q];
                stiffness[q][p] = stiffness[p][q];
                any |= stiffness[p][q] > 0;
            }
        }
        return any ? stiffness : null;
    }

    private static void addFaces(List<Face> faces, CutCells cut, Piece piece, int number) {
        ToDoubleFunction<Tip> compliance = tip -> tip.compliance(piece.a / 2.0, piece.b / 2.0);
        for (Tile tile : piece.tiles()) {
            for (Tile.Border border : tile.tips.isEmpty() ? List.<Tile.Border>of() : cut.tiling.allBorders(tile)) {
                Point middle = new Point((border.x() - piece.a) / 2, (border.z() - piece.b) / 2);
                Tip tip = tile.tips.stream()
                        .filter(each ->
                                border.other().phase == Phase.SOLID ? each.isOnSeam(border) : each.isOnFace(border))
                        .max(Comparator.comparingDouble(compliance))
                        .orElse(null);
                // A face along a side of the piece's square has no piece of this velocity beyond it.
                if (tip != null && Math.max(Math.abs(middle.x()), Math.abs(middle.z())) < 1 - Tile.HAIR) {
                    Point normal = tip.normal(border);
                    // This much of a uniform traction on the face reaches the piece, through its elements along x and
                    // z.
                    double alongX = tile.b == piece.b || tile.b == piece.b - 1 ? 1 - Math.abs(middle.x()) : 0;
                    double alongZ = tile.a == piece.a || tile.a == piece.a - 1 ? 1 - Math.abs(middle.z()) : 0;
                    double length = (alongX * Math.abs(border.normalX() * normal.x())
                                    + alongZ * Math.abs(border.normalZ() * normal.z()))
                            / (2 * cut.volume(piece.a, piece.b));
                    faces.add(new Face(number, middle, normal, length, compliance.applyAsDouble(tip)));
                }
            }
        }
    }

    List<Piece> pieces() {
        return pieces;
    }

    /** The share of one piece's stored velocity in another's true one. */
    double share(Piece stored, Piece real) {
        return mixture[pieces.indexOf(real)][pieces.indexOf(stored)];
    }

    /** The weight of a piece's stored velocity in the rate of a force. */
    double stretch(Piece force, Piece stored) {
        return stretches.get(forces.indexOf(force))[pieces.indexOf(stored)];
    }
}
