package org.immersa.ui.wavefield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import javafx.geometry.Rectangle2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PanelPlanTest {
    @Test
    void panelsFitTheRoomAndNeverOverlap() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 500; trial++) {
            Rectangle2D room = new Rectangle2D(0, 0, random.nextInt(400, 2000), random.nextInt(300, 1200));
            int count = random.nextInt(1, 4);
            List<Rectangle2D> places = new PanelPlan(
                            count,
                            random.nextDouble(0.2, 6),
                            random.nextBoolean(),
                            room.getWidth(),
                            room.getHeight(),
                            29,
                            38)
                    .places();
            assertThat(places).hasSize(count).allMatch(room::contains);
            for (int k = 1; k < places.size(); k++) {
                assertThat(places.subList(0, k)).noneMatch(places.get(k)::intersects);
            }
        }
    }

    @Test
    void aWideModelGoesAboveItsCloseUpsWhereThereIsHeight() {
        List<Rectangle2D> places = new PanelPlan(3, 3, true, 1000, 800, 29, 38).places();
        assertThat(places.get(0).getWidth()).isCloseTo(1000, within(10.0));
        assertThat(places.get(1).getMinY())
                .isEqualTo(places.get(2).getMinY())
                .isGreaterThanOrEqualTo(places.get(0).getMaxY());
    }

    /** The rooms are those of windows of 1280 x 720 and 1920 x 1080. */
    @ParameterizedTest
    @CsvSource({"832, 395", "1472, 655"})
    void picturesCoverSevenTenthsOfThePanels(double width, double height) {
        for (double aspect : new double[] {1, 1.33, 1.67, 2, 2.5, 2.9}) {
            PanelPlan plan = new PanelPlan(3, aspect, true, width, height, 29, 38);
            double panels = plan.places().stream()
                            .mapToDouble(place -> place.getWidth() * place.getHeight())
                            .sum()
                    / (width * height);
            assertThat(plan.coverage(plan.places()) / panels)
                    .as("aspect " + aspect)
                    .isGreaterThanOrEqualTo(0.7);
            assertThat(panels).as("the panels' share of the room").isGreaterThanOrEqualTo(0.75);
        }
    }

    @Test
    void aBlankLastPanelGivesItsRoomToTheOthers() {
        PanelPlan plan = new PanelPlan(3, 1, false, 1300, 640, 40, 52);
        List<Rectangle2D> places = plan.placesWithSmallLast();

        assertThat(places.get(1).getWidth())
                .isGreaterThan(1.15 * plan.places().get(1).getWidth())
                .isGreaterThan(1.8 * places.get(2).getWidth());
        assertThat(places.subList(0, 2)).noneMatch(places.get(2)::intersects);

        List<Rectangle2D> close = new PanelPlan(3, 1, true, 1300, 640, 40, 52).placesWithSmallLast();
        assertThat(close.get(1).getWidth()).isGreaterThan(close.get(0).getWidth());
    }
}
