package org.immersa.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.inversion.Observations;
import org.immersa.io.ModelFile;
import org.immersa.io.exports.Export;
import org.immersa.io.exports.Outbox;
import org.immersa.io.exports.Product;
import org.immersa.io.results.ObservationFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.job.Executor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "export",
        sortOptions = false,
        description = "Run a model and write traces, plots, snapshots, figures or movies. Needs no display.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExportCommand implements java.util.concurrent.Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "MODEL", description = "The model file.")
    private Path file;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Gets a folder named after the model.")
    private Path out;

    @Option(
            names = "--mode",
            paramLabel = "full|local|compare",
            description = "Default: local if the model is immersed, else full.")
    private @Nullable Mode mode;

    @Option(names = "--traces", split = ",", paramLabel = "FORMAT", description = "Traces, as csv, npy, su or segy.")
    private List<String> traces = new ArrayList<>();

    @Option(names = "--plots", split = ",", paramLabel = "FORMAT", description = "A plot of the traces, as svg or png.")
    private List<String> plots = new ArrayList<>();

    @Option(
            names = "--snapshots",
            split = ",",
            paramLabel = "FORMAT",
            description = "The field's values, as npy or su.")
    private List<String> snapshots = new ArrayList<>();

    @Option(
            names = "--figures",
            split = ",",
            paramLabel = "FORMAT",
            description = "Labelled pictures of the field, as png or svg.")
    private List<String> figures = new ArrayList<>();

    @Option(names = "--movie", split = ",", paramLabel = "FORMAT", description = "An animation, as mp4 or gif.")
    private List<String> movie = new ArrayList<>();

    @Option(
            names = "--field",
            paramLabel = "NAME",
            description = "The component to show, such as vz or p. Default: the first.")
    private String field = "";

    @Option(
            names = "--at",
            split = ",",
            paramLabel = "SECONDS",
            description = "Times of snapshots and figures. Default: half way through.")
    private List<Double> times = new ArrayList<>();

    @Option(
            names = "--dpi",
            paramLabel = "N",
            description = "Resolution of PNG files, which are 178 mm wide. Default: ${DEFAULT-VALUE}.")
    private int dpi = Export.PRINT_DPI;

    @Option(
            names = "--minus",
            paramLabel = "MODEL",
            description = "Also write the traces minus those of this model, as \"change\".")
    private @Nullable Path minus;

    @Option(
            names = "--observed",
            paramLabel = "FILE",
            description = "Traces to draw over the plot: CSV, SU, SEG-Y or .npy.")
    private @Nullable Path observed;

    @Option(
            names = "--interval",
            paramLabel = "SECONDS",
            description = "The observed traces' sample interval, if their file lacks it.")
    private @Nullable Double interval;

    @Option(
            names = "--with-model",
            description = "Put the whole model, with its grids and hidden shapes, into each figure and side file.")
    private boolean withModel;

    @Mixin
    private StudyOptions options;

    @Mixin
    private SolverOptions solvers;

    @Override
    public Integer call() throws IOException {
        Set<Product> products = EnumSet.noneOf(Product.class);
        Map.of("traces", traces, "plots", plots, "snapshots", snapshots, "figures", figures, "movie", movie)
                .forEach(
                        (kind, formats) -> formats.forEach(format -> products.add(product("--" + kind, kind, format))));
        Path folder = StudyOptions.folderFor(out, file);
        Model drawn = ModelFile.read(file);
        Mode chosen = mode != null ? mode : Mode.usual(Mode.LOCAL.asRun(solvers.applyTo(drawn)));
        Model model = solvers.applyTo(drawn, chosen);
        Executor executor = options.executor();
        Study study = executor.study();
        Monitor monitor = new ConsoleProgress(spec.commandLine().getErr());

        BadInputException.naming(file, () -> study.require(model, chosen, monitor));
        List<Observations.Trace> overlay = List.of();
        if (observed != null) {
            Observations read = ObservationFiles.readLeading(
                    observed, model, Export.component(model, field).name(), interval);
            read.warnings().forEach(note -> new ConsoleNews(spec.commandLine()).warn(observed + ": " + note));
            overlay = read.shots().get(0);
        }
        Model other = minus == null ? null : ModelFile.read(minus);
        if (other != null) {
            BadInputException.naming(Objects.requireNonNull(minus), () -> study.require(other, Mode.FULL, monitor));
        }
        Outbox written = new Export(
                        model,
                        chosen,
                        products,
                        field,
                        times.isEmpty() ? List.of(model.time().duration() / 2) : times,
                        dpi,
                        other,
                        overlay,
                        withModel)
                .replace(
                        folder,
                        executor,
                        Stream.of(file, minus, observed)
                                .filter(Objects::nonNull)
                                .toList(),
                        monitor);
        report(written, spec.commandLine());
        return 0;
    }

    static void report(Outbox written, picocli.CommandLine console) {
        written.notes().forEach(note -> console.getErr().println("Note: " + note));
        written.files().forEach(console.getOut()::println);
    }

    static Product product(String option, String kind, String format) {
        List<Product> known = Stream.of(Product.values())
                .filter(product -> product.kind().equals(kind))
                .toList();
        return known.stream()
                .filter(product -> product.format().equalsIgnoreCase(format.replaceFirst("(?i)^(sgy|seg-y)$", "segy")))
                .findFirst()
                .orElseThrow(() -> new BadInputException(option + " is \"" + format + "\", but must be among "
                        + known.stream().map(Product::format).collect(Collectors.joining(", "))
                        + ". Separate several with commas."));
    }
}
