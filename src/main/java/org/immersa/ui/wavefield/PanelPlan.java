package org.immersa.ui.wavefield;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Rectangle2D;

/** Shares the room among the panels: in one row or in several, whichever gives the largest pictures. */
final class PanelPlan {
    /** A row is the easiest to read, so it gives way only to clearly larger pictures. */
    private static final double ROW_BONUS = 1.1;

    private final double[] aspects;
    private final double[] leastAspects;
    private final double width;
    private final double height;
    private final double besides;
    private final double aboveAndBelow;

    /**
     * @param aspects each picture's width over its height
     * @param leastAspects the same, for a picture that can make use of spare height
     * @param besides what a panel needs across, beside its picture
     */
    PanelPlan(
            double[] aspects,
            double[] leastAspects,
            double width,
            double height,
            double besides,
            double aboveAndBelow) {
        this.aspects = aspects;
        this.leastAspects = leastAspects;
        this.width = width;
        this.height = height;
        this.besides = besides;
        this.aboveAndBelow = aboveAndBelow;
    }

    /** Each panel's place, in order. Pictures of one shape have one scale. */
    List<Rectangle2D> places() {
        int count = aspects.length;
        List<int[]> rows = (count == 3
                        ? Stream.of(new int[] {3}, new int[] {1, 2}, new int[] {2, 1}, new int[] {1, 1, 1})
                        : Stream.of(
                                new int[] {count},
                                IntStream.range(0, count).map(k -> 1).toArray()))
                .map(PanelPlan::spans)
                .max(Comparator.comparingDouble(tried -> pictureHeight(tried) * (tried.size() == 1 ? ROW_BONUS : 1)))
                .orElseThrow();
        double picture = Math.max(1, pictureHeight(rows));
        double tallest = IntStream.range(0, count)
                .mapToDouble(k -> panelHeight(k, picture, rows.size()))
                .max()
                .orElseThrow();
        double top = Math.floor((height - rows.size() * tallest) / 2);
        List<Rectangle2D> places = new ArrayList<>();
        for (int[] row : rows) {
            double spare = (width - picture * sum(row)) / (row[1] - row[0]);
            double left = 0;
            for (int k = row[0]; k < row[1]; k++) {
                double wide = Math.max(0, Math.floor(picture * aspects[k] + spare));
                places.add(new Rectangle2D(left, top, wide, panelHeight(k, picture, rows.size())));
                left += wide;
            }
            top += tallest;
        }
        return places;
    }

    private double panelHeight(int panel, double picture, int rows) {
        return Math.floor(
                aspects.length == 1
                        ? height
                        : Math.min(height / rows, picture * aspects[panel] / leastAspects[panel] + aboveAndBelow + 1));
    }

    /** For each row, its first panel and the one after its last. */
    private static List<int[]> spans(int[] lengths) {
        List<int[]> spans = new ArrayList<>();
        int first = 0;
        for (int length : lengths) {
            spans.add(new int[] {first, first + length});
            first += length;
        }
        return spans;
    }

    private double pictureHeight(List<int[]> rows) {
        return rows.stream()
                .mapToDouble(row -> (width - (row[1] - row[0]) * besides) / sum(row))
                .reduce(height / rows.size() - aboveAndBelow, Math::min);
    }

    private double sum(int[] row) {
        return Arrays.stream(aspects, row[0], row[1]).sum();
    }
}
