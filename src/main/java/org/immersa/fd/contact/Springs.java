package org.immersa.fd.contact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
 * The springs between the pieces of one velocity of a solid: those that hold a crack shut near its {@link Tip}, and a film
 * of fluid where it ends or forks. {@link Films} treats the rest of a film.
 *
 * <p>A stiff spring would ring faster than the time step allows. So the motion that stretches it is given inertia in proportion,
 * which keeps its frequency under a limit, far above that of any wave. The solver needs one inertia for each unknown, so that
 * motion is stored enlarged instead: a piece's true velocity is a mixture of those stored. Their common motion is untouched, and
 * rigid springs give back the uncut solid.
 *
 * <p>The force in a tip's springs is one more copy of the shear stress beside the velocity. That in a film is its pressure.
 */
final class Springs {
    /** The square of the limit, in units of the fastest speed over the spacing. The bulk reaches 8 or more. */
    static final double LIMIT = 6;

    /** In cells over the shear modulus. Springs with less compliance are as good as rigid. */
    private static final double RIGID = 1e-8;

    /** Beside a rigid spring, a smaller eigenvalue is that of the common motion. */
    private static final double ROUND_OFF = 100 * Math.ulp(1 / RIGID);

    /** A stretch of a crack's face or of its seam. {@code normal} is the crack's own, turned out of the piece that it bounds. */
    private record Face(int piece, Point middle, Point normal, double length, double compliance) {
        boolean opposes(Face other) {
            return normal.x() * other.normal.x() + normal.z() * other.normal.z() < -0.9;
        }
    }

    private final List<Piece> pieces;

    /** By true and stored velocity. */
    private final double[][] mixture;

    /** One for each two pieces that springs join. */
    final List<Piece> forces = new ArrayList<>();

    /** By force and stored velocity: the weights in the force's rate. */
    private final List<double[]> stretches = new ArrayList<>();

    /** Null if nothing stiff joins the pieces of the velocity at a place. */
    static @Nullable Springs at(Discretisation discretisation, CutCells cut, int a, int b) {
        List<Piece> pieces = cut.at(a, b).stream()
                .filter(piece -> piece.phase == Phase.SOLID && cut.isVertex(piece) && !piece.isWhole())
                .toList();
        double[][] stiffness = pieces.size() < 2 ? null : stiffness(cut, pieces);
        List<Piece> films = pieces.stream()
                .filter(piece -> cut.mayHaveFilms && !cut.films.splits(piece))
                .flatMap(piece -> cut.grips.of(piece).keySet().stream())
                .distinct()
                .filter(pressure -> cut.weights.excessStiffness(pressure) > 0)
                .toList();
        return stiffness == null && films.isEmpty()
                ? null
                : new Springs(
                        discretisation,
                        cut,
                        pieces,
                        stiffness == null ? new double[pieces.size()][pieces.size()] : stiffness,
                        films);
    }

    /** Along which a velocity's forces lie beside it. */
    static Axis axis(Site velocity) {
        return velocity == Site.HALF_X ? Axis.Z : Axis.X;
    }

