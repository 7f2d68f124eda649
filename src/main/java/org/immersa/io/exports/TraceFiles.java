package org.immersa.io.exports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.imaging.Firing;
import org.immersa.io.file.Csv;
import org.immersa.io.format.Npy;
import org.immersa.io.format.SeismicWriter;
import org.immersa.io.observed.Acquisition;
import org.immersa.io.results.RunFolder;
import org.immersa.model.BadInputException;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Source;
import org.immersa.model.Transducer;
import org.immersa.model.Units;
import org.immersa.signal.Decimation;
import org.immersa.signal.Traces;

/** Writes the traces of one run, or of a series of shots, as CSV, NumPy, SU or SEG-Y. */
final class TraceFiles {
    /** The traces of one shot, and the plain model that gave them. */
    record Gather(Model shot, Traces traces) {}

    private TraceFiles() {}

    /** All gathers have one sampling, and the same components and number of receivers. */
    static void write(Outbox outbox, Product product, String name, List<Gather> gathers, Provenance provenance)
            throws IOException {
        Traces first = gathers.get(0).traces;
        Map<String, Object> facts = new HashMap<>(Map.of(
                "interval",
                first.interval(),
                "samples",
                first.samples(),
                "components",
                first.components().stream()
                        .map(component -> component.name() + " (" + component.unit() + ")")
                        .toList(),
                "receivers",
                first.stations().stream()
                        .map(station -> {
                            Point at = place(station, provenance.model());
                            return new Receiver.Single(station.name(), at.x(), at.z());
                        })
                        .toList()));
        Acquisition survey = Acquisition.of(
                gathers.stream().map(Gather::shot).toList(),
                first.components().stream().map(Traces.Component::name).toList());
        facts.put(Acquisition.KEY, survey);
        String file = name + "." + product.extension();
        boolean series = provenance.model().shots() != null;
        switch (product) {
            case TRACES_CSV -> {
                List<String> names = IntStream.range(0, gathers.size())
                        .mapToObj(k -> series ? name + "-" + RunFolder.shotName(k) + ".csv" : file)
                        .toList();
                outbox.expect(names);
                for (int k = 0; k < gathers.size(); k++) {
                    Traces traces = gathers.get(k).traces;
                    outbox.write(names.get(k), out -> Csv.write(out, traces));
                }
            }
            case TRACES_NPY -> {
                int components = first.components().size();
                facts.put(
                        "axes",
                        List.of("shot", "receiver", "component", "sample").subList(series ? 0 : 1, 4));
                Npy array = new Npy(
                        List.of(gathers.size(), first.stations().size(), components, first.samples())
                                .subList(series ? 0 : 1, 4),
                        gathers.stream()
                                .flatMap(gather -> IntStream.range(
                                                0, first.stations().size() * components)
                                        .mapToObj(k -> gather.traces.trace(k / components, k % components)))
                                .toList());
                outbox.write(file, out -> array.write(out, false));
            }
            default -> facts.putAll(writeSeismic(outbox, product, name, gathers, survey, provenance));
        }
        outbox.describe(file, provenance, facts);
    }

    /** The headers' length unit in metres: 1, or less where their 0.1 mm would misplace a point by 1 % of a cell. */
    static double lengthUnit(Grid grid, Outbox outbox) {
        double unit = grid.spacing() >= 5e-3 ? 1 : grid.spacing() >= 5e-6 ? 1e-3 : 1e-6;
        Point corner = grid.toWorld(new Point(0, 0));
        double farthest = Math.max(Math.abs(corner.x()) + grid.width(), Math.abs(corner.z()) + grid.depth());
        if ((grid.origin() != null && unit / SeismicWriter.divisor(farthest / unit) > grid.spacing() / 2)
                || farthest / unit > Integer.MAX_VALUE) {
            throw new BadInputException("the model reaches " + Units.plain(farthest)
                    + " m from its coordinates' origin, too far for 32-bit headers to tell cells of "
                    + Units.si(grid.spacing(), "m") + " apart. Use a nearer grid.origin, or NumPy or CSV.");
        }
        if (unit != 1) {
            outbox.note("Header coordinates are in " + Units.si(unit, "m").substring(2)
                    + ", not metres, which are too coarse for this model.");
        }
        return unit;
    }

