package org.immersa.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.StringJoiner;
import org.immersa.io.results.News;
import org.immersa.model.Units;
import org.immersa.study.run.Illusion;
import org.immersa.study.run.Result;
import org.immersa.study.run.RunName;
import picocli.CommandLine;

/** Prints a job's news: a line on each shot to standard output, and all else to standard error. */
record ConsoleNews(CommandLine console) implements News {
    @Override
    public void note(String text) {
        console.getErr().println("Note: " + text);
    }

    @Override
    public void warn(String text) {
        console.getErr().println("Warning: " + text);
    }

    @Override
    public void fail(String text) {
        console.getErr().println(text);
    }

    @Override
    public void wrote(Path folder, Result result) {
        StringJoiner line = new StringJoiner(", ", folder + ": ", "");
        result.runs()
                .forEach((name, run) -> line.add((name.equals(RunName.FULL) || name.equals(RunName.IMMERSED)
                                ? name.file() + " run"
                                : name.inSentence())
                        + " " + Units.duration(run.seconds())));
        result.error()
                .ifPresent(error -> line.add((result.comparesSolvers() ? "relative difference " : "relative error ")
                        + Units.plain(error, 2)));
        Optional.ofNullable(result.illusion())
                .map(Illusion::scattering)
                .ifPresent(scattering -> line.add("scattered energy " + Units.plain(scattering.decibels(), 3) + " dB"));
        Optional.ofNullable(result.convergence())
                .ifPresent(convergence -> line.add("discretisation error " + Units.plain(convergence.worst(), 2)));
        console.getOut().println(line);
    }
}
