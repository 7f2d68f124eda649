package org.immersa.ui.sweep;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.study.job.Sweep;
import org.immersa.study.job.SweepResults;
import org.immersa.study.job.SweepTable;
import org.immersa.study.job.Variation;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Parts;
import org.immersa.ui.look.ShownUnit;

/**
 * A sweep that the window has begun. Its results may still be growing.
 *
 * @param drawn the model as it was when the sweep began
 * @param referenceName as "the model"
 */
record Swept(SweepResults results, Model drawn, String referenceName) {
    SweepTable table() {
        return results.table();
    }

    Sweep sweep() {
        return table().sweep();
    }

    /** The unit in which the window shows a key of a model. */
    static ShownUnit unit(Model model, String base) {
        return base.equals("m") ? ShownUnit.ofLengths(model.grid()) : ShownUnit.plain(base);
    }

    /** A variant's values, each with its unit. */
    String describe(int variant) {
        List<Double> values = sweep().values(variant);
        return IntStream.range(0, values.size())
                .mapToObj(k -> {
                    Variation variation = sweep().variations().get(k);
                    String base = sweep().unit(k);
                    double value = values.get(k);
                    return Parts.phrase(drawn, variation.label()) + " = "
                            + (base.isEmpty()
                                    ? variation.text(value)
                                    : base.equals("m")
                                            ? unit(drawn, base).format(value, 4)
                                            : ShownUnit.text(value, base).replace(" °", "°"));
                })
                .collect(Collectors.joining(", "));
    }

    /** Whether a model differs from the one that was swept in more than the keys that were varied. */
    boolean isOutdatedBy(Model model) {
        try {
            return !model.equals(drawn)
                    && !sweep().applied(model.withVariants(null), 0)
                            .equals(sweep().applied(drawn.withVariants(null), 0));
        } catch (BadInputException | IndexOutOfBoundsException e) {
            // A part that was varied is gone.
            return true;
        }
    }

    /** Gives the document a variant's values. Only those are set, so that edits made since the sweep stay. */
    void use(Context context, int variant) {
        if (context.model().shapes().size() != drawn.shapes().size()) {
            context.shell().notices().tell("Shapes have been added or deleted since the sweep. Run it again.");
            return;
        }
        try {
            Model edited = sweep().applied(context.model(), variant);
            context.document().edit("Use variant", model -> edited);
        } catch (BadInputException e) {
            context.shell().notices().failure(e);
        }
    }
}
