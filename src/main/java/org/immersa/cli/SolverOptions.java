package org.immersa.cli;

import java.util.Locale;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.study.Mode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Options that stand in for a model file's choice of solvers. */
final class SolverOptions {
    @Option(
            names = "--solver",
            paramLabel = "NAME",
            converter = ByName.class,
            completionCandidates = Names.class,
            description = "One of: ${COMPLETION-CANDIDATES}. Default: the model's own.")
    private @Nullable SolverKind solver;

    @Option(
            names = "--compare-with",
            paramLabel = "NAME",
            converter = ByName.class,
            description = "A second solver, which mode compare runs in place of the immersed run.")
    private @Nullable SolverKind compareWith;

    static final class Names implements Iterable<String> {
        @Override
        public java.util.Iterator<String> iterator() {
            return Schema.choices(SolverKind.class).keySet().iterator();
        }
    }

    static final class ByName implements ITypeConverter<SolverKind> {
        @Override
        public SolverKind convert(String name) {
            if (Schema.choices(SolverKind.class).get(name.toLowerCase(Locale.ROOT)) instanceof SolverKind kind) {
                return kind;
            }
            throw new TypeConversionException("'" + name + "' is not one of " + String.join(", ", new Names()));
        }
    }

    /** An option that names the file's other solver swaps the two. */
    Model applyTo(Model model) {
        SolverKind first = solver != null ? solver : model.solver();
        if (compareWith != null) {
            return model.withSolvers(
                    solver == null && compareWith == first && model.compareWith() != null ? model.compareWith() : first,
                    compareWith);
        }
        return model.withSolvers(
                first, solver != null && solver == model.compareWith() ? model.solver() : model.compareWith());
    }

    /** The model with the chosen solvers, for a run in a mode. */
    Model applyTo(Model model, Mode mode) {
        if (compareWith != null && mode != Mode.COMPARE) {
            throw new BadInputException("--compare-with needs --mode compare, but the mode is "
                    + Schema.choiceName(mode) + ". Change one of them.");
        }
        return applyTo(model);
    }
}
