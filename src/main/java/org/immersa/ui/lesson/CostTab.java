package org.immersa.ui.lesson;

import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.Tab;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.study.Study;
import org.immersa.study.advice.Estimate;
import org.immersa.study.teaching.Costs;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Task;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** A table of the measured costs of the full, exact and compressed runs as the model grows. */
final class CostTab {
    /** A method with a library, and the full run of the same model. */
    private record Line(Costs.Row row, Costs.Row full) {}

    private final Context context;
    private final TableView<Line> table = new TableView<>();
    private final Tab tab = new Tab("Costs", table);
    private @Nullable Task task;

    CostTab(Context context) {
        this.context = context;
        table.setId("costs");
        table.getStyleClass().addAll(Styles.DENSE, Styles.STRIPED);
        table.setPlaceholder(Controls.label("Nothing measured yet"));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        column(
                "Cells",
                line -> (line.row.grid().columns() - 1) + "×" + (line.row.grid().rows() - 1));
        column("Full run", line -> Units.duration(line.full.seconds()));
        column("Exterior", line -> line.row.method());
        column("Local run", line -> Units.duration(line.row.seconds()));
        column("Error", line -> Units.plain(line.row.error(), 2));
        column("Library", line -> Units.si((double) line.row.libraryBytes(), "B"));
        column("To build", line -> Units.duration(line.row.buildSeconds()));
        column("Pays after", CostTab::payOff);
        tab.setOnClosed(event -> close());
        context.commands()
                .add("Lessons/Teaching aids", new Command("costs", "Measure costs as the model grows", this::measure));
    }

    void measure() {
        close();
        table.getItems().clear();
        context.shell().showTab(Workspace.MODEL, tab);
        Model model = context.model();
        Study study = context.study();
        ObservableList<Line> rows = FXCollections.observableArrayList();
        Map<Grid, Costs.Row> fullRuns = new HashMap<>();
        Consumer<Costs.Row> add = row -> {
            Costs.Row full = fullRuns.putIfAbsent(row.grid(), row);
            if (full != null) {
                rows.add(new Line(row, full));
            }
        };
        table.setItems(rows);
        task = context.tasks()
                .start(
                        "Measuring costs",
                        monitor -> {
                            Costs.measure(study, model, row -> Platform.runLater(() -> add.accept(row)), monitor);
                            return true;
                        },
                        done -> table.scrollTo(rows.size() - 1));
    }

    void close() {
        if (task != null) {
            task.cancel();
            task = null;
        }
        context.shell().removeTab(tab);
    }

    private static String payOff(Line line) {
        OptionalInt runs = Estimate.runsToPayOff(line.row.buildSeconds(), line.full.seconds(), line.row.seconds());
        return runs.isPresent() ? runs.getAsInt() + " runs" : "never";
    }

    private void column(String title, Function<Line, String> text) {
        TableColumn<Line, String> column = new TableColumn<>(title);
        column.setSortable(false);
        column.setPrefWidth(title.equals("Exterior") || title.equals("Pays after") ? 105 : 82);
        column.setCellValueFactory(cell -> new SimpleStringProperty(text.apply(cell.getValue())));
        table.getColumns().add(column);
    }
}
