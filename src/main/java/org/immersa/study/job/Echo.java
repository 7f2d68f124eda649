package org.immersa.study.job;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Spelling;
import org.immersa.model.Aperture;
import org.immersa.model.BadInputException;
import org.immersa.model.Gate;
import org.immersa.model.Key;
import org.immersa.model.Model;
import org.immersa.model.Shots;
import org.immersa.model.Station;
import org.immersa.model.Units;
import org.immersa.signal.Analytic;
import org.immersa.signal.Traces;
import org.immersa.study.run.Outputs;

/**
 * The highest point of an envelope within a gate.
 *
 * @param peak in the unit of the trace
 * @param time in seconds from the start of the record
 */
public record Echo(@Key double peak, @Key double time) {
    /** Of one shot, whose model records what the gate reads. */
    public static Echo in(Traces traces, Gate gate) {
        return at(traces, station(traces, gate), gate);
    }

    /** The index of the receiver that a gate reads: the one that it names, or else the loudest within it. */
    public static int station(Traces traces, Gate gate) {
        List<String> names =
                traces.stations().stream().map(Traces.Station::name).toList();
        if (!gate.receiver().isEmpty() || names.size() == 1) {
            return Math.max(0, names.indexOf(gate.receiver()));
        }
        List<Echo> echoes = IntStream.range(0, names.size())
                .mapToObj(station -> at(traces, station, gate))
                .toList();
        return echoes.indexOf(highest(echoes.stream()));
    }

    /** The first of the highest. */
    static Echo highest(Stream<Echo> echoes) {
        return echoes.max(Comparator.comparingDouble(Echo::peak)).orElseThrow();
    }

    /** The index of the component that a gate reads. */
    public static int component(Traces traces, Gate gate) {
        List<String> names =
                traces.components().stream().map(Traces.Component::name).toList();
        return Math.max(0, names.indexOf(gate.component().isEmpty() ? Aperture.SIGNAL : gate.component()));
    }

    private static Echo at(Traces traces, int station, Gate gate) {
        double[] envelope = Analytic.envelope(traces.trace(station, component(traces, gate)));
        double interval = traces.interval();
        int first = (int) Math.min(envelope.length - 1, Math.ceil(gate.from() / interval - 1e-9));
        int last = (int) Math.min(
                envelope.length - 1,
                Math.floor(Objects.requireNonNullElse(gate.to(), Double.MAX_VALUE) / interval + 1e-9));
        int top = first;
        for (int n = first; n <= last; n++) {
            top = envelope[n] > envelope[top] ? n : top;
        }
        if (top == first || top >= last) {
            return new Echo(envelope[top], top * interval);
        }
        // A parabola through three samples, so that the time does not move in whole samples.
        double slope = (envelope[top + 1] - envelope[top - 1]) / 2;
        double shift = slope / (2 * envelope[top] - envelope[top - 1] - envelope[top + 1]);
        return new Echo(envelope[top] + slope * shift / 2, (top + shift) * interval);
    }

    /** Throws {@link BadInputException} unless a valid model records what a gate reads. */
    static void require(Model model, Gate gate) {
        List<String> stations =
                Shots.at(model, 0).stations().stream().map(Station::name).toList();
        double duration = model.time().duration();
        double to = Objects.requireNonNullElse(gate.to(), duration);
        String name = "the measure \"" + gate.name() + "\": ";
        if (!gate.receiver().isEmpty() && !stations.contains(gate.receiver())) {
            throw new BadInputException(Spelling.unknown(name + "there is no receiver", gate.receiver(), stations));
        } else if (!gate.component().isEmpty() && !Outputs.columns(model).contains(gate.component())) {
            throw new BadInputException(
                    Spelling.unknown(name + "there is no component", gate.component(), Outputs.columns(model)));
        } else if (gate.from() >= to || to > duration * (1 + 1e-9)) {
            throw new BadInputException(name + "its gate runs from " + Units.plain(gate.from()) + " to "
                    + Units.plain(to) + " s, but must run forwards, within the record of " + Units.plain(duration)
                    + " s. Move the gate, or lengthen the record.");
        }
    }
}
