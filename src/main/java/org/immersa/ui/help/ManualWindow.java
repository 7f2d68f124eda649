package org.immersa.ui.help;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Scene;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.immersa.io.Manual;
import org.immersa.ui.context.Context;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Theme;
import org.jspecify.annotations.Nullable;

/** The manual, in a window that stays open beside the work. */
final class ManualWindow {
    private final Map<String, Manual.Entry> titles = Manual.pages();
    private final Stage stage = new Stage();
    private final ListView<String> list = new ListView<>();
    private final VBox page = new VBox();
    private final ScrollPane scroller = Controls.scrolling(page);
    private String shown = "";

    ManualWindow(Context context) {
        TextField search = new TextField();
        search.setId("manual-search");
        search.setPromptText("Search");
        search.textProperty()
                .addListener((source, before, now) -> list.getItems().setAll(contents(now)));
        list.setId("manual-pages");
        list.getItems().setAll(contents(""));
        list.getStyleClass().add(Styles.DENSE);
        list.setCellFactory(view -> new ListCell<>() {
            @Override
            protected void updateItem(@Nullable String name, boolean empty) {
                super.updateItem(name, empty);
                Manual.Entry entry = name == null ? null : titles.get(name);
                setText(entry != null ? entry.title() : name);
                setMouseTransparent(entry == null);
                setStyle(entry == null ? "-fx-font-weight: bold" : "-fx-padding: 0 0 0 1.6em");
            }
        });
        list.getSelectionModel().selectedItemProperty().addListener((source, before, now) -> {
            if (now != null && titles.containsKey(now)) {
                show(now, "");
            }
        });
        VBox.setVgrow(list, Priority.ALWAYS);
        VBox side = new VBox(6, search, list);
        side.getStyleClass().add("padded");
        side.setPrefWidth(200);
        page.getStyleClass().add("manual");
        page.setId("manual");
        Scene scene = new Scene(new BorderPane(scroller, null, null, null, side), 960, 620);
        scene.getStylesheets().add(Theme.sheet());
        stage.initOwner(context.shell().stage());
        stage.setTitle("Immersa manual");
        stage.setMinWidth(800);
        stage.setMinHeight(520);
        stage.setScene(scene);
        context.shell().keepOutOfCorner(stage);
    }

    /** The names of the pages that hold some words, each part's after its heading. */
    private List<String> contents(String sought) {
        return titles.entrySet().stream()
                .filter(entry -> Manual.text(entry.getKey())
                        .toLowerCase(Locale.ROOT)
                        .contains(sought.strip().toLowerCase(Locale.ROOT)))
                .flatMap(entry -> Stream.of(entry.getValue().part(), entry.getKey()))
                .distinct()
                .toList();
    }

    /** Opens a page, at a heading if {@code anchor} names one. */
    void show(String name, String anchor) {
        if (titles.containsKey(name) && !name.equals(shown)) {
            shown = name;
            page.getChildren().setAll(new MarkdownView(this::follow).of(Manual.text(name)));
            list.getSelectionModel().select(name);
        }
        stage.show();
        stage.getScene().getRoot().applyCss();
        stage.getScene().getRoot().layout();
        scroller.setVvalue(page.getChildren().stream()
                .filter(node -> anchor.equals(node.getId()))
                .mapToDouble(node -> node.getLayoutY() / Math.max(1, page.getHeight() - scroller.getHeight()))
                .findFirst()
                .orElse(0));
    }

    private void follow(String link) {
        String[] parts = (link + "#").split("#", -1);
        show(parts[0].isEmpty() ? shown : parts[0].replace(".md", ""), parts[1]);
    }
}
