package org.immersa.study;

import java.util.List;
import org.immersa.model.BadInputException;
import org.immersa.model.Immersion;
import org.immersa.model.Laboratory;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.World;
import org.immersa.study.run.RunName;

/** Which runs a job makes. */
public enum Mode {
    /** For a cloak, a hologram or a disguise, the world that it imitates. */
    FULL,
    /** For a cloak, a hologram or a disguise, the real world with its surfaces at work. */
    LOCAL,
    /** The full run beside the local one, or beside that of the model's second solver if it names one. */
    COMPARE;

    /** The mode that shows all that a model asks for. */
    public static Mode showingAll(Model model) {
        return model.compareWith() != null || (model.immersion() != null && model.runsFiniteDifferencesAlone())
                ? COMPARE
                : FULL;
    }

    /** The immersed run where a model can have one, else the full run. */
    public static Mode usual(Model model) {
        return model.immersion() != null && model.runsFiniteDifferencesAlone() ? LOCAL : FULL;
    }

    /** The model as this mode runs it: only a comparison runs the second solver. */
    public Model asRun(Model model) {
        return this == COMPARE || model.compareWith() == null ? model : model.withSolvers(model.solver(), null);
    }

    /** The runs that it makes of a model. */
    public List<RunName> runs(Model model) {
        Model run = asRun(model);
        return switch (this) {
            case FULL -> List.of(RunName.first(run));
            case LOCAL -> List.of(RunName.second(run));
            case COMPARE -> List.of(RunName.first(run), RunName.second(run));
        };
    }

    /** Whether its runs of a model go through stored Green's functions. */
    public boolean usesLibrary(Model model) {
        Immersion immersion = model.immersion();
        return this != FULL
                && immersion != null
                && asRun(model).runsFiniteDifferencesAlone()
                && (World.isIllusion(model)
                        ? Laboratory.of(model).interior() == Laboratory.Interior.STORED
                        : immersion.exterior() != Immersion.Exterior.LIVE);
    }

    /** Throws unless the model's solvers can make its runs. */
    void require(Model model) {
        if (this == FULL || model.compareWith() != null) {
            return;
        }
        if (model.solver() != SolverKind.FINITE_DIFFERENCE) {
            throw new BadInputException("model: solver is \"" + Schema.choiceName(model.solver())
                    + "\", but an immersed run needs finite differences. Use that solver or mode full"
                    + (this == COMPARE ? ", or name a second solver in compareWith." : "."));
        }
        if (model.immersion() == null) {
            throw new BadInputException(
                    "model: it has no \"immersion\", which a local run or a library needs. Add a recording surface, or use mode full.");
        }
    }
}
