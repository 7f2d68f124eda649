package org.immersa.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** First values for a record that the user has just chosen, scaled to the model so that it shows at once. */
public final class Starters {
    private final Model model;
    private final double width;
    private final double depth;
    private final double frequency;

    private Starters(Model model, @Nullable Object previous) {
        this.model = model;
        width = model.grid().width();
        depth = model.grid().depth();
        frequency = round(
                previous instanceof Wavelet wavelet
                        ? wavelet.peakFrequency()
                        : model.sources().isEmpty()
                                ? 8 / model.time().duration()
                                : model.sources().get(0).wavelet().peakFrequency());
    }

    /**
     * A record of a type, such as a kind of wavelet, spread, relief or receiver.
     *
     * @param previous what it replaces, if anything; a name, a position, a direction and a frequency carry over
     */
    public static <R> R of(Class<R> type, Model model, @Nullable Object previous) {
        Map<String, Object> values = new HashMap<>(new Starters(model, previous).values(type, previous));
        if (previous instanceof Record) {
            for (Property property : Schema.properties(previous.getClass())) {
                Object value = property.get(previous);
                if (value != null && Set.of("name", "x", "z", "direction").contains(property.name())) {
                    values.put(property.name(), value);
                }
            }
        }
        values.keySet()
                .retainAll(Schema.properties(type).stream().map(Property::name).toList());
        return Schema.create(type, values);
    }

    /** The source with a mechanism that can drive a transducer: its own if that will do. */
    public static Source driven(Model model, Source source) {
        return source.mechanism() instanceof Mechanism.Force || source.mechanism() instanceof Mechanism.Current
                ? source
                : Schema.with(
                        source,
                        "mechanism",
                        model.physics() == Equation.ELECTROMAGNETIC
                                ? new Mechanism.Current()
                                : new Mechanism.Force(new Point(0, 1)));
    }

    /** A transducer at the middle of the top edge: one element three wavelengths wide, or an array at half a wavelength. */
    public static Source transducer(Model model, double frequency, int elements) {
        Material material = model.materials().get(model.background());
        double speed = material != null && material.speed(model.physics()) > 0
                ? material.speed(model.physics())
                : model.materials().values().stream()
                        .mapToDouble(each -> each.speed(model.physics()))
                        .max()
                        .orElse(0);
        boolean radar = model.physics() == Equation.ELECTROMAGNETIC;
        double wavelengths = radar ? 0.05 : elements > 1 ? 0.5 : 3;
        double width = Units.roundedDown(
                Math.min(
                        model.grid().width() / (elements > 1 ? 1.5 * elements : 4),
                        Math.max(model.grid().spacing(), wavelengths * speed / frequency)),
                2);
        return new Source(
                radar ? new Mechanism.Current() : new Mechanism.Force(new Point(0, 1)),
                model.grid().width() / 2,
                0,
                1,
                radar ? new Wavelet.Ricker(frequency, null) : new Wavelet.Pulse(frequency, 0.6, null),
                Schema.with(Transducer.of(width), "count", elements),
                radar ? "antenna" : elements > 1 ? "array" : "probe");
    }

    private Map<String, ?> values(Class<?> type, @Nullable Object previous) {
        double size = round(Math.min(width, depth) / 5);
        double h = model.grid().spacing();
        Point left = new Point(round(0.2 * width), round(0.2 * depth));
        Point right = new Point(round(0.8 * width), left.z());
        Wavelet pulse = previous instanceof Wavelet wavelet ? wavelet : new Wavelet.Ricker(frequency, null);
        Map<String, Object> values = new HashMap<>(Map.of(
                "name",
                "receivers",
                "x",
                round(width / 2),
                "z",
                round(depth / 2),
                "count",
                24,
                "frequency",
                frequency));
        values.putAll(
                switch (type.getSimpleName()) {
                    case "FlatBand" ->
                        Map.of(
                                "lowCut",
                                0.0,
                                "low",
                                round(0.6 * frequency),
                                "high",
                                round(1.4 * frequency),
                                "highCut",
                                round(2 * frequency));
                    case "Sampled" ->
                        Map.of(
                                "interval",
                                round(0.1 / frequency),
                                "values",
                                IntStream.rangeClosed(0, 30)
                                        .mapToObj(n -> Math.round(1e6 * pulse.at(n * round(0.1 / frequency))) / 1e6)
                                        .toList());
                    case "Noise" ->
                        Map.of(
                                "frequency",
                                2 * frequency,
                                "duration",
                                round(model.time().duration() / 2));
                    case "Reversed" -> Map.of("wavelet", pulse, "delay", round(pulse.actualDelay() + 3 / frequency));
                    case "MomentTensor" -> Map.of("xz", 1.0);
                    case "Array" -> Map.of("step", new Point(2 * h, 0), "count", 8);
                    case "Transducer" -> Map.of("width", size, "count", 1);
                    case "Sector" -> Map.of("from", -30.0, "to", 30.0);
                    case "PlaneWave" -> Map.of("length", 2 * size);
                    case "Moving" ->
                        Map.of(
                                "path",
                                new Point(size, 0),
                                "speed",
                                round(size / model.time().duration()));
                    case "Random" ->
                        Map.of(
                                "width",
                                size,
                                "height",
                                size,
                                "window",
                                round(model.time().duration() / 4));
                    case "Shots" -> Map.of("count", 5, "step", new Point(round(width / 25), 0));
                    case "Gradient" -> Map.of("from", new Point(0, 0), "to", new Point(0, depth));
                    case "VonKarman" -> Map.of("deviation", 0.05, "length", round(size / 4));
                    case "Porous" ->
                        Map.of(
                                "porosity",
                                0.2,
                                "grainModulus",
                                37e9,
                                "grainDensity",
                                2650.0,
                                "frameModulus",
                                12e9,
                                "shearModulus",
                                10e9,
                                "permeability",
                                1e-12,
                                "tortuosity",
                                3.0);
                    case "Porosity" -> Map.of("deviation", 0.03, "length", size);
                    case "Sinusoid" -> Map.of("wavelength", round(width / 4), "amplitude", round(size / 8));
                    case "Rough", "Fractal" -> Map.of("height", round(size / 8), "wavelength", round(width / 2));
                    case "Roughness" -> Map.of("height", round(h / 2), "correlation", round(5 * h));
                    case "Line" -> Map.of("from", left, "to", right);
                    case "Points", "Layer" -> Map.of("points", List.of(left, right));
                    case "Circle" -> Map.of("radius", size);
                    case "Ellipse" -> Map.of("radiusX", size, "radiusZ", size / 2);
                    case "Draped" -> Map.of("left", left.x(), "right", right.x());
                    case "Scatter" ->
                        Map.of(
                                "left",
                                left.x(),
                                "right",
                                right.x(),
                                "top",
                                round(0.5 * depth),
                                "bottom",
                                round(0.9 * depth),
                                "size",
                                3 * h);
                    default -> Map.<String, Object>of();
                });
        return values;
    }

    private static double round(double value) {
        return Double.parseDouble(Units.plain(value, 3));
    }
}
