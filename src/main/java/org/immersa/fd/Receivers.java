package org.immersa.fd;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Station;
import org.immersa.signal.Traces;

/** A model's receivers as channels of a solver, and the way from those channels to traces. */
public final class Receivers {
    /** Steps to record beyond the last sample, for bringing velocities to whole steps. */
    public static final int EXTRA_STEPS = 2;

    private final Discretisation discretisation;
    private final List<Station> stations;
    private final List<Component> components;
    private final List<Component.Quantity> quantities;
    private final Footprints footprints;

    /** The usual components at some stations, without regard to the medium. */
    public Receivers(Discretisation discretisation, List<Station> stations) {
        this(discretisation, stations, discretisation.recorded(), discretisation::interpolation);
    }

    /** Those of a model, with the components that it asks for. */
    public static Receivers of(Discretisation discretisation, Model model) {
        List<Station> stations = model.stations();
        Placement placement = new Placement(
                discretisation, model, stations.stream().map(Station::position).toList());
        return new Receivers(
                discretisation,
                stations,
                Output.of(model).potentials() ? discretisation.components() : discretisation.recorded(),
                placement::weights);
    }

    private Receivers(
            Discretisation discretisation,
            List<Station> stations,
            List<Component> components,
            BiFunction<Component.Quantity, Point, Map<Node, Double>> weights) {
        this.discretisation = discretisation;
        this.stations = stations;
        this.components = components;
        quantities = components.stream()
                .flatMap(component -> component.parts().keySet().stream())
                .distinct()
                .toList();
        footprints = new Footprints(stations.stream()
                .flatMap(station -> quantities.stream().map(quantity -> weights.apply(quantity, station.position())))
                .toList());
    }

    /** The channels of each station stand together, {@link #channelsAStation} at a time. */
    public Footprints footprints() {
        return footprints;
    }

    public int channelsAStation() {
        return quantities.size();
    }

    /** Traces of {@code samples} values at whole steps, from what an {@link Outlet.Sink} got, by channel and step. */
    public Traces traces(double[][] channels, int samples) {

        double[][][] data = new double[stations.size()][components.size()][];
        for (int station = 0; station < data.length; station++) {
            for (int c = 0; c < components.size(); c++) {
                double[] sum = new double[samples + EXTRA_STEPS - 1];
                for (Map.Entry<Component.Quantity, Double> part :
                        components.get(c).parts().entrySet()) {
                    double[] channel = channels[station * quantities.size() + quantities.indexOf(part.getKey())];
                    double weight = part.getValue();
                    for (int n = 0; n < sum.length; n++) {
                        sum[n] += weight * channel[n];
                    }
                }
                data[station][c] = components.get(c).stage() == Stage.VELOCITY
                        ? atWholeSteps(sum, samples)
                        : Arrays.copyOf(sum, samples);
            }
        }
        return new Traces(
                discretisation.step(),
                samples,
                stations.stream().map(Station::traced).toList(),
                components.stream()
                        .map(component -> new Traces.Component(component.name(), component.unit()))
                        .toList(),
                data);
    }

    /** Cubic interpolation of values at n + 1/2. */
    private static double[] atWholeSteps(double[] half, int samples) {
        double[] whole = new double[samples];
        for (int n = 0; n < samples; n++) {
            whole[n] =
                    9.0 / 16 * (half[n] + (n < 1 ? 0 : half[n - 1])) - (half[n + 1] + (n < 2 ? 0 : half[n - 2])) / 16;
        }
        return whole;
    }
}
