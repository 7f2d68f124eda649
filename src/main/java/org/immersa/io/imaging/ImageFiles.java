package org.immersa.io.imaging;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.AtomicFile;
import org.immersa.imaging.EchoImage;
import org.immersa.imaging.Pixels;
import org.immersa.io.Json;
import org.immersa.io.file.Disk;
import org.immersa.io.file.TextFiles;
import org.immersa.io.format.Npy;
import org.immersa.io.results.OutputFolder;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.plot.Axis;
import org.immersa.plot.ColourKey;
import org.immersa.plot.ColourMap;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.Heatmap;
import org.immersa.plot.Palette;
import org.immersa.plot.Range;
import org.immersa.plot.page.Drawing;
import org.immersa.plot.page.Pictures;
import org.immersa.study.system.Version;
import org.jspecify.annotations.Nullable;

/**
 * Writes an image as a picture, a NumPy array or a report.
 *
 * @param model whose outlines lie over the picture, and whose origin shifts its coordinates; null for measured data
 * @param facts how the image was made, for the report
 */
public record ImageFiles(EchoImage image, @Nullable Model model, Map<String, Object> facts, List<String> warnings) {
    /** So many indications are boxed in a picture. */
    public static final int BOXED = 5;

    private static final String REPORT = "report.json";
    private static final double TALLEST = 420;

    /** The colours of an image in dB. */
    public static ColourKey key() {
        Map<Double, String> marks = new TreeMap<>();
        for (int db = 0; db <= EchoImage.RANGE; db += 10) {
            marks.put(position(-db), db == 0 ? "0" : "\u2212" + db);
        }
        return new ColourKey(ColourMap.SEQUENTIAL, -1, marks, "dB");
    }

    /** A pixel's place on the colour map. It is NaN where no beam or ray reaches, which leaves the pixel empty. */
    public double position(int column, int row) {
        return image.amplitude(column, row) == 0 ? Double.NaN : position(image.decibels(column, row));
    }

    private static double position(double decibels) {
        return 1 + 2 * decibels / EchoImage.RANGE;
    }

    /** A closed box round each of the strongest indications, a little outside its 6 dB extent. */
    public static List<List<Point>> boxes(EchoImage image) {
        Pixels pixels = image.pixels();
        double gap = 0.006 * Math.max(pixels.right() - pixels.left(), pixels.bottom() - pixels.top());
        return image.indications().stream()
                .limit(BOXED)
                .map(EchoImage.Indication::extent)
                .map(box -> {
                    Point first = new Point(box.left() - gap, box.top() - gap);
                    Point last = new Point(box.right() + gap, box.bottom() + gap);
                    return List.of(first, new Point(last.x(), first.z()), last, new Point(first.x(), last.z()), first);
                })
                .toList();
    }

    /** The closed outline of each of a model's bodies. */
    private static List<List<Point>> outlines(@Nullable Model model) {
        return model == null
                ? List.of()
                : model.visibleShapes().stream()
                        .flatMap(shape -> shape.geometry().bodies(model.grid()).stream())
                        .map(body -> Stream.concat(body.stream(), Stream.of(body.get(0)))
                                .toList())
                        .toList();
    }

    /** In the format that the file's name asks for: .png, .svg, or .npy with a record of its axes beside it. */
    public void write(Path file) throws IOException {
        if (Disk.extension(file).equals("npy")) {
            AtomicFile.write(file, this::writeArray);
            TextFiles.write(file.resolveSibling(file.getFileName() + ".json"), report());
        } else if (Set.of("png", "svg").contains(Disk.extension(file))) {
            Pictures.write(file, drawing(), report());
        } else {
            throw new BadInputException("the image's name is \"" + file.getFileName()
                    + "\", but must end in .png, .svg or .npy. Add one of those.");
        }
    }

    /** The folder for an image. Throws now if it cannot be written to. */
    public static OutputFolder open(Path folder, Collection<Path> inputs) throws IOException {
        return new OutputFolder(
                folder, null, OutputFolder.Kind.IMAGE, UUID.randomUUID().toString(), List.of(REPORT), inputs);
    }

