package org.immersa.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.immersa.io.ModelFile;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Starters;
import org.immersa.model.Transducer;
import org.immersa.model.Validation;
import org.junit.jupiter.api.Test;

class SeatTest {
    /** A steel rod of radius 10 mm in water, under a free top. */
    private static final Model TANK = ModelFile.parse("""
{'format': 1, 'grid': {'width': 0.04, 'depth': 0.04, 'spacing': 2e-4}, 'time': {'duration': 2e-5}, 'edges': {'top': 'free'},
'materials': {'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'water': {'vp': 1480, 'density': 1000}}, 'background': 'water',
'shapes': [{'type': 'circle', 'x': 0.02, 'z': 0.025, 'radius': 0.01, 'material': 'steel'}], 'sources': []}""".replace('\'', '"'));

    private static final Source PROBE = Starters.transducer(TANK, 8e5, 1);

    private static Source seated(double x, double z) {
        Source source = Seat.near(TANK, PROBE, new Point(x, z), 0.001).holding(PROBE);
        assertThat(Validation.of(TANK.withSources(List.of(source)))).isEmpty();
        return source;
    }

    @Test
    void aTransducerSnapsToABodyAndFacesIntoIt() {
        Source source = seated(0.025, 0.02);
        assertThat(source.position().distance(new Point(0.02, 0.025))).isCloseTo(0.01, within(1e-5));
        assertThat(Transducer.facing(source).distance(new Point(-1, 1).unit())).isLessThan(0.05);
    }

    @Test
    void itFloatsInAFluidUnlessAFreeEdgeIsNearAndNeverLeavesTheModel() {
        assertThat(seated(0.02, 0.007).position()).isEqualTo(new Point(0.02, 0.007));
        assertThat(seated(0, 0.0005).position())
                .isEqualTo(new Point(Transducer.of(PROBE).orElseThrow().width() / 2, 0));
    }
}
