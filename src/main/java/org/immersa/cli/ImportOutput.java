package org.immersa.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.immersa.io.ModelFile;
import org.immersa.io.imports.Imported;
import org.immersa.model.Problem;
import org.immersa.model.Validation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where every import puts the model that it makes. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ImportOutput {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--out", paramLabel = "MODEL", description = "The model file to write. Default: standard output.")
    private @Nullable Path out;

    /** A model that cannot run yet is written all the same, with a warning, since the next import may mend it. */
    void write(Imported imported) throws IOException {
        if (out == null) {
            spec.commandLine().getOut().print(ModelFile.format(imported.model()));
        } else {
            ModelFile.write(out, imported.model());
        }
        PrintWriter err = spec.commandLine().getErr();
        imported.notes().forEach(err::println);
        Validation.of(imported.model()).stream()
                .filter(Problem::isError)
                .findFirst()
                .ifPresent(problem -> err.println("Warning: the model cannot run yet. " + problem.message()));
    }
}
