package org.immersa.ui.look;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import javafx.scene.control.skin.ComboBoxListViewSkin;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.util.Duration;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** The small controls that every feature uses, so that they look alike. */
public final class Controls {
    // As the style sheet has them.
    private static final double LIST_ROW_PIXELS = 23;
    private static final double LIST_RIM_PIXELS = 10;

    private static final Map<String, Ikon> ICONS = new ConcurrentHashMap<>();

    private Controls() {}

    /** A Material Design icon, by its name there: "play". */
    public static FontIcon icon(String name) {
        FontIcon icon = new FontIcon();
        setIcon(icon, name);
        return icon;
    }

    public static void setIcon(FontIcon icon, String name) {
        // Ikonli finds a name by going through its thousands of icons.
        icon.setIconCode(ICONS.computeIfAbsent(
                "mdi2" + name.charAt(0) + "-" + name, literal -> new FontIcon(literal).getIconCode()));
    }

    public static Button button(String text, Runnable action) {
        Button button = new Button(text);
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    public static Button iconButton(String icon, String help, Runnable action) {
        return asIcon(button("", action), icon, help);
    }

    /** Turns a button into a flat icon with a tooltip. */
    public static <B extends ButtonBase> B asIcon(B button, String icon, String help) {
        button.setGraphic(icon(icon));
        explain(button, help);
        button.setAccessibleText(help);
        button.getStyleClass().add("tool");
        return button;
    }

    /** Gives a control a tooltip. Each is a window of its own and slow to make, so that waits until the pointer comes. */
    public static void explain(Control control, String text) {
        control.setAccessibleHelp(text);
        control.setOnMouseEntered(event -> {
            String whole = Glossary.explained(
                    text, control instanceof Labeled labelled ? labelled.getText() + " " + text : text);
            if (control.getTooltip() == null
                    || !whole.equals(control.getTooltip().getText())) {
                control.setTooltip(tooltip(whole));
            }
        });
    }

    public static Tooltip tooltip(String text) {
        Tooltip tooltip = new Tooltip(text);
        tooltip.setShowDelay(Duration.millis(400));
        tooltip.setShowDuration(Duration.seconds(20));
        tooltip.setWrapText(true);
        tooltip.setMaxWidth(340);
        return tooltip;
    }

    public static Label label(String text, String... styles) {
        Label label = new Label(text);
        label.getStyleClass().addAll(styles);
        return label;
    }

    /** A label that wraps, and is never cut short. */
    public static Label paragraph(String text, String... styles) {
        Label label = label(text, styles);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    public static <T> ComboBox<T> choice(String help, Function<T, String> name) {
        ComboBox<T> box = new ComboBox<>();
        explain(box, help);
        // A list is placed before the window's styles reach it, so it must be told how high it will be.
        box.setOnShowing(event -> {
            if (box.getSkin() instanceof ComboBoxListViewSkin<?> skin
                    && skin.getPopupContent() instanceof ListView<?> list) {
                list.setPrefHeight(LIST_ROW_PIXELS
                                * Math.min(
                                        box.getVisibleRowCount(), box.getItems().size())
                        + LIST_RIM_PIXELS);
            }
        });
        box.setAccessibleText(help);
        box.setVisibleRowCount(12);
        box.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T item) {
                return item == null ? "" : name.apply(item);
            }

            @Override
            public @Nullable T fromString(String text) {
                return null;
            }
        });
        return box;
    }

    /** Gives a box new items. It keeps its choice if that is among them, and else takes the first. */
    public static <T> void offer(ComboBox<T> box, List<T> items) {
        if (!box.getItems().equals(items)) {
            T chosen = box.getValue();
            box.getItems().setAll(items);
            box.setValue(chosen != null && items.contains(chosen) ? chosen : items.isEmpty() ? null : items.get(0));
        }
    }

    public static HBox row(Node... children) {
        HBox row = new HBox(6, children);
        row.setAlignment(Pos.CENTER_LEFT);
        return row;
    }

    /** Takes up the spare width of a row. */
    public static Region spring() {
        Region spring = new Region();
        HBox.setHgrow(spring, Priority.ALWAYS);
        return spring;
    }

    /** Scrolls up and down only. */
    public static ScrollPane scrolling(Node content) {
        ScrollPane pane = new ScrollPane(content);
        pane.setFitToWidth(true);
        pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        return pane;
    }

    /** A hidden node also gives up its room. */
    public static void show(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    public static String capitalised(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }
}
