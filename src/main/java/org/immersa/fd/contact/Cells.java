package org.immersa.fd.contact;

import java.util.BitSet;
import java.util.Set;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Site;
import org.immersa.fd.physics.Cell;
import org.immersa.fd.raster.Coverage;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.jspecify.annotations.Nullable;

/** The cells of a box of nodes, and which of them lie near a contact. */
public final class Cells {
    /** In cells: beyond the reach of its differences, a node depends on the pieces of its neighbours, and those on theirs. */
    private static final int PIECES_REACH = 5;

    private static final Phase[] PHASES = Phase.values();

    /** A further bit beside those of the phases, since a crack's seam is a contact of a solid with itself. */
    private static final int SEAM = 1 << PHASES.length;

    /** Takes the indices of a node. */
    public interface Visitor {
        void visit(int i, int j);
    }

    private final boolean hasContacts;
    private final Box nodes;
    private final Coverage coverage;
    private final CutCells cut;
    private final Box quarters;

    /** By quarter cell, row by row: a bit for each phase in it. Empty if the model has no contacts, whether cut or averaged. */
    private final byte[] phases;

    private final BitSet nearContact = new BitSet();

    public Cells(Discretisation discretisation, Model model, Box nodes) {
        this.nodes = nodes;
        hasContacts = model.hasContacts();
        boolean any = hasContacts || model.phases().size() > 1;
        Box all = nodes.grown(any ? discretisation.reach() + PIECES_REACH : 0);
        coverage = new Coverage(model, all);
        cut = new CutCells(discretisation, this, coverage);
        quarters = new Box(2 * all.left() - 1, 2 * all.top() - 1, 2 * all.right() + 1, 2 * all.bottom() + 1);
        phases = new byte[any ? Math.toIntExact(quarters.size()) : 0];
        if (any) {
            findContacts(Math.max(6, 2 * discretisation.reach() + 2));
        }
    }

    public boolean hasContacts() {
        return hasContacts;
    }

    public CutCells cut() {
        return cut;
    }

    /** Whether any field with these indices may have a row or a coefficient that is not the plain one. */
    public boolean isNearAContact(int i, int j) {
        return hasContacts && nodes.contains(i, j) && nearContact.get(index(i, j));
    }

    /** The same for a row in a model whose cells are not cut: see {@link AveragedContacts}. */
    boolean isNearAnAveragedContact(int i, int j) {
        return !hasContacts && nodes.contains(i, j) && nearContact.get(index(i, j));
    }

    /** Of either kind, in order of row. */
    public void forEachNearAContact(Visitor visitor) {
        nearContact.stream()
                .forEach(k -> visitor.visit(nodes.left() + k % nodes.columns(), nodes.top() + k / nodes.columns()));
    }

    /** Marks more nodes than need it, which changes no result. The range is in half spacings. */
    private void findContacts(int range) {
        int columns = quarters.columns();
        for (int b = quarters.top(), k = 0; b <= quarters.bottom(); b++) {
            for (int a = quarters.left(); a <= quarters.right(); a++, k++) {
                phases[k] = (byte) (coverage.phases(a, b) | (coverage.tips(a, b).isEmpty() ? 0 : SEAM));
                int met = phases[k]
                        | (a > quarters.left() ? phases[k - 1] : 0)
                        | (b > quarters.top() ? phases[k - columns] : 0);
                if (Integer.bitCount(met) > 1) {
                    mark(a, b, range, 3);
                    mark(a, b, 3, range);
                }
            }
        }
    }

    /** All indices with a place within so many half spacings of a quarter's top left corner. */
    private void mark(int a, int b, int across, int down) {
        int left = Math.max(nodes.left(), (a - across) >> 1);
        int right = Math.min(nodes.right(), (a + across) >> 1);
        for (int j = Math.max(nodes.top(), (b - down) >> 1); j <= Math.min(nodes.bottom(), (b + down) >> 1); j++) {
            if (left <= right) {
                nearContact.set(index(left, j), index(right, j) + 1);
            }
        }
    }

    /** For a model with contacts: the one phase within a cell of a place in half spacings, or null if there are more. */
    public @Nullable Phase solePhase(int a, int b) {
        int met = 0;
        for (int row = b - 2; row < b + 2; row++) {
            for (int column = a - 2; column < a + 2; column++) {
                met |= phases(column, row);
            }
        }
        return Integer.bitCount(met) == 1 ? PHASES[Integer.numberOfTrailingZeros(met)] : null;
    }

    /** For a model with contacts: the phase of the first copy at a node, which is the one that pictures show. */
    public Phase firstPhase(Site site, int i, int j) {
        int a = 2 * i + (site.half(Axis.X) ? 1 : 0);
        int b = 2 * j + (site.half(Axis.Z) ? 1 : 0);
        Phase sole = solePhase(a, b);
        return sole != null
                ? sole
                : cut.at(a, b).stream().findFirst().map(piece -> piece.phase).orElse(Phase.VOID);
    }

    /** For a model with contacts: whether a quarter holds any of a phase. */
    public boolean has(Phase phase, int a, int b) {
        return (phases(a, b) >> phase.ordinal() & 1) != 0;
    }

    private int phases(int a, int b) {
        int column = Math.max(quarters.left(), Math.min(quarters.right(), a)) - quarters.left();
        int row = Math.max(quarters.top(), Math.min(quarters.bottom(), b)) - quarters.top();
        return phases[row * quarters.columns() + column];
    }

    /** The number of the one uniform material that fills a node's cell, or -1 if there is none. */
    public int soleMaterial(Site site, int i, int j) {
        return coverage.soleMaterial(site, i, j);
    }

    public Cell cell(Site site, int i, int j, Set<Axis> freeNormals, double step) {
        return new Cell(coverage.parts(site, i, j), freeNormals, step);
    }

    private int index(int i, int j) {
        return (j - nodes.top()) * nodes.columns() + i - nodes.left();
    }
}
