package org.immersa.ui.wavefield;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import javafx.geometry.Rectangle2D;
import org.junit.jupiter.api.Test;

class PanelPlanTest {
    @Test
    void panelsFitTheRoomAndNeverOverlap() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 500; trial++) {
            Rectangle2D room = new Rectangle2D(0, 0, random.nextInt(400, 2000), random.nextInt(300, 1200));
            double[] aspects = random.doubles(random.nextInt(1, 4), 0.2, 6).toArray();
            List<Rectangle2D> places = new PanelPlan(
                            aspects,
                            Arrays.stream(aspects)
                                    .map(aspect -> Math.min(1, aspect))
                                    .toArray(),
                            room.getWidth(),
                            room.getHeight(),
                            46,
                            90)
                    .places();
            assertThat(places).hasSize(aspects.length).allMatch(room::contains);
            for (int k = 1; k < places.size(); k++) {
                assertThat(places.subList(0, k)).noneMatch(places.get(k)::intersects);
            }
        }
    }

    @Test
    void aWideModelGoesAboveItsCloseUpsWhereThereIsHeight() {
        List<Rectangle2D> places =
                new PanelPlan(new double[] {3, 1.5, 1.5}, new double[] {3, 1.5, 1.5}, 1000, 800, 46, 90).places();
        assertThat(places.get(0).getWidth()).isEqualTo(1000);
        assertThat(places.get(1).getMinY())
                .isEqualTo(places.get(2).getMinY())
                .isEqualTo(places.get(0).getMaxY());
    }
}
