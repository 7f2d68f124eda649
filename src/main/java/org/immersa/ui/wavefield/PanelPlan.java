package org.immersa.ui.wavefield;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import javafx.geometry.Rectangle2D;

/**
 * Shares the room among the panels so that pictures cover as much of it as they can. The first panel shows the model in its own shape. The others
 * either do so too, or are close-ups, which can take any shape that is not too narrow.
 *
 * @param aspect the model's width over its height
 * @param besides what a panel needs across, beside its picture
 * @param aboveAndBelow the same in height
 */
record PanelPlan(
        int count, double aspect, boolean closeUps, double width, double height, double besides, double aboveAndBelow) {
    /** In pixels: a smaller close-up shows too little, and a narrower one has no room for its heading. */
    private static final double LEAST_WIDTH = 150;

    private static final double LEAST_HEIGHT = 110;
    /** A close-up is at most this many times as long as it is wide. */
    private static final double LONGEST = 2.2;

    /** Each panel's place, in order. */
    List<Rectangle2D> places() {
        if (count == 1) {
            return List.of(new Rectangle2D(0, 0, width, height));
        }
        List<List<Rectangle2D>> tried = new ArrayList<>();
        for (int percent = 25; percent <= 85; percent++) {
            double first = percent / 100.0;
            for (boolean across : new boolean[] {true, false}) {
                // Pictures of the whole model keep one scale, so that they can be compared.
                double share = closeUps ? first : 1.0 / count;
                tried.add(split(
                        new Rectangle2D(0, 0, width * share, height),
                        new Rectangle2D(width * share, 0, width - width * share, height),
                        across));
                tried.add(split(
                        new Rectangle2D(0, 0, width, height * share),
                        new Rectangle2D(0, height * share, width, height - height * share),
                        across));
            }
        }
        if (!closeUps && count == 3) {
            tried.add(split(
                    new Rectangle2D(width / 4, 0, width / 2, height / 2),
                    new Rectangle2D(0, height / 2, width, height / 2),
                    true));
        }
        return tried.stream().max(Comparator.comparingDouble(this::merit)).orElseThrow();
    }

    /** For three panels, of which the last has nothing to show and so gets a narrow column. A close-up gets the most room. */
    List<Rectangle2D> placesWithSmallLast() {
        double rest = Math.rint(0.79 * width);
        double first = Math.rint(0.44 * rest);
        List<Rectangle2D> places = new ArrayList<>(
                closeUps
                        ? List.of(
                                fitted(new Rectangle2D(0, 0, first, height), aspect, aspect),
                                fitted(new Rectangle2D(first, 0, rest - first, height), 1 / LONGEST, LONGEST))
                        : new PanelPlan(2, aspect, false, rest, height, besides, aboveAndBelow).places());
        double shape = closeUps ? 1 : aspect;
        places.add(fitted(new Rectangle2D(rest, 0, width - rest, height), shape, shape));
        return places;
    }

    /** The share of the room that the pictures of some places cover. */
    double coverage(List<Rectangle2D> places) {
        return places.stream().mapToDouble(this::picture).sum() / (width * height);
    }

    private double picture(Rectangle2D place) {
        return Math.max(0, place.getWidth() - besides) * Math.max(0, place.getHeight() - aboveAndBelow);
    }

    /** The model's own picture counts for more, and any picture that is too small counts against. */
    private double merit(List<Rectangle2D> places) {
        double least = places.stream()
                .mapToDouble(place -> Math.min(
                        (place.getWidth() - besides) / LEAST_WIDTH, (place.getHeight() - aboveAndBelow) / LEAST_HEIGHT))
                .min()
                .orElseThrow();
        double smallest = places.stream().mapToDouble(this::picture).min().orElseThrow();
        return closeUps
                ? coverage(places)
                        + (0.35 * picture(places.get(0)) + smallest) / (width * height)
                        + Math.min(0, least - 1)
                : smallest;
    }

    private List<Rectangle2D> split(Rectangle2D first, Rectangle2D rest, boolean across) {
        List<Rectangle2D> places = new ArrayList<>(List.of(fitted(first, aspect, aspect)));
        double wide = rest.getWidth() / (across ? count - 1 : 1);
        double high = rest.getHeight() / (across ? 1 : count - 1);
        for (int k = 0; k < count - 1; k++) {
            Rectangle2D room = new Rectangle2D(
                    rest.getMinX() + (across ? k * wide : 0), rest.getMinY() + (across ? 0 : k * high), wide, high);
            places.add(closeUps ? fitted(room, 1 / LONGEST, LONGEST) : fitted(room, aspect, aspect));
        }
        return places;
    }

    /** The largest panel in the middle of some room whose picture has an aspect in a range. */
    private Rectangle2D fitted(Rectangle2D room, double narrowest, double widest) {
        double across = Math.max(1, room.getWidth() - besides);
        double down = Math.max(1, room.getHeight() - aboveAndBelow);
        double wide =
                Math.max(0, Math.floor(Math.min(room.getWidth() - 1, Math.max(LEAST_WIDTH, down * widest) + besides)));
        double high = Math.max(0, Math.floor(Math.min(room.getHeight() - 1, across / narrowest + aboveAndBelow)));
        return new Rectangle2D(
                Math.rint(room.getMinX() + (room.getWidth() - wide) / 2),
                Math.rint(room.getMinY() + (room.getHeight() - high) / 2),
                wide,
                high);
    }
}
