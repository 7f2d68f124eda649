package org.immersa.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;

/** Outlines as JTS regions. */
final class Regions {
    static final GeometryFactory FACTORY = new GeometryFactory();

    private Regions() {}

    static Polygon of(List<Point> outline) {
        return FACTORY.createPolygon(Stream.concat(outline.stream(), Stream.of(outline.get(0)))
                .map(point -> new Coordinate(point.x(), point.z()))
                .toArray(Coordinate[]::new));
    }

    /** Grown by a distance, or shrunk by a negative one, keeping its corners. */
    static org.locationtech.jts.geom.Geometry grown(org.locationtech.jts.geom.Geometry region, double distance) {
        return BufferOp.bufferOp(
                region, distance, new BufferParameters(8, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 2));
    }

    static List<Point> outline(Polygon region) {
        Coordinate[] ring = region.getExteriorRing().getCoordinates();
        return Arrays.stream(ring, 0, ring.length - 1)
                .map(corner -> new Point(corner.x, corner.y))
                .toList();
    }
}