    private Springs(
            Discretisation discretisation, CutCells cut, List<Piece> pieces, double[][] stiffness, List<Piece> films) {
        this.pieces = pieces;
        int count = pieces.size();
        Piece first = pieces.get(0);
        Cell cell = cut.cell(force(cut, first), Set.of());
        Stiffness c = cell.stiffness(false);
        boolean planeStrain = discretisation.model().physics() == Equation.ELASTIC;
        double limit = LIMIT * (planeStrain ? modulus(c) / c.c55() : 1);
        double compliance = planeStrain ? planeStrainCompliance(c) : 1;
        double[] roots = pieces.stream()
                .mapToDouble(piece -> Math.sqrt(cut.cell(piece, Set.of()).mean(Material::density)
                        / cell.mean(Material::density)
                        / cut.weights.scale(piece)))
                .toArray();
        // The inertia that is added, over that of the pieces themselves.
        DMatrixRMaj added = new DMatrixRMaj(count, count);
        List<double[]> springs = new ArrayList<>();
        for (int p = 0; p < count; p++) {
            for (int q = 0; q < p; q++) {
                // No spring is firmer than as good as rigid, which keeps the small eigenvalues clear of round-off.
                double root = Math.min(
                        Math.sqrt(stiffness[p][q] / compliance), Math.min(roots[p], roots[q]) / Math.sqrt(RIGID));
                if (root > 0) {
                    double[] spring = new double[count];
                    spring[p] = root;
                    spring[q] = -root;
                    springs.add(spring);
                    addSquare(added, spring, roots, 1 / limit);
                }
            }
        }
        for (Piece pressure : films) {
            Cell fluid = cut.cell(pressure, Set.of());
            double modulus = fluid.stiffness(false).c11() / c.c55();
            // The film's own waves take up some of the room under the limit.
            double own = LIMIT
                    * cut.weights.quickening(pressure)
                    * modulus
                    * cell.mean(Material::density)
                    / fluid.mean(Material::density);
            double[] areas = pieces.stream()
                    .mapToDouble(piece -> cut.grips.area(piece, pressure))
                    .toArray();
            double share = cut.grips.shareOfArea(pressure, pieces);
            addSquare(
                    added,
                    areas,
                    roots,
                    modulus * cut.weights.excessStiffness(pressure) / share / Math.max(limit - own, own));
        }
        mixture = mixture(added, roots);
        for (double[] spring : springs) {
            forces.add(force(cut, first));
            stretches.add(IntStream.range(0, count)
                    .mapToDouble(q -> IntStream.range(0, count)
                            .mapToDouble(p -> spring[p] * mixture[p][q])
                            .sum())
                    .toArray());
        }
    }

    /** No more than that of a solid's fastest P-SV wave. */
    static double modulus(Stiffness c) {
        return Math.max(c.c55(), Math.min(c.c11(), c.c33()));
    }

    private static void addSquare(DMatrixRMaj matrix, double[] vector, double[] roots, double factor) {
        for (int p = 0; p < vector.length; p++) {
            for (int q = 0; q < vector.length; q++) {
                matrix.add(p, q, factor * vector[p] / roots[p] * vector[q] / roots[q]);
            }
        }
    }

    /** The inverse square root of 1 + added, between velocities that are not scaled by the roots of their inertias. */
    private static double[][] mixture(DMatrixRMaj added, double[] roots) {
        int count = roots.length;
        EigenDecomposition_F64<DMatrixRMaj> modes = DecompositionFactory_DDRM.eig(count, true, true);
        modes.decompose(added);
        double[][] mixture = new double[count][count];
        for (int mode = 0; mode < count; mode++) {
            mixture[mode][mode] += 1;
            double value = modes.getEigenvalue(mode).real;
            double lost = value < ROUND_OFF ? 0 : 1 - 1 / Math.sqrt(1 + value);
            DMatrixRMaj shape = modes.getEigenVector(mode);
            for (int p = 0; p < count; p++) {
                for (int q = 0; q < count; q++) {
                    mixture[p][q] -= lost * shape.get(p) * shape.get(q) * roots[q] / roots[p];
                }
            }
        }
        return mixture;
    }

    /**
     * A crack's compliance times c55, against that in antiplane shear: 1 - ν in an isotropic solid. In another it is the
     * geometric mean of those for cracks along the two axes.
     */
    private static double planeStrainCompliance(Stiffness c) {
        double mean = Math.sqrt(c.c11() * c.c33());
        return c.c55() * Math.sqrt(mean / (mean * mean - c.c13() * c.c13()) * (2 / (mean + c.c13()) + 1 / c.c55()));
    }

    /** It is made of the velocity's own materials, and weighs as a whole cell. */
    static Piece force(CutCells cut, Piece velocity) {
        return cut.storedBeside(velocity, axis(velocity.site()), velocity, 1);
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
        ToDoubleFunction<Tip> compliance = tip -> cut.compliance(tip, piece.a, piece.b);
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
