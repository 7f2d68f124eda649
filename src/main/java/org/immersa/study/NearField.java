package org.immersa.study;

import java.util.Arrays;
import java.util.List;
import org.immersa.imaging.Firing;
import org.immersa.model.Model;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.signal.Traces;

/** What a station records right beside a source. */
final class NearField {
    /** In cells. Nearer to a source than this, a receiver reads the spread of its stencil, and not a wave. */
    static final double CELLS = 2;

    private NearField() {}

    /**
     * A transducer that sends hears its own near field, which is far louder than its echoes and converges far more slowly.
     * Nobody reads that part of the trace, so it is left out.
     */
    static Traces withoutSentPulses(Model model, Traces traces) {
        List<Source> sources = model.pointSources();
        List<Station> stations = model.stations();
        Firing firing = Firing.of(model);
        double[][][] data = new double[stations.size()][traces.components().size()][];
        for (int k = 0; k < data.length; k++) {
            Station station = stations.get(k);
            double end =
                    station.aperture() != null && holds(station, sources, model) ? firing.pulseEnd(station, model) : 0;
            for (int c = 0; c < data[k].length; c++) {
                data[k][c] = traces.trace(k, c);
                Arrays.fill(data[k][c], 0, (int) Math.min(traces.samples() / 2.0, end / traces.interval()), 0);
            }
        }
        return new Traces(traces.interval(), traces.samples(), traces.stations(), traces.components(), data);
    }

    static boolean holds(Station station, List<Source> sources, Model model) {
        double limit = CELLS * model.grid().spacing();
        return station.points()
                .anyMatch(point ->
                        sources.stream().anyMatch(source -> source.position().distance(point) < limit));
    }
}
