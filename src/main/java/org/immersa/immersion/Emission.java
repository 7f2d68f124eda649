package org.immersa.immersion;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.compute.Lazy;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Surfaces;

/** How strongly the sources along S_emt emit at one time, gathered into stretches of about two cells. */
public final class Emission {
    /** The middle of a stretch, and the unit vector that points out of the surface there. */
    public record Stretch(Point at, Point outward) {}

    private final Supplier<Gauge> gauge;
    private final Supplier<float[][]> strengths;

    /** Few frames are ever asked for theirs, so the channels' values are gathered only then. */
    Emission(Supplier<Gauge> gauge, double[] values) {
        this.gauge = gauge;
        strengths = Lazy.of(() -> gauge.get().read(values));
    }

    public List<Stretch> stretches() {
        return gauge.get().stretches;
    }

    /** The size of the forces (velocity stage) or deformations (stress stage) on a stretch. Each kind has its own unit. */
    public double strength(Stage stage, int stretch) {
        return strengths.get()[stage.ordinal()][stretch];
    }

    public double strongest(Stage stage) {
        return IntStream.range(0, stretches().size())
                .mapToDouble(stretch -> strength(stage, stretch))
                .max()
                .orElse(0);
    }

    /** Sums the emitting channels by stretch and field. */
    static final class Gauge {
        private static final double CELLS_A_STRETCH = 2;

        private record Share(int channel, int stretch, Field field, double weight) {}

        private final List<Stretch> stretches;
        private final List<Field> fields;
        private final List<Share> shares = new ArrayList<>();

        Gauge(Discretisation discretisation, Model model, Footprints channels) {
            fields = discretisation.equations().waveFields();
            double pitch = CELLS_A_STRETCH * model.grid().spacing();
            stretches = Surfaces.of(model).stream()
                    .flatMap(pair -> along(pair.emitting().outline(model.grid()), pitch).stream())
                    .toList();
            // Nodes midway between two stretches all go the same way, so that each stretch gets as many.
            double nudge = 0.01 * pitch;
            for (int channel = 0; channel < channels.size(); channel++) {
                for (Map.Entry<Node, Double> tap :
                        channels.channels().get(channel).entrySet()) {
                    Point at = discretisation.position(tap.getKey()).plus(nudge, nudge);
                    shares.add(new Share(channel, nearest(at), tap.getKey().field(), tap.getValue()));
                }
            }
        }

        /** By stage and stretch. */
        private float[][] read(double[] values) {
            double[][] sums = new double[fields.size()][stretches.size()];
            shares.forEach(share -> sums[share.field.index()][share.stretch] += share.weight * values[share.channel]);
            float[][] strengths = new float[Stage.values().length][stretches.size()];
            for (Field field : fields) {
                float[] ofStage = strengths[field.stage().ordinal()];
                for (int k = 0; k < ofStage.length; k++) {
                    ofStage[k] = (float) Math.hypot(ofStage[k], sums[field.index()][k]);
                }
            }
            return strengths;
        }

        private int nearest(Point point) {
            int best = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < stretches.size(); k++) {
                double dx = stretches.get(k).at.x() - point.x();
                double dz = stretches.get(k).at.z() - point.z();
                if (dx * dx + dz * dz < least) {
                    least = dx * dx + dz * dz;
                    best = k;
                }
            }
            return best;
        }

        private static List<Stretch> along(List<Point> outline, double pitch) {
            double area = 0;
            for (int k = 0; k < outline.size(); k++) {
                Point to = outline.get((k + 1) % outline.size());
                area += outline.get(k).x() * to.z() - to.x() * outline.get(k).z();
            }
            double turn = Math.signum(area);
            List<Stretch> stretches = new ArrayList<>();
            double next = pitch / 2;
            for (int k = 0; k < outline.size(); k++) {
                Point from = outline.get(k);
                Point to = outline.get((k + 1) % outline.size());
                double length = from.distance(to);
                for (; next < length; next += pitch) {
                    double x = (to.x() - from.x()) / length;
                    double z = (to.z() - from.z()) / length;
                    stretches.add(new Stretch(from.plus(next * x, next * z), new Point(turn * z, -turn * x)));
                }
                next -= length;
            }
            return stretches;
        }
    }
}
