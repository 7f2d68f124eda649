package org.immersa.fd.grid;

import java.util.Collection;

/** A rectangle of node indices, both ends included. */
public record Box(int left, int top, int right, int bottom) {
    public static Box around(Collection<Node> nodes) {
        return nodes.stream()
                .map(node -> new Box(node.i(), node.j(), node.i(), node.j()))
                .reduce(Box::union)
                .orElseThrow();
    }

    public int columns() {
        return right - left + 1;
    }

    public int rows() {
        return bottom - top + 1;
    }

    public long size() {
        return (long) columns() * rows();
    }

    public boolean contains(int i, int j) {
        return i >= left && i <= right && j >= top && j <= bottom;
    }

    /** In cells, from a position to the nearest of its own; 0 inside. */
    public double distance(double i, double j) {
        return Math.hypot(Math.max(0, Math.max(left - i, i - right)), Math.max(0, Math.max(top - j, j - bottom)));
    }

    public boolean overlaps(Box other) {
        return left <= other.right && other.left <= right && top <= other.bottom && other.top <= bottom;
    }

    public Box grown(int cells) {
        return new Box(left - cells, top - cells, right + cells, bottom + cells);
    }

    public Box union(Box other) {
        return new Box(
                Math.min(left, other.left),
                Math.min(top, other.top),
                Math.max(right, other.right),
                Math.max(bottom, other.bottom));
    }

    /** The nodes shared by two boxes that overlap. */
    public Box intersection(Box other) {
        return new Box(
                Math.max(left, other.left),
                Math.max(top, other.top),
                Math.min(right, other.right),
                Math.min(bottom, other.bottom));
    }
}
