package org.immersa.plot.field;

import java.util.Optional;
import org.immersa.plot.ColourScale;

/**
 * How loud some frames are, by {@link ColourScale#level}.
 *
 * @param waves that of the first view, which sets the scale of every run
 * @param difference that of the difference between two runs
 * @param differencePeak the largest value of that difference
 */
public record FieldLevels(double waves, double difference, double differencePeak) {
    public static final FieldLevels SILENT = new FieldLevels(0, 0, 0);

    /** The levels once a further frame counts. */
    public FieldLevels with(FieldFrame frame) {
        boolean oneSolver = frame.views().stream().noneMatch(view -> view.kind() == FieldView.Kind.COMPARED);
        Optional<FieldView> minus = frame.views().stream()
                .filter(view -> view.kind() == FieldView.Kind.DIFFERENCE)
                .findFirst();
        return new FieldLevels(
                Math.max(waves, frame.views().get(0).level(false)),
                Math.max(difference, minus.map(view -> view.level(oneSolver)).orElse(0.0)),
                Math.max(differencePeak, minus.map(FieldView::peak).orElse(0.0)));
    }
}
