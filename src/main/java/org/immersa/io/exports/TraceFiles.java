package org.immersa.io.exports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.io.Csv;
import org.immersa.io.format.Npy;
import org.immersa.io.format.SeismicWriter;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Units;
import org.immersa.signal.Traces;

/** Writes one run's traces as CSV, NumPy, SU or SEG-Y. */
final class TraceFiles {
    private TraceFiles() {}

    static void write(Outbox outbox, Product product, String name, Traces traces, Provenance provenance) throws IOException {
        Map<String, Object> facts = new HashMap<>(Map.of(
                "interval", traces.interval(), "samples", traces.samples(),
                "components", traces.components().stream().map(component -> component.name() + " (" + component.unit() + ")").toList(),
                "receivers", traces.stations().stream().map(station -> new Receiver.Single(station.name(), station.x(), station.z())).toList()));
        String file = name + "." + product.extension();
        int components = traces.components().size();
        switch (product) {
            case TRACES_CSV -> outbox.write(file, out -> Csv.write(out, traces));
            case TRACES_NPY -> {
                facts.put("axes", List.of("receiver", "component", "sample"));
                outbox.write(file, out -> new Npy(List.of(traces.stations().size(), components, traces.samples()),
                        IntStream.range(0, traces.stations().size() * components).mapToObj(k -> traces.trace(k / components, k % components)).toList()).write(out, false));
            }
            default -> facts.putAll(writeSeismic(outbox, product, name, traces, provenance));
        }
        outbox.describe(file, provenance, facts);
    }

    /** The headers' length unit in metres: 1, or less where their 0.1 mm would misplace a point by 1 % of a cell. */
    static double lengthUnit(Grid grid, Outbox outbox) {
        double unit = grid.spacing() >= 5e-3 ? 1 : grid.spacing() >= 5e-6 ? 1e-3 : 1e-6;
        if (unit != 1) {
            outbox.note("Header coordinates are in " + Units.si(unit, "m").substring(2) + ", not metres, which are too coarse for this model.");
        }
        return unit;
    }

    /** One file for each component. Returns the facts that differ from the run's. */
    private static Map<String, Object> writeSeismic(Outbox outbox, Product product, String name, Traces original, Provenance provenance) throws IOException {
        Model model = provenance.model();
        HeaderSampling sampling = HeaderSampling.of(original.interval(), original.samples(),
                Stream.concat(Stream.of(model), Stream.ofNullable(provenance.subtracted())).flatMap(each -> each.sources().stream())
                        .mapToDouble(source -> source.wavelet().highestFrequency()).max().orElseThrow(),
                product == Product.TRACES_SU ? SeismicWriter.SU_MOST : SeismicWriter.SEGY_MOST);
        boolean resample = sampling.differsFrom(original.interval());
        Traces traces = resample ? original.resampled(sampling.interval(), sampling.samples()) : original;
        List<String> changes = new ArrayList<>();
        if (resample) {
            changes.add("SU and SEG-Y headers hold a whole interval and a 16-bit count, so the traces were resampled from "
                    + Units.plain(original.interval()) + " s to " + Units.plain(sampling.interval()) + " s.");
        }
        if (sampling.unit() != HeaderSampling.MICROSECOND) {
            changes.add("The headers' interval counts " + Units.si(sampling.unit(), "s").substring(2) + ", not µs: multiply the times that other programs show by "
                    + Units.plain(sampling.unit() / HeaderSampling.MICROSECOND) + ".");
        }
        if (model.sources().size() > 1) {
            changes.add("The " + model.sources().size() + " sources fire together; the headers give the first one's position.");
        }
        changes.forEach(outbox::note);
        double lengthUnit = lengthUnit(model.grid(), outbox);
        Point source = new Point(model.sources().get(0).x(), model.sources().get(0).z());
        List<Traces.Station> stations = traces.stations();
        for (int c = 0; c < traces.components().size(); c++) {
            int component = c;
            SeismicWriter writer = new SeismicWriter(
                    IntStream.range(0, stations.size()).mapToObj(k -> new SeismicWriter.Trace(1, k + 1, source, new Point(stations.get(k).x(), stations.get(k).z()), () -> traces.trace(k, component))).toList(),
                    sampling.ticks(), sampling.unit(), lengthUnit, new Point(stations.get(0).x(), 0),
                    new Point(stations.size() > 1 ? stations.get(1).x() - stations.get(0).x() : 0, sampling.interval()));
            Traces.Component recorded = traces.components().get(c);
            List<String> remarks = Stream.of(List.of("Component " + recorded.name() + " in " + recorded.unit() + "; x points right and z down."), changes, List.of(provenance.line()))
                    .flatMap(List::stream).toList();
            outbox.write(name + "_r" + recorded.name() + "." + product.extension(), product == Product.TRACES_SU ? writer::writeSu : out -> writer.writeSegy(out, remarks));
        }
        return Map.of("interval", traces.interval(), "samples", traces.samples(), "headerTimeUnit", sampling.unit(), "headerLengthUnit", lengthUnit, "notes", changes);
    }
}
