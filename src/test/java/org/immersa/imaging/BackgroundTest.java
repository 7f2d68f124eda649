package org.immersa.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.immersa.imaging.Echoes.SPEED;
import static org.immersa.imaging.Echoes.pulse;
import static org.immersa.imaging.Echoes.strongest;

import java.util.List;
import org.immersa.io.imaging.ImageFiles;
import org.immersa.model.Point;
import org.immersa.signal.Misfit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackgroundTest {
    private static final Point FLAW = new Point(0.014, 0.02);

    /** The pulse that is sent, and a ringing that dies away over ten periods. */
    private static double sent(double time) {
        double since = time - 3e-7;
        return 10 * pulse(since) + (since > 0 ? 3 * Math.exp(-since / 5e-7) * Math.sin(2 * Math.PI * 5e6 * since) : 0);
    }

    private static double level(double depth, double time) {
        return pulse(time - 2 * depth / SPEED);
    }

    @ParameterizedTest
    @CsvSource({"18.5, automatic", "18.5, remove", "27, automatic", "27, remove", "6, remove"})
    void aLaminationUnderPartOfAScanShowsJustThere(double end, String background) {
        Capture scan = Echoes.profile(5e-4, (at, time) -> sent(time) + level(at.x() <= end / 1e3 ? 0.012 : 0.03, time));
        ImageFiles files = Echoes.image(scan, "'speed': 6320, 'background': '" + background + "'");
        EchoImage kept =
                Echoes.image(scan, "'speed': 6320, 'background': 'keep'").image();
        double lamination = strongest(kept, 4, 11.5, end - 1, 12.5);
        assertThat(strongest(files.image(), 4, 11.5, end - 1, 12.5)).isCloseTo(lamination, within(0.05 * lamination));
        assertThat(strongest(files.image(), end + 3, 11.5, 31, 12.5)).isLessThan(0.2 * lamination);
        assertThat(files.image().indications())
                .filteredOn(peak -> Math.abs(peak.at().z() - 0.012) < 2e-4)
                .singleElement()
                .satisfies(peak -> {
                    assertThat(peak.extent().left()).isCloseTo(0, within(1e-3));
                    assertThat(peak.extent().right()).isCloseTo(end / 1e3, within(1e-3));
                });
        assertThat(files.image().indications())
                .filteredOn(peak -> peak.db() > -14)
                .allMatch(peak -> Math.abs(peak.at().z() - 0.012) < 2e-4
                        || Math.abs(peak.at().z() - 0.03) < 2e-4);
        assertThat(files.warnings()).isEmpty();
    }

    @Test
    void aReflectorUnderTheWholeScanStaysUnlessItsRemovalIsAskedForAndThenItIsNamed() {
        Capture scan = Echoes.profile(
                2.5e-4, (at, time) -> sent(time) + 5 * level(0.012, time) + Echoes.point(at, FLAW, at, time));
        EchoImage usual = Echoes.image(scan, "'speed': 6320").image();
        assertThat(usual.indications().get(0).at().z()).isCloseTo(0.012, within(1e-4));
        ImageFiles removed = Echoes.image(scan, "'speed': 6320, 'background': 'remove'");
        assertThat(removed.image().indications().get(0).at().distance(FLAW)).isLessThan(1e-4);
        assertThat(strongest(removed.image(), 4, 11.5, 11, 12.5)).isLessThan(0.03 * usual.reference());
        assertThat(removed.warnings()).singleElement().asString().contains("holds an echo at 3.8 µs");
    }

    @Test
    void theDirectWaveAndItsRingingGoWheneverEachTraceStarts() {
        Capture even = Echoes.profile(2.5e-4, (at, time) -> sent(time));
        Capture scan = even.mapped(trace -> {
            Point at = trace.sender();
            double start = -Echoes.INTERVAL * (Math.round(at.x() / 2.5e-4) % 7);
            return new Capture.Trace(
                    at, at, start, Echoes.samples(300, start, time -> sent(time) + Echoes.point(at, FLAW, at, time)));
        });
        for (Capture.Trace trace : Background.withoutDirectWave(scan, SPEED).traces()) {
            Point at = trace.sender();
            assertThat(Misfit.of(
                            trace.samples(),
                            Echoes.samples(300, trace.start(), time -> Echoes.point(at, FLAW, at, time))))
                    .isLessThan(0.03);
        }
    }

    @Test
    void anOffsetAndASlowDriftLeaveNoHaze() {
        Capture scan = Echoes.profile(
                2.5e-4, (at, time) -> 20 + 5 * Math.exp(-time / 4e-6) + sent(time) + Echoes.point(at, FLAW, at, time));
        EchoImage image = Echoes.image(scan, "'speed': 6320").image();
        assertThat(image.indications().get(0).at().distance(FLAW)).isLessThan(1e-4);
        assertThat(image.reference()).isCloseTo(1, within(0.03));
        assertThat(strongest(image, 2, 26, 12, 33)).isLessThan(0.03);
    }

    @Test
    void theFirstEchoOfARecordWithNoDirectWaveIsNotTakenForOne() {
        Capture scan = Echoes.profile(2.5e-4, (at, time) -> level(0.012, time));
        List<EchoImage.Indication> found =
                Echoes.image(scan, "'speed': 6320").image().indications();
        assertThat(found.get(0).at().z()).isCloseTo(0.012, within(1e-4));
    }
}
