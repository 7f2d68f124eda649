package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.immersa.Outside;
import org.immersa.Scenes;
import org.immersa.model.Edges;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.Point;
import org.immersa.model.Subject;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.ui.context.Take;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What two kinds of user do from start to finish, through the window alone. */
class FieldWorkTest extends WindowTest {
    @Test
    @Tag("verification")
    void aTesterSweepsTheAngleOfACrackInAWeldAndReadsTheTracesInPython() {
        open(Scenes.scatterers(4, 0.005));
        command("auto-build");
        command("new");
        interact(() -> {
            Map.of("#new-width", "24 mm", "#new-depth", "8 mm", "#new-frequency", "1 MHz")
                    .forEach((id, text) -> lookup(id).queryTextInputControl().setText(text));
            lookup("#new-material").<String>queryComboBox().setValue("steel");
            lookup("#new-edges").queryComboBox().getSelectionModel().select(2);
            lookup("#new-start-with").queryComboBox().getSelectionModel().selectFirst();
        });
        clickOn("Create");
        interact(context.shell().stage()::requestFocus);
        assertThat(model().edges().bottom()).isEqualTo(Edges.Kind.FREE);
        assertThat((model().grid().rows() - 1) * model().grid().spacing())
                .as("the back wall")
                .isCloseTo(8e-3, within(1e-12));

        dragThrough(10.8e-3, 3.6e-3, 6e-3, -0.4e-3);
        // The notice moves the panel down.
        await("the grid to follow", () -> textOf("notices").contains("The grid follows the model"));
        dragThrough(13.2e-3, 4.4e-3, 8e-3, -0.4e-3);
        assertThat(model().sources().get(0).z())
                .as("a source dragged past the surface")
                .isZero();
        assertThat(model().stations().get(0).position().z()).isZero();

        clickOn("#tool-polygon");
        clickOn(at(9e-3, 0.05e-3))
                .clickOn(at(15e-3, 0.05e-3))
                .clickOn(at(13e-3, 7.95e-3))
                .clickOn(at(11e-3, 7.95e-3));
        type(KeyCode.ENTER);
        enter("material-density", "7900");
        enter("material-vp", "5,7 km/s");
        assertThat(((Geometry.Polygon) model().shapes().get(0).geometry()).points())
                .extracting(Point::z)
                .containsExactly(0.0, 0.0, 8e-3, 8e-3);
        clickOn("#tool-crack");
        dragThrough(13e-3, 4.8e-3, 13.8e-3, 3.6e-3);
        assertThat(model().material(model().shapes().get(1).material()).vacuum())
                .isTrue();
        clickOn("#role-recording");
        dragThrough(12e-3, 2.8e-3, 14.8e-3, 5.6e-3);
        // The crack is a few cells long, so the new model's S_rec gets a fine grid unasked.
        Take refined = awaitRun(Take::showsLiveWorld);
        assertThat(refined.film().frames())
                .allMatch(frame -> frame.world() != null && frame.fine().size() == 1);

        command("sweep");
        interact(() -> {
            lookup("#sweep-first").<String>queryComboBox().setValue("angle");
            Map.of("from", "-60", "to", "60", "count", "3")
                    .forEach((id, text) ->
                            lookup("#sweep-first-" + id).queryTextInputControl().setText(text));
            context.shell()
                    .setPicker((chooser, saving) -> home.resolve("angles").toFile());
        });
        clickOn("#run-sweep");
        await("the sweep to end", () -> !lookup("#export-sweep").queryButton().isDisabled());
        interact(() -> lookup("#export-sweep").queryButton().fire());
        await("the export", () -> textOf("notices").contains("Wrote the traces of 3 variants"));
        assertThat(context.study().cache().entries())
                .as("probes, which three variants would not repay")
                .allMatch(entry -> entry.summary() == null || entry.summary().channels() == 0);

        Outside.python(home.resolve("angles"), """
                import csv
                rows = list(csv.DictReader(open('misfit.csv')))
                assert [float(row['angle']) for row in rows] == [-60, 0, 60], rows
                load = lambda name: np.loadtxt(name, delimiter=',', skiprows=1)
                drawn = load('reference.csv')
                change = [abs(load(row['file']) - drawn)[:, 2] for row in rows]
                peak = abs(drawn[:, 2]).max()
                # Nothing that has met the crack can be back within 2 us, and the drawn angle is near -60 degrees.
                assert max(c[drawn[:, 0] < 2e-6].max() for c in change) < 1e-5 * peak
                assert min(change[1].max(), change[2].max()) > max(1e-2 * peak, 2 * change[0].max()), [c.max() / peak for c in change]
                """);
    }

    @Test
    @Tag("verification")
    void aGeophysicistExportsTheTimeLapseOfAReservoirInMarmousi() {
        Path grid = Outside.data("marmousi2/marmousi_II_marine.vp");
        open(Scenes.scatterers(4, 0.005));
        command("auto-build");
        interact(() -> context.shell().setPicker((chooser, saving) -> grid.toFile()));
        command("import-grid");
        await("the spacing to be asked for", () -> formMessage().contains("Give the spacing"));
        onFx(() -> {
            ((TextField) formControl("form-spacing")).setText("20 m");
            ((ComboBox<?>) formControl("form-keep")).getSelectionModel().select(1);
        });
        confirmForm("read as raw");
        await("the model", () -> context.model().grid().spacing() == 40);
        interact(context.shell().stage()::requestFocus);

        clickOn("#tool-ellipse");
        dragThrough(4720, 2320, 5280, 2480);
        Material reservoir = model().material(model().shapes().get(0).material());
        assertThat(reservoir.varies())
                .as("a body that hid the imported values behind its own")
                .isFalse();
        clickOn("#role-recording");
        dragThrough(4560, 2160, 5440, 2640);
        Take baseline = awaitRun(take -> take.error().isPresent());
        command("pin");
        interact(() -> context.document().select(List.of(Subject.of(Subject.Kind.SHAPE))));
        enter("material-vp", String.valueOf(0.9 * reservoir.vp()));
        Take monitor = awaitRun();

        command("export-change");
        exportTo("out");

        Traces before = baseline.result().full().traces();
        Traces after = monitor.result().full().traces();
        String station = before.stations().get(3).name();
        double expected = Misfit.peak(IntStream.range(0, before.samples())
                .mapToDouble(n -> after.trace(station, "p")[n] - before.trace(station, "p")[n])
                .toArray());
        assertThat(expected).isPositive();
        Outside.python(home.resolve("out"), """
                f = segyio.open('change_rp.sgy', ignore_geometry=True)
                change = abs(f.trace.raw[:])
                assert f.tracecount == STATIONS and abs(change[3].max() / PEAK - 1) < 1e-3, change[3].max()
                # The reservoir is more than 1.5 s away, down and back.
                assert change[:, f.samples < 1500].max() < 1e-3 * change.max()
                """.replace(
                "STATIONS", String.valueOf(before.stations().size())).replace("PEAK", String.valueOf(expected)));
    }
}
