package org.immersa.fd.raster;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.immersa.model.Phase;
import org.immersa.model.Point;

/**
 * Finds the {@link Tip}s of a body that is lighter than its host, at the ends of its principal axes. Lengths are in cells.
 *
 * <p>A hole in a solid that is smaller than a cell or two gets all four. Cut cells take away only its matter, which is a third of the
 * compliance that it adds; two crossed cracks as long as its axes add the rest.
 */
final class Tips {
    /** A crack across a body that is thinner than this would add nothing. */
    private static final double THINNEST_HOLE = 0.02;

    /** A surface farther than this from a tip does not change the field there. */
    private static final double DEEPEST = 8;

    private static final double HAIR = 1e-6;

    /** What lies round the body. */
    interface Host {
        Phase phase();

        /** Whether that phase would lie at a point, were the body not there. */
        boolean surrounds(Point point);

        /** Whether a later shape has put that phase back at a point of the body. */
        boolean covers(Point point);
    }

    /** Where a line across an axis first enters the body, and where it last leaves. */
    private record Section(Point from, Point to) {
        Point middle() {
            return new Point((from.x() + to.x()) / 2, (from.z() + to.z()) / 2);
        }
    }

    private final List<Point> body;
    private final Host host;

    private Tips(List<Point> body, Host host) {
        this.body = body;
        this.host = host;
    }

    static List<Tip> of(List<Point> body, Host host) {
        Tips finder = new Tips(body, host);
        Point major = finder.majorAxis();
        Point minor = new Point(-major.z(), major.x());
        List<Tip> tips = new ArrayList<>();
        finder.addEnds(tips, major);
        if (host.phase() == Phase.SOLID
                && length(finder.span(major)) < Tip.bluntIn(Phase.SOLID)
                && length(finder.span(minor)) > THINNEST_HOLE) {
            finder.addEnds(tips, minor);
        }
        return tips;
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

    private void addEnds(List<Tip> tips, Point axis) {
        addEnd(tips, axis);
        addEnd(tips, new Point(-axis.x(), -axis.z()));
    }

    private void addEnd(List<Tip> tips, Point axis) {
        DoubleSummaryStatistics span = span(axis);
        double length = length(span);
        if (!(length > 10 * HAIR)) {
            return;
        }
        Section end = section(axis, span.getMax() - HAIR);
        Section behind = section(axis, span.getMax() - Math.min(1, length / 2));
        double thickness = behind.from.distance(behind.to);
        Point point = end.middle();
        if (thickness >= Tip.bluntIn(host.phase()) || !isBuried(end) || host.covers(point)) {
            return;
        }
        Point direction = point.plus(-behind.middle().x(), -behind.middle().z()).unit();
        Tip bare = new Tip(host.phase(), point, direction, 0, 0, 0);
        double halfWidth = 0;
        for (int k = 0; k <= 8; k++) {
            Section section = section(axis, span.getMax() - HAIR - k * (Math.min(length, Tip.FACES) - 2 * HAIR) / 8);
            for (Point face : List.of(section.from, section.to)) {
                halfWidth = Math.max(halfWidth, Math.abs(bare.across(face.x(), face.z())));
            }
        }
        double depth = depth(bare, Math.min(length, DEEPEST));
        boolean buried = depth >= Math.min(length, DEEPEST) && isBuried(section(axis, span.getMin() + HAIR));
        double halfLength = buried ? length / 2 : depth < DEEPEST ? depth : length;
        tips.add(new Tip(host.phase(), point, direction, halfLength, 1.1 * halfWidth, thickness));
    }

    /** An end that lies on a surface, or on another crack, is open and has no tip. */
    private boolean isBuried(Section end) {
        Point middle = end.middle();
        double radius = Math.max(10 * HAIR, end.from.distance(end.to) / 4);
        for (int k = 0; k < 8; k++) {
            if (!host.surrounds(middle.plus(radius, 0).rotated(middle, 45 * k + 7))) {
                return false;
            }
        }
        return true;
    }

    /** How far back from a tip its host goes, up to a limit. */
    private double depth(Tip tip, double limit) {
        double inside = 0;
        double open = limit;
        for (double step = 0.25; inside < open && step > HAIR; ) {
            double next = Math.min(open, inside + step);
            if (host.surrounds(tip.ahead(-next))) {
                inside = next;
            } else {
                open = next;
                step = (open - inside) / 2;
            }
        }
        return open;
    }

    private DoubleSummaryStatistics span(Point axis) {
        return body.stream().mapToDouble(point -> dot(point, axis)).summaryStatistics();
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
            double before = dot(p, axis) - level;
            double after = dot(q, axis) - level;
            if ((before < 0) != (after < 0)) {
                crossings.accept(dot(p, across) + (dot(q, across) - dot(p, across)) * before / (before - after));
            }
        }
        Point foot = new Point(level * axis.x(), level * axis.z());
        return new Section(
                foot.plus(crossings.getMin() * across.x(), crossings.getMin() * across.z()),
                foot.plus(crossings.getMax() * across.x(), crossings.getMax() * across.z()));
    }

    private static double dot(Point p, Point q) {
        return p.x() * q.x() + p.z() * q.z();
    }
}
