package org.immersa.fd.raster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Tip}s of a body that is lighter than its host: at the ends of its principal axes, and of any thin <em>limb</em> of an
 * outline, which is a branch or a slit. Lengths are in cells.
 *
 * <p>A hole in a solid that is smaller than a cell or two gets all four. Cut cells take away only its matter, which is a third of the
 * compliance that it adds; two crossed cracks as long as its axes add the rest.
 */
final class Tips {
    /** A crack across a body that is thinner than this would add nothing. */
    private static final double THINNEST_HOLE = 0.02;

    /** A surface farther than this from a tip does not change the field there. */
    private static final double DEEPEST = 8;

    /** Round a limb's end, the points of its outline at one of these distances are nearer to each other than {@link #THIN} times that. */
    private static final double[] LIMB_SCALES = {2, 0.5};

    private static final double THIN = 0.6;

    /** A longer limb has the same field at its tip. */
    private static final double LONGEST_LIMB = 4;

    /** Of ends that are nearer to each other than this, only the sharpest counts. */
    private static final double APART = 0.6;

    /** A tip less far than this past another crack would only hold their junction shut. */
    private static final double OVERSHOOT = 0.5;

    private static final double LIMB_STEP = 0.05;
    private static final double HAIR = 1e-6;

    /**
     * What lies round the body. {@code surrounds} tells whether that phase would lie at a point, were the body not there, and
     * {@code isCracked} whether another crack passes between two points.
     */
    record Host(Phase phase, Predicate<Point> surrounds, BiPredicate<Point, Point> isCracked) {
        /** An end that lies on a surface, or on or just past another crack, is open and has no tip. */
        boolean buries(Point end, Point outward, double width, double length) {
            Point beside = end.plus(Math.max(10 * HAIR, width / 4), 0);
            return IntStream.range(0, 8).allMatch(k -> surrounds.test(beside.rotated(end, 45 * k + 7)))
                    && !isCracked.test(end, end.along(outward, -Math.min(OVERSHOOT, length / 4)));
        }
    }

    /** Where a line across an axis first enters the body, and where it last leaves. */
    private record Section(Point from, Point to) {
        Point middle() {
            return new Point((from.x() + to.x()) / 2, (from.z() + to.z()) / 2);
        }
    }

    /** A closed outline, whose points are found by the distance along it. */
    private static final class Ring {
        final List<Point> points;
        final double[] arcs;

        Ring(List<Point> points) {
            this.points = points;
            arcs = new double[points.size() + 1];
            for (int k = 0; k < points.size(); k++) {
                arcs[k + 1] = arcs[k] + points.get(k).distance(points.get((k + 1) % points.size()));
            }
        }

        double length() {
            return arcs[points.size()];
        }

        private double wrapped(double arc) {
            return arc - length() * Math.floor(arc / length());
        }

        Point at(double arc) {
            int found = Arrays.binarySearch(arcs, wrapped(arc));
            int k = Math.min(points.size() - 1, Math.max(0, found >= 0 ? found : -found - 2));
            Point side = points.get((k + 1) % points.size()).along(points.get(k), -1);
            return points.get(k).along(side, (wrapped(arc) - arcs[k]) / Math.max(HAIR * HAIR, side.length()));
        }

        /** Between the two points that lie so far before and after one. */
        double gap(double arc, double reach) {
            return at(arc - reach).distance(at(arc + reach));
        }

