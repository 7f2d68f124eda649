package org.immersa.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.immersa.compute.AtomicFile;
import org.immersa.compute.Monitor;
import org.immersa.imaging.Capture;
import org.immersa.imaging.Focusing;
import org.immersa.imaging.ImagingView;
import org.immersa.imaging.Inspection;
import org.immersa.imaging.Pixels;
import org.immersa.imaging.Specimen;
import org.immersa.io.file.Disk;
import org.immersa.io.imaging.ImageFiles;
import org.immersa.io.imaging.MeasuredData;
import org.immersa.io.imaging.StoredRuns;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.signal.Gain;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "image",
        description =
                "Make an image of what scattered the waves, and list its indications: total focusing for arrays, and migration for scans, radar profiles and shots.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ImageCommand implements Callable<Integer> {
    private static final int LISTED = 8;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "DATA",
            description = "A result folder of run, or measured traces: .mat, .npy, .csv, .su or .sgy.")
    private Path data;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Gets a folder with image.npy, image.png, image.svg and report.json.")
    private Path out;

    @Option(
            names = "--speed",
            paramLabel = "M_PER_S",
            description = "Of the specimen's longitudinal wave, or its only one. Default: the model's.")
    private @Nullable Double speed;

    @Option(names = "--shear-speed", paramLabel = "M_PER_S", description = "For views with a T. Default: the model's.")
    private @Nullable Double shearSpeed;

    @Option(
            names = "--view",
            paramLabel = "VIEW",
            description = "The legs out and back, such as L-L, L-T, or LT-T for a half skip. Default: direct.")
    private @Nullable String view;

    @Option(
            names = "--back-wall",
            paramLabel = "Z",
            description = "In metres, for views that skip. Default: the model's.")
    private @Nullable Double backWall;

    @Option(
            names = "--couplant",
            split = ",",
            paramLabel = "SPEED,Z",
            hideParamSyntax = true,
            description = "A water path's speed, and the z of the surface where it ends. Default: the model's.")
    private List<Double> couplant = new ArrayList<>();

    @Option(
            names = "--region",
            split = ",",
            paramLabel = "LEFT,TOP,RIGHT,BOTTOM",
            hideParamSyntax = true,
            description = "In metres. Default: the model, or what lies under the probes.")
    private List<Double> region = new ArrayList<>();

    @Option(
            names = "--pixels",
            split = ",",
            paramLabel = "COLUMNS,ROWS",
            hideParamSyntax = true,
            description = "Default: eight to a wavelength.")
    private List<Integer> counts = new ArrayList<>();

    @Option(
            names = "--gain",
            paramLabel = "none|time|time-squared|automatic|balanced",
            description = "Lifts late echoes. Default: none.")
    private String gain = "none";

    @Option(
            names = "--background",
            paramLabel = "keep|remove",
            description =
                    "Remove takes the median trace of each offset away. Default: remove for a profile with no back wall.")
    private @Nullable Background background;

    @Option(
            names = "--angles",
            split = ",",
            paramLabel = "FROM,TO",
            hideParamSyntax = true,
            description =
                    "Sum only rays that leave a probe between these degrees from the vertical. Default: all, or a probe's main lobe.")
    private List<Double> angles = new ArrayList<>();

    @Option(
            names = "--dead-zone",
            paramLabel = "M",
            description =
                    "List no indication this near a probe. Default: four wavelengths, or a half with no background.")
    private @Nullable Double deadZone;

    @Option(
            names = "--delay",
            paramLabel = "S",
            description = "Taken from every time: the instrument's delay. Default: 0.")
    private double delay;

    @Option(
            names = "--scan",
            description =
                    "Draw a simulated scan's A-scans along their beams, with no focusing: a B-scan. A sector scan is always drawn so.")
    private boolean scan;

    @Option(
            names = "--component",
            paramLabel = "NAME",
            description = "Of a result folder. Default: signal, or the one that pairs with the source.")
    private @Nullable String component;

    @Option(
            names = "--pitch",
            paramLabel = "M",
            description = "Between the elements or traces of a file with no positions.")
    private @Nullable Double pitch;

    @Option(names = "--interval", paramLabel = "S", description = "Between the samples of a file with no times.")
    private @Nullable Double interval;

    @Mixin
    private StudyOptions options;

    private enum Background {
        KEEP,
        REMOVE
    }

    @Override
    public Integer call() throws IOException {
        checkOptions();
        int threads = options.study().threads();
        String name = Files.isDirectory(data)
                ? String.valueOf(data.toAbsolutePath().normalize().getFileName())
                : Disk.stem(data);
        Path folder = StudyOptions.folder("--out", out.resolve(name));
        if (StoredRuns.holdsARun(folder)) {
            throw new BadInputException("--out is " + out + ", but " + folder
                    + " holds a run, whose report.json would be lost. Name another folder.");
        }
        AtomicFile.requireWritable(folder);
        Monitor monitor = new ConsoleProgress(spec.commandLine().getErr());
        ImageFiles files = Disk.naming(data, () -> image(threads, monitor));
        files.writeFolder(folder);
        PrintWriter console = spec.commandLine().getOut();
        console.println(folder + ": " + files.image().method() + ", "
                + files.image().pixels().columns() + " x "
                + files.image().pixels().rows() + " pixels, "
                + files.image().indications().size() + " indications");
        files.image().indications().stream()
                .limit(LISTED)
                .forEach(peak -> console.println(String.format(
                        Locale.ROOT,
                        "  x %-10s z %-10s %5.1f dB",
                        Units.si(files.own(peak.at()).x(), "m"),
                        Units.si(files.own(peak.at()).z(), "m"),
                        peak.db())));
        return 0;
    }

    private void checkOptions() {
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
        require(counts.isEmpty() || counts.size() == 2, "--pixels", counts, "two numbers: columns and rows");
        require(
                Schema.choices(Gain.class).containsKey(gain),
                "--gain",
                gain,
                "one of " + String.join(", ", Schema.choices(Gain.class).keySet()));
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

    private ImageFiles image(int threads, Monitor monitor) {
        Inspection simulated = Files.isDirectory(data) ? new Inspection(StoredRuns.read(data), component) : null;
        if (simulated != null && (scan || simulated.isSector())) {
            if (speed != null || view != null || !region.isEmpty() || !counts.isEmpty()) {
                spec.commandLine()
                        .getErr()
                        .println(
                                "Note: a scan is drawn with the model's own speeds and beams, so the options for focusing are passed over.");
            }
            return new ImageFiles(simulated.scan(threads, monitor), simulated.model(), Map.of());
        }
        Capture read = simulated == null ? MeasuredData.read(data, pitch, interval) : simulated.capture();
        if (simulated == null && scan) {
            throw new BadInputException("--scan needs a result folder, whose model gives the beams. Leave it out.");
        }
        Capture capture = delay == 0
                ? read
                : new Capture(
                        read.traces().stream()
                                .map(trace -> new Capture.Trace(
                                        trace.sender(), trace.receiver(), trace.start() - delay, trace.samples()))
                                .toList(),
                        read.interval(),
                        read.notes());
        capture.notes().forEach(note -> spec.commandLine().getErr().println("Warning: " + data + ": " + note));
        Focusing focusing = focusing(capture, simulated);
        Map<String, Object> facts = new HashMap<>(Map.of(
                "speed",
                focusing.specimen().speed(),
                "view",
                focusing.view().toString(),
                "gain",
                gain,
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
                capture.frequency(),
                "warnings",
                capture.notes()));
        if (focusing.view().shears()) {
            facts.put("shearSpeed", focusing.specimen().shearSpeed());
        }
        return new ImageFiles(
                focusing.image(capture, threads, monitor), simulated == null ? null : simulated.model(), facts);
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
                "below the probes");
        // A speed that is given with no view is that of the wave to image, whichever it is.
        ImagingView path = view != null
                ? ImagingView.parse(view)
                : simulated == null || (speed != null && shearSpeed == null) ? ImagingView.DIRECT : simulated.view();
        Focusing usual = Focusing.usual(
                capture,
                specimen,
                path,
                simulated == null ? null : simulated.bounds(),
                background == null
                        ? Focusing.usuallyRemovesBackground(capture, specimen)
                        : background == Background.REMOVE);
        Pixels pixels = usual.pixels();
        if (!region.isEmpty()) {
            Point first = inModel.apply(new Point(region.get(0), region.get(1)));
            Point last = inModel.apply(new Point(region.get(2), region.get(3)));
            pixels = Pixels.over(
                    new Geometry.Rectangle(first.x(), first.z(), last.x(), last.z(), 0), pixels.x(1) - pixels.x(0));
        }
        if (!counts.isEmpty()) {
            pixels = new Pixels(
                    pixels.left(), pixels.top(), pixels.right(), pixels.bottom(), counts.get(0), counts.get(1));
        }
        return new Focusing(
                specimen,
                path,
                pixels,
                (Gain) Objects.requireNonNull(Schema.choices(Gain.class).get(gain)),
                usual.removeBackground(),
                !angles.isEmpty()
                        ? new Focusing.Rays(angles.get(0), angles.get(1))
                        : simulated == null ? usual.rays() : simulated.rays(),
                Objects.requireNonNullElse(deadZone, usual.deadZone()));
    }
}
