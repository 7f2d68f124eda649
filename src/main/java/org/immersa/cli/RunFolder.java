package org.immersa.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.io.OutputFolder;
import org.immersa.io.ResultFolder;
import org.immersa.model.Model;
import org.immersa.model.Shots;
import org.immersa.study.Convergence;
import org.immersa.study.Mode;
import org.immersa.study.Result;
import org.jspecify.annotations.Nullable;

/** The folder of one model's runs, whose shots several threads may finish. */
final class RunFolder {
    final OutputFolder output;
    private final PrintWriter err;
    private final int shots;
    private final List<String> files;
    private int written;

    RunFolder(Path folder, Model model, Mode mode, PrintWriter err) throws IOException {
        this.err = err;
        output = ResultFolder.open(folder, model);
        shots = Shots.of(model).size();
        files = IntStream.range(0, shots)
                .mapToObj(k -> model.shots() == null ? "" : ResultFolder.shotName(k) + "/")
                .flatMap(within -> ResultFolder.files(model, mode).stream().map(within::concat))
                .toList();
    }

    /** Writes one shot into its own folder. Returns whether all have now been written. */
    boolean write(Path shotFolder, Result result, @Nullable Convergence convergence) throws IOException {
        try {
            output.claim(files);
            ResultFolder.writeFiles(output.staged(shotFolder), result, convergence);
        } catch (IOException e) {
            throw output.named(e);
        }
        synchronized (this) {
            return ++written == shots;
        }
    }

    void commit() throws IOException {
        output.commit(false).forEach(note -> err.println("Note: " + note));
    }
}
