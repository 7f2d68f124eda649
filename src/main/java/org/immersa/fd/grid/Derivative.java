package org.immersa.fd.grid;

/** One term of a rate: a field's difference along an axis, with a sign of +1 or -1. */
public record Derivative(Field field, Axis axis, int sign) {
    public static Derivative of(Field field, Axis axis) {
        return new Derivative(field, axis, 1);
    }
}
