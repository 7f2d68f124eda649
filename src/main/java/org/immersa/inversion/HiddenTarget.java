package org.immersa.inversion;

import java.util.List;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.study.Mode;
import org.immersa.study.job.Executor;

/** Makes data to practise on, from a model that holds its own answer as hidden shapes. */
public final class HiddenTarget {
    private static final double NOISE = 0.01;

    private HiddenTarget() {}

    /** The model with its hidden shapes shown, in place of those that are fitted. */
    public static Model truth(Model model, List<FreeNumber> fit) {
        if (model.shapes().stream().noneMatch(Shape::hidden)) {
            throw new BadInputException(
                    "invert: the model has no hidden shape to make data from. Draw the answer and hide it, or choose other data.");
        }
        return model.withShapes(IntStream.range(0, model.shapes().size())
                .filter(k -> fit.stream().noneMatch(free -> free.shape() == k))
                .mapToObj(k -> Schema.with(model.shapes().get(k), "hidden", false))
                .toList());
    }

    /** Full runs of {@link #truth}, with 1 % of noise. */
    public static Observations observed(Model model, List<FreeNumber> fit, Executor executor, Monitor monitor) {
        return Observations.simulated(
                        "the hidden shapes", truth(model, fit).withImmersion(null), Mode.FULL, executor, monitor)
                .withNoise(NOISE, 1);
    }
}
