package org.immersa.ui.exchange;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.StackPane;

/** A small picture of what is about to be imported, in a space of fixed size. */
final class Thumbnail {
    private static final int WIDTH = 400;
    private static final int HEIGHT = 280;

    private final ImageView view = new ImageView();
    private final StackPane node = new StackPane(view);

    Thumbnail() {
        view.setId("form-preview");
        node.setMinSize(WIDTH, HEIGHT);
        node.setMaxSize(WIDTH, HEIGHT);
        node.setStyle("-fx-background-color: -color-bg-inset");
    }

    StackPane node() {
        return node;
    }

    /** Marks the picture as that of earlier settings. */
    void fade() {
        view.setOpacity(0.3);
    }

    void show(Image image) {
        view.setOpacity(1);
        view.setImage(image);
    }

    /** A small picture of a grid of 0xRRGGBB colours by column and row. Safe on any thread. */
    static Image of(int columns, int rows, IntBinaryOperator colour) {
        double scale = Math.min((double) WIDTH / columns, (double) HEIGHT / rows);
        int width = (int) Math.max(8, columns * scale);
        int height = (int) Math.max(8, rows * scale);
        int[] pixels = new int[width * height];
        Arrays.setAll(
                pixels,
                k -> 0xff000000
                        | colour.applyAsInt((int) ((long) (k % width) * columns / width), (int)
                                ((long) (k / width) * rows / height)));
        WritableImage image = new WritableImage(width, height);
        image.getPixelWriter().setPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
        return image;
    }
}
