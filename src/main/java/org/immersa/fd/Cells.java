package org.immersa.fd;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.immersa.model.Model;
import org.jspecify.annotations.Nullable;

/** The cells of a box of nodes, each with its {@link Contact} where a fluid meets a solid near it. */
final class Cells {
    /** Takes the indices of a node. */
    interface Visitor {
        void visit(int i, int j);
    }

    private final Box nodes;
    private final Coverage coverage;
    private final boolean hasContacts;
    private final boolean hasSeaFloor;
    /** In cells: how far a contact is felt, through {@link Contact} or {@link Breaks}. */
    private final int range;

    private final BitSet nearContact = new BitSet();
    /** Of those, the nodes that a {@link Contact} can reach it from. */
    private final BitSet besideContact = new BitSet();

    private final Map<Long, List<Cell.Part>> quarters = new HashMap<>();

    Cells(Model model, Box nodes) {
        this.nodes = nodes;
        hasContacts = model.hasContacts();
        hasSeaFloor = model.hasSeaFloor();
        range = 1 + model.grid().order() / 2;
        coverage = new Coverage(model, hasContacts ? nodes.grown(2) : nodes);
        if (hasContacts) {
            findContacts();
        }
    }

    boolean hasContacts() {
        return hasContacts;
    }

    /** In order of row. */
    void forEachNearAContact(Visitor visitor) {
        nearContact.stream()
                .forEach(k -> visitor.visit(nodes.left() + k % nodes.columns(), nodes.top() + k / nodes.columns()));
    }

    /** Marks more nodes than need it, which changes no result. */
    private void findContacts() {
        int left = 2 * nodes.left() - Contact.REACH;
        int[] above = new int[2 * (nodes.columns() + Contact.REACH)];
        int top = 2 * nodes.top() - Contact.REACH;
        for (int b = top; b <= 2 * nodes.bottom() + Contact.REACH; b++) {
            for (int k = 0; k < above.length; k++) {
                int states = coverage.states(left + k, b);
                if (Integer.bitCount(states | (k > 0 ? above[k - 1] : 0) | above[k]) > 1) {
                    mark(left + k, b);
                }
                above[k] = states;
            }
        }
    }

    private void mark(int a, int b) {
        int i = Math.floorDiv(a, 2);
        int j = Math.floorDiv(b, 2);
        for (int row = j - range; row <= j + range; row++) {
            for (int column = i - range; column <= i + range; column++) {
                if (nodes.contains(column, row)) {
                    nearContact.set(index(column, row));
                    if (Math.abs(2 * column - a) <= Contact.REACH + 1 && Math.abs(2 * row - b) <= Contact.REACH + 1) {
                        besideContact.set(index(column, row));
                    }
                }
            }
        }
    }

    /** The number of the one uniform material that alone sets a node's coefficients, or -1 if there is none. */
    int soleMaterial(Site site, int i, int j) {
        return isBesideAFloor(i, j) ? -1 : coverage.soleMaterial(site, i, j);
    }

    Cell cell(Site site, int i, int j, Set<Axis> freeNormals, double step) {
        return new Cell(coverage.parts(site, i, j), freeNormals, step, contact(site, i, j));
    }

    @Nullable
    Contact contact(Site site, int i, int j) {
        if (!isBesideAFloor(i, j)) {
            return null;
        }
        int a = 2 * i + (site.half(Axis.X) ? 1 : 0);
        int b = 2 * j + (site.half(Axis.Z) ? 1 : 0);
        return new Contact((x, z) ->
                quarters.computeIfAbsent((b + z) * 0x1_0001_0001L + a + x, key -> coverage.quarter(a + x, b + z, 0)));
    }

    private boolean isBesideAFloor(int i, int j) {
        return hasSeaFloor && nodes.contains(i, j) && besideContact.get(index(i, j));
    }

    private int index(int i, int j) {
        return (j - nodes.top()) * nodes.columns() + i - nodes.left();
    }
}
