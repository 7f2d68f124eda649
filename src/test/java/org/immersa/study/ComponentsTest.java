package org.immersa.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.io.ModelFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.Schema;
import org.immersa.signal.Traces;
import org.immersa.study.run.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComponentsTest {
    private static final Model ALL =
            Schema.with(Scenes.scatterers(4, 0.02), "output", new Output(4e-4, false, true, false, false, List.of()));

    private static Model keeping(String... names) {
        return Schema.with(ALL, "output", Schema.with(Output.of(ALL), "components", List.of(names)));
    }

    @Test
    void onlyTheListedColumnsAreKeptInTheirOrderAndUnchanged() {
        Traces all = Scenes.full(ALL);
        Traces some = Scenes.full(keeping("p", "ux", "vz"));
        assertThat(some.components()).extracting(Traces.Component::name).containsExactly("p", "ux", "vz");
        for (Traces.Component component : some.components()) {
            assertThat(some.trace("inside", component.name())).isEqualTo(all.trace("inside", component.name()));
        }
    }

    @Test
    void anImmersedRunKeepsTheSameOnes(@TempDir Path cache) {
        Model model = Scenes.immersed(keeping("vz"), Scenes.square(25, 35), null, Immersion.Exterior.LIVE);
        Result result = new Study(cache, 1).run(model, Mode.COMPARE, Monitor.NONE);
        assertThat(result.traces().components())
                .extracting(Traces.Component::name)
                .containsExactly("vz");
        assertThat(result.error().orElseThrow()).isLessThan(1e-12);
    }

    @Test
    void theListIsSavedAndRead(@TempDir Path folder) throws Exception {
        ModelFile.write(folder.resolve("m.json"), keeping("vz", "p"));
        assertThat(Output.of(ModelFile.read(folder.resolve("m.json"))).components())
                .containsExactly("vz", "p");
    }

    @Test
    void anUnknownOrRepeatedNameIsRefused() {
        assertThatThrownBy(() -> Scenes.full(keeping("vz", "vy")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("output.components", "\"vy\"", "vx, vz, txx, tzz, txz, p, ux, uz");
        assertThatThrownBy(() -> Scenes.full(keeping("vz", "vz"))).hasMessageContaining("twice");
    }
}
