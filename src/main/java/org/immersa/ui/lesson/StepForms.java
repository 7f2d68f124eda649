package org.immersa.ui.lesson;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import org.immersa.compute.Monitor;
import org.immersa.model.BadInputException;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Receiver;
import org.immersa.model.Shape;
import org.immersa.model.Slot;
import org.immersa.model.Source;
import org.immersa.model.Units;
import org.immersa.study.Study;
import org.immersa.study.lesson.Claim;
import org.immersa.study.lesson.Draw;
import org.immersa.study.lesson.Evidence;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Measure;
import org.immersa.study.lesson.Question;
import org.immersa.study.lesson.Step;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Parts;
import org.immersa.ui.exchange.FormDialog;
import org.immersa.ui.look.ShownUnit;
import org.jspecify.annotations.Nullable;

/** The forms in which a step gets a question, a claim or a number that varies. Each says at once what the step's run makes of it. */
final class StepForms {
    private static final double WIDTH = 620;
    private static final String MEASURED = "what a run of the solution gives";
    private static final String TYPED = "a number that I type";

    private final Context context;
    private final Lesson lesson;
    private final Step step;
    private final Study study;
    private @Nullable Evidence evidence;

    StepForms(Context context, Lesson lesson, Step step) {
        this.context = context;
        this.lesson = lesson;
        this.step = step;
        study = context.study();
    }

    /** A run of the step's solution, made when a form first needs it. */
    private synchronized Evidence evidence() {
        if (evidence == null) {
            evidence = Evidence.gather(study, lesson, step, step.solved(), true, Monitor.NONE);
        }
        return evidence;
    }

    void prediction(Step.@Nullable Prediction old, Consumer<Step.Prediction> done) {
        FormDialog form = new FormDialog(context, "Prediction", "Keep");
        TextField question =
                form.text("Question", old == null ? "" : old.question(), "Asked before this step is shown");
        TextArea list = new TextArea(old == null ? "" : String.join("\n", old.choices()));
        list.setPromptText("One choice a line");
        list.setPrefRowCount(4);
        form.row("Choices", form.watched(list, list.textProperty()));
        TextField answer =
                form.text("Right choice", old == null ? "1" : String.valueOf(old.answer()), "Its line, from 1");
        form.show(WIDTH, 2, () -> {
            String asked = question.getText().strip();
            List<String> choices = list.getText()
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .toList();
            String line = answer.getText();
            return () -> {
                require(!asked.isEmpty() && choices.size() > 1, "Type the question, and two choices at least.");
                double right = ShownUnit.plain("").parse(line);
                require(
                        right == (int) right && right >= 1 && right <= choices.size(),
                        "The right choice must be a line from 1 to " + choices.size() + ".");
                return keep(
                        "The right answer is: " + choices.get((int) right - 1),
                        new Step.Prediction(asked, choices, (int) right),
                        done);
            };
        });
    }

