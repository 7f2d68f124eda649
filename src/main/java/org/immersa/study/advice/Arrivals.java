package org.immersa.study.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Edges;
import org.immersa.model.Material;
import org.immersa.signal.Series;
import org.immersa.signal.Traces;

/**
 * When the energy reaches one receiver, and as what kind of wave. Before a run this is a guess from straight rays. After
 * one, the receiver's own traces tell it.
 *
 * @param spectrum the power at each of {@link Paths#omegas}, which sums to 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Arrivals(List<Arrival> all, double[] spectrum) {
    /** The energy of the echoes over that of the direct wave: with a wall or a strong interface, and between two walls. */
    private static final double ECHOES = 0.2;

    private static final double GUIDED_ECHOES = 3;

    /** The share of a P wave's energy that comes back from a reflector as an S wave. */
    private static final double CONVERTED = 0.1;

    /** The echoes of a guess are spread evenly over so many times. */
    private static final int ECHO_TIMES = 6;

    /**
     * @param travel in seconds since the wave was sent
     * @param shear whether it is the slower of two waves
     * @param direct whether it came by the straight ray
     */
    record Arrival(double travel, double energy, boolean shear, boolean direct) {}

    static Arrivals guessed(Paths paths, Paths.Ray ray) {
        List<Arrival> all = new ArrayList<>();
        double end = paths.model.time().duration() - paths.sent;
        double shear = ray.shearShare();
        if (!ray.isPulseEcho()) {
            all.add(new Arrival(Math.min(end, ray.fast().travel()), 1 - shear, false, true));
            all.add(new Arrival(ray.slow().travel(), ray.slow().travel() < end ? shear : 0, true, true));
        }
        Edges edges = paths.model.edges();
        boolean guided = (edges.top().reflects() && edges.bottom().reflects())
                || (edges.left().reflects() && edges.right().reflects());
        boolean walls = paths.model.hasContacts()
                || Stream.of(edges.top(), edges.bottom(), edges.left(), edges.right())
                        .anyMatch(Edges.Kind::reflects);
        double echoes = ECHOES * (walls ? 1 : Math.min(1, 2 * paths.strongestInterface));
        double energy = (guided || ray.isPulseEcho() ? GUIDED_ECHOES : echoes) / ECHO_TIMES;
        for (int k = 0; k < ECHO_TIMES; k++) {
            double travel = ray.fast().travel() + (end - ray.fast().travel()) * (k + 0.5) / ECHO_TIMES;
            double share = travel < ray.slow().travel() ? 0 : Math.max(CONVERTED, shear);
            // Waves spread, so later echoes are fainter.
            double weight = energy / (1 + k / 2.0);
            all.add(new Arrival(travel, weight * (1 - share), false, false));
            all.add(new Arrival(travel, weight * share, true, false));
        }
        return new Arrivals(all, paths.spectrum);
    }

    static Arrivals recorded(Paths paths, Paths.Ray ray, Traces traces) {
        List<String> names =
                traces.components().stream().map(Traces.Component::name).toList();
        String unit = traces.components().get(0).unit();
        // The traces are sampled far more finely than their band needs.
        int stride = (int) Math.max(1, 0.5 * Math.PI / paths.omegas[paths.omegas.length - 1] / traces.interval());
        double interval = stride * traces.interval();
        int count = (traces.samples() - 1) / stride + 1;
        int first = ray.isPulseEcho() ? (int) Math.min(count / 2.0, 2 * paths.sent / interval) : 0;
        IntFunction<double[]> trace = component -> IntStream.range(0, count)
                .mapToDouble(n -> n < first ? 0 : traces.value(ray.station(), component, n * stride))
                .toArray();
        double[] energy = new double[count];
        double[] spectrum = new double[paths.omegas.length];
        for (int component = 0; component < names.size(); component++) {
            if (traces.components().get(component).unit().equals(unit)) {
                double[] values = trace.apply(component);
                Arrays.setAll(energy, n -> energy[n] + values[n] * values[n]);
                Series.addTimes(1, paths.power(values, interval), spectrum);
            }
        }
        // In a plane P wave the pressure is (lambda + mu) / vp times the velocity, and an S wave has none.
        Material here = ray.atStation();
        boolean separates = unit.equals("m/s") && names.containsAll(List.of("vx", "vz", "p")) && here.vs() > 0;
        double[] pressure = separates ? trace.apply(names.indexOf("p")) : new double[count];
        double impedance = here.density() * (here.vp() - here.vs() * here.vs() / here.vp());
        int window = (int) Math.max(1, paths.period / interval);
        List<Arrival> all = new ArrayList<>();
        for (int from = 0; from < count; from += window) {
            double total = 0;
            double moment = 0;
            double compressional = 0;
            for (int n = from; n < Math.min(count, from + window); n++) {
                total += energy[n];
                moment += energy[n] * n * interval;
                compressional += Math.pow(pressure[n] / impedance, 2);
            }
            if (total > 0) {
                double travel = Math.max(0, moment / total - paths.sent);
                boolean directShear = Math.abs(travel - ray.slow().travel()) < paths.period;
                boolean direct = !ray.isPulseEcho()
                        && (directShear || travel < ray.fast().travel() + paths.period);
                double share = travel < ray.fast().travel() + paths.period && !directShear
                        ? 0
                        : separates
                                ? Math.max(0, 1 - compressional / total)
                                : directShear && direct ? 1 : Math.max(CONVERTED, ray.shearShare());
                all.add(new Arrival(travel, total * (1 - share), false, direct));
                all.add(new Arrival(travel, total * share, true, direct));
            }
        }
        return new Arrivals(all, Paths.normalised(spectrum));
    }
}
