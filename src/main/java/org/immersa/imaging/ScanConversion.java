package org.immersa.imaging;

import java.util.List;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.model.Point;

/**
 * Lays the A-scans of a linear or a sector scan along their beams, with no focusing. A pixel between two neighbouring
 * beams takes a blend of their envelopes. An angled beam is folded at the back wall, so its second leg shows in place.
 */
final class ScanConversion {
    private final List<AScan> scans;
    private final Point[] starts;
    private final Point[] directions;

    /** Pitch-catch traces hang straight down from {@code middles}, the points midway between sender and receiver. */
    ScanConversion(List<AScan> scans, List<Point> middles) {
        this.scans = scans;
        starts = IntStream.range(0, scans.size())
                .mapToObj(k -> scans.get(k).isPitchCatch()
                        ? new Point(middles.get(k).x(), scans.get(k).entry.z())
                        : scans.get(k).entry)
                .toArray(Point[]::new);
        directions = scans.stream()
                .map(scan -> scan.isPitchCatch() ? new Point(0, 1) : scan.direction)
                .toArray(Point[]::new);
    }

    /** Pixels that no beam reaches are exactly 0. */
    EchoImage image(String method, Pixels pixels, int threads, Monitor monitor) {
        float[] amplitudes = new float[pixels.columns() * pixels.rows()];
        AScan folded = scans.stream()
                .filter(scan -> Double.isFinite(scan.thickness))
                .findFirst()
                .orElse(null);
        monitor.forEach("Drawing the scan", pixels.rows(), threads, row -> {
            double z = pixels.z(row);
            for (int column = 0; column < pixels.columns(); column++) {
                double x = pixels.x(column);
                double echo = at(x, z);
                if (folded != null) {
                    Point normal = folded.normal;
                    double toWall = folded.thickness
                            - new Point(x, z).along(folded.entry, -1).dot(normal);
                    echo = Math.max(
                            echo, toWall > 0 ? at(x + 2 * toWall * normal.x(), z + 2 * toWall * normal.z()) : 0);
                }
                amplitudes[row * pixels.columns() + column] = (float) echo;
            }
        });
        return new EchoImage(
                method,
                pixels,
                amplitudes,
                EchoImage.near(
                        List.of(starts),
                        scans.stream().mapToDouble(AScan::deadZone).max().orElseThrow()));
    }

    private double at(double x, double z) {
        double before = beside(0, x, z);
        for (int k = 1; k < starts.length; k++) {
            double after = beside(k, x, z);
            if (before * after <= 0 && before != after) {
                return (after * along(k - 1, x, z) - before * along(k, x, z)) / (after - before);
            }
            before = after;
        }
        return 0;
    }

    /** The signed distance from a beam's axis. */
    private double beside(int k, double x, double z) {
        return (x - starts[k].x()) * directions[k].z() - (z - starts[k].z()) * directions[k].x();
    }

    private double along(int k, double x, double z) {
        double distance = (x - starts[k].x()) * directions[k].x() + (z - starts[k].z()) * directions[k].z();
        return distance < 0 ? 0 : scans.get(k).echoFrom(distance);
    }
}
