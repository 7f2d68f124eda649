package org.immersa.ui.wavefield;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import javafx.geometry.Rectangle2D;
import org.immersa.fd.grid.Box;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Surfaces;
import org.immersa.plot.ColourKey;
import org.immersa.plot.ColourMap;
import org.immersa.plot.ColourScale;
import org.immersa.study.run.Frame;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.context.Watched;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** Turns a frame into the pixels of one panel, off the window's thread. It reuses its buffers. */
final class Rasteriser {
    private static final int SHADES = 4096;

    /** A change that shows well on the shared scale is better read on it. */
    private static final double CHANGE_HEADROOM = 3;

    /** Two solvers differ by some per cent in a few places, which may saturate so that the rest shows. */
    private static final double SOLVERS_HEADROOM = 0.25;

    /**
     * @param reference the footage that sets the scale which all panels share
     * @param density device pixels in one of the layout's
     * @param gain as a power of ten; null for automatic
     */
    record Request(
            PanelSource footage,
            Frame frame,
            PanelSource reference,
            String field,
            Viewport viewport,
            double density,
            ColourMap map,
            double boost,
            int brightness,
            @Nullable Integer gain) {
        int width() {
            return (int) Math.round(viewport.frame().getWidth() * density);
        }

        int height() {
            return (int) Math.round(viewport.frame().getHeight() * density);
        }
    }

    /** What goes with the pixels; {@code lit} holds the outlines outside which they mean nothing, if there are any. */
    record Legend(ColourKey bar, int gain, List<List<Point>> lit) {}

    private record Palette(ColourMap map, double boost) {}

    private final AmplitudeLevels levels;
    private final int[] shades = new int[2 * SHADES + 1];
    private @Nullable Palette palette;
    private float[] values = new float[0];
    private int[] pixels = new int[0];

    Rasteriser(AmplitudeLevels levels) {
        this.levels = levels;
    }

    /** Those of the last request, row by row. */
    int[] pixels() {
        return pixels;
    }

    Legend paint(Request request) {
        PanelSource footage = request.footage;
        Snapshot snapshot = footage.snapshot(request.frame);
        Watched watched = Watched.named(request.field, snapshot);
        Frame first = request.reference.take().film().nearest(0).orElseThrow();
        double level = levels.of(request.reference, Watched.named(request.field, request.reference.snapshot(first)));
        double limit = ColourScale.roundLimit(Math.scalb(level, -request.brightness));
        int gain = 0;
        if (footage.view() == View.DIFFERENCE || footage.view() == View.CHANGE) {
            gain = request.gain != null
                    ? request.gain
                    : Colouring.automaticGain(limit, headroom(footage) * levels.of(footage, watched));
        }
        ColourScale scale = new ColourScale(limit / Math.pow(10, gain), request.boost);
        mix(new Palette(request.map, request.boost));
        if (pixels.length != request.width() * request.height()) {
            pixels = new int[request.width() * request.height()];
        }
        Arrays.fill(pixels, shades[SHADES]);
        float shadesAUnit = (float) (SHADES / scale.limit());
        fill(
                request,
                snapshot,
                footage.box(request.frame),
                List.of(),
                area -> footage.sample(request.frame, watched, area, values),
                shadesAUnit);
        Model model = footage.take().model();
        for (Snapshot fine : footage.fine(request.frame)) {
            for (List<Point> outline : Surfaces.fineOutlines(model)) {
                fill(
                        request,
                        fine,
                        fine.box().grown(-2),
                        outline,
                        area -> PanelSource.sample(
                                watched, area, values, (component, part) -> fine.sample(component, area, part)),
                        shadesAUnit);
            }
        }
        return new Legend(
                key(request.map, scale, watched),
                gain,
                footage.isLocal(request.frame) && model.compareWith() == null
                        ? Surfaces.of(model).stream()
                                .map(pair -> pair.emitting().outline(model.grid()))
                                .toList()
                        : List.of());
    }

