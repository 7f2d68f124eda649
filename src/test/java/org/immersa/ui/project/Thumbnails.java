package org.immersa.ui.project;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Component;
import org.immersa.io.Samples;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.immersa.model.Time;
import org.immersa.model.World;
import org.immersa.plot.ColourMap;
import org.immersa.plot.ColourScale;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.system.Home;
import org.immersa.ui.context.Watched;

/** Draws the gallery's pictures into the source tree, from a run of each sample that is named, or of all. Run it in the project's folder. */
final class Thumbnails {
    private static final int WIDTH = 314;
    private static final int HEIGHT = 224;

    private Thumbnails() {}

    public static void main(String[] args) throws IOException {
        Study study = new Study(Home.cache(), 1);
        for (String name : args.length > 0 ? List.of(args) : Samples.names()) {
            Model model = World.VIRTUAL.of(Samples.read(name)).withImmersion(null);
            List<Frame> frames = new ArrayList<>();
            double duration = 0.55 * model.time().duration();
            study.run(
                    model.withSolvers(model.solver(), null)
                            .withTime(new Time(duration, model.time().step())),
                    Mode.FULL,
                    Filming.at(List.of(0.4 * duration, 0.7 * duration, duration), frames::add),
                    Monitor.NONE);
            BufferedImage image = draw(Samples.read(name), frames);
            ImageIO.write(
                    image,
                    "jpg",
                    Path.of("src/main/resources/org/immersa/ui/project/thumbnails", name + ".jpg")
                            .toFile());
        }
    }

    /** It takes the frame whose waves are spread the widest, and fills the picture with the part of the model that has most of them. */
    private static BufferedImage draw(Model model, List<Frame> frames) {
        Grid grid = model.grid();
        Box box = new Box(0, 0, grid.columns() - 1, grid.rows() - 1);
        Component component = Watched.named(Watched.usual(model), frames.get(0).full())
                .parts()
                .get(0);
        List<float[]> fields = frames.stream()
                .map(frame -> {
                    float[] values = new float[(int) box.size()];
                    frame.full().sample(component, box, values);
                    return values;
                })
                .toList();
        float[] field = fields.stream()
                .max(Comparator.comparingDouble(values -> level(values, 0.85)))
                .orElseThrow();
        double pitch = Math.max(
                Math.min((box.columns() - 1.0) / WIDTH, (box.rows() - 1.0) / HEIGHT),
                0.6 * Math.max((box.columns() - 1.0) / WIDTH, (box.rows() - 1.0) / HEIGHT));
        double left = (box.columns() - 1 - pitch * WIDTH) / 2;
        double top = (box.rows() - 1 - pitch * HEIGHT) / 2;
        ColourScale scale = new ColourScale(level(field, 0.995), 4);
        BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
        for (int k = 0; k < WIDTH * HEIGHT; k++) {
            double x = left + pitch * (k % WIDTH);
            double z = top + pitch * Math.floorDiv(k, WIDTH);
            int at = ((int) z) * box.columns() + (int) x;
            boolean inside = x >= 0 && z >= 0 && x < box.right() && z < box.bottom();
            double value = !inside
                    ? 0
                    : (1 - z % 1) * ((1 - x % 1) * field[at] + x % 1 * field[at + 1])
                            + z % 1 * ((1 - x % 1) * field[at + box.columns()] + x % 1 * field[at + box.columns() + 1]);
            image.setRGB(k % WIDTH, k / WIDTH, inside ? ColourMap.ICE_FIRE.argb(scale.position(value)) : 0);
        }
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(new Color(255, 255, 255, 170));
        Stream.concat(
                        model.visibleShapes().stream().map(Shape::geometry),
                        Surfaces.of(model).stream().map(Surfaces::recording))
                .flatMap(geometry -> geometry.bodies(grid).stream())
                .forEach(outline -> pen.drawPolygon(
                        outline.stream()
                                .mapToInt(point -> (int) Math.round((point.x() / grid.spacing() - left) / pitch))
                                .toArray(),
                        outline.stream()
                                .mapToInt(point -> (int) Math.round((point.z() / grid.spacing() - top) / pitch))
                                .toArray(),
                        outline.size()));
        return image;
    }

    private static double level(float[] values, double share) {
        return IntStream.range(0, values.length)
                .mapToDouble(k -> Math.abs(values[k]))
                .sorted()
                .toArray()[(int) (share * values.length)];
    }
}
