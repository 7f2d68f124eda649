package org.immersa.hybrid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.immersa.hybrid.Triangulation.Face;
import org.immersa.hybrid.Triangulation.Side;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * The elements of the solid bodies, and the contour round all bodies, solid or empty. The nodes that the two share come
 * first in both, in the same order.
 */
final class Mesh {
    /** An element, by its index, and its shape functions at a point. */
    record Place(int element, Element.Shapes shapes) {}

    private final List<Element> elements = new ArrayList<>();
    private final List<int[]> numbers = new ArrayList<>();
    private final STRtree index = new STRtree();
    private final Contour contour;
    private final int nodes;

    /**
     * @param outlines painted in order
     * @param solid whether a region holds anything
     * @param size the length of an element's side, which has three nodes
     */
    Mesh(List<List<Point>> outlines, IntPredicate solid, boolean halfSpace, double size) {
        Triangulation triangulation = new Triangulation(new Linework(outlines, halfSpace, size), solid);
        Set<Side> straightened = sidesToStraighten(triangulation, solid);
        List<Segment> segments = new ArrayList<>();
        triangulation.enclosed().forEach((face, region) -> {
            Element element = element(triangulation, face, region, straightened);
            if (solid.test(region)) {
                elements.add(element);
            }
            for (int k = 0; k < 3; k++) {
                List<Point> at = element.nodes();
                Segment segment = new Segment(at.get(k), at.get(3 + k), at.get((k + 1) % 3), solid.test(region));
                boolean onSurface = halfSpace && segment.nodes().stream().allMatch(node -> node.z() == 0);
                if (triangulation.facesOutside(face.sides().get(k)) && !onSurface) {
                    segments.add(segment);
                }
            }
        });
        contour = new Contour(segments, halfSpace);
        Map<Point, Integer> numbering = new HashMap<>();
        contour.nodes().subList(0, contour.solidNodes()).forEach(node -> numbering.put(node, numbering.size()));
        for (Element element : elements) {
            Envelope box = new Envelope();
            element.nodes().forEach(node -> box.expandToInclude(node.x(), node.z()));
            box.expandBy(box.getDiameter() / 10);
            index.insert(box, numbers.size());
            element.nodes().forEach(node -> numbering.putIfAbsent(node, numbering.size()));
            numbers.add(element.nodes().stream().mapToInt(numbering::get).toArray());
        }
        index.build();
        nodes = numbering.size();
    }

    List<Element> elements() {
        return elements;
    }

    /** The numbers of an element's nodes. Not a copy. */
    int[] numbers(int element) {
        return numbers.get(element);
    }

    int nodes() {
        return nodes;
    }

    Contour contour() {
        return contour;
    }

    /** The element that holds a point best, if any misses it by less than {@code slack} of its own size. */
    @Nullable
    Place locate(Point point, double slack) {
        Place best = null;
        for (Object item : index.query(new Envelope(point.x(), point.x(), point.z(), point.z()))) {
            int element = (Integer) item;
            Element.Shapes shapes = elements.get(element).at(point);
            if (shapes != null
                    && shapes.depth() > (best == null ? -slack : best.shapes().depth())) {
                best = new Place(element, shapes);
            }
        }
        return best;
    }

    private static Set<Side> sidesToStraighten(Triangulation triangulation, IntPredicate solid) {
        Set<Side> sides = new HashSet<>();
        for (int before = -1; before < sides.size(); ) {
            before = sides.size();
            triangulation.enclosed().forEach((face, region) -> {
                if (solid.test(region)
                        && element(triangulation, face, region, sides).isDistorted()) {
                    face.sides().forEach(side -> sides.addAll(List.of(side, side.reversed())));
                }
            });
        }
        return sides;
    }

    private static Element element(Triangulation triangulation, Face face, int region, Set<Side> straightened) {
        Stream<Coordinate> middles = face.sides().stream().map(side -> {
            Coordinate onOutline = straightened.contains(side) ? null : triangulation.outlineMiddle(side);
            return onOutline != null
                    ? onOutline
                    : new Coordinate((side.from().x + side.to().x) / 2, (side.from().y + side.to().y) / 2);
        });
        return new Element(
                Stream.concat(face.sides().stream().map(Side::from), middles)
                        .map(node -> new Point(node.x, node.y))
                        .toList(),
                region);
    }
}
