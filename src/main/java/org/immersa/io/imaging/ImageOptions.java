package org.immersa.io.imaging;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.imaging.Background;
import org.immersa.imaging.Capture;
import org.immersa.imaging.Channels;
import org.immersa.imaging.Focusing;
import org.immersa.imaging.ImagingView;
import org.immersa.imaging.Inspection;
import org.immersa.imaging.Pixels;
import org.immersa.imaging.Registration;
import org.immersa.imaging.Setup;
import org.immersa.imaging.Specimen;
import org.immersa.imaging.Targets;
import org.immersa.io.ModelFile;
import org.immersa.io.observed.Captures;
import org.immersa.io.observed.ObservedData;
import org.immersa.io.observed.TraceFile;
import org.immersa.io.results.StoredRuns;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Key;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.signal.Gain;
import org.immersa.signal.LineSource;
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
        @Key(absent = "automatic") Removal background,
        @Key(optional = true) List<Double> angles,
        @Key @Nullable Double deadZone,
        @Key(absent = "0") double delay,
        @Key(absent = "false") boolean scan,
        @Key @Nullable String component,
        @Key @Nullable Double pitch,
        @Key @Nullable Double interval,
        @Key @Nullable String model,
        @Key(optional = true) List<String> targets,
        @Key(absent = "check") Check channels,
        @Key(absent = "false") boolean pointSources) {

    /** Whether dead, reversed and mis-scaled channels are looked for. */
    public enum Check {
        CHECK,
        KEEP
    }

    /** What is taken away of all that the traces share: by itself a profile's direct wave, or nothing, or level echoes too. */
    public enum Removal {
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

    /**
     * Images a result folder, or a file of measured traces. Messages name it.
     *
     * @param through the model that measured traces are imaged through, unless the key {@code model} names one
     */
    public ImageFiles image(Path data, @Nullable Model through, int threads, Monitor monitor) {
        Model drawn = model == null || Files.isDirectory(data) ? through : named(model);
        return BadInputException.naming(data, () -> {
            if (Files.isDirectory(data)) {
                StoredRuns stored = StoredRuns.open(data);
                return image(stored.observed(), stored.warnings(), threads, monitor);
            } else if (scan) {
                throw new BadInputException("--scan needs a result folder, whose model gives the beams. Leave it out.");
            }
            return image(TraceFile.read(data, interval), drawn, threads, monitor);
        });
    }

    /** Images measured traces through a model. With none, it takes the speed that their file gives if no other is chosen. */
    public ImageFiles image(ObservedData recording, @Nullable Model drawn, int threads, Monitor monitor) {
        Double stated = recording.speed();
        if (drawn != null) {
            double typical = usable(drawn).materialsInUse().stream()
                    .mapToDouble(material -> material.speed(drawn.physics()))
                    .max()
                    .orElseThrow();
            Capture capture = Captures.of(recording, component, pitch, speed != null ? speed : typical);
            return focus(Registration.in(drawn, capture), drawn, List.of(), threads, monitor);
        } else if (speed == null && stated != null) {
            return Schema.with(this, "speed", stated)
                    .image(
                            recording.noting(List.of("the speed is the file's own, " + Units.plain(stated, 4)
                                    + " m/s. --speed gives another.")),
                            null,
                            threads,
                            monitor);
        }
        return focus(Captures.of(recording, component, pitch, speed), null, List.of(), threads, monitor);
    }

    /** Images simulated shots. {@code warnings} are those of their runs. */
    public ImageFiles image(List<Inspection.Shot> shots, List<String> warnings, int threads, Monitor monitor) {
        Inspection simulated = new Inspection(shots, component);
        if (!scan && !simulated.isSector()) {
            Model own = simulated.model();
            Model drawn = model == null ? own : named(model);
            Capture capture = simulated.capture();
            return focus(
                    model == null
                            ? capture
                            : capture.moved(
                                    point -> drawn.grid().fromWorld(own.grid().toWorld(point))),
                    drawn,
                    warnings,
                    threads,
                    monitor);
        }
        List<String> all = new ArrayList<>(warnings);
        if (speed != null || model != null || view != null || !region.isEmpty() || !pixels.isEmpty()) {
            all.add(
                    "a scan is drawn with the model's own speeds and beams, so the options for focusing are passed over.");
        }
        return new ImageFiles(simulated.scan(threads, monitor), simulated.model(), Map.of(), all);
    }

    private static Model named(String file) {
        Model drawn = ModelFile.read(Path.of(file));
        return BadInputException.naming(Path.of(file), () -> usable(drawn));
    }

    /** A model need have no source to give travel times. */
    private static Model usable(Model drawn) {
        if (!drawn.sources().isEmpty() || !Validation.hasMedium(drawn)) {
            Validation.require(drawn);
        }
        return drawn;
    }

    /** The capture must be in the model's coordinates, if there is one. */
    public ImageFiles focus(Capture read, @Nullable Model drawn, List<String> warnings, int threads, Monitor monitor) {
        if (drawn == null && speed == null) {
            throw new BadInputException(
                    "measured traces do not tell the specimen's speed. Give it as --speed, in m/s, or draw the specimen and give --model.");
        }
        Setup setup = drawn == null ? null : new Setup(drawn, read);
        List<Integer> left = leftOut(drawn);
        UnaryOperator<Point> inModel = drawn == null ? point -> point : drawn.grid()::fromWorld;
        Specimen specimen = specimen(setup == null ? null : setup.specimen(left), read, inModel);
        Capture capture = (channels == Check.CHECK ? Channels.checked(read) : Channels.withoutSilence(read))
                .mapped(trace -> new Capture.Trace(
                        trace.sender(), trace.receiver(), trace.start() - delay, trace.samples(), trace.fired()));
        // A speed that is given with no view is that of the wave to image, whichever it is.
        ImagingView path = view != null
                ? ImagingView.parse(view)
                : speed != null
                                && shearSpeed == null
                                && !Focusing.usualView(read, specimen).shears()
                        ? ImagingView.DIRECT
                        : setup == null ? Focusing.usualView(read, specimen) : setup.view(specimen);
        // In a profile the direct wave hides what is shallow. With a back wall the traces are left whole, as an
        // inspector sees them.
        boolean removes = background == Removal.REMOVE
                || (background == Removal.AUTOMATIC && capture.isProfile() && specimen.backWall() == null);
        Focusing usual = Focusing.usual(
                capture,
                specimen,
                path,
                !angles.isEmpty()
                        ? new Focusing.Rays(angles.get(0), angles.get(1))
                        : setup == null ? Focusing.Rays.ALL : setup.rays(),
                setup == null ? null : setup.bounds(),
                removes);
        Focusing focusing = new Focusing(
                specimen,
                path,
                area(usual.pixels(), inModel),
                gain,
                usual.rays(),
                Objects.requireNonNullElse(deadZone, usual.deadZone()));
        Map<String, Object> facts = facts(focusing, capture, removes);
        if (drawn != null) {
            facts.put("targets", left.stream().map(k -> name(drawn, k)).toList());
        }
        if (removes) {
            capture = background == Removal.REMOVE
                    ? Background.withoutCommonEchoes(capture, specimen.speed())
                    : Background.withoutDirectWave(capture, specimen.speed());
        }
        if (pointSources) {
            double step = capture.interval();
            capture = capture.mapped(trace -> trace.with(
                    LineSource.fromPoint(Capture.withoutMean(trace.samples()), trace.start(), step, specimen.speed())));
        }
        return new ImageFiles(
                focusing.image(capture, threads, monitor),
                drawn,
                facts,
                Stream.of(warnings, capture.notes(), focusing.doubts(capture))
                        .flatMap(List::stream)
                        .toList());
    }

    /** The places in a model's list of the shapes that bend no ray. */
    private List<Integer> leftOut(@Nullable Model drawn) {
        if (drawn == null) {
            require(targets.isEmpty(), "--targets", targets, "left out where there is no model");
            return List.of();
        } else if (targets.isEmpty()) {
            return Targets.in(drawn);
        }
        List<String> names = IntStream.range(0, drawn.shapes().size())
                .mapToObj(k -> name(drawn, k))
                .toList();
        IntFunction<List<String>> aliases = k -> List.of(names.get(k), String.valueOf(k + 1));
        for (String target : targets) {
            require(
                    target.equals("none")
                            || IntStream.range(0, names.size())
                                    .mapToObj(aliases)
                                    .anyMatch(each -> each.contains(target)),
                    "--targets",
                    target,
                    "none, or the names or numbers of shapes " + names);
        }
        return IntStream.range(0, names.size())
                .filter(k -> aliases.apply(k).stream().anyMatch(targets::contains))
                .boxed()
                .toList();
    }

    private static String name(Model drawn, int shape) {
        String name = drawn.shapes().get(shape).name();
        return name.isEmpty() ? String.valueOf(shape + 1) : name;
    }

    /** What the model has, if there is one, with all that the options give in its place. */
    private Specimen specimen(@Nullable Specimen drawn, Capture capture, UnaryOperator<Point> inModel) {
        Double wall =
                backWall == null ? null : inModel.apply(new Point(0, backWall)).z();
        require(
                wall == null || capture.positions().stream().anyMatch(position -> position.z() < wall),
                "--back-wall",
                backWall,
                "below the transducers");
        if (drawn != null && couplant.isEmpty()) {
            return drawn.withSpeeds(speed, shearSpeed).withBackWall(wall);
        }
        return Specimen.level(
                speed != null ? speed : drawn == null ? 0 : drawn.speed(),
                shearSpeed != null ? shearSpeed : drawn == null ? 0 : drawn.shearSpeed(),
                wall != null || drawn == null ? wall : drawn.backWall(),
                couplant.isEmpty()
                        ? null
                        : new Specimen.Couplant(
                                couplant.get(0),
                                inModel.apply(new Point(0, couplant.get(1))).z()));
    }

    private Pixels area(Pixels usual, UnaryOperator<Point> inModel) {
        Pixels area = usual;
        if (!region.isEmpty()) {
            Point first = inModel.apply(new Point(region.get(0), region.get(1)));
            Point last = inModel.apply(new Point(region.get(2), region.get(3)));
            area = Pixels.over(
                    new Geometry.Rectangle(first.x(), first.z(), last.x(), last.z(), 0), usual.x(1) - usual.x(0));
        }
        return pixels.isEmpty()
                ? area
                : new Pixels(area.left(), area.top(), area.right(), area.bottom(), pixels.get(0), pixels.get(1));
    }

    private Map<String, Object> facts(Focusing focusing, Capture capture, boolean removes) {
        Map<String, Object> facts = new HashMap<>();
        facts.put("speed", focusing.specimen().speed());
        if (focusing.view().shears()) {
            facts.put("shearSpeed", focusing.specimen().shearSpeed());
        }
        facts.put("view", focusing.view().toString());
        facts.put("gain", Schema.choiceName(gain));
        facts.put("backgroundRemoved", removes);
        facts.put("angles", List.of(focusing.rays().from(), focusing.rays().to()));
        facts.put("deadZone", focusing.deadZone());
        facts.put("pointSources", pointSources);
        facts.put("delay", delay);
        facts.put("traces", capture.traces().size());
        facts.put("frequency", capture.frequency());
        return facts;
    }
}
