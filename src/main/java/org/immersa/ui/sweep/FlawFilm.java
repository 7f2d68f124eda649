package org.immersa.ui.sweep;

import java.awt.image.BufferedImage;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Component;
import org.immersa.io.exports.Export;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shots;
import org.immersa.model.Surfaces;
import org.immersa.model.Units;
import org.immersa.plot.Axis;
import org.immersa.plot.ColourKey;
import org.immersa.plot.ColourMap;
import org.immersa.plot.ColourScale;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.Heatmap;
import org.immersa.plot.Range;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.job.Sweep;
import org.immersa.study.run.Filming;

/** The waves round one variant's flaw: inside S_rec, or in the whole model if it has none. A sweep keeps no frames, so the variant is run again. */
final class FlawFilm {
    private static final long BUDGET_BYTES = 100_000_000;

    /** The values go row by row. */
    private record Picture(double time, FloatBuffer values, double peak) {}

    private final Model model;
    private final Component component;
    private final Box box;
    private final List<Picture> pictures = new ArrayList<>();
    private final List<Curve> outlines;

    FlawFilm(Executor executor, Swept swept, int variant, String field, Monitor monitor) {
        Sweep sweep = swept.sweep();
        model = Shots.at(sweep.applied(sweep.base(), variant), swept.table().tellingShot(variant));
        component = Export.component(model, field);
        Grid grid = model.grid();
        Geometry.Rectangle bounds = model.immersion() == null
                ? new Geometry.Rectangle(0, 0, grid.width(), grid.depth(), 0)
                : Surfaces.bounds(Surfaces.of(model).get(0).recording(), grid);
        box = new Box(
                node(bounds.left(), grid.columns()),
                node(bounds.top(), grid.rows()),
                node(bounds.right(), grid.columns()),
                node(bounds.bottom(), grid.rows()));
        outlines = model.visibleShapes().stream()
                .flatMap(shape -> shape.geometry().bodies(grid).stream())
                .map(FlawFilm::closed)
                .toList();
        executor.run(
                executor.plan(Job.asDrawn(model, sweep.job().mode()).with(Job.Haste.IF_IT_PAYS), monitor),
                Filming.within(BUDGET_BYTES, frame -> {
                    float[] values = new float[box.columns() * box.rows()];
                    Objects.requireNonNullElse(frame.local(), frame.full()).sample(component, box, values);
                    pictures.add(new Picture(
                            frame.time(),
                            FloatBuffer.wrap(values),
                            IntStream.range(0, values.length)
                                    .mapToDouble(k -> Math.abs(values[k]))
                                    .max()
                                    .orElse(0)));
                }),
                monitor);
    }

    private int node(double position, int count) {
        return (int) Math.max(
                0, Math.min(count - 1, Math.round(position / model.grid().spacing())));
    }

    private static Curve closed(List<Point> outline) {
        List<Point> loop =
                Stream.concat(outline.stream(), Stream.of(outline.get(0))).toList();
        return new Curve("", loop.size(), k -> loop.get(k).x(), k -> loop.get(k).z(), 0, Curve.Style.SOLID);
    }

    private Picture loudest() {
        return pictures.stream().max(Comparator.comparingDouble(Picture::peak)).orElseThrow();
    }

    /** When the waves are strongest, in seconds. */
    double climax() {
        return loudest().time;
    }

    /** The frame nearest a time. */
    Graph at(double time, ColourMap map) {
        Picture picture = pictures.stream()
                .min(Comparator.comparingDouble(each -> Math.abs(each.time - time)))
                .orElseThrow();
        ColourScale scale = new ColourScale(ColourScale.roundLimit(loudest().peak / 2), ColourScale.ECHO_BOOST / 3);
        BufferedImage image = new BufferedImage(box.columns(), box.rows(), BufferedImage.TYPE_INT_ARGB);
        int[] colours = IntStream.range(0, picture.values.capacity())
                .map(k -> map.argb(scale.position(picture.values.get(k))))
                .toArray();
        image.getRaster().setDataElements(0, 0, box.columns(), box.rows(), colours);
        double h = model.grid().spacing();
        Range x = new Range((box.left() - 0.5) * h, (box.right() + 0.5) * h);
        Range z = new Range((box.top() - 0.5) * h, (box.bottom() + 0.5) * h);
        return Graph.of(Axis.of("x", "m", x), Axis.of("z", "m", z).down(), outlines)
                .over(new Heatmap(image, x, z, ColourKey.of(map, scale, true, component.name(), component.unit())))
                .noting(Units.clock(picture.time, model.time().duration()));
    }
}
