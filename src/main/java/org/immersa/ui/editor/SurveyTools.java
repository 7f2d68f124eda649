package org.immersa.ui.editor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.canvas.GraphicsContext;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Transducer;
import org.immersa.model.Units;
import org.immersa.model.Wavelet;
import org.immersa.ui.context.Tool;
import org.immersa.ui.context.Viewport;

/** The tools that place sources, receivers and the sampler. */
final class SurveyTools {
    private static final int CELLS_A_WAVELENGTH = 30;
    private static final int CELLS_BETWEEN_RECEIVERS = 3;

    private SurveyTools() {}

    /** A new source is like the last one, so that a model keeps one wavelet. */
    static Tool source(Editor editor) {
        return placing(editor, "Click to place a source.", at -> addSource(editor, at));
    }

    static void addSource(Editor editor, Point at) {
        editor.add("Add source", model -> {
            Source last = model.sources().isEmpty()
                    ? firstSource(model)
                    : model.sources().get(model.sources().size() - 1);
            Source like = last.spread() instanceof Transducer ? Schema.with(last, "spread", null) : last;
            return Edits.added(
                    model,
                    Edits.tidied(Schema.with(like, "name", "").translated(at.x() - like.x(), at.z() - like.z())));
        });
    }

    static Tool receiver(Editor editor) {
        return placing(editor, "Click to place a receiver.", at -> addReceiver(editor, at));
    }

    static void addReceiver(Editor editor, Point at) {
        editor.add(
                "Add receiver", model -> Edits.added(model, Edits.tidied(new Receiver.Single("r1", at.x(), at.z()))));
    }

    static Tool sampler(Editor editor) {
        return new Tool() {
            @Override
            public String hint() {
                return "Click or drag to see the trace at any place.";
            }

            @Override
            public void press(Pointer pointer) {
                drag(pointer);
            }

            @Override
            public void drag(Pointer pointer) {
                editor.context.display().sampler().set(editor.placed(pointer));
            }

            @Override
            public void release(Pointer pointer) {
                editor.backToSelecting();
            }
        };
    }

    static Tool line(Editor editor) {
        return new Tool() {
            private final List<Point> ends = new ArrayList<>();

            @Override
            public String hint() {
                return "Drag from the first receiver to the last.";
            }

            @Override
            public void press(Pointer pointer) {
                ends.addAll(Collections.nCopies(2, editor.placed(pointer)));
            }

            @Override
            public void drag(Pointer pointer) {
                if (!ends.isEmpty()) {
                    ends.set(1, editor.placed(pointer));
                }
            }

            @Override
            public void release(Pointer pointer) {
                Optional<Receiver> drawn = draft();
                abandon();
                drawn.ifPresent(line -> editor.add("Add receiver line", model -> Edits.added(model, line)));
            }

            @Override
            public void abandon() {
                ends.clear();
            }

            @Override
            public void paint(GraphicsContext pen, Viewport viewport) {
                draft().ifPresent(line -> line.stations(editor.context.model())
                        .forEach(station ->
                                Marks.receiver(pen, editor.look(), viewport, station.position(), true, 0.7)));
            }

            private Optional<Receiver> draft() {
                if (ends.isEmpty() || ends.get(0).equals(ends.get(1))) {
                    return Optional.empty();
                }
                double cells = ends.get(0).distance(ends.get(1))
                        / editor.context.model().grid().spacing();
                int count = (int) Math.max(2, Math.min(101, cells / CELLS_BETWEEN_RECEIVERS + 1));
                return Optional.of(Schema.create(
                        Receiver.Line.class,
                        Map.of("name", "line1", "from", ends.get(0), "to", ends.get(1), "count", count)));
            }
        };
    }

    static Source firstSource(Model model) {
        double speed = model.materials().values().stream()
                .mapToDouble(material -> material.speed(model.physics()))
                .filter(value -> value > 0)
                .min()
                .orElse(1);
        double frequency =
                Units.roundedDown(speed / (CELLS_A_WAVELENGTH * model.grid().spacing()), 2);
        return Source.of(Mechanism.monopole(model.physics()), 0, 0, new Wavelet.Ricker(frequency, null));
    }

    private static Tool placing(Editor editor, String hint, Consumer<Point> action) {
        return new Tool() {
            @Override
            public String hint() {
                return hint;
            }

            @Override
            public void press(Pointer pointer) {
                action.accept(editor.placed(pointer));
            }

            @Override
            public void finish() {
                action.accept(editor.middleOfView());
            }
        };
    }
}
