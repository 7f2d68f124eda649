package org.immersa.study.run;

import java.util.List;
import java.util.Locale;
import org.immersa.model.Model;
import org.immersa.model.SolverKind;
import org.immersa.model.World;

/**
 * What one run of a result stands for, and what the user reads over it. A result has at most two runs: the first covers
 * the whole model, and the second is set beside it.
 */
public record RunName(Role role, String title) {
    public static final RunName FULL = new RunName(Role.FULL, "Full model");
    public static final RunName IMMERSED = new RunName(Role.IMMERSED, "Immersed");
    public static final RunName IMITATED = new RunName(Role.IMITATED, "Imitated world");
    public static final RunName REAL = new RunName(Role.REAL, "Real world");

    public enum Role {
        /** The whole model, by its own solver. */
        FULL("full"),
        /** The local domain, with the echoes of the exterior. */
        IMMERSED("local"),
        /** The whole model, by the solver that it is compared with. */
        SECOND_SOLVER("compared"),
        /** What a cloak or a hologram makes an observer outside believe. */
        IMITATED("full"),
        /** What is really there in a cloak or a hologram, with its surfaces at work. */
        REAL("local"),
        /** A method that a lesson sets beside the full run, such as a cut-out with rigid edges. */
        TEACHING("local"),
        /** A lesson's replay, which is meant to be silent on one side of its surface. */
        REPLAY("local");

        private final String file;

        Role(String file) {
            this.file = file;
        }
    }

    public static RunName first(Model model) {
        return World.isIllusion(model)
                ? IMITATED
                : model.runsFiniteDifferencesAlone()
                        ? FULL
                        : new RunName(Role.FULL, model.solver().label());
    }

    /** For a model that names a second solver only if that one is run. */
    public static RunName second(Model model) {
        SolverKind other = model.compareWith();
        return other != null
                ? new RunName(Role.SECOND_SOLVER, other.label())
                : World.isIllusion(model) ? REAL : IMMERSED;
    }

    /** The name of its files, with no extension, and of its entry in a report. */
    public String file() {
        return role.file;
    }

    /** Its title in the middle of a sentence. */
    public String inSentence() {
        // The others are proper names, or hold a symbol.
        return List.of(FULL, IMMERSED, IMITATED, REAL).contains(this) ? title.toLowerCase(Locale.ROOT) : title;
    }
}
