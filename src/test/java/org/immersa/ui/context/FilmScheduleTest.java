package org.immersa.ui.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Model;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilmScheduleTest {
    @TempDir
    Path cache;

    @Test
    void aFilmThatOutgrowsItsBudgetStillHasSixPicturesAPeriod() {
        Model model = Scenes.scatterers(4, 0.05);
        Discretisation grid = Discretisation.of(model);
        Film film = new Film();
        new Study(cache, 1)
                .run(
                        model,
                        Mode.FULL,
                        FilmSchedule.of(
                                film, "p", 9 * Snapshot.bytes(grid, grid.whole().box()), false, () -> {}),
                        Monitor.NONE);
        assertThat(film.frames()).as("whole frames").hasSizeBetween(1, 4);
        film.watch("p");
        double period = 1 / Scenes.PULSE.peakFrequency();
        for (double time = 0; time < 0.049; time += period / 17) {
            assertThat(film.nearest(time).orElseThrow().time()).isCloseTo(time, within(period / 12));
        }
    }

    @Test
    void aFinishedRunIsHandedOverInPlaceOfANewOne() {
        Model model = Scenes.scatterers(4, 0.01);
        Study study = new Study(cache, 1);
        List<Frame> frames = new ArrayList<>();
        Result first = study.run(model, Mode.FULL, Filming.at(List.of(0.004, 0.008), frames::add), Monitor.NONE);
        Study reusing = study.reusing(first, frames);
        assertThat(reusing.run(model, Mode.FULL, Filming.at(List.of(0.008), frame -> {}), Monitor.NONE)
                        .full())
                .isSameAs(first.full());
        assertThat(reusing.run(model, Mode.FULL, Filming.at(List.of(0.006), frame -> {}), Monitor.NONE)
                        .full())
                .isNotSameAs(first.full());
    }
}
