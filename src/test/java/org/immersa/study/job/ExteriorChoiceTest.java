package org.immersa.study.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.immersion.LibraryWithoutProbesTest;
import org.immersa.immersion.cache.LibraryCache;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.model.Fingerprint;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.Shots;
import org.immersa.model.Time;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model that leaves its exterior to the planner. */
class ExteriorChoiceTest {
    private static final Model WELD = auto(LibraryWithoutProbesTest.WELD);

    @TempDir
    Path cache;

    private static Model auto(Model model) {
        return model.withImmersionSetting("exterior", Immersion.Exterior.AUTO);
    }

    /** Each call stands for a new process. */
    private Executor executor() {
        return new Executor(new Study(cache, 1));
    }

    private static Job copies(Model model, int count) {
        return Job.of(Collections.nCopies(count, new Job.Variant("", model)), Mode.LOCAL);
    }

    @Test
    void runsAreLiveUntilThoseOfAllProcessesWouldHaveRepaidALibrary() {
        Result first = executor().run(WELD, Mode.LOCAL, Monitor.NONE);
        assertThat(first.exterior()).isEqualTo(Immersion.Exterior.LIVE);
        assertThat(first.choice()).contains("stepped live", "this run would not repay");
        LibraryCache libraries = new LibraryCache(cache);
        assertThat(libraries.entries()).isEmpty();

        Study study = new Study(cache, 1);
        assertThat(study.choose(List.of(WELD), 1).sentence()).contains("this run and 1 earlier one would");
        int needed = IntStream.iterate(1, runs -> runs + 1)
                .filter(runs -> study.choose(List.of(WELD), runs).usesLibrary())
                .findFirst()
                .orElseThrow();
        for (int run = 1; run < needed; run++) {
            assertThat(study.choose(List.of(WELD), 1).usesLibrary()).isFalse();
            libraries.log().add(libraries.keyOf(WELD), WELD, 1);
        }
        Result next = executor().run(auto(LibraryWithoutProbesTest.cracked(10, 85)), Mode.LOCAL, Monitor.NONE);
        assertThat(next.exterior()).isEqualTo(Immersion.Exterior.COMPRESSED);
        assertThat(next.choice()).contains("minimal library", "earlier one");
    }

    @Test
    void aLargeJobGetsItsLibraryAtOnceUnlessEachRunHasItsOwnSurvey() {
        Executor executor = executor();
        assertThat(executor.plan(copies(WELD, 1), Monitor.NONE).route()).isEqualTo(Plan.Route.LIVE_FOR_NOW);
        Plan many = executor.plan(copies(WELD, 200), Monitor.NONE);
        assertThat(executor.planner().describe(many)).contains("through a minimal library");

        // A scan of one flaw has nothing to gain: each position would cost a full run as well.
        Model scan = Schema.with(WELD, "shots", new Shots(6, new Point(1, 0), false, null));
        assertThat(executor.plan(copies(scan, 1), Monitor.NONE).route()).isEqualTo(Plan.Route.LIVE_FOR_NOW);
        assertThat(executor.plan(copies(scan, 50), Monitor.NONE).route()).isEqualTo(Plan.Route.LIBRARY);
    }

    @Test
    @Tag("verification")
    void aLibraryThatWouldNotFitIsNoError() {
        Model endless = WELD.withTime(new Time(12, null))
                .withImmersionSetting("tolerance", 1e-5)
                .withReceivers(List.of(Scenes.receiver("in", 140, 90)));
        Study study = new Study(cache, 1);
        assertThat(study.check(endless)).noneMatch(Problem::isError);
        assertThat(study.choose(List.of(endless), 100_000).sentence()).contains("too large");
    }

    @Test
    void theOldDefaultAndTheNewGiveOneFingerprintAndOneLibrary() {
        assertThat(Fingerprint.of(WELD))
                .isEqualTo(Fingerprint.of(LibraryWithoutProbesTest.WELD))
                .isNotEqualTo(Fingerprint.of(WELD.withLiveExterior()));
        assertThat(LibraryKey.of(WELD)).isEqualTo(LibraryKey.of(LibraryWithoutProbesTest.WELD));
    }
}