        List<Point> between(double from, double to) {
            Stream<Point> corners = IntStream.range(0, points.size())
                    .filter(k -> wrapped(arcs[k] - from) < to - from)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> wrapped(arcs[k] - from)))
                    .map(points::get);
            return Stream.concat(Stream.of(at(to), at(from)), corners).toList();
        }
    }

    private final List<Point> body;

    private Tips(List<Point> body) {
        this.body = body;
    }

    static List<Tip> atEnds(List<Point> body, Host host) {
        Tips finder = new Tips(body);
        Point major = finder.majorAxis();
        Point minor = new Point(-major.z(), major.x());
        boolean hole = host.phase() == Phase.SOLID
                && length(finder.span(major)) < Tip.bluntIn(Phase.SOLID)
                && length(finder.span(minor)) > THINNEST_HOLE;
        List<Tip> tips = new ArrayList<>();
        for (Point axis : hole ? List.of(major, minor) : List.of(major)) {
            finder.addEnd(tips, axis, host);
            finder.addEnd(tips, axis.times(-1), host);
        }
        return tips;
    }

    /**
     * Wherever an outline doubles back on itself round a lighter phase, whichever side of it that lies on. A limb acts as a crack
     * that breaks a surface at its root.
     */
    static List<Tip> onLimbs(List<Point> outline, Function<Point, @Nullable Phase> phases) {
        Ring ring = new Ring(outline);
        List<Tip> tips = new ArrayList<>();
        List<Point> tried = new ArrayList<>();
        for (double reach : LIMB_SCALES) {
            double[] ends = IntStream.range(0, 2 * outline.size())
                    .mapToObj(k -> (ring.arcs[k / 2] + ring.arcs[(k + 1) / 2]) / 2)
                    .filter(arc -> 4 * reach < ring.length() && ring.gap(arc, reach) < THIN * reach)
                    .sorted(Comparator.comparingDouble(arc -> ring.gap(arc, reach)))
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            for (double arc : ends) {
                Point end = ring.at(arc);
                if (tried.stream().noneMatch(other -> other.distance(end) < APART)
                        && tips.stream().noneMatch(tip -> tip.point().distance(end) < APART + tip.thickness())) {
                    tried.add(end);
                    addLimb(tips, ring, arc, phases);
                }
            }
        }
        return tips;
    }

    private static void addLimb(List<Tip> tips, Ring ring, double arc, Function<Point, @Nullable Phase> phases) {
        // Past the root the two sides part twice as fast as they are followed.
        double root = DoubleStream.iterate(
                        LIMB_STEP,
                        reach -> reach <= Math.min(LONGEST_LIMB, ring.length() / 4),
                        reach -> reach + LIMB_STEP)
                .boxed()
                .max(Comparator.comparingDouble(reach -> reach - ring.gap(arc, reach)))
                .orElseThrow();
        Point back = new Section(ring.at(arc - Math.min(root, 1.5)), ring.at(arc + Math.min(root, 1.5))).middle();
        Point axis = ring.at(arc).along(back, -1);
        Tips limb = new Tips(ring.between(arc - root, arc + root));
        double length = axis.length() > HAIR ? length(limb.span(axis.unit())) : 0;
        if (length > 10 * HAIR) {
            Point end = limb.section(axis.unit(), limb.span(axis.unit()).getMax() - HAIR)
                    .middle();
            Point within = limb.section(axis.unit(), limb.span(axis.unit()).getMax() - Math.min(LIMB_STEP, length / 2))
                    .middle();
            Phase host = phases.apply(end.along(axis.unit(), LIMB_STEP));
            Phase filling = phases.apply(within);
            Tip tip =
                    host != null && filling != null && filling.isLighterThan(host) ? limb.tip(axis.unit(), host) : null;
            if (tip != null) {
                tips.add(tip);
            }
        }
    }

    /** From the second moments of the outline as a wire, which a body of no width has too. */
    private Point majorAxis() {
        double[] sums = new double[6];
        Point origin = body.get(0);
        for (int k = 0; k < body.size(); k++) {
            Point p = body.get(k);
            Point q = body.get((k + 1) % body.size());
            double x = (p.x() + q.x()) / 2 - origin.x();
            double z = (p.z() + q.z()) / 2 - origin.z();
            double dx = q.x() - p.x();
            double dz = q.z() - p.z();
            double[] terms = {1, x, z, x * x - z * z + (dx * dx - dz * dz) / 12, x * z + dx * dz / 12, x * x + z * z};
            for (int term = 0; term < terms.length; term++) {
                sums[term] += p.distance(q) * terms[term];
            }
        }
        // A round body's axes lie along the grid, not where round-off would put them.
        double angle = StrictMath.atan2(
                        2 * (sums[4] - sums[1] * sums[2] / sums[0]),
                        sums[3] - (sums[1] * sums[1] - sums[2] * sums[2]) / sums[0] + HAIR * sums[5])
                / 2;
        return new Point(StrictMath.cos(angle), StrictMath.sin(angle));
    }

    private void addEnd(List<Tip> tips, Point axis, Host host) {
        Tip tip = tip(axis, host.phase());
        if (tip != null && isBuried(axis, host)) {
            double length = length(span(axis));
            double depth = depth(tip, Math.min(length, DEEPEST), host);
            boolean buried = depth >= Math.min(length, DEEPEST) && isBuried(axis.times(-1), host);
            tips.add(tip.withHalfLength(buried ? length / 2 : depth < DEEPEST ? depth : length));
        }
    }

    /** At the far end of an axis, as if the near one were open. Null if it is blunt. */
    private @Nullable Tip tip(Point axis, Phase host) {
        DoubleSummaryStatistics span = span(axis);
        double length = length(span);
        if (!(length > 10 * HAIR)) {
            return null;
        }
        Point point = section(axis, span.getMax() - HAIR).middle();
        Section behind = section(axis, span.getMax() - Math.min(1, length / 2));
        double thickness = behind.from.distance(behind.to);
        if (thickness >= Tip.bluntIn(host)) {
            return null;
        }
        Point direction = point.along(behind.middle(), -1).unit();
        Tip bare = new Tip(host, point, direction, 0, 0, 0);
        double halfWidth = 0;
        for (int k = 0; k <= 8; k++) {
            Section section = section(axis, span.getMax() - HAIR - k * (Math.min(length, Tip.FACES) - 2 * HAIR) / 8);
            for (Point face : List.of(section.from, section.to)) {
                halfWidth = Math.max(halfWidth, Math.abs(bare.across(face.x(), face.z())));
            }
        }
        return new Tip(host, point, direction, length, 1.1 * halfWidth, thickness);
    }

    private boolean isBuried(Point axis, Host host) {
        DoubleSummaryStatistics span = span(axis);
        Section end = section(axis, span.getMax() - HAIR);
        return host.buries(end.middle(), axis, end.from.distance(end.to), length(span));
    }

    /** How far back from a tip its host goes, up to a limit. */
    private static double depth(Tip tip, double limit, Host host) {
        double inside = 0;
        double open = limit;
        for (double step = 0.25; inside < open && step > HAIR; ) {
            double next = Math.min(open, inside + step);
            if (host.surrounds.test(tip.ahead(-next))) {
                inside = next;
            } else {
                open = next;
                step = (open - inside) / 2;
            }
        }
        return open;
    }

    private DoubleSummaryStatistics span(Point axis) {
        return body.stream().mapToDouble(point -> point.dot(axis)).summaryStatistics();
    }

    private static double length(DoubleSummaryStatistics span) {
        return span.getMax() - span.getMin();
    }

    private Section section(Point axis, double level) {
        Point across = new Point(-axis.z(), axis.x());
        DoubleSummaryStatistics crossings = new DoubleSummaryStatistics();
        for (int k = 0; k < body.size(); k++) {
            Point p = body.get(k);
            Point q = body.get((k + 1) % body.size());
            double before = p.dot(axis) - level;
            double after = q.dot(axis) - level;
            if ((before < 0) != (after < 0)) {
                crossings.accept(p.dot(across) + (q.dot(across) - p.dot(across)) * before / (before - after));
            }
        }
        Point foot = new Point(level * axis.x(), level * axis.z());
        return new Section(
                foot.plus(crossings.getMin() * across.x(), crossings.getMin() * across.z()),
                foot.plus(crossings.getMax() * across.x(), crossings.getMax() * across.z()));
    }
}
