package org.immersa.ui.context;

import java.util.Objects;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** Something that the user can do, declared once for its menu entry, its shortcut and its buttons. */
public final class Command {
    private final String id;
    private final StringProperty text;
    private final Runnable action;
    private final BooleanProperty enabled = new SimpleBooleanProperty(true);
    private @Nullable BooleanProperty state;
    private @Nullable KeyCombination shortcut;
    private String icon = "";
    private String about = "";

    /** The id is that of its buttons; its menu entry's has "menu-" before it. */
    public Command(String id, String text, Runnable action) {
        this.id = id;
        this.text = new SimpleStringProperty(text);
        this.action = action;
    }

    /** A command that turns something on and off. */
    public static Command toggle(String id, String text, BooleanProperty state) {
        Command command = new Command(id, text, () -> state.set(!state.get()));
        command.state = state;
        return command;
    }

    /** One of several that each give a property their own value. */
    public static <T> Command option(String id, String text, ObjectProperty<T> property, @Nullable T value) {
        Command command = new Command(id, text, () -> property.set(value));
        command.state = new SimpleBooleanProperty();
        command.state.bind(Bindings.createBooleanBinding(() -> Objects.equals(property.get(), value), property));
        return command;
    }

    /** As {@link KeyCombination#valueOf} reads it: "Shortcut+S". */
    public Command shortcut(String keys) {
        shortcut = KeyCombination.valueOf(keys);
        return this;
    }

    /** As {@link Controls#icon} names it. */
    public Command icon(String name) {
        icon = name;
        return this;
    }

    /** A sentence on what it is for. In the menu of a workspace, a command that has one also gets a card on the first tab. */
    public Command about(String sentence) {
        about = sentence;
        return this;
    }

    public String about() {
        return about;
    }

    /** Its text, without the dots that promise a dialog. */
    public String name() {
        return text.get().replace("…", "");
    }

    /** A large button with its icon, its name and what it is for. */
    public ButtonBase card() {
        Button card = Controls.button("", this::run);
        card.setId("card-" + id);
        card.setAccessibleText(name());
        card.disableProperty().bind(enabled.not());
        card.getStyleClass().add("card-button");
        Label words = Controls.paragraph(about, "muted");
        words.prefWidthProperty().bind(card.prefWidthProperty());
        card.setGraphic(new VBox(
                4,
                Controls.row(
                        Controls.icon(icon.isEmpty() ? "play-outline" : icon),
                        Controls.paragraph(name(), "panel-title")),
                words));
        return card;
    }

    public Command enabledWhen(ObservableValue<Boolean> condition) {
        enabled.bind(condition);
        return this;
    }

    public Command titled(ObservableValue<String> changingText) {
        text.bind(changingText);
        return this;
    }

    public String id() {
        return id;
    }

    /** Does nothing while it is disabled. */
    public void run() {
        if (enabled.get()) {
            action.run();
        }
    }

    /** An icon for a bar. It takes no focus, since the menu serves the keyboard. */
    public ButtonBase button() {
        return Controls.asIcon(textButton(""), icon, help());
    }

    /** A button with a word in place of the icon. */
    public ButtonBase textButton(String word) {
        ButtonBase button = new Button();
        if (state != null) {
            ToggleButton toggle = new ToggleButton();
            follow(toggle.selectedProperty(), state);
            button = toggle;
        }
        button.setId(id);
        button.setFocusTraversable(false);
        button.setOnAction(event -> run());
        button.disableProperty().bind(enabled.not());
        button.setMnemonicParsing(false);
        button.setText(word);
        button.setMinWidth(Region.USE_PREF_SIZE);
        Controls.explain(button, help());
        return button;
    }

    private String help() {
        return text.get()
                + (shortcut == null ? "" : "  (" + shortcut.getDisplayText() + ")")
                + (about.isEmpty() ? "" : "\n" + about);
    }

    public MenuItem menuItem() {
        MenuItem item = new MenuItem();
        if (state != null) {
            CheckMenuItem check = new CheckMenuItem();
            follow(check.selectedProperty(), state);
            item = check;
        }
        item.setId("menu-" + id);
        item.setUserData(this);
        item.setMnemonicParsing(false);
        item.textProperty().bind(text);
        item.setAccelerator(shortcut);
        item.setOnAction(event -> run());
        item.disableProperty().bind(enabled.not());
        return item;
    }

    /** A control flips its own mark when it is clicked, but only the state may decide it. */
    private static void follow(BooleanProperty mark, BooleanProperty state) {
        mark.set(state.get());
        state.addListener((source, before, now) -> mark.set(now));
        mark.addListener((source, before, now) -> Platform.runLater(() -> mark.set(state.get())));
    }
}
