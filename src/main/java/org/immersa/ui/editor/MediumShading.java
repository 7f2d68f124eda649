package org.immersa.ui.editor;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Problem;
import org.immersa.model.Validation;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.plot.Range;
import org.jspecify.annotations.Nullable;

/** Shades a medium whose materials vary from place to place, in grey by wave speed, since no outline shows that. */
final class MediumShading {
    private static final int PIXELS = 480;
    private static final int DEEPEST_ALPHA = 56;

    private final Context context;
    private final Lane lane;
    private List<Object> shaded = List.of();
    private @Nullable Image image;

    MediumShading(Context context) {
        this.context = context;
        lane = context.jobs().lane();
    }

    void paint(GraphicsContext pen, Viewport viewport) {
        Model model = context.model();
        boolean dark = context.display().dark().get();
        List<Object> medium =
                List.of(model.grid(), model.physics(), model.materials(), model.background(), model.shapes(), dark);
        if (!medium.equals(shaded) && !context.document().dragging().get()) {
            shaded = medium;
            lane.submit(() -> shade(model, dark), latest -> {
                if (image != null || latest.isPresent()) {
                    image = latest.orElse(null);
                    context.display().redrawPanels();
                }
            });
        }
        if (image != null) {
            Rectangle2D frame = viewport.frame();
            Point corner = viewport.point(frame.getMinX(), frame.getMinY());
            double across = image.getWidth() / model.grid().width();
            double down = image.getHeight() / model.grid().depth();
            pen.drawImage(
                    image,
                    corner.x() * across,
                    corner.z() * down,
                    frame.getWidth() / viewport.scale() * across,
                    frame.getHeight() / viewport.scale() * down,
                    frame.getMinX(),
                    frame.getMinY(),
                    frame.getWidth(),
                    frame.getHeight());
        }
    }

    private static Optional<Image> shade(Model model, boolean dark) {
        if (model.materials().values().stream().noneMatch(Material::varies)
                || Validation.of(model).stream().anyMatch(Problem::isError)) {
            return Optional.empty();
        }
        Grid grid = model.grid();
        int columns = Math.min(2 * PIXELS, grid.columns());
        int rows = Math.min(PIXELS, grid.rows());
        MaterialMap map = new MaterialMap(model);
        double[] speeds = IntStream.range(0, columns * rows)
                .mapToDouble(k -> map.at(
                                (k % columns + 0.5) * grid.width() / columns,
                                (Math.floorDiv(k, columns) + 0.5) * grid.depth() / rows)
                        .speed(model.physics()))
                .toArray();
        Range range = Range.around(Arrays.stream(speeds).filter(speed -> speed > 0));
        int[] pixels = Arrays.stream(speeds)
                .mapToInt(speed ->
                        (int) (DEEPEST_ALPHA * Math.max(0, range.fraction(speed))) << 24 | (dark ? 0xffffff : 0))
                .toArray();
        WritableImage shading = new WritableImage(columns, rows);
        shading.getPixelWriter().setPixels(0, 0, columns, rows, PixelFormat.getIntArgbInstance(), pixels, 0, columns);
        return Optional.of(shading);
    }
}
