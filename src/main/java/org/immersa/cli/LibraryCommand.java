package org.immersa.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.immersion.cache.LibraryCache;
import org.immersa.immersion.compressed.CompressedLibrary;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.io.ModelFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Units;
import org.immersa.study.Study;
import org.immersa.study.job.Shard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "library", description = "Build a model's Green's library, or carry on building it.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LibraryCommand implements java.util.concurrent.Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "MODEL", description = "The model file.")
    private Path file;

    @Mixin
    private StudyOptions options;

    @Mixin
    private ClusterOptions cluster;

    @Override
    public Integer call() throws IOException {
        Model model = ModelFile.read(file);
        Study study = options.study();
        Monitor monitor = new ConsoleProgress(spec.commandLine().getErr());
        Library library = BadInputException.naming(file, () -> study.requireLibrary(model, monitor));
        cluster.dispatch(spec, List.of(file), options, new ClusterOptions.Work() {

            @Override
            public void prepare() {
                if (library instanceof CompressedLibrary compressed) {
                    compressed.buildWithoutProbes(model, study.threads(), monitor);
                }
                // A share past the last holds no run, so only what all shares need is made.
                library.buildShare(1, 1, study.threads(), monitor);
            }

            @Override
            public void run(@Nullable Shard shard) {
                if (shard == null) {
                    build(model, study);
                } else {
                    library.buildShare(shard.number() - 1, shard.count(), study.threads(), monitor);
                }
            }

            /** Every part has its own checksum, and the build makes whichever are missing or damaged. */
            @Override
            public void merge() {
                build(model, study);
            }
        });
        return 0;
    }

    private void build(Model model, Study study) {
        PrintWriter err = spec.commandLine().getErr();
        Library library = BadInputException.naming(file, () -> study.buildLibrary(model, new ConsoleProgress(err)));
        LibrarySummary summary = library.summary().orElseThrow();
        study.check(model).stream()
                .filter(problem -> problem.severity() == Problem.Severity.WARNING)
                .forEach(problem -> err.println("Warning: " + problem.message()));
        spec.commandLine()
                .getOut()
                .println("Library " + library.folder() + ": "
                        + Units.si((double) LibraryCache.bytes(library.folder()), "B") + ", "
                        + (summary.channels() == 0 ? "no probes" : summary.channels() + " channels") + ", built in "
                        + Units.duration(summary.buildSeconds())
                        + (summary.error() > 0 ? ", measured error " + Units.plain(summary.error(), 2) : ""));
    }
}
