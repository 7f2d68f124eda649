package org.immersa.inversion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Stability;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;
import org.immersa.model.Units;
import org.immersa.model.Validation;

/** The models that a fit can reach: its numbers, their natural sizes, and their limits. */
final class ShapeSpace {
    /** In cells: how far an outline moves for a finite difference. A cut cell answers smoothly to that, well above round-off. */
    private static final double NUDGE_CELLS = 0.2;
    /** The same for a material, as a fraction. */
    private static final double NUDGE_SHARE = 0.003;

    private static final int PLACES_A_SIDE = 5;

    /** The time and memory of every run grow as the step shrinks. Water to steel needs a factor of 4. */
    private static final int MOST_SHORTENING = 10;

    final List<FreeNumber> free;
    /** The starting model, with a step written in that serves all values within the bounds. */
    final Model start;
    /** By number: a change that is small, but that the traces feel. */
    final double[] nudges;

    private final double step;
    private final double safeAtStart;

    ShapeSpace(Model model, List<FreeNumber> free) {
        this.free = free;
        double own = Discretisation.of(model).step();
        double chosen = own;
        for (FreeNumber number : free) {
            for (double bound : new double[] {number.least(), number.most()}) {
                Model extreme = Double.isFinite(bound) ? number.set(model, bound) : model;
                if (model.time().step() == null && Validation.passes(extreme) && chosen > Stability.safeStep(extreme)) {
                    chosen = Stability.automaticStep(extreme);
                    if (chosen < own / MOST_SHORTENING) {
                        throw new BadInputException("fit " + number.label() + ": its bound of " + Units.plain(bound)
                                + " needs a time step " + Units.plain(own / chosen, 2)
                                + " times as short as the model's, and bounds may shorten it " + MOST_SHORTENING
                                + " times at most. Give a bound nearer to the start of " + Units.plain(number.in(model))
                                + ", or none.");
                    }
                }
            }
        }
        step = chosen;
        start = model.withTime(new Time(model.time().duration(), step));
        safeAtStart = Stability.safeStep(start);
        nudges = free.stream().mapToDouble(this::nudge).toArray();
    }

    private double nudge(FreeNumber number) {
        Geometry.Rectangle box =
                Surfaces.bounds(start.shapes().get(number.shape()).geometry(), start.grid());
        double distance = NUDGE_CELLS * start.grid().spacing();
        return switch (number.unit(start)) {
            // These sizes are shared between two ends.
            case "m" -> Set.of("length", "thickness").contains(number.property()) ? 2 * distance : distance;
            case "°" -> Math.toDegrees(2 * distance / Math.hypot(box.right() - box.left(), box.bottom() - box.top()));
            case "" -> NUDGE_SHARE * Math.max(1, Math.abs(number.in(start)));
            default -> NUDGE_SHARE * (number.in(start) == 0 ? 1 : Math.abs(number.in(start)));
        };
    }

    double[] values() {
        return free.stream().mapToDouble(number -> number.in(start)).toArray();
    }

    Model model(double[] values) {
        Model model = start;
        for (int k = 0; k < values.length; k++) {
            model = free.get(k).set(model, values[k]);
        }
        return model;
    }

    /** Whether the values keep their bounds, and make a valid model that the library and the step serve. */
    boolean allows(double[] values) {
        if (!IntStream.range(0, values.length)
                .allMatch(k -> values[k] >= free.get(k).least()
                        && values[k] <= free.get(k).most())) {
            return false;
        }
        // Placing a shape needs its outline, which only valid sizes have.
        Model model = start;
        for (int k = 0; k < values.length; k++) {
            model = free.get(k).set(model, values[k]);
            if (!Validation.hasValidNumbers(model)) {
                return false;
            }
        }
        Model made = model;
        Predicate<Geometry> interior = Surfaces.interior(made);
        return Validation.passes(made)
                && free.stream()
                        .allMatch(number ->
                                interior.test(made.shapes().get(number.shape()).geometry()))
                && Stability.safeStep(made) >= Math.min(step, safeAtStart);
    }

    /** The allowed values that are nearest to some wanted ones, coming from allowed ones. A number that meets a limit does not hold the others back. */
    double[] towards(double[] from, double[] wanted) {
        double[] clamped = IntStream.range(0, from.length)
                .mapToDouble(
                        k -> Math.max(free.get(k).least(), Math.min(free.get(k).most(), wanted[k])))
                .toArray();
        if (allows(clamped)) {
            return clamped;
        }
        double[] reached = from.clone();
        for (int k = 0; k < from.length; k++) {
            double move = clamped[k] - from[k];
            for (int halvings = 0; halvings < 5; halvings++) {
                reached[k] = from[k] + Math.scalb(move, -halvings);
                if (allows(reached)) {
                    break;
                }
                reached[k] = from[k];
            }
        }
        return reached;
    }

    /** The values with each shape in turn as it was drawn, but moved to each allowed place of a lattice over the interior, as far as its position is free. */
    List<double[]> elsewhere(double[] values) {
        double[] drawn = values();
        Set<List<Double>> places = new LinkedHashSet<>();
        for (int shape : free.stream().map(FreeNumber::shape).distinct().toList()) {
            for (Point place : lattice()) {
                places.add(IntStream.range(0, values.length)
                        .mapToObj(k -> free.get(k).shape() != shape
                                ? values[k]
                                : switch (free.get(k).property()) {
                                    case "x" -> place.x();
                                    case "z" -> place.z();
                                    default -> drawn[k];
                                })
                        .toList());
            }
        }
        return places.stream()
                .map(place -> place.stream().mapToDouble(Double::doubleValue).toArray())
                .filter(place -> !Arrays.equals(place, drawn) && allows(place))
                .toList();
    }

    private List<Point> lattice() {
        List<Point> places = new ArrayList<>();
        for (List<Point> outline : Surfaces.interiorOutlines(start)) {
            Geometry.Rectangle box = Surfaces.bounds(new Geometry.Polygon(outline), start.grid());
            for (int i = 1; i <= PLACES_A_SIDE; i++) {
                for (int j = 1; j <= PLACES_A_SIDE; j++) {
                    places.add(new Point(
                            box.left() + (box.right() - box.left()) * i / (PLACES_A_SIDE + 1),
                            box.top() + (box.bottom() - box.top()) * j / (PLACES_A_SIDE + 1)));
                }
            }
        }
        return places;
    }

    /** The values with one moved by so many nudges. */
    double[] nudged(double[] values, int number, double count) {
        double[] moved = values.clone();
        moved[number] += count * nudges[number];
        return moved;
    }
}
