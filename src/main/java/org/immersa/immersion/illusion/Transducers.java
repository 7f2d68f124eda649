package org.immersa.immersion.illusion;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.contact.Placement;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Component;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.surface.Coupling;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.linearref.LengthIndexedLine;

/**
 * The sensors or the sources on one kind of surface. Each channel reads one world and drives the other.
 *
 * <p>An unbroken surface applies the exact operator J of {@link Coupling}. Points apply the representation theorem by the midpoint rule: where a field's rate holds the derivative of g along an axis, a point adds g times that part of the outward normal, times the length that it stands for. In a fluid these are a monopole and a dipole.
 *
 * @param owners for each channel, the number of the transducer whose gain it has
 */
public record Transducers(Footprints read, Footprints write, List<Integer> owners) {
    /** In pitches each way: the chord that gives a place its normal. */
    private static final double NORMAL_SPAN = 0.4;

    /** A point of a surface, with the outward normal times the length in metres that it stands for. */
    public record Place(Point at, Point outward) {}

    /** Every node of the ring is a transducer of its own. */
    static Transducers unbroken(Coupling coupling) {
        return new Transducers(
                coupling.read(),
                coupling.write(),
                IntStream.range(0, coupling.size()).boxed().toList());
    }

    /** A place has one transducer for its forces and one for its deformations. */
    static Transducers points(List<Place> places, Model heard, Model driven) {
        Discretisation discretisation = Discretisation.of(driven);
        List<Point> points = places.stream().map(Place::at).toList();
        Placement reading = new Placement(Discretisation.of(heard), heard, points);
        Placement writing = new Placement(discretisation, driven, points);
        List<Map<Node, Double>> read = new ArrayList<>();
        List<Map<Node, Double>> write = new ArrayList<>();
        List<Integer> owners = new ArrayList<>();
        for (int k = 0; k < places.size(); k++) {
            Place place = places.get(k);
            for (Field field : discretisation.equations().waveFields()) {
                Map<Node, Double> across = new LinkedHashMap<>();
                for (Derivative derivative : discretisation.equations().rateOf(field)) {
                    double share =
                            derivative.sign() * (derivative.axis() == Axis.X ? place.outward.x() : place.outward.z());
                    reading.weights(new Component.Quantity(derivative.field(), null), place.at)
                            .forEach((node, weight) -> across.merge(node, share * weight, Double::sum));
                }
                Map<Node, Double> delta =
                        new LinkedHashMap<>(writing.weights(new Component.Quantity(field, null), place.at));
                // The delta function is 1/h² on a node, and rates are held times h.
                delta.replaceAll((node, weight) ->
                        weight / discretisation.volume(node) / driven.grid().spacing());
                read.add(across);
                write.add(delta);
                owners.add(2 * k + field.stage().ordinal());
            }
        }
        return new Transducers(new Footprints(read), new Footprints(write), owners);
    }

    /** So many places at equal arcs round each surface. A surface is open at a free or rigid edge, so none is put there. */
    public static List<Place> places(List<Geometry> surfaces, int count, Grid grid) {
        double rim = grid.spacing() / 4;
        // The outline of a curve follows the spacing, and its corners would tilt the normals.
        Grid fine = Schema.with(grid, "spacing", grid.spacing() / 1000);
        return surfaces.stream()
                .flatMap(surface -> round(surface.outline(fine), count).stream())
                .filter(place -> Math.min(place.at.x(), place.at.z()) > rim
                        && place.at.x() < grid.width() - rim
                        && place.at.z() < grid.depth() - rim)
                .toList();
    }

    private static List<Place> round(List<Point> outline, int count) {
        Coordinate[] ring = Stream.concat(outline.stream(), Stream.of(outline.get(0)))
                .map(point -> new Coordinate(point.x(), point.z()))
                .toArray(Coordinate[]::new);
        LengthIndexedLine line = new LengthIndexedLine(new GeometryFactory().createLineString(ring));
        double pitch = line.getEndIndex() / count;
        double turn = Orientation.isCCW(ring) ? 1 : -1;
        return IntStream.range(0, count)
                .mapToObj(k -> {
                    Coordinate from = line.extractPoint((k + 0.5 - NORMAL_SPAN) * pitch);
                    Coordinate to = line.extractPoint((k + 0.5 + NORMAL_SPAN) * pitch);
                    Coordinate at = line.extractPoint((k + 0.5) * pitch);
                    double scale = turn * pitch / from.distance(to);
                    return new Place(
                            new Point(at.x, at.y), new Point(scale * (to.y - from.y), scale * (from.x - to.x)));
                })
                .toList();
    }

    int size() {
        return read.size();
    }
}
