package org.immersa.ui.lesson;

import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.collections.FXCollections;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import javafx.scene.layout.VBox;
import org.immersa.io.homework.MarkSheet;
import org.immersa.ui.context.Context;
import org.immersa.ui.look.Controls;

/** Shows the marks of a class. */
final class MarksDialog {
    private MarksDialog() {}

    static void show(Context context, MarkSheet sheet, Path file) {
        TableView<MarkSheet.Row> table = new TableView<>(FXCollections.observableArrayList(
                sheet.rows().stream().filter(row -> !row.student().isEmpty()).toList()));
        table.setId("marks");
        column(table, "Student", MarkSheet.Row::student);
        column(
                table,
                "Marks",
                row -> row.marks().isEmpty()
                        ? ""
                        : row.total() + " of " + row.marks().size());
        for (int k = 0; k < sheet.questions().size(); k++) {
            int question = k;
            column(
                    table,
                    sheet.questions().get(k),
                    row -> row.marks().isEmpty()
                            ? ""
                            : (row.marks().get(question).right() ? "✓ " : "✗ ")
                                    + row.marks().get(question).given());
        }
        table.setPrefSize(940, 300);
        // Remarks are sentences, which a last column would push out of sight.
        TextArea remarks = new TextArea(sheet.rows().stream()
                .filter(row -> !row.remark().isEmpty())
                .map(row -> (row.file().isEmpty() ? row.student() : row.file()) + ": " + row.remark())
                .collect(Collectors.joining("\n")));
        remarks.setId("marks-remarks");
        remarks.setAccessibleText("Remarks");
        remarks.setEditable(false);
        remarks.setWrapText(true);
        remarks.setPrefRowCount(6);
        Controls.show(remarks, !remarks.getText().isEmpty());
        Dialog<ButtonType> dialog =
                context.shell().dress(new Dialog<>(), "Marks for " + sheet.key().title());
        dialog.getDialogPane().setStyle("-fx-max-width: 1000");
        dialog.getDialogPane()
                .setContent(new VBox(
                        8, table, remarks, Controls.paragraph("The table is saved as " + file + ".", "muted")));
        dialog.getDialogPane().getButtonTypes().add(ButtonType.CLOSE);
        dialog.show();
    }

    private static void column(TableView<MarkSheet.Row> table, String heading, Function<MarkSheet.Row, String> cell) {
        TableColumn<MarkSheet.Row, String> column = new TableColumn<>(heading);
        column.setCellValueFactory(row -> new ReadOnlyStringWrapper(cell.apply(row.getValue())));
        table.getColumns().add(column);
    }
}
