package org.immersa.ui.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.model.Model;
import org.immersa.model.Receiver;
import org.immersa.model.Station;
import org.immersa.plot.Axis;
import org.immersa.plot.ColourKey;
import org.immersa.plot.ColourMap;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.Heatmap;
import org.immersa.plot.Range;
import org.immersa.signal.Traces;
import org.immersa.study.run.Result;
import org.immersa.theory.SlownessImage;
import org.immersa.theory.Strata;
import org.immersa.theory.Waveguide;
import org.immersa.ui.look.ShownUnit;

/** A gather's frequency-slowness image, under the modes of the model's top layer. */
final class DispersionChart {
    private static final int FEWEST_RECEIVERS = 8;
    private static final int FREQUENCIES = 200;
    private static final int SLOWNESSES = 240;
    private static final int MOST_MODES = 8;
    private static final double METRES_A_KILOMETRE = 1000;

    record Choice(String spread, String component, boolean phase, boolean group, ColourMap map) {}

    private DispersionChart() {}

    /** The names of the receivers that are many enough for an image. */
    static List<String> spreads(Model model) {
        return model.receivers().stream()
                .filter(receiver -> !(receiver instanceof Receiver.Single)
                        && receiver.stations(model).size() >= FEWEST_RECEIVERS)
                .map(Receiver::name)
                .toList();
    }

    /** The one that shows guided waves best comes first. */
    static List<String> components(Result result) {
        return result.traces().components().stream()
                .map(Traces.Component::name)
                .sorted(Comparator.comparing(name -> !name.equals("vz")))
                .toList();
    }

    static Graph of(Result result, Choice choice) {
        Model model = result.model();
        Strata strata = Strata.of(model);
        Optional<Waveguide> guide = strata.waveguide();
        double slowest = guide.map(Waveguide::slowest).orElseGet(() -> slowest(model, strata));
        Range frequencies = new Range(0, model.sources().get(0).wavelet().highestFrequency());
        Range slownesses = new Range(0, 1.5 * METRES_A_KILOMETRE / slowest);
        Graph chart = Graph.of(
                Axis.of("Frequency", "Hz", frequencies),
                Axis.of("Slowness", "s/km", slownesses),
                guide.map(found -> curves(found, frequencies, choice)).orElse(List.of()));
        Optional<SlownessImage> image = image(result, choice);
        String note = guide.map(found -> describe(strata, found)).orElse("Curves need a layer under a free surface.");
        return image.isEmpty()
                ? chart.noting(note + " An image needs a line of " + FEWEST_RECEIVERS + " or more receivers.")
                : chart.over(raster(image.get(), frequencies, slownesses, choice.map()))
                        .noting(note);
    }

    private static double slowest(Model model, Strata strata) {
        return strata.layers().stream()
                .map(Strata.Stratum::material)
                .mapToDouble(material -> material.vs() > 0 ? material.vs() : material.speed(model.physics()))
                .filter(speed -> speed > 0)
                .min()
                .orElse(1);
    }

    private static String describe(Strata strata, Waveguide guide) {
        List<Strata.Stratum> layers = strata.layers();
        return (layers.size() == 1
                        ? layers.get(0).name() + " alone"
                        : ShownUnit.text(guide.thickness(), "m") + " of "
                                + layers.get(0).name() + " on " + layers.get(1).name())
                + (layers.size() > 2 ? ", without deeper layers." : ".");
    }

    private static List<Curve> curves(Waveguide guide, Range frequencies, Choice choice) {
        double[] xs = IntStream.range(0, 2 * FREQUENCIES)
                .mapToDouble(k -> frequencies.at((k + 1.0) / (2 * FREQUENCIES)))
                .toArray();
        List<List<Waveguide.Mode>> modes = Arrays.stream(xs)
                .mapToObj(frequency -> guide.modes(frequency, MOST_MODES))
                .toList();
        List<Curve> curves = new ArrayList<>();
        for (int mode = 0; mode < modes.get(xs.length - 1).size(); mode++) {
            if (choice.phase()) {
                curves.add(Curve.of("Phase", xs, slownesses(modes, mode, Waveguide.Mode::phaseSpeed)));
            }
            if (choice.group()) {
                curves.add(Curve.of("Group", xs, slownesses(modes, mode, Waveguide.Mode::groupSpeed))
                        .drawn(2, Curve.Style.DASHED));
            }
        }
        return curves;
    }

    private static double[] slownesses(
            List<List<Waveguide.Mode>> modes, int mode, ToDoubleFunction<Waveguide.Mode> speed) {
        return modes.stream()
                .mapToDouble(found ->
                        mode < found.size() ? METRES_A_KILOMETRE / speed.applyAsDouble(found.get(mode)) : Double.NaN)
                .toArray();
    }

    private static Optional<SlownessImage> image(Result result, Choice choice) {
        Model model = result.model();
        Traces traces = result.traces();
        Set<String> chosen = model.receivers().stream()
                .filter(receiver -> receiver.name().equals(choice.spread()))
                .flatMap(receiver -> receiver.stations(model).stream())
                .map(Station::name)
                .collect(Collectors.toSet());
        List<Integer> stations = IntStream.range(0, traces.stations().size())
                .filter(station ->
                        chosen.contains(traces.stations().get(station).name()))
                .boxed()
                .toList();
        int component = traces.components().stream()
                .map(Traces.Component::name)
                .toList()
                .indexOf(choice.component());
        return stations.size() < FEWEST_RECEIVERS || component < 0
                ? Optional.empty()
                : Optional.of(new SlownessImage(
                        traces, component, stations, model.sources().get(0).x()));
    }

    private static Heatmap raster(SlownessImage image, Range frequencies, Range slownesses, ColourMap map) {
        double step = slownesses.to() / METRES_A_KILOMETRE / SLOWNESSES;
        List<double[]> columns = IntStream.range(0, FREQUENCIES)
                .mapToObj(k -> image.at(frequencies.at((k + 0.5) / FREQUENCIES), step, SLOWNESSES))
                .toList();
        return Heatmap.of(
                FREQUENCIES,
                SLOWNESSES,
                frequencies,
                slownesses,
                (column, row) -> columns.get(column)[row],
                new ColourKey(map, 0, Map.of(0.0, "0", 0.5, "0.5", 1.0, "1"), "Coherence"));
    }
}
