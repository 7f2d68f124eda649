package org.immersa.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Aperture;
import org.immersa.model.BadInputException;
import org.immersa.model.Equation;
import org.immersa.model.Face;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.model.Transducer;
import org.immersa.model.Units;
import org.immersa.model.Wavelet;
import org.immersa.signal.Decimation;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;

/** Turns a result into the experiment that plays it back. */
public final class TimeReversal {
    /** Samples in the shortest period of the wavelets. */
    private static final double SAMPLING = 4;

    private TimeReversal() {}

    /**
     * A model in which each receiver and transducer sends what it recorded, last sample first, and a receiver stands at
     * each source. The waves meet there at the end of the record, less the wavelet's delay. Each trace drives the kind of
     * source that is reciprocal to it, and the loudest gets an amplitude of 1.
     *
     * <p>A transducer does not play back the pulse that it heard itself send, so its echoes return to what scattered them.
     */
    public static Model of(Model model, Traces traces) {
        double highest = model.sources().stream()
                .mapToDouble(source -> source.wavelet().highestFrequency())
                .max()
                .orElseThrow();
        Traces kept = Decimation.to(
                Math.max(traces.interval(), Units.roundedDown(1 / (SAMPLING * highest), 2)),
                NearField.withoutSentPulses(model, traces));
        List<Playback> playbacks = model.stations().stream()
                .flatMap(station -> playbacks(model, station))
                .toList();
        List<String> needed =
                playbacks.stream().map(Playback::component).distinct().toList();
        if (!traces.components().stream().map(Traces.Component::name).toList().containsAll(needed)) {
            throw new BadInputException(
                    "time reversal: output.components is " + Output.of(model).components()
                            + ", but the receivers must record " + String.join(" and ", needed)
                            + ". Add what is missing, or leave the key out.");
        }
        double peak = playbacks.stream()
                .mapToDouble(each -> Math.abs(each.gain) * Misfit.peak(kept.trace(each.station, each.component)))
                .max()
                .orElse(0);
        if (peak == 0) {
            throw new BadInputException(
                    "time reversal: no receiver has recorded a wave, and at least one must. Add receivers, or lengthen the record.");
        }
        List<Source> sources = new ArrayList<>();
        for (Playback each : playbacks) {
            Wavelet recorded = new Wavelet.Sampled(
                    kept.interval(), faded(kept.trace(each.station, each.component), peak / each.gain), 0);
            sources.add(Schema.with(
                    Schema.with(
                            each.source,
                            "wavelet",
                            new Wavelet.Reversed(recorded, model.time().duration())),
                    "name",
                    each.station + "." + each.component));
        }
        List<Receiver> receivers = new ArrayList<>();
        for (int k = 0; k < model.sources().size(); k++) {
            Source source = model.sources().get(k);
            String name = "source-" + (k + 1);
            if (!(source.spread() instanceof Transducer transducer)) {
                receivers.add(new Receiver.Single(name, source.x(), source.z()));
            } else if (transducer.sends()) {
                sources.add(Schema.with(
                        Schema.with(source, "spread", Schema.with(transducer, "role", Transducer.Role.RECEIVE)),
                        "name",
                        name));
            }
        }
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
        if (needed.contains(Aperture.SIGNAL)) {
            // The new receivers may have no signal to keep.
            reversed = Schema.with(reversed, "output", Schema.with(Output.of(model), "components", List.of()));
        }
        reversed = Schema.with(
                Schema.with(reversed, "shots", null),
                "description",
                "The receivers play their traces backward, and the waves meet where the source was.");
        return Schema.with(reversed, "title", (model.title() + " (time-reversed)").strip())
                .withSources(sources)
                .withReceivers(receivers);
    }

    /** A trace, the source that plays it back, and the factor that puts it on one scale with the others. */
    private record Playback(String station, String component, Source source, double gain) {}

    private static Stream<Playback> playbacks(Model model, Station station) {
        Point at = station.position();
        Wavelet unset = model.sources().get(0).wavelet();
        if (station.aperture() == null) {
            return senders(model.physics()).entrySet().stream()
                    .map(sender -> new Playback(
                            station.name(), sender.getKey(), Source.of(sender.getValue(), at.x(), at.z(), unset), 1));
        }
        Source owner = Transducer.in(model).stream()
                .filter(source -> Transducer.of(source).orElseThrow().receives()
                        && new Face(source, model).stations().contains(station))
                .findFirst()
                .orElseThrow();
        Transducer whole = Transducer.of(owner).orElseThrow();
        // Where each element of an array has a trace of its own, each plays back alone.
        Transducer part =
                whole.element() == null ? whole : Schema.with(Transducer.of(whole.width()), "wave", whole.wave());
        Source sender = new Source(
                owner.mechanism(), at.x(), at.z(), 1, unset, Schema.with(part, "role", Transducer.Role.SEND), "");
        // Point receivers in a fluid play back pressure as a volume source. Velocity, which changes sign when time is
        // reversed, matches that as a force if it is multiplied by the squared impedance.
        Material front = new Face(owner, model).front();
        double gain = model.physics() == Equation.ACOUSTIC ? -Math.pow(front.density() * front.vp(), 2) : 1;
        return Stream.of(new Playback(station.name(), Aperture.SIGNAL, sender, gain));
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
