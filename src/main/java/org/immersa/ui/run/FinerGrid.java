package org.immersa.ui.run;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import org.immersa.model.Model;
import org.immersa.model.Shots;
import org.immersa.model.Units;
import org.immersa.model.World;
import org.immersa.study.ConvergenceCheck;
import org.immersa.study.Mode;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.job.Plan;
import org.immersa.study.run.Convergence;
import org.immersa.study.run.Filming;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.LongWork;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** "Check on a finer grid": estimates each trace's discretisation error, and says it in a notice. */
final class FinerGrid {
    private FinerGrid() {}

    static Command command(Context context) {
        return new Command("converge", "Check on a finer grid", () -> check(context))
                .enabledWhen(Bindings.createBooleanBinding(
                        () -> !context.model().stations().isEmpty(),
                        context.document().modelProperty()));
    }

    private static void check(Context context) {
        Model model = context.model();
        Executor executor = context.executor();
        context.tasks()
                .start(
                        "Checking the model",
                        monitor -> {
                            executor.study().require(model, Mode.FULL, monitor);
                            Model shot = Mode.FULL.asRun(World.VIRTUAL.of(Shots.at(model, 0)));
                            Plan plan =
                                    executor.plan(Job.asDrawn(shot, Mode.FULL).converging(true), monitor);
                            return Map.entry(plan, executor.planner().seconds(plan));
                        },
                        planned -> LongWork.start(
                                context,
                                "The check on a finer grid",
                                planned.getValue(),
                                () -> run(context, model, planned.getKey()),
                                null));
    }

    private static void run(Context context, Model model, Plan plan) {
        context.tasks()
                .start(
                        "Checking on a finer grid",
                        monitor -> Objects.requireNonNull(context.executor()
                                .run(plan, Filming.NONE, monitor)
                                .convergence()),
                        convergence -> tell(context, model, convergence));
    }

    private static void tell(Context context, Model model, Convergence convergence) {
        Button details = Controls.button("Each trace…", () -> showTraces(context, convergence));
        details.setId("converge-details");
        Button refine = Controls.button(
                "Use " + Units.si(convergence.spacing(), "m"),
                () -> context.document()
                        .edit("finer grid", now -> ConvergenceCheck.withSpacing(now, convergence.spacing())));
        context.shell()
                .notices()
                .offer(
                        "On cells of " + Units.si(ConvergenceCheck.spacing(model), "m")
                                + " the traces are off by about "
                                + Units.percent(convergence.worst())
                                + " at the worst receiver, \"" + convergence.worstReceiver() + "\""
                                + (model.equals(context.model()) ? "." : ", before your last edit.")
                                + convergence.doubts().stream()
                                        .findFirst()
                                        .map(doubt -> " But " + doubt)
                                        .orElse(""),
                        details,
                        refine);
    }

    private static void showTraces(Context context, Convergence convergence) {
        TableColumn<Map.Entry<String, Double>, String> name = new TableColumn<>("Trace");
        name.setCellValueFactory(row -> new ReadOnlyStringWrapper(row.getValue().getKey()));
        TableColumn<Map.Entry<String, Double>, Double> error = new TableColumn<>("Estimated error");
        error.setCellValueFactory(
                row -> new ReadOnlyObjectWrapper<>(row.getValue().getValue()));
        error.setCellFactory(column -> new TableCell<>() {
            @Override
            protected void updateItem(@Nullable Double value, boolean empty) {
                super.updateItem(value, empty);
                setText(value == null ? "" : Units.percent(value));
            }
        });
        TableView<Map.Entry<String, Double>> table = new TableView<>();
        table.setId("converge-traces");
        table.getColumns().addAll(List.of(name, error));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        table.getItems().setAll(convergence.byTrace().entrySet());
        table.setPrefSize(460, 280);
        VBox content = new VBox(
                10,
                Controls.paragraph("Relative L2 errors, from a second run on cells of "
                        + Units.si(convergence.spacing(), "m") + "."),
                table);
        convergence.doubts().stream()
                .limit(3)
                .forEach(doubt -> content.getChildren().add(Controls.paragraph(Controls.capitalised(doubt))));
        content.setPrefWidth(460);
        Dialog<ButtonType> dialog = context.shell().dress(new Dialog<>(), "Discretisation error");
        dialog.getDialogPane().setContent(content);
        dialog.getDialogPane().getButtonTypes().add(ButtonType.CLOSE);
        dialog.show();
    }
}
