package org.immersa.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.io.ModelFile;
import org.immersa.io.OutputFolder;
import org.immersa.io.SweepFolder;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.model.Shots;
import org.immersa.study.Mode;
import org.immersa.study.ParameterSweep;
import org.immersa.study.Study;
import org.immersa.study.Variation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "sweep",
        description =
                "Vary one or two properties of an interior shape. Writes each variant's traces, and their misfits against a reference.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SweepCommand implements java.util.concurrent.Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "MODEL", description = "The model file.")
    private Path file;

    @Option(
            names = "--shape",
            required = true,
            paramLabel = "NAME|N",
            description = "The shape's name, or its number from 1.")
    private String shape;

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "PROPERTY=FROM:TO:COUNT",
            description = "Such as angle=0:90:10, x=0.9:1.1:21 or vp=3000:5000:5. Give it once or twice.")
    private List<String> ranges;

    @Option(
            names = "--reference",
            paramLabel = "MODEL",
            description = "The model whose traces the misfit is against. Default: MODEL as drawn.")
    private @Nullable Path reference;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Gets a folder named after the model.")
    private Path out;

    @Mixin
    private StudyOptions options;

    @Mixin
    private ClusterOptions cluster;

    @Override
    public Integer call() throws IOException {
        Model model = ModelFile.read(file);
        Study study = options.study();
        Monitor monitor = new ConsoleProgress(spec.commandLine().getErr());
        int index = shapeIndex(model);
        ParameterSweep sweep = StudyOptions.naming(
                file,
                () -> new ParameterSweep(
                        model,
                        ranges.stream().map(range -> variation(index, range)).toList()));
        Path folder = StudyOptions.folder("--out", out.resolve(RunCommand.folderName(file)));
        Model pinned = reference == null ? sweep.base() : ModelFile.read(reference);
        Path pinnedFile = reference == null ? file : reference;
        Mode mode = pinned.immersion() == null ? Mode.FULL : Mode.LOCAL;
        StudyOptions.naming(pinnedFile, () -> study.require(pinned, mode, monitor));
        if (model.shots() != null) {
            spec.commandLine()
                    .getErr()
                    .println("Note: " + file + ": a sweep runs the survey as drawn, and not its " + Shots.count(model)
                            + " shots. For the whole series, give a file for each variant to 'immersa run'.");
        }
        cluster.dispatch(
                spec,
                List.of(file),
                options,
                new SweepWork(
                        study,
                        sweep,
                        pinned,
                        () -> StudyOptions.naming(pinnedFile, () -> study.run(pinned, mode, monitor)),
                        new OutputFolder(
                                folder,
                                model,
                                OutputFolder.Kind.SWEEP,
                                SweepWork.fingerprint(sweep, pinned),
                                SweepFolder.files(sweep),
                                List.of(file, pinnedFile)),
                        spec.commandLine()));
        return 0;
    }

    private int shapeIndex(Model model) {
        List<String> names = model.shapes().stream().map(Shape::name).toList();
        int index = names.contains(shape)
                ? names.indexOf(shape)
                : shape.matches("\\d{1,9}") ? Integer.parseInt(shape) - 1 : -1;
        if (index < 0 || index >= names.size()) {
            throw new BadInputException("--shape is \"" + shape + "\", but " + file + " has " + names.size()
                    + " shapes, with the names "
                    + names.stream().filter(name -> !name.isEmpty()).toList() + ". Give a name, or a number from 1.");
        }
        return index;
    }

    private static Variation variation(int shape, String range) {
        String[] parts = range.split("[=:]", -1);
        try {
            if (parts.length == 4 && Integer.parseInt(parts[3]) <= ParameterSweep.MOST_VARIANTS) {
                return Variation.range(
                        shape,
                        parts[0],
                        Double.parseDouble(parts[1]),
                        Double.parseDouble(parts[2]),
                        Integer.parseInt(parts[3]));
            }
        } catch (NumberFormatException e) {
            // The same message serves.
        }
        throw new BadInputException(
                "--vary is \"" + range + "\", but must be PROPERTY=FROM:TO:COUNT with a count of at most "
                        + ParameterSweep.MOST_VARIANTS + ", such as radius=0.02:0.05:4.");
    }
}
