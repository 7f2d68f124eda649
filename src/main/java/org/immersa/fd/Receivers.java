package org.immersa.fd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immersa.fd.contact.Placement;
import org.immersa.fd.grid.Component;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.Outlet;
import org.immersa.model.Aperture;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Station;
import org.immersa.model.Transducer;
import org.immersa.signal.Decimation;
import org.immersa.signal.Series;
import org.immersa.signal.TimeDispersion;
import org.immersa.signal.Traces;

/** A model's receivers as channels of a solver, and the way from those channels to traces. */
public final class Receivers {
    private final Discretisation discretisation;
    private final List<Station> stations;
    private final List<Component> components;
    private final List<Component.Quantity> quantities;
    private final Footprints footprints;

    /** In seconds: the output's, if traces may be brought to it at once, and otherwise 0. */
    private final double interval;

    /** The usual components at some stations, without regard to the medium. */
    public Receivers(Discretisation discretisation, List<Station> stations) {
        this(discretisation, stations, discretisation.recorded(), discretisation::interpolation, 0);
    }

    /** The receivers of a model, with the components that it asks for. */
    public static Receivers of(Discretisation discretisation, Model model) {
        Output output = Output.of(model);
        List<Station> stations = model.stations();
        Placement placement =
                new Placement(discretisation, model, points(stations).toList());
        List<String> kept = kept(model);
        Output wanted = Schema.with(output, "components", kept);
        Set<String> sensed = stations.stream()
                .map(Station::aperture)
                .filter(aperture -> aperture != null && kept.contains(Aperture.SIGNAL))
                .flatMap(aperture -> aperture.sensitivity().keySet().stream())
                .collect(Collectors.toSet());
        return new Receivers(
                discretisation,
                stations,
                (output.potentials() ? discretisation.components() : discretisation.recorded())
                        .stream()
                                .filter(component ->
                                        wanted.needs(component.name()) || sensed.contains(component.name()))
                                .toList(),
                placement::weights,
                // Delays, integrals and one-way waves are worked out from finely sampled traces.
                output.displacement()
                                || output.upDown()
                                || stations.stream()
                                        .flatMap(station -> segments(station).stream())
                                        .anyMatch(segment -> segment.delay() != 0)
                        ? 0
                        : Objects.requireNonNullElse(output.interval(), 0.0));
    }

    /** The same channels in a model on another grid, deaf at all but the chosen points. */
    public Footprints footprintsOn(Discretisation other, Model model, Predicate<Point> chosen) {
        Placement placement =
                new Placement(other, model, points(stations).filter(chosen).toList());
        return channels((quantity, point) -> chosen.test(point) ? placement.weights(quantity, point) : Map.of());
    }

    /** Every point at which some stations listen. */
    public static Stream<Point> points(List<Station> stations) {
        return stations.stream()
                .flatMap(station -> segments(station).stream())
                .flatMap(segment -> segment.taps().stream())
                .map(Aperture.Tap::position);
    }

    /** The columns that a model's traces keep; empty for all. Transducers alone keep only their signal, unless more is asked for. */
    public static List<String> kept(Model model) {
        Output output = Output.of(model);
        boolean signalOnly = output.components().isEmpty()
                && !output.potentials()
                && !output.displacement()
                && !output.upDown()
                && model.receivers().isEmpty()
                && hasSignal(model);
        return signalOnly ? List.of(Aperture.SIGNAL) : output.components();
    }

    /** Whether a transducer of the model receives. */
    public static boolean hasSignal(Model model) {
        return model.sources().stream()
                .anyMatch(source ->
                        Transducer.of(source).filter(Transducer::receives).isPresent());
    }

    /** A point receiver is one segment of one tap. */
    private static List<Aperture.Segment> segments(Station station) {
        Aperture aperture = station.aperture();
        return aperture != null
                ? aperture.segments()
                : List.of(new Aperture.Segment(List.of(new Aperture.Tap(station.position(), 1)), 1, 0));
    }

    private static Map<Node, Double> summed(Aperture.Segment segment, Function<Point, Map<Node, Double>> weights) {
        Map<Node, Double> sum = new LinkedHashMap<>();
        segment.taps()
                .forEach(tap -> weights.apply(tap.position())
                        .forEach((node, weight) -> sum.merge(node, tap.weight() * weight, Double::sum)));
        return sum;
    }

    private Receivers(
            Discretisation discretisation,
            List<Station> stations,
            List<Component> components,
            BiFunction<Component.Quantity, Point, Map<Node, Double>> weights,
            double interval) {
        this.interval = interval;
        this.discretisation = discretisation;
        this.stations = stations;
        this.components = components;
        quantities = components.stream()
                .flatMap(component -> component.parts().keySet().stream())
                .distinct()
                .toList();
        footprints = channels(weights);
    }

