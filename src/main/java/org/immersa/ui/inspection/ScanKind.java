package org.immersa.ui.inspection;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.immersa.model.BadInputException;
import org.immersa.model.Equation;
import org.immersa.model.Face;
import org.immersa.model.Grid;
import org.immersa.model.Ground;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Scan;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.Source;
import org.immersa.model.Transducer;
import org.immersa.model.Units;

/** The series that an inspection can run, and first settings for each. */
enum ScanKind {
    LINEAR("Linear scan"),
    SECTOR("Sector scan"),
    FULL_MATRIX("Full matrix");
    private static final int POSITIONS = 25;
    private static final int ELEMENTS = 16;
    final String label;

    ScanKind(String label) {
        this.label = label;
    }

    /** The kind of a model's series, or the one that suits its transducer if it has none. */
    static ScanKind of(Model model) {
        Shots shots = model.shots();
        if (shots == null) {
            return sender(model)
                            .flatMap(Transducer::of)
                            .filter(each -> each.count() > 1)
                            .isPresent()
                    ? FULL_MATRIX
                    : LINEAR;
        }
        return shots.scan() == null ? LINEAR : shots.scan() instanceof Scan.Sector ? SECTOR : FULL_MATRIX;
    }

    private static Optional<Source> sender(Model model) {
        return Transducer.in(model).stream()
                .filter(source -> Transducer.of(source).orElseThrow().sends())
                .findFirst();
    }

    /** A valid model with a series of this kind. One that it has already is kept. */
    Model appliedTo(Model model) {
        if (model.shots() != null && of(model) == this) {
            return model;
        }
        if (model.shots() != null && of(model) == LINEAR) {
            // The transducer stands at the start of its scan, and the other kinds belong in the middle.
            return appliedTo(Schema.with(
                    model.withSources(
                            tidied(Shots.of(model).get(Shots.count(model) / 2).sources())),
                    "shots",
                    null));
        }
        Source source = sender(model)
                .orElseThrow(() -> new BadInputException(
                        "a scan needs a transducer that sends. Place one with Draw > Transducer."));
        Transducer transducer = Transducer.of(source).orElseThrow();
        Face face = new Face(source, model);
        return switch (this) {
            case LINEAR -> linear(model, source, transducer);
            case SECTOR ->
                Schema.with(
                        focused(model, source, transducer, face),
                        "shots",
                        Shots.of(
                                face.isShear() ? new Scan.Sector(35, 70) : new Scan.Sector(-45, 45),
                                face.isShear() ? 36 : 31));
            case FULL_MATRIX -> {
                // One element becomes an array at half a wavelength, which has no grating lobes.
                double pitch = Units.roundedDown(face.speed() / source.wavelet().peakFrequency() / 2, 2);
                Transducer array = transducer.count() > 1
                        ? transducer
                        : Schema.with(
                                Schema.with(
                                        Schema.with(transducer, "count", (int)
                                                Math.max(2, Math.min(ELEMENTS, 2 * room(model, source) / pitch))),
                                        "width",
                                        pitch),
                                "pitch",
                                null);
                yield Schema.with(
                        model.withSources(Model.replaced(
                                model.sources(),
                                model.sources().indexOf(source),
                                Schema.with(source, "spread", array))),
                        "shots",
                        Shots.of(new Scan.FullMatrix(), 1));
            }
        };
    }

    /** Within its near field a flat face's beam is as wide as the face, and would smear a sector scan. */
    private static Model focused(Model model, Source source, Transducer transducer, Face face) {
        double focus = Units.roundedDown(0.7 * model.grid().depth(), 2);
        double nearField = Math.pow(transducer.aperture(), 2) * source.wavelet().peakFrequency() / (4 * face.speed());
        return transducer.focus() != null || nearField < focus
                ? model
                : model.withSources(Model.replaced(
                        model.sources(),
                        model.sources().indexOf(source),
                        Schema.with(source, "spread", Schema.with(transducer, "focus", focus))));
    }

    /** The scan passes over where the transducer stands, so the transducer is moved back to its start. */
    private static Model linear(Model model, Source source, Transducer transducer) {
        Grid grid = model.grid();
        Point facing = Transducer.facing(source);
        boolean level = Math.abs(facing.z()) >= Math.abs(facing.x());
        double size = level ? grid.width() : grid.depth();
        var places = model.sources().stream()
                .mapToDouble(level ? Source::x : Source::z)
                .summaryStatistics();
        double margin = transducer.aperture() / 2 + grid.spacing();
        double back = Math.max(0, Math.min(0.25 * size, places.getMin() - margin));
        double step = Units.roundedDown(
                (back + Math.max(0, Math.min(0.25 * size, size - margin - places.getMax()))) / (POSITIONS - 1), 2);
        if (!(step > 0)) {
            throw new BadInputException(
                    "the transducer is as wide as the model, so it cannot be moved along. Make it narrower.");
        }
        Material behind = new MaterialMap(model).at(source.x(), source.z() - grid.spacing() / 2);
        Ground follow = !level || model.physics() == Equation.ELECTROMAGNETIC
                ? null
                : behind.vacuum()
                        ? Ground.SURFACE
                        : behind.vs() == 0 && new Face(source, model).front().vs() > 0 ? Ground.SEA_FLOOR : null;
        DoubleFunction<Point> along = distance -> level ? new Point(distance, 0) : new Point(0, distance);
        List<Source> moved = tidied(Shots.of(Schema.with(
                        model, "shots", new Shots(2, along.apply(-step * Math.floor(back / step)), false, follow)))
                .get(1)
                .sources());
        return Schema.with(
                model.withSources(moved),
                "shots",
                new Shots(POSITIONS, along.apply(step), model.receivers().isEmpty(), follow));
    }

    /** The distance along a face from its middle to the nearer side of the model, in metres. */
    private static double room(Model model, Source source) {
        Point facing = Transducer.facing(source);
        return Math.abs(facing.z()) >= Math.abs(facing.x())
                ? Math.min(source.x(), model.grid().width() - source.x())
                : Math.min(source.z(), model.grid().depth() - source.z());
    }

    /** Without round-off in their positions. */
    private static List<Source> tidied(List<Source> sources) {
        return sources.stream()
                .map(each -> Schema.with(
                        Schema.with(each, "x", Double.valueOf(Units.plain(each.x(), 12))),
                        "z",
                        Double.valueOf(Units.plain(each.z(), 12))))
                .toList();
    }
}
