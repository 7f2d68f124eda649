package org.immersa.study.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.Receivers;
import org.immersa.fd.grid.Component;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Aperture;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Station;
import org.immersa.signal.Decimation;
import org.immersa.signal.Series;
import org.immersa.signal.Traces;
import org.immersa.signal.UpDown;

/** Adds to any solver's traces what a model's {@link Output} asks for. */
public final class Outputs {
    private static final List<String> AXES = List.of("x", "y", "z");

    private Outputs() {}

    /** From traces of a valid model's stations, finely sampled. */
    public static Traces of(Model model, Traces traces) {
        Output output = Output.of(model);
        List<String> names =
                traces.components().stream().map(Traces.Component::name).toList();
        Map<Traces.Component, IntFunction<double[]>> added = new LinkedHashMap<>();
        List<String> kept = Receivers.kept(model);
        if (Receivers.hasSignal(model) && (kept.isEmpty() || kept.contains(Aperture.SIGNAL))) {
            List<Station> stations = model.stations();
            Aperture usual = stations.stream()
                    .map(Station::aperture)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
            added.put(
                    new Traces.Component(Aperture.SIGNAL, model.physics() == Equation.ELECTROMAGNETIC ? "V/m" : "m/s"),
                    station -> {
                        double[] signal = new double[traces.samples()];
                        // A point receiver hears as a point of the first transducer would.
                        Objects.requireNonNullElse(stations.get(station).aperture(), usual)
                                .sensitivity()
                                .forEach((name, factor) ->
                                        Series.addTimes(factor, traces.trace(station, names.indexOf(name)), signal));
                        return signal;
                    });
        }
        if (output.displacement()) {
            for (String axis : AXES) {
                int velocity = names.indexOf("v" + axis);
                if (velocity >= 0) {
                    added.put(
                            new Traces.Component("u" + axis, "m"),
                            station -> integral(traces.trace(station, velocity), traces.interval()));
                }
            }
        }
        if (output.upDown() && names.containsAll(List.of("p", "vz"))) {
            List<double[]> differences = downMinusUp(model, traces, names.indexOf("vz"));
            added.put(
                    new Traces.Component("down", "Pa"),
                    station -> half(traces.trace(station, names.indexOf("p")), 1, differences.get(station)));
            added.put(
                    new Traces.Component("up", "Pa"),
                    station -> half(traces.trace(station, names.indexOf("p")), -1, differences.get(station)));
        }
        Traces all = kept(added.isEmpty() ? traces : joined(traces, added), kept);
        Double interval = output.interval();
        return interval == null ? all : Decimation.to(interval, all);
    }

    /** The names of all the columns that a model's receivers could give, with its other output settings as they are. */
    public static List<String> available(Model model) {
        Output output = Output.of(model);
        Discretisation discretisation = Discretisation.of(model);
        List<String> recorded = (output.potentials() ? discretisation.components() : discretisation.recorded())
                .stream().map(Component::name).toList();
        List<String> names = new ArrayList<>(recorded);
        if (Receivers.hasSignal(model)) {
            names.add(Aperture.SIGNAL);
        }
        AXES.stream()
                .filter(axis -> output.displacement() && recorded.contains("v" + axis))
                .forEach(axis -> names.add("u" + axis));
        if (output.upDown() && recorded.containsAll(List.of("p", "vz"))) {
            names.addAll(List.of("down", "up"));
        }
        return names;
    }

    /** The names of the columns that each of a model's stations has, in their order. */
    public static List<String> columns(Model model) {
        List<String> kept = Receivers.kept(model);
        return kept.isEmpty() ? available(model) : kept;
    }

    /** In the order of the names; all if there are none. */
    private static Traces kept(Traces traces, List<String> names) {
        if (names.isEmpty()) {
            return traces;
        }
        List<Traces.Component> components = names.stream()
                .flatMap(name -> traces.components().stream()
                        .filter(component -> component.name().equals(name)))
                .toList();
        double[][][] data = new double[traces.stations().size()][][];
        Arrays.setAll(
                data,
                station -> components.stream()
                        .map(component ->
                                traces.trace(station, traces.components().indexOf(component)))
                        .toArray(double[][]::new));
        return new Traces(traces.interval(), traces.samples(), traces.stations(), components, data);
    }

    private static Traces joined(Traces traces, Map<Traces.Component, IntFunction<double[]>> added) {
        double[][][] data = new double[traces.stations().size()][][];
        Arrays.setAll(
                data,
                station -> Stream.concat(
                                IntStream.range(0, traces.components().size()).mapToObj(c -> traces.trace(station, c)),
                                added.values().stream().map(trace -> trace.apply(station)))
                        .toArray(double[][]::new));
        return new Traces(
                traces.interval(),
                traces.samples(),
                traces.stations(),
                Stream.concat(traces.components().stream(), added.keySet().stream())
                        .toList(),
                data);
    }

    /** The trapezoidal rule with its end correction, which makes it of fourth order. */
    private static double[] integral(double[] rate, double interval) {
        double[] integral = new double[rate.length];
        double sum = 0;
        for (int n = 1; n < rate.length; n++) {
            sum += (rate[n - 1] + rate[n]) / 2;
            double slope = n + 1 < rate.length ? (rate[n + 1] - rate[n - 1]) / 2 : rate[n] - rate[n - 1];
            integral[n] = interval * (sum - slope / 12);
        }
        return integral;
    }

    private static double[] half(double[] pressure, int sign, double[] difference) {
        return IntStream.range(0, pressure.length)
                .mapToDouble(n -> (pressure[n] + sign * difference[n]) / 2)
                .toArray();
    }

    /** By station. Those of a level line are split together, and all others one by one. */
    private static List<double[]> downMinusUp(Model model, Traces traces, int vz) {
        MaterialMap map = new MaterialMap(model);
        List<double[]> differences = new ArrayList<>();
        List<Station> all = model.stations();
        // The transducers' stations come last, and each is split as a point would be.
        Stream<Receiver> transducers = all.stream()
                .filter(station -> station.aperture() != null)
                .map(station -> new Receiver.Single(
                        station.name(),
                        station.position().x(),
                        station.position().z()));
        for (Receiver receiver :
                Stream.concat(model.receivers().stream(), transducers).toList()) {
            List<Station> stations = receiver.stations(model);
            boolean level = receiver instanceof Receiver.Line line
                    && line.from().z() == line.to().z()
                    && line.from().x() != line.to().x();
            int together = level ? stations.size() : 1;
            for (int first = 0; first < stations.size(); first += together) {
                Point middle = stations.get(first + together / 2).position();
                Material fluid = map.at(middle.x(), middle.z());
                double[][] velocities = IntStream.range(differences.size(), differences.size() + together)
                        .mapToObj(station -> traces.trace(station, vz))
                        .toArray(double[][]::new);
                double spacing = level
                        ? stations.get(0).position().distance(stations.get(1).position())
                        : 0;
                differences.addAll(Arrays.asList(
                        UpDown.difference(velocities, spacing, traces.interval(), fluid.vp(), fluid.density())));
            }
        }
        return differences;
    }
}
