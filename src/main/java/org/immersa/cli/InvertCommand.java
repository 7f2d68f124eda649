package org.immersa.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.inversion.Explanation;
import org.immersa.inversion.FreeNumber;
import org.immersa.inversion.Inversion;
import org.immersa.inversion.InversionOptions;
import org.immersa.inversion.Outcome;
import org.immersa.inversion.Request;
import org.immersa.io.ModelFile;
import org.immersa.io.results.InversionFolder;
import org.immersa.io.results.InversionRequest;
import org.immersa.io.results.OutputFolder;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.study.Mode;
import org.immersa.study.job.Executor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "invert",
        description =
                "Find what lies inside S_rec from observed traces: fit the numbers of shapes, or image every node. A killed inversion goes on from its last iteration.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InvertCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "MODEL", description = "The starting model, with its survey and S_rec.")
    private Path file;

    @Option(
            names = "--observed",
            required = true,
            paramLabel = "DATA",
            description = "A result folder of run, or a file of traces.")
    private Path observed;

    @Option(
            names = "--baseline",
            paramLabel = "DATA",
            description = "An earlier survey. The difference of the two is fitted.")
    private @Nullable Path baseline;

    @Option(
            names = "--fit",
            split = ",",
            paramLabel = "SHAPE:PROPERTY[=LEAST:MOST]",
            description = "Numbers to find, such as notch:x,notch:angle=0:90.")
    private List<String> fit = new ArrayList<>();

    @Option(
            names = "--image",
            split = ",",
            paramLabel = "PROPERTY",
            description = "Properties to image: vp, vs, density or permittivity.")
    private List<String> image = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Gets a folder named after the model.")
    private Path out;

    @Option(
            names = "--component",
            paramLabel = "NAME",
            description = "What a file's traces are, unless it says so. Needed only if the model records several.")
    private @Nullable String component;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description = "The most in each stage. Default: ${DEFAULT-VALUE}.")
    private int iterations = InversionOptions.DEFAULT.iterations();

    @Option(
            names = "--stages",
            split = ",",
            paramLabel = "HZ",
            description = "The highest frequency of each early stage. Default: one, from the wavelet.")
    private List<Double> stages = new ArrayList<>();

    @Option(
            names = "--bound",
            paramLabel = "FRACTION",
            description = "The largest change in an image. Default: ${DEFAULT-VALUE}.")
    private double bound = InversionOptions.DEFAULT.bound();

    @Option(
            names = "--smoothing",
            paramLabel = "M",
            description =
                    "The length over which an image's updates are smoothed. Default: a twelfth of the peak wavelength.")
    private @Nullable Double smoothing;

    @Option(
            names = "--total-variation",
            paramLabel = "WEIGHT",
            description = "Favours flat bodies with sharp edges; 0 turns it off. Default: ${DEFAULT-VALUE}.")
    private double totalVariation = InversionOptions.DEFAULT.totalVariation();

    @Option(
            names = "--estimate-wavelet",
            description = "Estimate each shot's wavelet from the data, even if the model's seems right.")
    private boolean estimateWavelet;

    @Option(
            names = "--point-sources",
            description = "The data is from point sources. Correct it to the line sources of two dimensions.")
    private boolean pointSources;

    @Option(names = "--shots", split = ",", paramLabel = "N", description = "The shots to use, from 1. Default: all.")
    private List<Integer> shots = new ArrayList<>();

    @Option(names = "--mute-time", paramLabel = "S", description = "Leave out all before this time.")
    private double muteTime;

    @Option(
            names = "--mute-speed",
            paramLabel = "M_PER_S",
            description = "The mute ends later by the offset over this speed.")
    private @Nullable Double muteSpeed;

    @Option(names = "--least-offset", paramLabel = "M", description = "Leave out receivers nearer the source.")
    private double leastOffset;

    @Option(names = "--most-offset", paramLabel = "M", description = "Leave out receivers farther from the source.")
    private @Nullable Double mostOffset;

    @Option(names = "--full-grid", description = "Run the whole grid, to compare the cost.")
    private boolean fullGrid;

    @Mixin
    private StudyOptions options;

    @Override
    public Integer call() throws IOException {
        Model model = ModelFile.read(file);
        Executor executor = options.executor();
        PrintWriter err = spec.commandLine().getErr();
        PrintWriter report = spec.commandLine().getOut();
        Monitor monitor = new ConsoleProgress(err);
        BadInputException.naming(file, () -> executor.study().require(model, Mode.FULL, monitor));
        Request request = new InversionRequest(
                        fit,
                        image,
                        baseline == null ? "" : baseline.toString(),
                        component,
                        new InversionOptions(
                                iterations,
                                stages,
                                bound,
                                smoothing,
                                totalVariation,
                                estimateWavelet,
                                pointSources,
                                shots,
                                muteTime,
                                muteSpeed,
                                leastOffset,
                                mostOffset,
                                fullGrid))
                .read(model, observed);
        try (OutputFolder folder = InversionFolder.open(
                StudyOptions.folderFor(out, file),
                model,
                Stream.of(file, observed, baseline).filter(Objects::nonNull).toList())) {
            Outcome outcome = new Inversion(request, executor, monitor).run(iterate -> {
                report.println("Iteration " + iterate.number() + " (" + iterate.stage() + "): misfit "
                        + Units.plain(iterate.misfit(), 4));
                report.flush();
            });
            outcome.notes().forEach(note -> err.println("Warning: " + note));
            InversionFolder.write(folder, request, outcome).forEach(note -> err.println("Note: " + note));
            report.println(outcome.stop());
            report.println(outcome.explanation().summary());
            boolean explains = outcome.explanation().explains();
            if (!explains) {
                report.println(Explanation.FAILURE + ".");
            }
            for (int k = 0; k < request.fit().size(); k++) {
                FreeNumber free = request.fit().get(k);
                double error = outcome.errors().get(k);
                report.println((free.label() + " = "
                                        + Units.plain(outcome.last().values().get(k), 6)
                                        + (Double.isFinite(error) ? " +/- " + Units.plain(error, 2) : "") + " "
                                        + free.unit(model))
                                .strip()
                        + (Double.isFinite(error) || !explains ? "" : ", which the data does not determine"));
            }
            report.println("Wrote " + folder.folder());
        }
        return 0;
    }
}
