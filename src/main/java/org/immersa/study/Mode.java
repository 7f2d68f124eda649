package org.immersa.study;

import org.immersa.model.Model;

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
}
