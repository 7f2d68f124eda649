package org.immersa.ui.lesson;

import atlantafx.base.theme.Styles;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.Tab;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.study.Costs;
import org.immersa.study.Estimate;
import org.immersa.study.Study;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Job;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** A table of the measured costs of the full, exact and compressed runs as the model grows. */
final class CostTab {
    private final Context context;
    private final TableView<Costs.Row> table = new TableView<>();
    private final Tab tab = new Tab("Costs", table);
    private @Nullable Job job;

    CostTab(Context context) {
        this.context = context;
        table.setId("costs");
        table.getStyleClass().addAll(Styles.DENSE, Styles.STRIPED);
        table.setPlaceholder(Controls.label("Nothing measured yet"));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        column("Cells", row -> (row.grid().columns() - 1) + " × " + (row.grid().rows() - 1));
        column("Method", Costs.Row::method);
        column("Nodes", row -> String.valueOf(row.nodes()));
        column("One run", row -> Units.duration(row.seconds()));
        libraryColumn("Error", row -> Units.plain(row.error(), 2));
        libraryColumn("Library", row -> Units.si((double) row.libraryBytes(), "B"));
        libraryColumn("To build", row -> Units.duration(row.buildSeconds()));
        libraryColumn("Pays after", this::payOff);
        tab.setOnClosed(event -> close());
        context.commands().add("Run", new Command("costs", "Measure costs as the model grows", this::measure));
    }

    void measure() {
        close();
        table.getItems().clear();
        context.shell().showTab(tab);
        Model model = context.model();
        Study study = context.study();
        ObservableList<Costs.Row> rows = FXCollections.observableArrayList();
        table.setItems(rows);
        job = context.jobs()
                .start(
                        "Measuring costs",
                        monitor -> {
                            Costs.measure(study, model, row -> Platform.runLater(() -> rows.add(row)), monitor);
                            return true;
                        },
                        done -> table.scrollTo(rows.size() - 1));
    }

    void close() {
        if (job != null) {
            job.cancel();
            job = null;
        }
        context.shell().plots().getTabs().remove(tab);
    }

    private String payOff(Costs.Row row) {
        return table.getItems().stream()
                .filter(full -> full.libraryBytes() == 0 && full.grid().equals(row.grid()))
                .flatMapToInt(full -> Estimate.runsToPayOff(row.buildSeconds(), full.seconds(), row.seconds()).stream())
                .mapToObj(runs -> runs + " runs")
                .findFirst()
                .orElse("never");
    }

    private void libraryColumn(String title, Function<Costs.Row, String> text) {
        column(title, row -> row.libraryBytes() == 0 ? "" : text.apply(row));
    }

    private void column(String title, Function<Costs.Row, String> text) {
        TableColumn<Costs.Row, String> column = new TableColumn<>(title);
        column.setSortable(false);
        column.setCellValueFactory(cell -> new SimpleStringProperty(text.apply(cell.getValue())));
        table.getColumns().add(column);
    }
}