    /** It has a tick at every tenth of the limit. They crowd towards the ends as far as the scale is not linear. */
    static ColourKey key(ColourMap map, ColourScale scale, Watched watched) {
        ColourKey plain = ColourKey.of(map, scale, watched.signed(), Words.of(watched.name()), watched.unit());
        Map<Double, String> marks = new TreeMap<>(plain.marks());
        for (int tenth = watched.signed() ? -9 : 1; tenth < 10; tenth++) {
            marks.putIfAbsent(Math.rint(1e6 * scale.position(tenth * scale.limit() / 10)) / 1e6, "");
        }
        return new ColourKey(map, plain.from(), marks, plain.title());
    }

    private static double headroom(PanelSource footage) {
        return footage.view() == View.CHANGE
                ? CHANGE_HEADROOM
                : footage.take().model().compareWith() != null ? SOLVERS_HEADROOM : 1;
    }

    private void mix(Palette wanted) {
        if (!wanted.equals(palette)) {
            palette = wanted;
            ColourScale unit = new ColourScale(SHADES, wanted.boost);
            Arrays.setAll(shades, k -> wanted.map.argb(unit.position(k - SHADES)));
        }
    }

    /**
     * Colours the pixels over a box of a snapshot's grid, within an outline unless that is empty. Values are interpolated before they are
     * coloured, which keeps a wave smooth at any zoom.
     *
     * @param sampler fills {@link #values} for an area
     */
    private void fill(
            Request request,
            Snapshot snapshot,
            Box box,
            List<Point> outline,
            Consumer<Box> sampler,
            float shadesAUnit) {
        double spacing = snapshot.discretisation().grid().spacing();
        int width = request.width();
        int height = request.height();
        Rectangle2D frame = request.viewport.frame();
        Point corner = request.viewport.point(
                frame.getMinX() + 0.5 / request.density, frame.getMinY() + 0.5 / request.density);
        double pitch = 1 / (request.viewport.scale() * request.density * spacing);
        double left = corner.x() / spacing;
        double top = corner.z() / spacing;
        Box seen = new Box(
                (int) left,
                (int) top,
                (int) Math.min(1e9, left + width * pitch) + 1,
                (int) Math.min(1e9, top + height * pitch) + 1);
        Box held = box.grown(1);
        if (!seen.overlaps(held)) {
            return;
        }
        Box area = seen.intersection(held);
        int columns = area.columns();
        if (values.length < area.size()) {
            values = new float[(int) area.size()];
        }
        sampler.accept(area);
        int firstX = (int) Math.max(0, Math.ceil((area.left() - left) / pitch));
        float[] line = new float[columns];
        for (int y = 0; y < height; y++) {
            double j = top + y * pitch - area.top();
            if (j < 0 || j >= area.rows() - 1) {
                continue;
            }
            int upper = ((int) j) * columns;
            float down = (float) (j - (int) j);
            for (int i = 0; i < columns; i++) {
                line[i] = shadesAUnit * (values[upper + i] + down * (values[upper + columns + i] - values[upper + i]));
            }
            int[] ends = outline.isEmpty()
                    ? new int[] {0, width}
                    : crossings(outline, (top + y * pitch) * spacing)
                            .mapToInt(x -> (int) Math.ceil((x / spacing - left) / pitch))
                            .toArray();
            for (int k = 0; k < ends.length; k += 2) {
                int x = Math.max(firstX, ends[k]);
                int end = Math.min(width, ends[k + 1]);
                for (double i = Math.max(0, left + x * pitch - area.left());
                        x < end && i < columns - 1;
                        x++, i += pitch) {
                    int node = (int) i;
                    int shade = (int) (line[node] + (float) (i - node) * (line[node + 1] - line[node]));
                    pixels[y * width + x] = shades[SHADES + Math.max(-SHADES, Math.min(SHADES, shade))];
                }
            }
        }
    }

    /** The x at which a closed outline crosses a depth, from the left. It holds what lies between the first two, the next two, and so on. */
    private static DoubleStream crossings(List<Point> outline, double z) {
        DoubleStream.Builder found = DoubleStream.builder();
        Point from = outline.get(outline.size() - 1);
        for (Point to : outline) {
            if ((from.z() <= z) != (to.z() <= z)) {
                found.add(from.x() + (to.x() - from.x()) * (z - from.z()) / (to.z() - from.z()));
            }
            from = to;
        }
        return found.build().sorted();
    }
}
