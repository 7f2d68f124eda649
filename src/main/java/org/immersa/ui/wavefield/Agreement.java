package org.immersa.ui.wavefield;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import org.immersa.model.Units;
import org.immersa.study.run.RunName;
import org.immersa.ui.context.Take;

/** How well two runs agree, in words. {@code error} is relative L2, at the worst receiver. */
record Agreement(double error) {
    /** Empty where there is no such error. A replay is meant to be silent on one side of the surface, so its worst receiver says nothing. */
    static Optional<Agreement> of(Take take) {
        return take.error().isEmpty() || take.plan().secondIs(RunName.Role.REPLAY)
                ? Optional.empty()
                : Optional.of(new Agreement(take.error().getAsDouble()));
    }

    boolean isClose() {
        return error < 0.01;
    }

    String words() {
        if (error < 1e-5) {
            return "identical to " + (int) Math.min(16, -Math.log10(error)) + " digits";
        }
        // Rounded up, so that "within" is true.
        double percent = new BigDecimal(error < 1e28 ? 100 * error : 1e30)
                .round(new MathContext(isClose() ? 1 : 2, RoundingMode.UP))
                .doubleValue();
        return (isClose() ? "within " : "off by ") + Units.plain(percent) + " %";
    }
}
