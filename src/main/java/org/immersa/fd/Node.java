package org.immersa.fd;

import org.jspecify.annotations.Nullable;

/** One value of one field. Indices count from the model's top left node, and are negative in the layers outside. */
public record Node(Field field, int i, int j) {
    /** In cells. */
    public double position(Axis axis) {
        return index(axis) + field.site().offset(axis);
    }

    public int index(Axis axis) {
        return axis == Axis.X ? i : j;
    }

    public Node with(Axis axis, int index) {
        return axis == Axis.X ? new Node(field, index, j) : new Node(field, i, index);
    }

    @Override
    public int hashCode() {
        // The default, with its factor of 31, collides heavily on a grid.
        return (j * 100_003 + i) * 17 + field.index();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Node node && i == node.i && j == node.j && field.equals(node.field);
    }
}
