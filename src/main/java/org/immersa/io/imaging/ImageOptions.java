package org.immersa.io.imaging;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.imaging.Capture;
import org.immersa.imaging.Focusing;
import org.immersa.imaging.ImagingView;
import org.immersa.imaging.Inspection;
import org.immersa.imaging.Pixels;
import org.immersa.imaging.Specimen;
import org.immersa.io.observed.Captures;
import org.immersa.io.observed.ObservedData;
import org.immersa.io.observed.TraceFile;
import org.immersa.io.results.StoredRuns;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Key;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.signal.Gain;
import org.jspecify.annotations.Nullable;

/**
 * How traces are made into an image. What is null or empty comes from the model, or has a default that suits the data.
 * Positions are in the user's own coordinates. The options of {@code immersa image} explain each key.
 */
public record ImageOptions(
        @Key @Nullable Double speed,
        @Key @Nullable Double shearSpeed,
        @Key @Nullable String view,
        @Key @Nullable Double backWall,
        @Key(optional = true) List<Double> couplant,
        @Key(optional = true) List<Double> region,
        @Key(optional = true) List<Integer> pixels,
        @Key(absent = "none") Gain gain,
        @Key(absent = "automatic") Background background,
        @Key(optional = true) List<Double> angles,
        @Key @Nullable Double deadZone,
        @Key(absent = "0") double delay,
        @Key(absent = "false") boolean scan,
        @Key @Nullable String component,
        @Key @Nullable Double pitch,
        @Key @Nullable Double interval) {

    /** Whether the median trace of each offset is taken away. */
    public enum Background {
        AUTOMATIC,
        KEEP,
        REMOVE
    }

    /** Throws {@link BadInputException} for a value out of range. Messages give the options of the command. */
    public void check() {
        positive("--speed", speed);
        positive("--shear-speed", shearSpeed);
        positive("--pitch", pitch);
        positive("--interval", interval);
        positive("--couplant's speed", couplant.isEmpty() ? null : couplant.get(0));
        require(
                angles.isEmpty()
                        || (angles.size() == 2
                                && angles.get(0) >= -90
                                && angles.get(0) < angles.get(1)
                                && angles.get(1) <= 90),
                "--angles",
                angles,
                "two rising angles from -90 to 90 degrees");
        require(
                deadZone == null || (deadZone >= 0 && Double.isFinite(deadZone)),
                "--dead-zone",
                deadZone,
                "0 or more metres");
        require(Double.isFinite(delay), "--delay", delay, "a finite number of seconds");
        require(backWall == null || Double.isFinite(backWall), "--back-wall", backWall, "a finite number of metres");
        require(
                couplant.isEmpty() || (couplant.size() == 2 && Double.isFinite(couplant.get(1))),
                "--couplant",
                couplant,
                "a speed and a z");
        require(
                region.isEmpty() || region.size() == 4,
                "--region",
                region,
                "four numbers: left, top, right and bottom");
        require(pixels.isEmpty() || pixels.size() == 2, "--pixels", pixels, "two numbers: columns and rows");
    }

    private static void positive(String option, @Nullable Double value) {
        require(value == null || (value > 0 && Double.isFinite(value)), option, value, "a finite number above 0");
    }

    private static void require(boolean met, String option, @Nullable Object value, String limit) {
        if (!met) {
            throw new BadInputException(option + " is " + (value instanceof Double number ? Units.plain(number) : value)
                    + ", but must be " + limit + ". Give such a value.");
        }
    }

    /** Images a result folder, or a file of measured traces. Messages name it. */
    public ImageFiles image(Path data, int threads, Monitor monitor) {
        return BadInputException.naming(data, () -> {
            if (Files.isDirectory(data)) {
                StoredRuns stored = StoredRuns.open(data);
                return image(stored.observed(), stored.warnings(), threads, monitor);
            } else if (scan) {
                throw new BadInputException("--scan needs a result folder, whose model gives the beams. Leave it out.");
            }
            return image(TraceFile.read(data, interval), threads, monitor);
        });
    }

    /** Images measured traces, at the speed that their file gives if no other is chosen. */
    public ImageFiles image(ObservedData recording, int threads, Monitor monitor) {
        Double stated = recording.speed();
        if (speed == null && stated != null) {
            return Schema.with(this, "speed", stated)
                    .image(
                            recording.noting(List.of("the speed is the file's own, " + Units.plain(stated, 4)
                                    + " m/s. --speed gives another.")),
                            threads,
                            monitor);
        }
        return focus(Captures.of(recording, component, pitch, speed), null, List.of(), threads, monitor);
    }

    /** Images simulated shots. {@code warnings} are those of their runs. */
    public ImageFiles image(List<Inspection.Shot> shots, List<String> warnings, int threads, Monitor monitor) {
        Inspection simulated = new Inspection(shots, component);
        if (!scan && !simulated.isSector()) {
            return focus(simulated.capture(), simulated, warnings, threads, monitor);
        }
        List<String> all = new ArrayList<>(warnings);
        if (speed != null || view != null || !region.isEmpty() || !pixels.isEmpty()) {
            all.add(
                    "a scan is drawn with the model's own speeds and beams, so the options for focusing are passed over.");
        }
        return new ImageFiles(simulated.scan(threads, monitor), simulated.model(), Map.of(), all);
    }

    /** {@code simulated} is null for measured traces. */
    public ImageFiles focus(
            Capture read, @Nullable Inspection simulated, List<String> warnings, int threads, Monitor monitor) {
        Capture capture = delay == 0
                ? read
                : new Capture(
                        read.traces().stream()
                                .map(trace -> new Capture.Trace(
                                        trace.sender(), trace.receiver(), trace.start() - delay, trace.samples()))
                                .toList(),
                        read.interval(),
                        read.notes());
        Focusing focusing = focusing(capture, simulated);
        Map<String, Object> facts = new HashMap<>(Map.of(
                "speed",
                focusing.specimen().speed(),
                "view",
                focusing.view().toString(),
                "gain",
                Schema.choiceName(gain),
                "backgroundRemoved",
                focusing.removeBackground(),
                "angles",
                List.of(focusing.rays().from(), focusing.rays().to()),
                "deadZone",
                focusing.deadZone(),
                "delay",
                delay,
                "traces",
                capture.traces().size(),
                "frequency",
                capture.frequency()));
        if (focusing.view().shears()) {
            facts.put("shearSpeed", focusing.specimen().shearSpeed());
        }
        return new ImageFiles(
                focusing.image(capture, threads, monitor),
                simulated == null ? null : simulated.model(),
                facts,
                Stream.concat(warnings.stream(), capture.notes().stream()).toList());
    }

    private Focusing focusing(Capture capture, @Nullable Inspection simulated) {
        if (simulated == null && speed == null) {
            throw new BadInputException(
                    "measured traces do not tell the specimen's speed. Give it as --speed, in m/s.");
        }
        Specimen known = simulated == null ? new Specimen(0, 0, null, null) : simulated.specimen();
        UnaryOperator<Point> inModel =
                point -> simulated == null ? point : simulated.model().grid().fromWorld(point);
        Specimen specimen = new Specimen(
                Objects.requireNonNullElse(speed, known.speed()),
                Objects.requireNonNullElse(shearSpeed, known.shearSpeed()),
                backWall == null
                        ? known.backWall()
                        : Double.valueOf(inModel.apply(new Point(0, backWall)).z()),
                couplant.isEmpty()
                        ? known.couplant()
                        : new Specimen.Couplant(
                                couplant.get(0),
                                inModel.apply(new Point(0, couplant.get(1))).z()));
        double top = capture.positions().stream().mapToDouble(Point::z).min().orElseThrow();
        require(
                backWall == null || Objects.requireNonNull(specimen.backWall()) > top,
                "--back-wall",
                backWall,
                "below the transducers");
        // A speed that is given with no view is that of the wave to image, whichever it is.
        ImagingView path = view != null
                ? ImagingView.parse(view)
                : simulated == null || (speed != null && shearSpeed == null) ? ImagingView.DIRECT : simulated.view();
        Focusing usual = Focusing.usual(
                capture,
                specimen,
                path,
                simulated == null ? null : simulated.bounds(),
                background == Background.AUTOMATIC
                        ? Focusing.usuallyRemovesBackground(capture, specimen)
                        : background == Background.REMOVE);
        Pixels area = usual.pixels();
        if (!region.isEmpty()) {
            Point first = inModel.apply(new Point(region.get(0), region.get(1)));
            Point last = inModel.apply(new Point(region.get(2), region.get(3)));
            area = Pixels.over(
                    new Geometry.Rectangle(first.x(), first.z(), last.x(), last.z(), 0), area.x(1) - area.x(0));
        }
        if (!pixels.isEmpty()) {
            area = new Pixels(area.left(), area.top(), area.right(), area.bottom(), pixels.get(0), pixels.get(1));
        }
        return new Focusing(
                specimen,
                path,
                area,
                gain,
                usual.removeBackground(),
                !angles.isEmpty()
                        ? new Focusing.Rays(angles.get(0), angles.get(1))
                        : simulated == null ? usual.rays() : simulated.rays(),
                Objects.requireNonNullElse(deadZone, usual.deadZone()));
    }
}
