package org.immersa.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.immersa.model.BadInputException;
import org.immersa.study.Study;
import org.immersa.study.job.Executor;
import org.immersa.study.system.Home;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that computes. */
final class StudyOptions {
    private static final int MOST_THREADS = 1024;

    @Option(
            names = "--cache",
            paramLabel = "DIR",
            description = "Where libraries are kept. Default: the user's cache folder.")
    private @Nullable Path cache;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use. Default: all cores. Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    Study study() {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new BadInputException("--threads is " + threads + ", but must be from 1 to " + MOST_THREADS
                    + ". Give the number of cores, or leave it out.");
        }
        return new Study(folder("--cache", cache()), threads);
    }

    Executor executor() {
        return new Executor(study());
    }

    /** The folder within --out that is named after a model file. */
    static Path folderFor(Path out, Path model) {
        return folder("--out", out.resolve(RunCommand.folderName(model)));
    }

    Path cache() {
        return cache != null ? cache : Home.cache();
    }

    /** A folder that exists or can be made. */
    static Path folder(String option, Path folder) {
        for (Path part = folder; part != null; part = part.getParent()) {
            if (Files.exists(part) && !Files.isDirectory(part)) {
                throw new BadInputException(option + " is " + folder + ", but " + part + " is a file. Name a folder.");
            }
        }
        return folder;
    }
}
