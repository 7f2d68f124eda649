package org.immersa.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.immersa.compute.Monitor;
import org.immersa.io.ModelFile;
import org.immersa.model.BadInputException;
import org.immersa.study.Mode;
import org.immersa.study.TimeReversal;
import org.immersa.study.job.Executor;
import org.immersa.study.run.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "reverse",
        description = "Run a model, and write another in which its receivers play their traces backward.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReverseCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "MODEL", description = "A model file with receivers.")
    private Path file;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The model file to write.")
    private Path out;

    @Mixin
    private StudyOptions options;

    @Override
    public Integer call() throws IOException {
        var model = ModelFile.read(file);
        if (Files.isDirectory(out) || (Files.exists(out) && Files.isSameFile(file, out))) {
            throw new BadInputException(
                    "--out is " + out + ", but must be neither a folder nor the model itself. Name a new file.");
        }
        Executor executor = options.executor();
        Monitor monitor = new ConsoleProgress(spec.commandLine().getErr());
        Result result = BadInputException.naming(file, () -> executor.run(model, Mode.FULL, monitor));
        result.warnings().forEach(warning -> spec.commandLine().getErr().println("Warning: " + file + ": " + warning));
        ModelFile.write(out, BadInputException.naming(file, () -> TimeReversal.of(model, result.traces())));
        spec.commandLine().getOut().println(out);
        return 0;
    }
}
