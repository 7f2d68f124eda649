package org.immersa.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.io.results.SweepFolder;
import org.immersa.model.Model;
import org.immersa.study.job.SweepResults;
import org.immersa.study.job.SweepTable;

/** The results of a sweep. Variants and shots count from 0. */
public final class Variants {
    private final SweepResults results;
    private final SweepTable table;
    private final Function<Model, Immersa> opener;

    Variants(SweepResults results, Function<Model, Immersa> opener) {
        this.results = results;
        this.opener = opener;
        table = results.table();
    }

    /** {@return the number of variants} */
    public int size() {
        return table.sweep().size();
    }

    /** {@return a variant's model, whose {@link Immersa#get} gives the values that it had} */
    public Immersa model(int variant) {
        return opener.apply(table.sweep().applied(table.sweep().base(), Objects.checkIndex(variant, size())));
    }

    /** {@return a variant's relative L2 misfit against the model as drawn, or NaN if it failed} */
    public double misfit(int variant) {
        return table.misfit(Objects.checkIndex(variant, size()));
    }

    /** {@return the traces of one shot of a variant} A model with no series has only shot 0. */
    public Recording recording(int variant, int shot) {
        return new Recording(
                results.result(
                                Objects.checkIndex(variant, size()),
                                Objects.checkIndex(shot, table.reference().size()))
                        .orElseThrow(
                                () -> new IllegalArgumentException("variant " + variant + " failed. See warnings().")),
                List.of());
    }

    /** {@return a sentence for each variant that failed, and for each reason to doubt the others} */
    public List<String> warnings() {
        return Stream.concat(table.failures().stream(), table.warnings().stream())
                .toList();
    }

    /** Writes the files of {@code immersa sweep} into a folder. */
    public void save(String folder) throws IOException {
        SweepFolder.write(Path.of(folder), results, Monitor.NONE);
    }

    /** A line for JShell to show. */
    @Override
    public String toString() {
        return size() + " variants x " + table.reference().size() + " shots"
                + (warnings().isEmpty() ? "" : ", with warnings");
    }
}
