package org.immersa.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.io.file.Csv;
import org.immersa.io.file.TextFiles;
import org.immersa.signal.Traces;
import org.immersa.study.ParameterSweep;

/** What a sweep writes: the reference's traces, each variant's, and a table of misfits. */
public final class SweepFolder {
    private final Path folder;
    private final ParameterSweep sweep;

    public SweepFolder(Path folder, ParameterSweep sweep) {
        this.folder = folder;
        this.sweep = sweep;
    }

    /** The names of all that a sweep writes. */
    public static List<String> files(ParameterSweep sweep) {
        return Stream.concat(
                        Stream.of("reference.csv", "model.json", "misfit.csv"),
                        IntStream.range(0, sweep.size()).mapToObj(SweepFolder::variantFile))
                .toList();
    }

    public void writeReference(Traces traces) throws IOException {
        Files.createDirectories(folder);
        Csv.write(folder.resolve("reference.csv"), traces);
        ModelFile.write(folder.resolve("model.json"), sweep.base());
    }

    /** Safe for any thread. Returns the file. */
    public Path writeVariant(ParameterSweep.Outcome outcome) {
        try {
            Path file = Files.createDirectories(folder).resolve(variantFile(outcome.index()));
            Csv.write(file, outcome.result().traces());
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One row for each variant: its values, its misfit and its file. Returns the table's path. */
    public Path writeMisfits(double[] misfits) throws IOException {
        StringBuilder table = new StringBuilder();
        sweep.variations()
                .forEach(variation -> table.append(variation.property()).append(','));
        table.append("misfit,file\n");
        for (int index = 0; index < misfits.length; index++) {
            sweep.values(index).forEach(value -> table.append(Csv.number(value)).append(','));
            table.append(Csv.number(misfits[index]))
                    .append(',')
                    .append(variantFile(index))
                    .append('\n');
        }
        Path file = folder.resolve("misfit.csv");
        TextFiles.write(file, table.toString());
        return file;
    }

    private static String variantFile(int index) {
        return String.format(Locale.ROOT, "variant-%05d.csv", index + 1);
    }
}
