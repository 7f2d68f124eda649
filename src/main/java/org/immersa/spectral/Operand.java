package org.immersa.spectral;

/** A field, or its derivative along an axis. */
record Operand(Field field, Kind kind) {
    enum Kind {
        VALUE,
        ALONG_X,
        ALONG_Z
    }

    static Operand value(Field field) {
        return new Operand(field, Kind.VALUE);
    }

    static Operand dx(Field field) {
        return new Operand(field, Kind.ALONG_X);
    }

    static Operand dz(Field field) {
        return new Operand(field, Kind.ALONG_Z);
    }
}
