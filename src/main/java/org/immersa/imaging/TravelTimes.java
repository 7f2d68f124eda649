package org.immersa.imaging;

import java.util.Objects;
import org.immersa.model.Point;

/**
 * The time from a transducer to a pixel along some legs, by Fermat's principle. Level surfaces keep a ray's horizontal
 * slowness p, so the time is p X plus the sum of h √(1/c² - p²) over the legs, for the p whose ray covers the distance X.
 * That sum is stationary in p, so a rough p gives a fine time. One instance serves one thread.
 */
final class TravelTimes {
    private static final int MOST_ITERATIONS = 60;
    private final Specimen specimen;
    private final String legs;
    /** The least and the greatest sine of a ray at the transducer. */
    private final double leftmost;

    private final double rightmost;
    private final double[] heights = new double[3];
    private final double[] speeds = new double[3];
    private int count;
    /** The last ray's tangent in its fastest leg. It is the first guess for the next, whose pixel is a neighbour. */
    private double tangent;

    TravelTimes(Specimen specimen, String legs, Focusing.Rays rays) {
        this.specimen = specimen;
        this.legs = legs;
        leftmost = Math.sin(Math.toRadians(rays.from())) - 1e-9;
        rightmost = Math.sin(Math.toRadians(rays.to())) + 1e-9;
    }

    /** In seconds; infinite where there is no such ray. */
    double to(Point transducer, double x, double z) {
        Specimen.Couplant couplant = specimen.couplant();
        double top = transducer.z();
        count = 0;
        if (couplant != null && top < couplant.surface()) {
            top = Math.min(z, couplant.surface());
            add(top - transducer.z(), couplant.speed());
        }
        if (legs.length() == 2) {
            double wall = Objects.requireNonNull(specimen.backWall());
            if (z > wall || (count > 0 && z <= top)) {
                return Double.POSITIVE_INFINITY;
            }
            add(wall - top, specimen.speedOf(legs.charAt(0)));
            add(wall - z, specimen.speedOf(legs.charAt(1)));
        } else if (count == 0 || z > top) {
            add(z - top, specimen.speedOf(legs.charAt(0)));
        }
        double across = x - transducer.x();
        if (count > 1) {
            return refracted(Math.abs(across), Math.signum(across));
        }
        double distance = Math.sqrt(across * across + heights[0] * heights[0]);
        return across < leftmost * distance || across > rightmost * distance
                ? Double.POSITIVE_INFINITY
                : distance / speeds[0];
    }

    private void add(double height, double speed) {
        if (count > 0 && speeds[count - 1] == speed) {
            heights[count - 1] += Math.abs(height);
        } else {
            heights[count] = Math.abs(height);
            speeds[count++] = speed;
        }
    }

    /** The distance covered is concave in the tangent, so Newton's method converges from any start. */
    private double refracted(double across, double side) {
        double fastest = Math.max(Math.max(speeds[0], speeds[1]), speeds[count - 1]);
        double size = across + heights[0] + heights[1];
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double covered = 0;
            double slope = 0;
            for (int leg = 0; leg < count; leg++) {
                double ratio = speeds[leg] / fastest;
                double stretch = 1 / (1 + tangent * tangent * (1 - ratio * ratio));
                double part = (heights[leg] + 1e-9 * size) * ratio * Math.sqrt(stretch);
                covered += part * tangent;
                slope += part * stretch;
            }
            tangent = Math.max(0, tangent + (across - covered) / slope);
            if (Math.abs(across - covered) <= 3e-3 * size) {
                break;
            }
        }
        double slowness = tangent / (Math.sqrt(1 + tangent * tangent) * fastest);
        double time = slowness * across;
        for (int leg = 0; leg < count; leg++) {
            time += heights[leg] * Math.sqrt(Math.max(0, 1 / (speeds[leg] * speeds[leg]) - slowness * slowness));
        }
        double sine = side * slowness * speeds[0];
        return sine < leftmost || sine > rightmost ? Double.POSITIVE_INFINITY : time;
    }
}
