package org.immersa.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.immersa.io.file.Disk;
import org.immersa.io.imaging.ImageFiles;
import org.immersa.io.imaging.ImageOptions;
import org.immersa.io.results.News;
import org.immersa.io.results.OutputFolder;
import org.immersa.model.BadInputException;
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
            names = "--model",
            paramLabel = "MODEL",
            description = "A model of the specimen, through which the rays are traced. Default: a result folder's own.")
    private @Nullable String model;

    @Option(
            names = "--targets",
            split = ",",
            paramLabel = "SHAPE,...",
            hideParamSyntax = true,
            description =
                    "The model's shapes that bend no ray, by name or number, or none. Default: its cracks and small bodies.")
    private List<String> targets = new ArrayList<>();

    @Option(
            names = "--speed",
            paramLabel = "M_PER_S",
            description =
                    "Of the longitudinal wave, or the only one, all through the specimen. Default: the model's speeds.")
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
            description = "In metres. Default: the model, or what lies under the transducers.")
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
                    "Remove takes away all that every trace of an offset holds, level reflectors too. Default: only the direct wave, from a profile with no back wall.")
    private ImageOptions.Removal background = ImageOptions.Removal.AUTOMATIC;

    @Option(
            names = "--channels",
            paramLabel = "check|keep",
            description = "Check finds dead, reversed and mis-scaled channels, and allows for them. Default: check.")
    private ImageOptions.Check channels = ImageOptions.Check.CHECK;

    @Option(
            names = "--point-sources",
            description =
                    "The data is from point sources. Correct it to the line sources of two dimensions, so that levels compare with a simulation's.")
    private boolean pointSources;

    @Option(
            names = "--angles",
            split = ",",
            paramLabel = "FROM,TO",
            hideParamSyntax = true,
            description =
                    "Sum only rays that leave a transducer between these degrees from the vertical. Default: all, or a transducer's main lobe.")
    private List<Double> angles = new ArrayList<>();

    @Option(
            names = "--dead-zone",
            paramLabel = "M",
            description =
                    "List no indication this near a transducer. Default: four wavelengths, or a half with no background.")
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

    @Override
    public Integer call() throws IOException {
        if (!(Schema.choices(Gain.class).get(gain) instanceof Gain lift)) {
            throw new BadInputException("--gain is " + gain + ", but must be one of "
                    + String.join(", ", Schema.choices(Gain.class).keySet()) + ". Give such a value.");
        }
        ImageOptions chosen = new ImageOptions(
                speed,
                shearSpeed,
                view,
                backWall,
                couplant,
                region,
                counts,
                lift,
                background,
                angles,
                deadZone,
                delay,
                scan,
                component,
                pitch,
                interval,
                model,
                targets,
                channels,
                pointSources);
        chosen.check();
        int threads = options.study().threads();
        String name = Files.isDirectory(data)
                ? String.valueOf(data.toAbsolutePath().normalize().getFileName())
                : Disk.stem(data);
        Path folder = StudyOptions.folder("--out", out.resolve(name));
        News news = new ConsoleNews(spec.commandLine());
        ImageFiles files;
        try (OutputFolder output =
                ImageFiles.open(folder, model == null ? List.of(data) : List.of(data, Path.of(model)))) {
            files = chosen.image(
                    data, null, threads, new ConsoleProgress(spec.commandLine().getErr()));
            files.warnings().forEach(warning -> news.warn(data + ": " + warning));
            files.write(output).forEach(news::note);
        }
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
}
