package org.immersa.ui.project;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.TilePane;
import javafx.scene.layout.VBox;
import org.immersa.io.Samples;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.ui.context.Context;
import org.immersa.ui.look.Controls;

/** The samples by category, each with a picture of its waves and its sentence on what to look for. */
final class SampleGallery {
    private static final String ALL = "All";
    private static final double THUMBNAIL = 112;

    private record Sample(String name, String category, Model model) {
        boolean isTitled(String words) {
            return model.title().toLowerCase(Locale.ROOT).contains(words.toLowerCase(Locale.ROOT));
        }

        boolean matches(String words) {
            String text = String.join(
                            " ", name, category, model.title(), model.description(), Schema.choiceName(model.physics()))
                    .toLowerCase(Locale.ROOT);
            return Stream.of(words.toLowerCase(Locale.ROOT).split(" ", -1)).allMatch(text::contains);
        }
    }

    private final Context context;
    private final Dialog<ButtonType> dialog;
    private final TilePane cards = new TilePane(8, 8);
    private final TextField search = new TextField();
    private final ListView<String> categories = new ListView<>();

    SampleGallery(Context context) {
        this.context = context;
        dialog = context.shell().dress(new Dialog<>(), "Samples");
    }

    void show() {
        cards.setPadding(new Insets(2));
        cards.setId("sample-cards");
        ScrollPane scroll = Controls.scrolling(cards);
        scroll.setPrefSize(930, 520);
        search.setId("sample-search");
        search.setPromptText("Search");
        categories.getStyleClass().add(Styles.DENSE);
        VBox.setVgrow(categories, Priority.ALWAYS);
        VBox side = new VBox(6, search, categories);
        side.setPrefWidth(170);
        BorderPane.setMargin(side, new Insets(2, 8, 0, 0));
        dialog.getDialogPane().setContent(new BorderPane(scroll, null, null, null, side));
        dialog.getDialogPane().getButtonTypes().add(ButtonType.CLOSE);
        dialog.setResizable(true);
        dialog.show();
        search.requestFocus();
        context.tasks()
                .start(
                        "Reading the samples",
                        monitor -> Samples.categories().entrySet().stream()
                                .map(entry ->
                                        new Sample(entry.getKey(), entry.getValue(), Samples.read(entry.getKey())))
                                .toList(),
                        this::offer);
    }

    private void offer(List<Sample> samples) {
        IdentityHashMap<Sample, Node> made = new IdentityHashMap<>();
        categories
                .getItems()
                .setAll(Stream.concat(
                                Stream.of(ALL),
                                samples.stream().map(Sample::category).distinct())
                        .toList());
        Stream.<ObservableValue<?>>of(
                        search.textProperty(), categories.getSelectionModel().selectedItemProperty())
                .forEach(input -> input.addListener((source, before, now) -> {
                    String category = Objects.requireNonNullElse(
                            categories.getSelectionModel().getSelectedItem(), ALL);
                    cards.getChildren()
                            .setAll(samples.stream()
                                    .filter(sample -> (category.equals(ALL) || category.equals(sample.category))
                                            && sample.matches(search.getText()))
                                    .sorted(Comparator.comparing(sample -> !sample.isTitled(search.getText())))
                                    .map(sample -> made.computeIfAbsent(sample, this::card))
                                    .toList());
                    if (cards.getChildren().isEmpty()) {
                        cards.getChildren().add(Controls.label("No sample has those words.", "muted"));
                    }
                }));
        categories.getSelectionModel().selectFirst();
        search.setOnAction(event -> {
            if (cards.getChildren().get(0) instanceof Button first) {
                first.fire();
            }
        });
    }

    private Node card(Sample sample) {
        Model model = sample.model;
        Label title = Controls.paragraph(model.title(), "panel-title");
        Label description = Controls.paragraph(model.description(), "muted");
        Stream.of(title, description)
                .forEach(label -> label.setStyle("-fx-min-width: 262; -fx-pref-width: 262; -fx-max-width: 262"));
        VBox words = new VBox(3, title, description);
        ImageView picture = new ImageView(
                new Image(String.valueOf(SampleGallery.class.getResource("thumbnails/" + sample.name + ".jpg")), true));
        picture.setFitWidth(1.4 * THUMBNAIL);
        picture.setFitHeight(THUMBNAIL);
        Button card = Controls.button("", () -> {
            dialog.close();
            context.shell().confirmDiscard(() -> context.document().open(model, null));
        });
        card.setGraphic(new HBox(10, picture, words));
        card.setMaxHeight(Double.MAX_VALUE);
        card.setAccessibleText(model.title());
        card.setAccessibleHelp(model.description());
        card.getStyleClass().add("sample");
        return card;
    }
}
