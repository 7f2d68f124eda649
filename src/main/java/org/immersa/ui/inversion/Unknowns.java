package org.immersa.ui.inversion;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.TilePane;
import javafx.scene.layout.VBox;
import org.immersa.inversion.FreeNumber;
import org.immersa.inversion.Request;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.model.Subject;
import org.immersa.model.Surfaces;
import org.immersa.ui.context.Parts;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Words;

/** The boxes that say what is free: numbers of the interior shapes, or properties of an image. */
final class Unknowns {
    private static final int MOST_SHAPES = 12;
    private static final Set<String> USUAL = Set.of("x", "z", "radius", "radiusX", "radiusZ", "length", "angle");
    /** Stands in for a shape's index. */
    private static final int IMAGE = -1;

    private record Choice(int shape, String property) {}

    final VBox node = new VBox(4);
    private final Map<Choice, CheckBox> boxes = new LinkedHashMap<>();

    /** For a valid model. The ticks stay as long as it offers the same choices. */
    void offer(Model model) {
        Predicate<Geometry> interior = Surfaces.interior(model);
        List<Choice> choices = Stream.concat(
                        IntStream.range(0, model.shapes().size())
                                .filter(k -> isFittable(model.shapes().get(k), interior))
                                .limit(MOST_SHAPES)
                                .boxed()
                                .flatMap(k ->
                                        FreeNumber.offered(model, k).stream().map(name -> new Choice(k, name))),
                        Request.imageable(model.physics()).stream().map(name -> new Choice(IMAGE, name)))
                .toList();
        if (choices.equals(List.copyOf(boxes.keySet()))) {
            return;
        }
        boxes.clear();
        // A hidden change is a target to be imaged, whatever shapes are there to be fitted.
        boolean imaging = (!choices.isEmpty() && choices.get(0).shape == IMAGE)
                || (choices.stream().anyMatch(choice -> choice.shape == IMAGE)
                        && model.shapes().stream().anyMatch(shape -> shape.hidden() && shape.change() != null));
        Map<Integer, TilePane> rows = new LinkedHashMap<>();
        for (Choice choice : choices) {
            CheckBox box = new CheckBox(Words.phrase(choice.property));
            box.setId("free-" + (choice.shape == IMAGE ? "image" : choice.shape + 1) + "-" + choice.property);
            box.setSelected(
                    imaging
                            ? choice.shape == IMAGE && !rows.containsKey(IMAGE)
                            : choice.shape == choices.get(0).shape && USUAL.contains(choice.property));
            box.setOnAction(event -> boxes.forEach((other, otherBox) ->
                    otherBox.setSelected(otherBox.isSelected() && (other.shape == IMAGE) == (choice.shape == IMAGE))));
            boxes.put(choice, box);
            rows.computeIfAbsent(choice.shape, shape -> new TilePane(12, 3))
                    .getChildren()
                    .add(box);
        }
        node.getChildren().clear();
        rows.forEach((shape, tiles) -> {
            tiles.setPrefColumns(2);
            tiles.setTileAlignment(Pos.CENTER_LEFT);
            node.getChildren()
                    .addAll(
                            Controls.label(
                                    shape == IMAGE
                                            ? "Image every node in the box"
                                            : "Fit " + Parts.name(model, new Subject(Subject.Kind.SHAPE, shape)),
                                    "panel-title"),
                            tiles);
        });
    }

    private static boolean isFittable(Shape shape, Predicate<Geometry> interior) {
        return !shape.hidden()
                && (shape.change() == null || shape.change().factors() == null)
                && interior.test(shape.geometry());
    }

    private Stream<Choice> ticked() {
        return boxes.keySet().stream()
                .filter(choice -> Objects.requireNonNull(boxes.get(choice)).isSelected());
    }

    List<FreeNumber> fit(Model model) {
        return ticked().filter(choice ->
                        choice.shape != IMAGE && choice.shape < model.shapes().size())
                .map(choice -> FreeNumber.of(model, choice.shape, choice.property))
                .toList();
    }

    List<String> image() {
        return ticked().filter(choice -> choice.shape == IMAGE)
                .map(Choice::property)
                .toList();
    }
}
