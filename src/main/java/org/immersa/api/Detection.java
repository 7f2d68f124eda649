package org.immersa.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.immersa.io.Json;
import org.immersa.io.results.FlawTable;
import org.immersa.io.results.PodFolder;
import org.immersa.model.BadInputException;
import org.immersa.model.Units;
import org.immersa.study.detection.Pod;
import org.immersa.study.detection.PodOptions;

/** The probability of detection against the size of a flaw. Sizes are in the unit of the data. */
public final class Detection {
    private final Pod pod;
    private final List<Path> inputs;

    Detection(Pod pod, List<Path> inputs) {
        this.pod = pod;
        this.inputs = inputs;
    }

    /**
     * Fits a table with a row for each flaw. Data that cannot support the fit throws {@link BadInputException}.
     *
     * @param table a file, or the folder of a sweep
     * @param options JSON with the options of {@code immersa pod} as keys, such as {@code {"size": "length", "hit": "found"}}
     * @return the curve
     */
    public static Detection of(String table, String options) {
        PodOptions chosen = options(options);
        Path file = FlawTable.fileOf(Path.of(table));
        return new Detection(
                BadInputException.naming(file, () -> new Pod(FlawTable.read(file, chosen), chosen)), List.of(file));
    }

    static PodOptions options(String json) {
        PodOptions options = BadInputException.naming("options", () -> Json.read(PodOptions.class, json));
        options.check();
        return options;
    }

    /** {@return the size that is detected with a probability} With 0.5 it is a50, and with 0.9 it is a90. */
    public double size(double probability) {
        return pod.size(checked(probability));
    }

    /** {@return the upper 95 % confidence bound on that size} With 0.9 it is a90/95. */
    public double bound(double probability) {
        return pod.bound(checked(probability));
    }

    private static double checked(double probability) {
        if (!(probability > 0 && probability < 1)) {
            throw new BadInputException("the probability is " + Units.plain(probability)
                    + ", but must be above 0 and below 1. Give one such as 0.9.");
        }
        return probability;
    }

    /** {@return the probability that a flaw of some size is detected} */
    public double probability(double size) {
        return pod.probability(size);
    }

    /** {@return the row, from 0, of the largest flaw that was missed} For a sweep that is its variant. */
    public int largestMiss() {
        return pod.flaws().largestMiss(pod.options()).orElseThrow().number() - 1;
    }

    /** {@return a sentence for each reason to doubt the curve} */
    public List<String> warnings() {
        return pod.warnings();
    }

    /** Writes the files of {@code immersa pod} into a folder. */
    public void save(String folder) throws IOException {
        PodFolder.write(Path.of(folder), pod, inputs, true);
    }

    /** A line for JShell to show. */
    @Override
    public String toString() {
        return pod.summary();
    }
}
