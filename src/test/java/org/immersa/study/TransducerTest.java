package org.immersa.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.imaging.AScan;
import org.immersa.io.ModelFile;
import org.immersa.model.Aperture;
import org.immersa.model.BadInputException;
import org.immersa.model.Geometry;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.Shots;
import org.immersa.model.Source;
import org.immersa.model.Transducer;
import org.immersa.model.Validation;
import org.immersa.model.Wavelet;
import org.immersa.signal.Fourier;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;
import org.immersa.signal.Traces;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.run.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransducerTest {
    @TempDir
    Path folder;

    /** A plate of 20 x 12 mm with a hole, at 1 MHz. The keys are those of the transducer, and then the model's. */
    private static Model plate(String transducer, String more) {
        return ModelFile.parse(("""
{'format': 1, 'grid': {'width': 0.02, 'depth': 0.012, 'spacing': 2.5e-4}, 'time': {'duration': 1.1e-5}, 'edges': {'top': 'free', 'bottom': 'free', 'cells': 10},
'materials': {'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'void': {'vacuum': true}}, 'background': 'steel',
'shapes': [{'type': 'circle', 'x': 0.0112, 'z': 0.007, 'radius': 6e-4, 'material': 'void'}],
'sources': [{'type': 'force', 'x': 0.009, 'z': 0, 'wavelet': {'type': 'pulse', 'frequency': 1.2e6, 'bandwidth': 0.9}, 'spread': {'type': 'transducer',""" + transducer + "}}]" + more + "}").replace('\'', '"'));
    }

    private Traces run(Model model) {
        return new Study(folder, 1).run(model, Mode.FULL, Monitor.NONE).traces();
    }

    @Test
    void thePulseHasHalfItsPeakAtTheEdgesOfItsBandwidth() {
        Wavelet pulse = new Wavelet.Pulse(100, 0.6, null);
        double[] spectrum = Fourier.amplitudes(
                IntStream.range(0, 2000).mapToDouble(n -> pulse.at(n / 2000.0)).toArray(), 2000);
        assertThat(spectrum[70] / spectrum[100]).isCloseTo(0.5, within(1e-3));
        assertThat(spectrum[130] / spectrum[100]).isCloseTo(0.5, within(1e-3));
    }

    @Test
    void aSteeredArrayHearsWhatItsFullMatrixGivesWhenDelayedAndSummed() {
        String array = "'width': 8e-4, 'pitch': 1e-3, 'count': 4, 'angle': 20, 'apodisation': 'hann'";
        Model steered = plate(array, "");
        Traces beam = run(steered);
        assertThat(beam.components()).extracting(Traces.Component::name).containsExactly("signal");
        List<Aperture.Segment> law =
                Objects.requireNonNull(steered.stations().get(0).aperture()).segments();
        assertThat(law.get(3).delay()).isCloseTo(0.003 * Math.sin(Math.toRadians(20)) / 5900, withinPercentage(1e-6));
        List<Model> shots = Shots.of(plate(array, ", 'shots': {'scan': {'type': 'fullMatrix'}}"));
        assertThat(shots).hasSize(4);
        double[] sum = new double[beam.samples()];
        for (int sender = 0; sender < 4; sender++) {
            Traces shot = run(shots.get(sender));
            for (int k = 0; k < 4; k++) {
                Series.addDelayed(
                        law.get(sender).weight() * law.get(k).weight(),
                        shot.trace("probe-" + (k + 1), "signal"),
                        (law.get(sender).delay() + law.get(k).delay()) / beam.interval(),
                        sum);
            }
        }
        assertThat(Misfit.of(sum, beam.trace("probe", "signal"))).isLessThan(1e-4);
    }

    @Test
    void aFocusedFaceIsReachedFromItsFocusAtOneInstant() {
        Model model = plate("'width': 0.006, 'wave': 'shear', 'angle': 40, 'focus': 0.01", "");
        Point focus = new Point(0.009 + 0.01 * Math.sin(Math.toRadians(40)), 0.01 * Math.cos(Math.toRadians(40)));
        var arrivals = model.pointSources().stream()
                .mapToDouble(source ->
                        source.wavelet().actualDelay() + source.position().distance(focus) / 3200)
                .summaryStatistics();
        assertThat(arrivals.getCount()).isEqualTo(24);
        assertThat(arrivals.getMax() - arrivals.getMin()).isLessThan(1e-15);
    }

    @Test
    void aFaceClingsToACurvedBody() {
        Model flat = plate("'width': 0.004", "");
        Model rod = Schema.with(flat, "background", "void")
                .withShapes(List.of(Shape.of(new Geometry.Circle(0.009, 0.006, 0.005), "steel")))
                .withSources(List.of(flat.sources().get(0).translated(0, 0.001)));
        assertThat(Validation.of(rod)).isEmpty();
        assertThat(rod.pointSources())
                .hasSize(16)
                .allSatisfy(source -> assertThat(source.position().distance(new Point(0.009, 0.006)))
                        .isCloseTo(0.005, within(1e-5)));
    }

    @Test
    void theGateReadsTheDepthOfTheBackWallUnderAWaterPath() {
        Model model = ModelFile.parse("""
{'format': 1, 'grid': {'width': 0.02, 'depth': 0.024, 'spacing': 1.25e-4, 'precision': 'single'}, 'time': {'duration': 1.7e-5}, 'edges': {'bottom': 'free', 'cells': 10},
'materials': {'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'water': {'vp': 1480, 'density': 1000}}, 'background': 'water',
'shapes': [{'type': 'layer', 'points': [[0, 0.008]], 'material': 'steel'}],
'sources': [{'type': 'force', 'x': 0.01, 'z': 0.002, 'wavelet': {'type': 'pulse', 'frequency': 1.1e6, 'bandwidth': 0.9}, 'spread': {'type': 'transducer', 'width': 0.014}}]}""".replace('\'', '"'));
        assertThat(new AScan(model, run(model), 0, 0).gate(1.35e-5, 1.7e-5).depth())
                .isCloseTo(0.016, within(3e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'width': 0.002, 'count': 4, 'pitch': 0.001 | | must be at least the elements' width",
                "'width': 0.03 | | outside the model",
                "'width': 0.002, 'role': 'receive' | | at least one must send",
                "'width': 0.002, 'element': 2 | | at most the count",
                "'width': 0.002 | , 'shots': {'scan': {'type': 'fullMatrix'}} | needs one array",
                "'width': 0.002 | , 'solver': 'spectral' | only finite differences",
                "'width': 0.002 | , 'receivers': [{'name': 'probe', 'x': 0, 'z': 0}] | is taken"
            })
    void aTransducerThatCannotWorkIsRefusedWithItsCure(String transducer, String more, String message) {
        assertThatThrownBy(() -> run(plate(transducer, Objects.toString(more, ""))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Tag("verification")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'scan': {'type': 'fullMatrix'}",
                "'count': 3, 'scan': {'type': 'sector'}",
                "'count': 2, 'step': [0.001, 0], 'moveReceivers': true"
            })
    void everyScanOfAMovedFlawIsTheSameImmersed(String shots) {
        Model drawn = plate(
                "'width': 8e-4, 'pitch': 1e-3, 'count': 3",
                ", 'shots': {" + shots
                        + "}, 'immersion': {'exterior': 'compressed', 'recording': {'type': 'rectangle', 'left': 0.0095, 'top': 0.0055, 'right': 0.013, 'bottom': 0.0085}}");
        Study study = new Study(folder, 2);
        new Executor(study).results(Job.of(drawn, null), Monitor.NONE);
        Model moved = drawn.withShape(0, Shape.of(new Geometry.Crack(0.011, 0.007, 0.0016, 2e-4, 20), "void"));
        assertThat(Shots.of(moved)).allMatch(study::isReady);
        List<Result> results = new Executor(study).results(Job.of(moved, null), Monitor.NONE);
        assertThat(results).hasSize(Shots.count(moved)).allSatisfy(result -> {
            assertThat(result.full()).isNull();
            assertThat(Misfit.worst(result.traces(), run(result.model()))).isLessThan(1e-3);
        });
    }

    @Test
    void anArrayThatPlaysItsTracesBackwardFocusesThemOnTheSource() {
        Model mirror = plate("'width': 9e-4, 'pitch': 1e-3, 'count': 12, 'role': 'receive', 'element': 1", "")
                .withShapes(List.of());
        Wavelet pulse = mirror.sources().get(0).wavelet();
        Source hidden = Source.of(new Mechanism.Force(new Point(0, 1)), 0.011, 0.006, pulse);
        Model forward = mirror.withSources(List.of(hidden, mirror.sources().get(0)));
        Model reversed = TimeReversal.of(forward, run(forward));
        assertThat(Transducer.in(reversed)).hasSize(12);
        Traces back = run(reversed.withReceivers(
                List.of(reversed.receivers().get(0), new Receiver.Single("aside", 0.007, 0.006))));
        double[] focus = back.trace("source-1", "vz");
        double peak = Misfit.peak(focus);
        int at = IntStream.range(0, focus.length)
                .filter(n -> Math.abs(focus[n]) == peak)
                .findFirst()
                .orElseThrow();
        assertThat(at * back.interval())
                .isCloseTo(forward.time().duration() - pulse.actualDelay(), within(0.3 / 1.2e6));
        assertThat(peak).isGreaterThan(2 * Misfit.peak(back.trace("aside", "vz")));
    }
}