    void quantity(Question.@Nullable Quantity old, Consumer<Question> done) {
        FormDialog form = new FormDialog(context, "Ask for a number", "Keep");
        TextField question = form.text("Question", old == null ? "" : old.question(), "");
        ComboBox<String> source = form.choice(
                "The answer is",
                Stream.concat(Stream.of(MEASURED, TYPED), numbers().stream()).toList(),
                path -> Parts.phrase(step.model(), path));
        source.setValue(
                old == null
                        ? step.vary().stream()
                                .filter(Draw::hidden)
                                .map(Draw::key)
                                .findFirst()
                                .orElse(MEASURED)
                        : old.measure() != null ? MEASURED : Objects.requireNonNullElse(old.key(), TYPED));
        MeasureRow measure = new MeasureRow(form, "Measure", step.model(), old == null ? null : old.measure(), false);
        MeasureRow over = new MeasureRow(form, "Divided by", step.model(), old == null ? null : old.over(), true);
        TextField answer =
                form.text("Number", old == null || old.answer() == null ? "" : Units.plain(old.answer()), "");
        TextField unit = form.text("Unit", old == null ? "" : old.unit(), "With no prefix, such as m/s");
        TextField tolerance = form.text("Tolerance", old == null ? "" : Units.plain(old.tolerance()), "Such as 2 ms");
        Stream.of(measure, over)
                .forEach(row -> row.enableWhile(source.valueProperty().isEqualTo(MEASURED)));
        Stream.of(answer, unit)
                .forEach(field ->
                        field.disableProperty().bind(source.valueProperty().isNotEqualTo(TYPED)));
        form.show(WIDTH, 2, () -> {
            List<String> texts = Stream.of(question, answer, unit, tolerance)
                    .map(field -> field.getText().strip())
                    .toList();
            String from = source.getValue();
            Supplier<@Nullable Measure> first = measure.read();
            Supplier<@Nullable Measure> second = over.read();
            return () -> {
                Measure measured = from.equals(MEASURED) ? first.get() : null;
                Measure divisor = measured == null ? null : second.get();
                Slot slot = measured != null || from.equals(TYPED)
                        ? null
                        : KeyPath.parse(from).in(step.solved());
                ShownUnit in = ShownUnit.plain(
                        slot != null
                                ? slot.unit()
                                : measured == null ? texts.get(2) : divisor == null ? measured.unit() : "");
                double value = slot != null
                        ? slot.number()
                        : measured != null ? measured.over(divisor, evidence()) : in.parse(texts.get(1));
                String now = "The answer is now " + ShownUnit.text(value, in.base()) + ".";
                require(
                        !texts.get(0).isEmpty() && !texts.get(3).isEmpty() && in.parse(texts.get(3)) > 0,
                        now + " Type the question, and a tolerance above 0.");
                return keep(
                        now,
                        new Question.Quantity(
                                texts.get(0),
                                in.base(),
                                in.parse(texts.get(3)),
                                from.equals(TYPED) ? value : null,
                                slot == null ? null : from,
                                measured,
                                divisor),
                        done);
            };
        });
    }

    void design(Question.@Nullable Design old, Consumer<Question> done) {
        FormDialog form = new FormDialog(context, "Ask for a model", "Keep");
        TextField question =
                form.text("Question", old == null ? "" : old.question(), "What the student's model must do");
        List<String> paths = Stream.concat(parts().stream(), old == null ? Stream.empty() : old.change().stream())
                .distinct()
                .toList();
        List<CheckBox> parts = paths.stream()
                .map(path -> form.flag(
                        Parts.phrase(step.model(), path),
                        old != null && old.change().contains(path)))
                .toList();
        form.row("May change", new FlowPane(12, 6, parts.toArray(CheckBox[]::new)));
        form.show(WIDTH, 2, () -> {
            Question.Design design = new Question.Design(
                    question.getText().strip(),
                    IntStream.range(0, paths.size())
                            .filter(k -> parts.get(k).isSelected())
                            .mapToObj(paths::get)
                            .toList());
            return () -> {
                require(
                        !design.question().isEmpty() && !design.change().isEmpty(),
                        "Type the question, and tick what the student may change.");
                return keep(
                        "The model is right if it meets the step's claims. The step also needs a solution that does.",
                        design,
                        done);
            };
        });
    }

