package org.immersa.inversion;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.immersa.compute.Lazy;
import org.immersa.fd.Receivers;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Aperture;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Station;
import org.immersa.signal.Traces;
import org.immersa.study.run.Outputs;

/** Makes a shot's traces from its receivers' channels, and takes derivatives the other way. */
final class TraceReader {
    /** One trace, by its numbers in {@link Traces}. */
    record Place(int station, int component, String name, String unit, Point position) {}

    /** A column of the traces that is made by an integral or across receivers, and so is no short filter of one station's channels. */
    private static final Pattern DERIVED = Pattern.compile("u[xyz]|up|down");
    /** In steps: no interpolation in time looks farther ahead or back. */
    private static final int REACH = 8;

    final Receivers receivers;
    /** By the name of the station and that of the component. */
    final Map<List<String>, Place> places = new LinkedHashMap<>();

    private final Model everyStep;
    private final int steps;
    private final int samples;
    /** Where each station's channels begin, and where the last one's end. */
    private final int[] starts;
    /** The samples that hold any channel's whole response to an impulse at step {@link #REACH}. */
    private final int responseLength;
    /** Those responses, by the channel's number in its station. */
    private final Supplier<List<Traces>> responses;

    TraceReader(Model shot, int steps) {
        this.steps = steps;
        Discretisation discretisation = Discretisation.of(shot);
        samples = (int) discretisation.lastStep(shot.time().duration()) + 1;
        everyStep = Schema.with(shot, "output", Schema.with(Output.of(shot), "interval", null));
        receivers = Receivers.of(discretisation, everyStep);
        List<Station> stations = shot.stations();
        starts = new int[stations.size() + 1];
        double delay = 0;
        for (int s = 0; s < stations.size(); s++) {
            Aperture aperture = stations.get(s).aperture();
            starts[s + 1] = starts[s]
                    + receivers.channelsAStation()
                            * (aperture == null ? 1 : aperture.segments().size());
            delay = Math.max(
                    delay,
                    aperture == null
                            ? 0
                            : aperture.segments().stream()
                                    .mapToDouble(Aperture.Segment::delay)
                                    .max()
                                    .orElse(0));
        }
        responseLength = 3 * REACH + (int) (delay / discretisation.step());
        List<Traces.Component> components = response(0).components();
        for (int s = 0; s < stations.size(); s++) {
            Station station = stations.get(s);
            for (int c = 0; c < components.size(); c++) {
                Traces.Component component = components.get(c);
                if (!DERIVED.matcher(component.name()).matches()) {
                    places.put(
                            List.of(station.name(), component.name()),
                            new Place(
                                    s,
                                    c,
                                    station.name() + "." + component.name(),
                                    component.unit(),
                                    station.position()));
                }
            }
        }
        if (places.isEmpty()) {
            throw new BadInputException(
                    "invert: output.components keeps only displacements or one-way pressures, which cannot be fitted. Keep a velocity or a stress too.");
        }
        responses = Lazy.of(() -> IntStream.range(
                        0,
                        IntStream.range(0, stations.size())
                                .map(s -> starts[s + 1] - starts[s])
                                .max()
                                .orElse(0))
                .mapToObj(this::response)
                .toList());
    }

    private Traces response(int channel) {
        double[][] impulses = new double[receivers.footprints().size()][responseLength + 1];
        for (int s = 0; s + 1 < starts.length; s++) {
            if (starts[s] + channel < starts[s + 1]) {
                impulses[starts[s] + channel][REACH] = 1;
            }
        }
        return Outputs.of(everyStep, receivers.asStepped(impulses, responseLength));
    }

    int samples() {
        return samples;
    }

    Traces traces(double[][] channels) {
        return Outputs.of(everyStep, receivers.traces(channels, samples()));
    }

    /** Adds the derivative by one trace to those by the channels, as they are once time dispersion is removed. */
    void addTransposed(Place place, double[] derivative, double[][] channels) {
        for (int channel = starts[place.station]; channel < starts[place.station + 1]; channel++) {
            double[] response =
                    responses.get().get(channel - starts[place.station]).trace(place.station, place.component);
            for (int tap = 0; tap < response.length; tap++) {
                int lag = tap - REACH;
                for (int n = Math.max(0, lag);
                        response[tap] != 0 && n < Math.min(derivative.length, steps + lag);
                        n++) {
                    channels[channel][n - lag] += response[tap] * derivative[n];
                }
            }
        }
    }
}
