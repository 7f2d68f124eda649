package org.immersa.ui.run;

import atlantafx.base.theme.Styles;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.SimpleStringProperty;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.immersa.immersion.cache.LibraryCache;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.ui.context.Context;
import org.immersa.ui.look.Controls;

/** Lists the libraries on the disk, deletes them, and sets the cap on their total size. */
final class LibraryManager {
    private static final List<Double> CAPS = List.of(1e9, 2e9, 5e9, 10e9, 20e9, 50e9, 200e9, 1e12);

    private final Context context;
    private final LibraryBuilds builds;
    private final TableView<LibraryCache.Entry> table = new TableView<>();
    private final Label total = Controls.label("", "muted");

    LibraryManager(Context context, LibraryBuilds builds) {
        this.context = context;
        this.builds = builds;
    }

    void show() {
        column("Model", 220, entry -> entry.title().isBlank() ? "Untitled" : entry.title());
        column("Kind", 100, entry -> Schema.choiceName(entry.kind()));
        column("Size", 80, entry -> Units.si((double) entry.bytes(), "B"));
        column("Age", 80, entry -> age(entry.built()));
        column("Measured error", 120, LibraryManager::error);
        table.setId("libraries");
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
        table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        table.getStyleClass().add(Styles.DENSE);
        table.setPlaceholder(Controls.label("No libraries yet", "muted"));
        table.setPrefSize(660, 280);
        VBox.setVgrow(table, Priority.ALWAYS);

        Button delete = Controls.button("Delete", () -> {
            List<LibraryCache.Entry> chosen =
                    List.copyOf(table.getSelectionModel().getSelectedItems());
            change(cache -> chosen.forEach(cache::delete));
        });
        delete.disableProperty()
                .bind(table.getSelectionModel().selectedItemProperty().isNull());
        ComboBox<Double> cap = Controls.choice(
                "Past this size, the libraries that were used longest ago are deleted", bytes -> Units.si(bytes, "B"));
        cap.getItems().setAll(CAPS);
        cap.setValue(builds.capBytes().get());
        cap.valueProperty().addListener((source, before, now) -> {
            builds.capBytes().set(now);
            change(cache -> cache.trim(now.longValue()));
        });

        Dialog<ButtonType> dialog = context.shell().dress(new Dialog<>(), "Libraries");
        dialog.getDialogPane()
                .setContent(new VBox(
                        8, table, Controls.row(delete, total, Controls.spring(), new Label("Keep at most"), cap)));
        dialog.getDialogPane().getButtonTypes().add(ButtonType.CLOSE);
        dialog.setResizable(true);
        context.tasks()
                .start("Listing libraries", monitor -> context.study().cache().entries(), this::list);
        dialog.show();
    }

    private void change(Consumer<LibraryCache> action) {
        LibraryCache cache = context.study().cache();
        context.tasks()
                .start(
                        "Deleting libraries",
                        monitor -> {
                            action.accept(cache);
                            return cache.entries();
                        },
                        entries -> {
                            list(entries);
                            builds.doNotRebuild();
                        });
    }

    private void list(List<LibraryCache.Entry> entries) {
        table.getItems().setAll(entries);
        total.setText(Units.si(
                        (double) entries.stream()
                                .mapToLong(LibraryCache.Entry::bytes)
                                .sum(),
                        "B") + " in all");
    }

    private void column(String title, double width, Function<LibraryCache.Entry, String> text) {
        TableColumn<LibraryCache.Entry, String> column = new TableColumn<>(title);
        column.setCellValueFactory(cell -> new SimpleStringProperty(text.apply(cell.getValue())));
        column.setPrefWidth(width);
        column.setSortable(false);
        table.getColumns().add(column);
    }

    private static String error(LibraryCache.Entry entry) {
        LibrarySummary summary = entry.summary();
        return summary == null ? "unfinished" : summary.error() == 0 ? "exact" : Units.plain(summary.error(), 2);
    }

    private static String age(Instant built) {
        java.time.Duration age = java.time.Duration.between(built, Instant.now());
        return age.toDays() >= 2 ? age.toDays() + " days" : Units.duration((double) Math.max(1, age.toSeconds()));
    }
}
