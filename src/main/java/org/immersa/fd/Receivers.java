package org.immersa.fd;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.immersa.fd.contact.Placement;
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

    /** The receivers of a model, with the components that it asks for. */
    public static Receivers of(Discretisation discretisation, Model model) {
        Output output = Output.of(model);
        List<Station> stations = model.stations();
        Placement placement = new Placement(
                discretisation, model, stations.stream().map(Station::position).toList());
        return new Receivers(
                discretisation,
                stations,
                (output.potentials() ? discretisation.components() : discretisation.recorded())
                        .stream()
                                .filter(component -> output.needs(component.name()))
                                .toList(),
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
                Component component = components.get(c);
                double[] series = combined(component, channels, station * quantities.size());
                data[station][c] = component.stage() == Stage.VELOCITY
                        ? atWholeSteps(series, samples)
                        : Arrays.copyOf(series, samples);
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

    /** A component from the channels of a station, which start at {@code first}. It may be one of those channels. */
    private double[] combined(Component component, double[][] channels, int first) {
        if (component.parts().size() == 1 && component.parts().containsValue(1.0)) {
            return channels[
                    first
                            + quantities.indexOf(
                                    component.parts().keySet().iterator().next())];
        }
        double[] sum = new double[channels[first].length];
        component.parts().forEach((quantity, part) -> {
            double[] channel = channels[first + quantities.indexOf(quantity)];
            double weight = part;
            for (int n = 0; n < sum.length; n++) {
                sum[n] += weight * channel[n];
            }
        });
        return sum;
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
