package org.immersa.hybrid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.immersa.model.BadInputException;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.triangulate.IncrementalDelaunayTriangulator;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;
import org.locationtech.jts.triangulate.quadedge.Vertex;

/** Delaunay triangles that have every piece of the outlines as a side. A piece that is not one is halved until it is. */
final class Triangulation {
    private static final int MOST_HALVINGS = 10;

    /** A triangle's side, directed so that the triangle lies on the side of (-dz, dx). */
    record Side(Coordinate from, Coordinate to) {
        Side reversed() {
            return new Side(to, from);
        }
    }

    record Face(List<Side> sides) {
        static Face of(Coordinate a, Coordinate b, Coordinate c) {
            return (b.x - a.x) * (c.y - a.y) < (b.y - a.y) * (c.x - a.x)
                    ? new Face(List.of(new Side(a, c), new Side(c, b), new Side(b, a)))
                    : new Face(List.of(new Side(a, b), new Side(b, c), new Side(c, a)));
        }

        Triangle triangle() {
            return new Triangle(
                    sides.get(0).from(), sides.get(1).from(), sides.get(2).from());
        }
    }

    private final Map<Side, Face> faces = new LinkedHashMap<>();
    private final Map<Side, Coordinate> outlineMiddles = new HashMap<>();
    private final Map<Face, Integer> regions = new LinkedHashMap<>();

    Triangulation(Linework linework, IntPredicate solid) {
        List<Linework.Piece> pieces = linework.pieces();
        if (pieces.isEmpty()) {
            return;
        }
        // Four far vertices keep the outlines off the hull, where collinear points make slivers.
        Envelope frame = linework.envelope();
        frame.expandBy(frame.getDiameter());
        Coordinate outside = new Coordinate(frame.getMinX(), frame.getMinY());
        for (Linework.Piece piece : conform(pieces, linework.lattice(solid), frame)) {
            Side side = new Side(piece.start(), piece.end());
            outlineMiddles.put(side, piece.middle());
            outlineMiddles.put(side.reversed(), piece.middle());
        }
        Set<Face> seen = new HashSet<>();
        for (Face face : faces.values()) {
            List<Face> patch = patchRound(face, seen);
            if (!patch.isEmpty()
                    && patch.stream()
                            .flatMap(member -> member.sides().stream())
                            .noneMatch(side -> side.from().equals(outside))) {
                int region = regionOf(patch, linework);
                patch.forEach(member -> regions.put(member, region));
            }
        }
    }

    /** The triangles that the outlines enclose, each with its region. */
    Map<Face, Integer> enclosed() {
        return regions;
    }

    boolean facesOutside(Side side) {
        return !regions.containsKey(faces.get(side.reversed()));
    }

    /** The point of the true outline half way along a side; null for a side that follows none. */
    @Nullable
    Coordinate outlineMiddle(Side side) {
        return outlineMiddles.get(side);
    }

    private List<Linework.Piece> conform(List<Linework.Piece> first, List<Coordinate> sites, Envelope frame) {
        List<Linework.Piece> pieces = first;
        for (int round = 0; ; round++) {
            triangulate(
                    frame,
                    Stream.concat(
                                    sites.stream(),
                                    pieces.stream().flatMap(piece -> Stream.of(piece.start(), piece.end())))
                            .toList());
            // Two different arcs between the same vertices must not become one side.
            Set<Side> taken = new HashSet<>();
            List<Linework.Piece> next = new ArrayList<>();
            Coordinate trouble = null;
            for (Linework.Piece piece : pieces) {
                Side side = new Side(piece.start(), piece.end());
                if (faces.containsKey(side) && taken.add(side) && taken.add(side.reversed())) {
                    next.add(piece);
                } else {
                    next.addAll(piece.cut(0.5));
                    trouble = piece.start();
                }
            }
            if (trouble == null) {
                return pieces;
            }
            if (round == MOST_HALVINGS || next.size() > 20 * first.size()) {
                throw new BadInputException(
                        "shapes: the hybrid solver cannot mesh the sliver between the outlines near ("
                                + Units.plain(trouble.x, 4) + ", " + Units.plain(trouble.y, 4)
                                + ") m. Move them apart, or let them overlap clearly.");
            }
            pieces = next;
        }
    }

    /** The frame's corners go in first. Otherwise a straight wall is on the hull for a while, and its slivers may stay. */
    private void triangulate(Envelope frame, List<Coordinate> sites) {
        QuadEdgeSubdivision subdivision = new QuadEdgeSubdivision(frame, 0);
        IncrementalDelaunayTriangulator triangulator = new IncrementalDelaunayTriangulator(subdivision);
        for (double x : new double[] {frame.getMinX(), frame.getMaxX()}) {
            triangulator.insertSite(new Vertex(x, frame.getMinY()));
            triangulator.insertSite(new Vertex(x, frame.getMaxY()));
        }
        sites.stream().distinct().sorted().map(Vertex::new).forEach(triangulator::insertSite);
        faces.clear();
        for (Object ring : subdivision.getTriangleCoordinates(false)) {
            Coordinate[] corners = (Coordinate[]) ring;
            Face face = Face.of(corners[0], corners[1], corners[2]);
            face.sides().forEach(side -> faces.put(side, face));
        }
    }

    /** The triangles not yet seen that can be reached from one without crossing an outline. */
    private List<Face> patchRound(Face seed, Set<Face> seen) {
        List<Face> patch = new ArrayList<>();
        if (seen.add(seed)) {
            patch.add(seed);
        }
        for (int k = 0; k < patch.size(); k++) {
            for (Side side : patch.get(k).sides()) {
                Face neighbour = faces.get(side.reversed());
                if (neighbour != null && !outlineMiddles.containsKey(side) && seen.add(neighbour)) {
                    patch.add(neighbour);
                }
            }
        }
        return patch;
    }

    /** By the greatest area, since a thin triangle's centre may lie between a side and the curve that it stands for. */
    private static int regionOf(List<Face> patch, Linework linework) {
        Map<Integer, Double> areas = new TreeMap<>();
        for (Face face : patch) {
            areas.merge(
                    linework.regionAt(face.triangle().centroid()),
                    face.triangle().area(),
                    Double::sum);
        }
        return Collections.max(areas.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}