    /** Writes image.npy, image.png, image.svg and, last, report.json. Returns what the user should know. */
    public List<String> write(OutputFolder output) throws IOException {
        output.write("image.npy", this::writeArray);
        for (String name : List.of("image.png", "image.svg")) {
            output.write(name, Pictures.content(name, drawing(), report()));
        }
        output.write(REPORT, report());
        return output.commit(false);
    }

    /** A point of the image in the user's own coordinates. */
    public Point own(Point point) {
        return model == null ? point : model.grid().toWorld(point);
    }

    /** The amplitudes, row by row. */
    public List<double[]> rows() {
        Pixels pixels = image.pixels();
        return IntStream.range(0, pixels.rows())
                .mapToObj(row -> IntStream.range(0, pixels.columns())
                        .mapToDouble(column -> image.amplitude(column, row))
                        .toArray())
                .toList();
    }

    private void writeArray(OutputStream out) throws IOException {
        new Npy(List.of(image.pixels().rows(), image.pixels().columns()), rows()).write(out, true);
    }

    private String report() {
        Pixels pixels = image.pixels();
        Point first = own(new Point(pixels.left(), pixels.top()));
        Point last = own(new Point(pixels.right(), pixels.bottom()));
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("version", Version.number());
        report.put("method", image.method());
        report.put(
                "peaks",
                image.indications().stream()
                        .map(peak -> {
                            Map<String, Double> entry = new LinkedHashMap<>();
                            entry.put("x", own(peak.at()).x());
                            entry.put("z", own(peak.at()).z());
                            entry.put("db", peak.db());
                            entry.put("amplitude", peak.amplitude());
                            entry.put(
                                    "width",
                                    peak.extent().right() - peak.extent().left());
                            entry.put(
                                    "height",
                                    peak.extent().bottom() - peak.extent().top());
                            return entry;
                        })
                        .toList());
        report.put(
                "image",
                new TreeMap<>(Map.of(
                        "left",
                        first.x(),
                        "top",
                        first.z(),
                        "right",
                        last.x(),
                        "bottom",
                        last.z(),
                        "columns",
                        pixels.columns(),
                        "rows",
                        pixels.rows(),
                        "reference",
                        image.reference())));
        report.putAll(new TreeMap<>(facts));
        report.put("warnings", warnings);
        return Json.write(report);
    }

    /** The image in the user's own coordinates, under the model's outlines and the boxes of its indications. */
    public Graph graph() {
        Pixels pixels = image.pixels();
        Point low = own(new Point(pixels.x(-0.5), pixels.z(-0.5)));
        Point high = own(new Point(pixels.x(pixels.columns() - 0.5), pixels.z(pixels.rows() - 0.5)));
        Range across = new Range(low.x(), high.x());
        Range down = new Range(low.z(), high.z());
        List<Curve> curves = Stream.concat(
                        outlines(model).stream().map(line -> curve(line, 5)),
                        boxes(image).stream().map(line -> curve(line, 1)))
                .toList();
        return Graph.of(Axis.of("x", "m", across), Axis.of("z", "m", down).down(), curves)
                .over(Heatmap.of(pixels.columns(), pixels.rows(), across, down, this::position, key()))
                .noting(image.method());
    }

    private Drawing drawing() {
        Graph graph = graph();
        double shape = graph.x().range().span() / graph.y().range().span();
        double height = Math.min(TALLEST, (Drawing.WIDTH - 84) / shape);
        return graph.drawing(Palette.PRINT, Math.max(240, Math.ceil(height * shape) + 84), Math.ceil(height) + 32);
    }

    private Curve curve(List<Point> line, int colour) {
        return new Curve(
                "",
                line.size(),
                k -> own(line.get(k)).x(),
                k -> own(line.get(k)).z(),
                colour,
                Curve.Style.THIN);
    }
}
