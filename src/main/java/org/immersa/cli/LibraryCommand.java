package org.immersa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.immersa.immersion.Library;
import org.immersa.immersion.LibraryCache;
import org.immersa.immersion.Summary;
import org.immersa.io.ModelFile;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Units;
import org.immersa.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "library", description = "Build a model's Green's library, or carry on building it.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LibraryCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "MODEL", description = "The model file.")
    private Path file;

    @Mixin
    private StudyOptions options;

    @Override
    public void run() {
        Model model = ModelFile.read(file);
        Study study = options.study();
        PrintWriter err = spec.commandLine().getErr();
        Library library = StudyOptions.naming(file, () -> study.buildLibrary(model, new ConsoleProgress(err)));
        Summary summary = library.summary().orElseThrow();
        study.check(model).stream()
                .filter(problem -> problem.severity() == Problem.Severity.WARNING)
                .forEach(problem -> err.println("Warning: " + problem.message()));
        spec.commandLine()
                .getOut()
                .println("Library " + library.folder() + ": "
                        + Units.si((double) LibraryCache.bytes(library.folder()), "B") + ", "
                        + summary.channels() + " channels, built in " + Units.duration(summary.buildSeconds())
                        + (summary.error() > 0 ? ", measured error " + Units.plain(summary.error(), 2) : ""));
    }
}
