package org.immersa.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.immersa.model.BadInputException;
import org.immersa.model.Equation;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Units;
import org.immersa.model.Wavelet;
import org.immersa.signal.Decimation;
import org.immersa.signal.Traces;

/** Turns a result into the experiment that plays it back. */
public final class TimeReversal {
    /** Samples in the shortest period of the wavelets. */
    private static final double SAMPLING = 4;

    private TimeReversal() {}

    /**
     * A model in which each receiver sends what it recorded, last sample first, and a receiver stands at each source.
     * The waves meet there at the end of the record, less the wavelet's delay. Each trace drives the kind of source
     * that is reciprocal to it, and the loudest gets an amplitude of 1.
     */
    public static Model of(Model model, Traces traces) {
        if (model.receivers().isEmpty()) {
            throw new BadInputException(
                    "time reversal: the model has no receiver, and a transducer plays nothing back. Add a line of receivers.");
        }
        double highest = model.sources().stream()
                .mapToDouble(source -> source.wavelet().highestFrequency())
                .max()
                .orElseThrow();
        Traces kept =
                Decimation.to(Math.max(traces.interval(), Units.roundedDown(1 / (SAMPLING * highest), 2)), traces);
        List<Source> sources = new ArrayList<>();
        Map<String, Mechanism> senders = senders(model.physics());
        if (!traces.components().stream().map(Traces.Component::name).toList().containsAll(senders.keySet())) {
            throw new BadInputException(
                    "time reversal: output.components is " + Output.of(model).components()
                            + ", but the receivers must record " + String.join(" and ", senders.keySet())
                            + ". Add what is missing, or leave the key out.");
        }
        double peak = kept.stations().stream()
                .flatMapToDouble(station -> senders.keySet().stream()
                        .flatMapToDouble(name -> Arrays.stream(kept.trace(station.name(), name))))
                .map(Math::abs)
                .max()
                .orElse(0);
        if (peak == 0) {
            throw new BadInputException(
                    "time reversal: no receiver has recorded a wave, and at least one must. Add receivers, or lengthen the record.");
        }
        for (Traces.Station station : kept.stations()) {
            senders.forEach((component, mechanism) -> {
                Wavelet recorded =
                        new Wavelet.Sampled(kept.interval(), faded(kept.trace(station.name(), component), peak), 0);
                Source source = Source.of(
                        mechanism,
                        station.x(),
                        station.z(),
                        new Wavelet.Reversed(recorded, model.time().duration()));
                sources.add(Schema.with(source, "name", station.name() + "." + component));
            });
        }
        List<Receiver> receivers = IntStream.range(0, model.sources().size())
                .<Receiver>mapToObj(k -> new Receiver.Single(
                        "source-" + (k + 1),
                        model.sources().get(k).x(),
                        model.sources().get(k).z()))
                .toList();
        Model reversed = model;
        for (String name : model.materials().keySet()) {
            // A lossy material that took its frequency from the old source keeps it.
            reversed = reversed.withMaterial(
                    name,
                    Schema.with(
                            model.material(name),
                            "frequency",
                            model.settled(name).frequency()));
        }
        reversed = Schema.with(
                Schema.with(reversed, "shots", null),
                "description",
                "The receivers play their traces backward, and the waves meet where the source was.");
        return Schema.with(reversed, "title", (model.title() + " (time-reversed)").strip())
                .withSources(sources)
                .withReceivers(receivers);
    }

    private static Map<String, Mechanism> senders(Equation physics) {
        return switch (physics) {
            case ACOUSTIC -> Map.of("p", new Mechanism.Explosion());
            case SH -> Map.of("vy", Mechanism.monopole(physics));
            case ELECTROMAGNETIC -> Map.of("ey", Mechanism.monopole(physics));
            default ->
                new TreeMap<>(
                        Map.of("vx", new Mechanism.Force(new Point(1, 0)), "vz", new Mechanism.Force(new Point(0, 1))));
        };
    }

    /** The end of the record becomes the start, and must not be a jump. Six decimals keep the file small. */
    private static List<Double> faded(double[] trace, double peak) {
        double fade = Math.min(trace.length / 4.0, 6 * SAMPLING);
        return IntStream.range(0, trace.length)
                .mapToObj(n -> Math.round(1e6
                                * trace[n]
                                / peak
                                * (1 - Math.cos(Math.PI * Math.min(1, (trace.length - 1 - n) / fade)))
                                / 2)
                        / 1e6)
                .toList();
    }
}
