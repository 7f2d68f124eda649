package org.immersa.fd.grid;

import org.jspecify.annotations.Nullable;

/**
 * One unknown of an equation.
 *
 * @param index its place among the equation's fields; those with a rate come before memory variables
 */
public record Field(int index, String name, Stage stage, Site site) {
    @Override
    public int hashCode() {
        return index;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Field field && index == field.index && name.equals(field.name));
    }
}
