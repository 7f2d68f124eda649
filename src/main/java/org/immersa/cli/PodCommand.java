package org.immersa.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.immersa.io.file.Disk;
import org.immersa.io.results.FlawTable;
import org.immersa.io.results.PodFolder;
import org.immersa.model.BadInputException;
import org.immersa.study.detection.Pod;
import org.immersa.study.detection.PodOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "pod",
        description =
                "Fit the probability of detection against flaw size, as MIL-HDBK-1823A does. Writes a50, a90, a90/95 and plots.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PodCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "TABLE", description = "A table with a row for each flaw, or the folder of a sweep.")
    private Path data;

    @Option(
            names = "--size",
            required = true,
            paramLabel = "COLUMN",
            description = "The flaws' sizes. A column goes by its heading, or by its number from 1.")
    private String size;

    @Option(names = "--response", paramLabel = "COLUMN", description = "The amplitude that each flaw gave.")
    private @Nullable String response;

    @Option(names = "--threshold", paramLabel = "VALUE", description = "The least response that counts as a hit.")
    private @Nullable Double threshold;

    @Option(
            names = "--floor",
            paramLabel = "VALUE",
            description = "A response at or below it is lost in noise, and is censored.")
    private @Nullable Double floor;

    @Option(
            names = "--ceiling",
            paramLabel = "VALUE",
            description = "A response at or above it is saturated, and is censored.")
    private @Nullable Double ceiling;

    @Option(
            names = "--hit",
            paramLabel = "COLUMN",
            description = "In place of a response: 1 or 0, hit or miss, yes or no, true or false.")
    private @Nullable String hit;

    @Option(names = "--as-hits", description = "Fit only whether each response reaches the threshold.")
    private boolean asHits;

    @Option(
            names = "--size-scale",
            paramLabel = "linear|log",
            description = "Default: log for responses, and linear for hits.")
    private PodOptions.@Nullable Scale sizeScale;

    @Option(names = "--response-scale", paramLabel = "linear|log", description = "Default: linear.")
    private PodOptions.Scale responseScale = PodOptions.Scale.LINEAR;

    @Option(names = "--link", paramLabel = "logit|probit", description = "For hits and misses. Default: logit.")
    private PodOptions.Link link = PodOptions.Link.LOGIT;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Gets a folder named after the table.")
    private Path out;

    @Override
    public Integer call() throws IOException {
        PodOptions options =
                new PodOptions(size, response, hit, threshold, floor, ceiling, sizeScale, responseScale, asHits, link);
        options.check();
        Path file = FlawTable.fileOf(data);
        Pod pod = BadInputException.naming(file, () -> new Pod(FlawTable.read(file, options), options));
        String name = Files.isDirectory(data) ? String.valueOf(data.toRealPath().getFileName()) : Disk.stem(data);
        Path folder = StudyOptions.folder("--out", out.resolve(name));
        ConsoleNews news = new ConsoleNews(spec.commandLine());
        PodFolder.write(folder, pod, List.of(file), false).forEach(news::note);
        pod.warnings().forEach(news::warn);
        spec.commandLine().getOut().println(folder + ": " + pod.summary());
        return 0;
    }
}
