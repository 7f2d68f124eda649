package org.immersa.ui.context;

import java.util.function.Function;
import org.immersa.model.Model;
import org.immersa.study.job.Plan;

/**
 * A way to run the model, offered beside the Run button. The panels and plots show whatever its plan makes.
 *
 * @param planner called on the task's thread; it may throw {@link org.immersa.model.BadInputException} to say why
 *     it cannot take a model
 */
public record Experiment(String name, Function<Model, Plan> planner) {}
