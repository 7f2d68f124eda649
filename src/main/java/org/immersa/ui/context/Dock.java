package org.immersa.ui.context;

import java.util.Locale;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableNumberValue;
import javafx.geometry.Point2D;
import javafx.geometry.Side;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** A pane at one side of another. It keeps its size in pixels as the window changes, and the user can drag its border. */
final class Dock {
    private static final double LEAST = 110;

    private final BorderPane whole = new BorderPane();
    private final BorderPane docked = new BorderPane();

    private final BooleanProperty filling = new SimpleBooleanProperty();

    Dock(Side side, DoubleProperty size) {
        this(side, size, size);
    }

    /** While {@code size} is 0, which it is until the user drags the border, the pane has the {@code usual} one. */
    Dock(Side side, DoubleProperty size, ObservableNumberValue usual) {
        Region grip = new Region();
        grip.visibleProperty().bind(filling.not());
        grip.getStyleClass().addAll("grip", side.name().toLowerCase(Locale.ROOT));
        grip.setCursor(side.isVertical() ? Cursor.H_RESIZE : Cursor.V_RESIZE);
        grip.setOnMouseDragged(event -> {
            Point2D at = whole.sceneToLocal(event.getSceneX(), event.getSceneY());
            size.set(Math.max(
                    LEAST,
                    side == Side.LEFT
                            ? at.getX()
                            : side == Side.RIGHT ? whole.getWidth() - at.getX() : whole.getHeight() - at.getY()));
        });
        ReadOnlyDoubleProperty room = side.isVertical() ? whole.widthProperty() : whole.heightProperty();
        (side.isVertical() ? docked.prefWidthProperty() : docked.prefHeightProperty())
                .bind(Bindings.when(filling)
                        .then(room)
                        .otherwise(Bindings.max(
                                LEAST,
                                Bindings.min(
                                        Bindings.when(size.greaterThan(0))
                                                .then(size)
                                                .otherwise(usual),
                                        room.multiply(0.5)))));
        docked.setMinSize(0, 0);
        whole.setMinSize(0, 0);

        switch (side) {
            case LEFT -> {
                whole.setLeft(docked);
                docked.setRight(grip);
            }
            case RIGHT -> {
                whole.setRight(docked);
                docked.setLeft(grip);
            }
            default -> {
                whole.setBottom(docked);
                docked.setTop(grip);
            }
        }
    }

    Node node() {
        return whole;
    }

    /** Either may be null, and then the other has all the room. */
    void show(@Nullable Node main, @Nullable Node content) {
        whole.setCenter(main);
        docked.setCenter(content);
        Controls.show(docked, content != null);
        filling.set(main == null);
    }
}
