package org.immersa.fd.grid;

import org.jspecify.annotations.Nullable;

/**
 * One value of one field. Indices count from the model's top left node, and are negative in the layers outside.
 *
 * @param copy 0, except where a contact cuts the cell: each further body there has a value of its own
 */
public record Node(Field field, int i, int j, int copy) {
    public Node(Field field, int i, int j) {
        this(field, i, j, 0);
    }

    /** In cells. */
    public double position(Axis axis) {
        return index(axis) + field.site().offset(axis);
    }

    /** Its position in half spacings. */
    public int halves(Axis axis) {
        return 2 * index(axis) + (field.site().half(axis) ? 1 : 0);
    }

    public int index(Axis axis) {
        return axis == Axis.X ? i : j;
    }

    public Node with(Axis axis, int index) {
        return axis == Axis.X ? new Node(field, index, j, copy) : new Node(field, i, index, copy);
    }

    public Node withCopy(int number) {
        return number == copy ? this : new Node(field, i, j, number);
    }

    @Override
    public int hashCode() {
        // The default, with its factor of 31, collides heavily on a grid.
        return (j * 100_003 + i) * 17 + field.index() + 8 * copy;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Node node
                && i == node.i
                && j == node.j
                && copy == node.copy
                && field.equals(node.field);
    }
}