    void claim(@Nullable Claim old, Consumer<Claim> done) {
        FormDialog form = new FormDialog(context, "Claim", "Keep");
        TextField text =
                form.text("Statement", old == null ? "" : old.text(), "{value} stands for what the solution gives");
        MeasureRow measure = new MeasureRow(form, "Measure", step.model(), old == null ? null : old.measure(), false);
        MeasureRow over = new MeasureRow(form, "Divided by", step.model(), old == null ? null : old.over(), true);
        TextField least = form.text("At least", old == null ? "" : plain(old.atLeast()), "");
        TextField most = form.text("At most", old == null ? "" : plain(old.atMost()), "");
        TextField within = form.text(
                "Or within", old == null ? "" : plain(old.within()), "A share of what the solution gives, such as 2 %");
        form.show(WIDTH, 2, () -> {
            List<String> texts = Stream.of(text, least, most, within)
                    .map(field -> field.getText().strip())
                    .toList();
            Supplier<@Nullable Measure> first = measure.read();
            Supplier<@Nullable Measure> second = over.read();
            return () -> {
                Measure measured = Objects.requireNonNull(first.get());
                String unit = second.get() == null ? measured.unit() : "";
                Claim claim = new Claim(
                        texts.get(0),
                        measured,
                        second.get(),
                        number(texts.get(1), unit),
                        number(texts.get(2), unit),
                        number(texts.get(3), ""));
                Claim.Verdict verdict = claim.check(evidence());
                String now = "Measured on this step: " + verdict.measured() + ".";
                require(
                        !claim.text().isEmpty()
                                && (claim.within() != null) != (claim.atLeast() != null || claim.atMost() != null),
                        now + " Type the statement, and either bounds or a share.");
                return keep(now + (verdict.holds() ? " The claim holds." : " The claim is false."), claim, done);
            };
        });
    }

    void draw(@Nullable Draw old, Consumer<Draw> done) {
        FormDialog form = new FormDialog(context, "Vary for each student", "Keep");
        ComboBox<String> key = form.choice(
                "Number",
                Stream.concat(Stream.ofNullable(old).map(Draw::key), numbers().stream())
                        .distinct()
                        .toList(),
                path -> Parts.phrase(step.model(), path));
        TextField from = form.text("From", old == null ? "" : Units.plain(old.from()), "");
        TextField to = form.text("To", old == null ? "" : Units.plain(old.to()), "");
        CheckBox hidden = form.row(
                "Hidden", form.flag("Only in the solution, for the student to find", old != null && old.hidden()));
        form.show(WIDTH, 2, () -> {
            List<String> texts = List.of(key.getValue(), from.getText(), to.getText());
            boolean secret = hidden.isSelected();
            return () -> {
                Slot slot = KeyPath.parse(texts.get(0)).in(step.model());
                Double first = number(texts.get(1), slot.unit());
                Double last = number(texts.get(2), slot.unit());
                String now = "It is now " + ShownUnit.text(slot.number(), slot.unit()) + ".";
                if (first == null || last == null || first >= last) {
                    throw new BadInputException(now + " Type a rising range.");
                }
                return keep(
                        now
                                + (secret
                                        ? ""
                                        : " In the step's texts, {" + texts.get(0)
                                                + "} stands for the student's value."),
                        new Draw(texts.get(0), first, last, secret),
                        done);
            };
        });
    }

    /** The paths of the step's shapes, materials, sources and receivers, by name where they have one. */
    private List<String> parts() {
        Model model = step.model();
        List<String> parts = new ArrayList<>(
                named("shapes", model.shapes().stream().map(Shape::name).toList()));
        parts.addAll(named("materials", List.copyOf(model.materials().keySet())));
        parts.addAll(named("sources", model.sources().stream().map(Source::name).toList()));
        parts.addAll(named(
                "receivers", model.receivers().stream().map(Receiver::name).toList()));
        return parts;
    }

    private static List<String> named(String list, List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(k -> list + "."
                        + (names.get(k).matches("[^.\\[\\]]+") && names.indexOf(names.get(k)) == k ? names.get(k) : k))
                .toList();
    }

    private List<String> numbers() {
        return parts().stream()
                .flatMap(part ->
                        KeyPath.parse(part).in(step.model()).numbers().stream().map(key -> part + "." + key))
                .toList();
    }

    private static <T> FormDialog.Outcome keep(String message, T value, Consumer<T> done) {
        return FormDialog.Outcome.of(List.of(message), () -> done.accept(value));
    }

    private static void require(boolean met, String cure) {
        if (!met) {
            throw new BadInputException(cure);
        }
    }

    private static String plain(@Nullable Double value) {
        return value == null ? "" : Units.plain(value);
    }

    private static @Nullable Double number(String typed, String unit) {
        return typed.isBlank() ? null : ShownUnit.plain(unit).parse(typed);
    }
}
