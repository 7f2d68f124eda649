package org.immersa.fd.contact;

import org.immersa.fd.grid.Axis;

/** A piece as it is met along an axis, where it may be an image beyond a mirror. {@code place} is in half spacings. */
record PieceOrImage(Piece piece, int place) {
    static PieceOrImage of(Piece piece, Axis axis) {
        return new PieceOrImage(piece, piece.place(axis));
    }

    boolean isImage(Axis axis) {
        return place != piece.place(axis);
    }
}
