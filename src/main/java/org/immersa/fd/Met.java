package org.immersa.fd;

/** A piece as it is met along an axis, where it may be an image beyond a mirror. {@code place} is in half spacings. */
record Met(Piece piece, int place) {
    static Met of(Piece piece, Axis axis) {
        return new Met(piece, piece.place(axis));
    }

    boolean isImage(Axis axis) {
        return place != piece.place(axis);
    }
}