    /** One file for each component. Returns the facts that differ from the run's. */
    private static Map<String, Object> writeSeismic(
            Outbox outbox,
            Product product,
            String name,
            List<Gather> originals,
            Acquisition survey,
            Provenance provenance)
            throws IOException {
        Model model = provenance.model();
        Traces original = originals.get(0).traces;
        HeaderSampling sampling = HeaderSampling.of(
                original.interval(),
                original.samples(),
                Stream.concat(Stream.of(model), Stream.ofNullable(provenance.subtracted()))
                        .flatMap(each -> each.sources().stream())
                        .mapToDouble(source -> source.wavelet().highestFrequency())
                        .max()
                        .orElseThrow(),
                product == Product.TRACES_SU ? SeismicWriter.SU_MOST : SeismicWriter.SEGY_MOST);
        List<Gather> gathers = !sampling.differsFrom(original.interval())
                ? originals
                : originals.stream()
                        .map(gather -> new Gather(gather.shot, Decimation.to(sampling.interval(), gather.traces)))
                        .toList();
        List<String> changes = changes(model, original.interval(), sampling);
        changes.forEach(outbox::note);
        double lengthUnit = lengthUnit(model.grid(), outbox);
        List<Traces.Station> stations = original.stations();
        for (int c = 0; c < original.components().size(); c++) {
            SeismicWriter writer = new SeismicWriter(
                    headed(gathers, survey, c),
                    sampling.ticks(),
                    sampling.unit(),
                    lengthUnit,
                    new Point(place(stations.get(0), model).x(), 0),
                    new Point(
                            stations.size() > 1
                                    ? stations.get(1).x() - stations.get(0).x()
                                    : 0,
                            sampling.interval()));
            Traces.Component recorded = original.components().get(c);
            List<String> remarks = Stream.of(
                            List.of("Component " + recorded.name() + " in " + recorded.unit()
                                    + "; x points right and z down."),
                            changes,
                            List.of(provenance.line()))
                    .flatMap(List::stream)
                    .toList();
            outbox.write(
                    name + "_r" + recorded.name() + "." + product.extension(),
                    product == Product.TRACES_SU ? writer::writeSu : out -> writer.writeSegy(out, remarks));
        }
        return Map.of(
                "interval",
                sampling.interval(),
                "samples",
                gathers.get(0).traces.samples(),
                "headerTimeUnit",
                sampling.unit(),
                "headerLengthUnit",
                lengthUnit,
                "notes",
                changes);
    }

    private static List<SeismicWriter.Trace> headed(List<Gather> gathers, Acquisition survey, int component) {
        List<SeismicWriter.Trace> headed = new ArrayList<>();
        for (int shot = 0; shot < gathers.size(); shot++) {
            Traces traces = gathers.get(shot).traces;
            Acquisition.Shot places = survey.shots().get(shot);
            for (int k = 0; k < places.receivers().size(); k++) {
                int station = k;
                headed.add(new SeismicWriter.Trace(
                        shot + 1,
                        k + 1,
                        places.source(),
                        places.receivers().get(k).position(),
                        traces.components().get(component).name(),
                        places.receivers().get(k).pulseTime(),
                        () -> traces.trace(station, component)));
            }
        }
        return headed;
    }

    /** In the user's own coordinates. */
    private static Point place(Traces.Station station, Model model) {
        return model.grid().toWorld(new Point(station.x(), station.z()));
    }

    private static List<String> changes(Model model, double interval, HeaderSampling sampling) {
        List<String> changes = new ArrayList<>();
        if (sampling.differsFrom(interval)) {
            changes.add(
                    "SU and SEG-Y headers hold a whole interval and a 16-bit count, so the traces were resampled from "
                            + Units.plain(interval) + " s to " + Units.plain(sampling.interval()) + " s.");
        }
        if (sampling.unit() != HeaderSampling.MICROSECOND) {
            changes.add("The headers' interval counts "
                    + Units.si(sampling.unit(), "s").substring(2)
                    + ", not µs: multiply the times that other programs show by "
                    + Units.plain(sampling.unit() / HeaderSampling.MICROSECOND) + ".");
        }
        List<Source> senders = model.sources().stream().filter(Firing::sends).toList();
        // A transducer is many points, but has one position.
        if (senders.size() > 1
                || (Transducer.in(model).isEmpty() && model.pointSources().size() > 1)) {
            changes.add("Several sources fire together; the headers give the first one's position.");
        }
        return changes;
    }
}
