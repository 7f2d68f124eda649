package org.immersa.study.advice;

import java.util.ArrayList;
import java.util.List;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.Subject;
import org.immersa.model.Units;
import org.immersa.study.solvers.Backend;

/** Checks of the solvers that a valid model names. */
public final class SolverAdvice {
    private SolverAdvice() {}

    public static List<Problem> of(Model model) {
        Subject whole = Subject.of(Subject.Kind.MODEL);
        if (model.solver() == model.compareWith()) {
            return List.of(Problem.error(
                            model,
                            whole,
                            "solver and compareWith are both \"" + Schema.choiceName(model.solver())
                                    + "\", but must differ. Name another solver, or leave compareWith out.")
                    .curedBy("Compare with nothing", m -> m.withSolvers(m.solver(), null)));
        }
        List<Problem> problems = new ArrayList<>();
        for (SolverKind solver : model.solvers()) {
            Backend.of(solver).ifPresent(backend -> problems.addAll(of(model, solver, backend)));
        }
        if (model.immersion() != null && !model.runsFiniteDifferencesAlone()) {
            problems.add(new Problem(
                    Problem.Severity.NOTE,
                    Subject.of(Subject.Kind.IMMERSION),
                    "immersion: the surfaces are passed over while another solver runs, since immersion is built on finite differences.",
                    new Problem.Cure(
                            "Use finite differences alone", m -> m.withSolvers(SolverKind.FINITE_DIFFERENCE, null))));
        }
        return problems;
    }

    private static List<Problem> of(Model model, SolverKind solver, Backend backend) {
        List<Problem> problems = Output.of(model).potentials()
                ? List.of(Problem.error(
                        model,
                        Subject.of(Subject.Kind.MODEL),
                        "output.potentials is set, but solver \"" + Schema.choiceName(solver)
                                + "\" does not record div and curl. Turn it off, or use finite differences."))
                : backend.check(model);
        if (problems.stream().noneMatch(Problem::isError)) {
            double needed = (double) backend.cost(model).memoryBytes();
            double available = 0.85 * (double) Runtime.getRuntime().maxMemory();
            if (needed > available) {
                problems = List.of(Problem.error(
                        model,
                        Subject.of(Subject.Kind.GRID),
                        "solver \"" + Schema.choiceName(solver) + "\" needs "
                                + Units.si(needed, "B") + " of memory, and " + Units.si(available, "B")
                                + " is available. Use a lower frequency or a smaller model, or start Java with -Xmx"
                                + (int) (needed / 8e8 + 1) + "g."));
            }
        }
        return problems.stream()
                .map(problem -> problem.isError() && problem.cure() == null
                        ? problem.curedBy(
                                "Use finite differences", m -> m.withSolvers(SolverKind.FINITE_DIFFERENCE, null))
                        : problem)
                .toList();
    }
}
