package org.immersa.immersion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.immersa.Scenes.*;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.immersa.compute.Monitor;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Energy;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Edges;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Time;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("verification")
class LongRunTest {
    @TempDir
    Path cache;

    @ParameterizedTest
    @CsvSource({"ABSORBING,INJECTION", "FREE,INJECTION", "ABSORBING,MPS"})
    void energyDoesNotGrowInAHundredThousandStepsFullOrImmersed(Edges.Kind edges, Immersion.Scheme scheme) {
        Model scene = immersed(
                        withEdge(withAllEdges(scatterers(4, 1), edges), "top", Edges.Kind.FREE),
                        square(22, 38),
                        null,
                        Immersion.Exterior.LIVE)
                .withImmersionSetting("scheme", scheme);
        Discretisation discretisation = Discretisation.of(scene);
        double duration = 100_000 * discretisation.step();
        Model model = scene.withTime(new Time(duration, null));
        List<Frame> frames = new ArrayList<>();
        new Study(cache, 1)
                .run(
                        model,
                        Mode.COMPARE,
                        Filming.at(List.of(0.018, duration / 2, duration), frames::add),
                        Monitor.NONE);
        Medium medium = new Medium(discretisation, model, discretisation.whole(), () -> {});
        ToDoubleFunction<Snapshot> energy = snapshot -> Energy.of(snapshot, medium, snapshot.box(), node -> true);
        double given = energy.applyAsDouble(frames.get(0).full());
        for (Frame late : frames.subList(1, 3)) {
            if (edges == Edges.Kind.FREE) {
                assertThat(energy.applyAsDouble(late.full())).isCloseTo(given, withinPercentage(1));
                assertThat(energy.applyAsDouble(late.difference())).isLessThan(1e-20 * given);
            } else {
                assertThat(energy.applyAsDouble(late.full())).isLessThan(1e-9 * given);
                assertThat(energy.applyAsDouble(late.local())).isLessThan(1e-9 * given);
            }
        }
    }
}
