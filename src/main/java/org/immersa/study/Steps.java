package org.immersa.study;

import org.immersa.fd.scheme.Stability;
import org.immersa.model.Model;
import org.immersa.model.Time;
import org.immersa.model.Validation;

/** Keeps the time step, and so the library, through edits of the material table. */
public final class Steps {
    private Steps() {}

    /**
     * An edited model with its earlier automatic step written in, if the edit would have moved that step. Should a new
     * material be too fast for it, {@link Study#check} then says so and offers the new step, and with it the rebuild.
     */
    public static Model keptThrough(Model before, Model after) {
        if (after.time().step() != null
                || before.time().step() != null
                || after.immersion() == null
                || !before.grid().equals(after.grid())
                || before.materials().equals(after.materials())
                || !Validation.passes(before)
                || !Validation.passes(after)) {
            return after;
        }
        double step = Stability.automaticStep(before);
        return step == Stability.automaticStep(after)
                ? after
                : after.withTime(new Time(after.time().duration(), step));
    }
}