    private Footprints channels(BiFunction<Component.Quantity, Point, Map<Node, Double>> weights) {
        return new Footprints(stations.stream()
                .flatMap(station -> segments(station).stream())
                .flatMap(segment ->
                        quantities.stream().map(quantity -> summed(segment, point -> weights.apply(quantity, point))))
                .toList());
    }

    /** The channels of each station stand together, {@link #channelsAStation} at a time. Each segment of a transducer counts as a station here, so steering it changes no channel. */
    public Footprints footprints() {
        return footprints;
    }

    /** A channel's part in a sum. Its delay is in steps. */
    public record Term(int channel, double weight, double delay) {}

    /**
     * The sums of channels on which a model's traces depend. Each channel is in at most one. A transducer sums each quantity over its
     * segments, and if only its signal is kept, it sums the quantities too.
     */
    public List<List<Term>> sums(Model model) {
        boolean signalOnly = kept(model).equals(List.of(Aperture.SIGNAL));
        List<List<Term>> sums = new ArrayList<>();
        int first = 0;
        for (Station station : stations) {
            List<Aperture.Segment> segments = segments(station);
            Aperture sensor = signalOnly ? station.aperture() : null;
            List<Term> sum = new ArrayList<>();
            for (int q = 0; q < quantities.size(); q++) {
                double factor = sensor == null ? 1 : sensitivity(sensor, quantities.get(q));
                for (int k = 0; factor != 0 && k < segments.size(); k++) {
                    sum.add(new Term(
                            first + k * quantities.size() + q,
                            factor * segments.get(k).weight(),
                            segments.get(k).delay() / discretisation.step()));
                }
                if (sensor == null || q == quantities.size() - 1) {
                    sums.add(List.copyOf(sum));
                    sum.clear();
                }
            }
            first += segments.size() * quantities.size();
        }
        return sums;
    }

    private double sensitivity(Aperture aperture, Component.Quantity quantity) {
        return components.stream()
                .mapToDouble(component -> aperture.sensitivity().getOrDefault(component.name(), 0.0)
                        * component.parts().getOrDefault(quantity, 0.0))
                .sum();
    }

    public int channelsAStation() {
        return quantities.size();
    }

    /**
     * The traces of a record that holds {@code samples} whole steps, from what an {@link Outlet.Sink} got, by channel and step. They
     * may already be at the output's interval, where time dispersion is cheaper to remove.
     */
    public Traces traces(double[][] channels, int samples) {
        double stride = interval / discretisation.step();
        if (!discretisation.removesTimeDispersion() || channels.length == 0) {
            return asStepped(channels, samples);
        }
        if (stride <= 1) {
            double[][] corrected = new double[channels.length][];
            Arrays.setAll(
                    corrected,
                    k -> k < footprints.size() && !isSilent(channels[k])
                            ? TimeDispersion.removed(channels[k], start(k), 1)
                            : channels[k]);
            return asStepped(corrected, samples);
        }
        int kept = Decimation.samples(samples, discretisation.step(), interval);
        return Decimation.to(interval, asStepped(channels, channels[0].length - 1))
                .mapped(kept, trace -> Arrays.copyOf(TimeDispersion.removed(trace, 0, stride), kept));
    }

    /** Turns derivatives by channels that are free of time dispersion into those by the channels as they were stepped. */
    public double[][] byStepped(double[][] derivatives) {
        double[][] stepped = derivatives.clone();
        if (discretisation.removesTimeDispersion()) {
            Arrays.setAll(stepped, k -> TimeDispersion.removedTransposed(derivatives[k], start(k)));
        }
        return stepped;
    }

    /** The time of a channel's first value, in steps. */
    private double start(int channel) {
        return quantities.get(channel % quantities.size()).field().stage() == Stage.VELOCITY ? 0.5 : 0;
    }

    /** Traces of {@code samples} values at whole steps, with their time dispersion still in them. The channels must hold a step more. */
    public Traces asStepped(double[][] channels, int samples) {

        double[][][] data = new double[stations.size()][components.size()][];
        int first = 0;
        for (int station = 0; station < data.length; station++) {
            for (Aperture.Segment segment : segments(stations.get(station))) {
                for (int c = 0; c < components.size(); c++) {
                    Component component = components.get(c);
                    double[] series = combined(component, channels, first);
                    if (data[station][c] != null && isSilent(series)) {
                        continue;
                    }
                    series = component.stage() == Stage.VELOCITY
                            ? atWholeSteps(series, samples)
                            : Arrays.copyOf(series, samples);
                    if (segment.weight() == 1 && segment.delay() == 0) {
                        data[station][c] = series;
                    } else {
                        data[station][c] = data[station][c] == null ? new double[samples] : data[station][c];
                        Series.addDelayed(
                                segment.weight(), series, segment.delay() / discretisation.step(), data[station][c]);
                    }
                }
                first += quantities.size();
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

    /** An immersed run puts a whole sum in one channel, and leaves the others of a transducer silent. */
    private static boolean isSilent(double[] series) {
        for (double value : series) {
            if (value != 0) {
                return false;
            }
        }
        return true;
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
