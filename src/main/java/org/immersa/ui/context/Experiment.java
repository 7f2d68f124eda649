package org.immersa.ui.context;

import java.util.function.Function;
import org.immersa.compute.Monitor;
import org.immersa.model.Model;
import org.immersa.study.Filming;
import org.immersa.study.Result;

/**
 * A way to run the model, offered beside the Run button. The panels and plots show whatever it makes: the first run
 * goes in the {@code full} places of {@link org.immersa.study.Frame} and {@link Result}, and the second in the {@code local} ones.
 *
 * @param planner called on the job's thread; it may throw {@link org.immersa.model.BadInputException} to say why
 *     it cannot take a model
 */
public record Experiment(String name, Function<Model, Plan> planner) {
    /**
     * How one model will be run, and what its runs are called.
     *
     * @param first the title of the first panel and its curves: "Full model"
     * @param second the same of the second; empty if there is one run only
     * @param note written on the second panel: "live exterior"
     */
    public record Plan(String first, String second, String note, Runner runner) {}

    public interface Runner {
        Result run(Filming filming, Monitor monitor);
    }
}
