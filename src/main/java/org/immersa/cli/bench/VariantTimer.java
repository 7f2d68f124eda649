package org.immersa.cli.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.compute.Parallel;
import org.immersa.io.ModelFile;
import org.immersa.io.results.RunFolder;
import org.immersa.model.Model;
import org.immersa.study.Mode;
import org.immersa.study.Study;

/** Times full runs and immersed variants, each from reading its model file to writing its traces. */
final class VariantTimer {
    static final int VARIANTS = 12;
    private static final int ROUNDS = 5;

    /** Medians, in seconds. In a batch each variant takes one core. */
    record Times(List<Double> full, double alone, double inBatch) {}

    private final Study study;
    private final Path scratch;

    VariantTimer(Study study, Path scratch) {
        this.study = study;
        this.scratch = scratch;
    }

    /** The variants' library must have been built. */
    Times measure(List<Model> inFull, List<Model> variants) throws IOException {
        for (int k = 0; k < inFull.size(); k++) {
            ModelFile.write(file(Mode.FULL, k), inFull.get(k));
        }
        for (int k = 0; k < variants.size(); k++) {
            ModelFile.write(file(Mode.LOCAL, k), variants.get(k));
        }
        Study oneThread = study.withThreads(1);
        double[][] full = new double[inFull.size()][ROUNDS];
        double[] alone = new double[ROUNDS];
        double[] inBatch = new double[ROUNDS];
        // Rounds alternate, so that a change in the machine's load falls on all alike. The first is a warm-up.
        for (int round = -1; round < ROUNDS; round++) {
            int at = Math.max(0, round);
            for (int k = 0; k < full.length; k++) {
                int number = k;
                full[k][at] = Stopwatch.time(() -> job(study, Mode.FULL, number));
            }
            alone[at] = Stopwatch.median(variants.size(), k -> job(study, Mode.LOCAL, k));
            inBatch[at] = Stopwatch.time(() ->
                            Parallel.forEach(variants.size(), study.threads(), k -> job(oneThread, Mode.LOCAL, k)))
                    / variants.size();
        }
        return new Times(
                Arrays.stream(full).map(Stopwatch::median).toList(),
                Stopwatch.median(alone),
                Stopwatch.median(inBatch));
    }

    private void job(Study runner, Mode mode, int number) {
        try {
            RunFolder.write(
                    scratch.resolve("out-" + mode + number),
                    runner.run(ModelFile.read(file(mode, number)), mode, Monitor.NONE));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path file(Mode mode, int number) {
        return scratch.resolve(mode + "-" + number + ".json");
    }
}
