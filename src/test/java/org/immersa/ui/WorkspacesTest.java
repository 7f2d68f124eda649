package org.immersa.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Labeled;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tab;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.stage.Window;
import org.immersa.Scenes;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Subject;
import org.immersa.ui.context.LongWork;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.look.Controls;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class WorkspacesTest extends WindowTest {

    private static final Model BOXED =
            Scenes.immersed(Scenes.scatterers(2, 0.005), Scenes.square(20, 40), null, Immersion.Exterior.LIVE);

    private Bounds place(String selector) {
        return fx(() -> {
            context.shell().root().applyCss();
            context.shell().root().layout();
            Node node = context.shell().root().lookup(selector);
            return node.localToScene(node.getLayoutBounds());
        });
    }

    private List<String> tabs() {
        return fx(() ->
                context.shell().plots().getTabs().stream().map(Tab::getText).toList());
    }

    private static boolean isSeen(Node node) {
        return node.isVisible() && (node.getParent() == null || isSeen(node.getParent()));
    }

    @Test
    void theMenusAreShortAndEveryPathThatATextNamesExists() throws IOException {
        openAsNewcomer(BOXED);
        Map<String, MenuItem> paths = fx(context.commands()::paths);
        assertThat(paths.keySet())
                .filteredOn(path -> path.indexOf('>') == path.lastIndexOf('>'))
                .hasSizeLessThanOrEqualTo(73);

        List<String> lost = new ArrayList<>();
        Pattern named =
                Pattern.compile("\\b(File|Edit|Draw|View|Run|Analyse|Inspect|Study|Lessons|Help) > [A-Z].{0,90}");
        for (String root : List.of("README.md", "docs", "sample-models", "src/main")) {
            try (Stream<Path> files = Files.walk(Path.of(root))) {
                for (Path file : files.filter(each -> each.toString().matches(".*(?<!changelog)\\.(md|json|java)"))
                        .toList()) {
                    String text = Files.readString(file).replaceAll("\\s+", " ");
                    for (var found = named.matcher(text);
                            found.find();
                            found.region(found.start() + found.group().indexOf('>'), text.length())) {
                        String words = found.group();
                        // A submenu will do only where the text names nothing in it.
                        if (paths.keySet().stream()
                                .noneMatch(path -> words.startsWith(path)
                                        && !(paths.get(path) instanceof Menu && words.startsWith(path + " > ")))) {
                            lost.add(file + ": " + words);
                        }
                    }
                }
            }
        }
        assertThat(lost).isEmpty();
    }

    @Tag("verification")
    @Test
    void aStudyGetsTheMainAreaAndDoesNotCarryOverToAnotherModel() {
        openAsNewcomer(BOXED);
        double strip = place("#plots").getHeight();

        command("dispersion");
        command("reflection");
        assertThat(tabs()).containsExactly("Start", "Dispersion", "Reflection");
        assertThat(place("#plots").getHeight()).isGreaterThan(2.5 * strip);
        assertThat(fx(() -> isSeen(context.shell().root().lookup("#tool-circle"))))
                .isFalse();
        Tab front = fx(() -> context.shell().plots().getSelectionModel().getSelectedItem());

        command("tool-circle");
        assertThat(tabs()).startsWith("Traces");
        assertThat(fx(front::isSelected)).isFalse();
        command("workspace-study");
        assertThat(fx(front::isSelected)).isTrue();

        interact(() -> context.document().open(Scenes.scatterers(4, 0.005), null));
        assertThat(tabs()).startsWith("Traces");
        command("workspace-study");
        assertThat(tabs()).containsExactly("Start");
    }

    @Test
    @Tag("verification")
    void aNewcomerSeesOnePanelAndNoJargonAndGetsEachPaneWhenItIsWanted() {
        openAsNewcomer(BOXED.withShape(0, Scenes.disc(25, 35, 2, "dense")));
        awaitRun();
        assertThat(fx(() -> context.shell().root().lookupAll("*").stream()
                        .filter(node -> node instanceof Labeled && isSeen(node))
                        .map(node -> String.valueOf(((Labeled) node).getText()))
                        .toList()))
                .contains("The box, lit in its world", "Box")
                .noneMatch(text -> text.matches("(?is).*(S_rec|S_emt|immers|exterior|library|Green).*"));
        assertThat(lookup("#second-panel").tryQuery()).isEmpty();

        Bounds picture = place(".no-wave");
        dragThrough(25, 35, 27, 35);
        sleep(700);
        assertThat(place(".no-wave")).as("after a drag").isEqualTo(picture);

        clickOn(at(5, 55)).clickOn(at(27, 35));
        await("the inspector", () -> context.shell().inspectorShown().get());
        assertThat(fx(() -> context.shell().adviceShown().get())).isFalse();

        interact(() -> context.document().edit("Spoil", model -> model.withShape(0, Scenes.disc(25, 35, -2, "dense"))));
        await("the advice", () -> context.shell().adviceShown().get());

        interact(() -> context.document().open(BOXED, null));
        assertThat(fx(() -> context.shell().inspectorShown().get()
                        || context.shell().adviceShown().get()))
                .isFalse();
    }

    @Test
    @Tag("verification")
    void aCaptionIsWholeAndTurnsAPathIntoAButton() {
        openAsNewcomer(Schema.with(
                BOXED, "description", "Many words come first. ".repeat(12) + "Study > Dispersion curves ends it."));
        Bounds button = place("#caption-dispersion");

        assertThat(place(".caption").contains(button)).isTrue();
        assertThat(button.getMaxY()).isLessThanOrEqualTo(place("#first-panel").getMinY());
        clickOn("#caption-dispersion");
        assertThat(tabs()).contains("Dispersion");
    }

    @Test
    @Tag("verification")
    void aRightClickOffersWhatAppliesToThePartOrThePlace() {
        openAsNewcomer(BOXED.withShape(0, Scenes.disc(25, 35, 2, "dense")));

        clickOn(at(25, 35), MouseButton.SECONDARY);
        chooseFromMenu("Duplicate");
        assertThat(model().shapes()).hasSize(BOXED.shapes().size() + 1);

        interact(() -> context.document().select(List.<Subject>of()));
        clickOn(at(5, 55), MouseButton.SECONDARY);
        chooseFromMenu("Add a receiver here");
        assertThat(model().receivers()).hasSize(BOXED.receivers().size() + 1);
    }

    private void chooseFromMenu(String text) {
        interact(() -> {
            ContextMenu menu = Window.getWindows().stream()
                    .filter(ContextMenu.class::isInstance)
                    .map(ContextMenu.class::cast)
                    .findFirst()
                    .orElseThrow();
            menu.hide();
            menu.getItems().stream()
                    .filter(item -> text.equals(item.getText()))
                    .findFirst()
                    .orElseThrow()
                    .fire();
        });
    }

    @Test
    @Tag("verification")
    void spacePlaysAfterANoticesButtonOrAnotherModelAndTabShowsWhereItIs() {
        open(BOXED);
        clickOn("#model-title");
        interact(() -> context.shell()
                .notices()
                .offerLasting(
                        "Unsaved.",
                        Controls.button("Recover", () -> context.document().open(BOXED, null))));
        place("#notices");
        clickOn("Recover");
        assertSpacePlaysAndPauses();

        clickOn("#model-title");
        interact(() -> context.document().open(Scenes.scatterers(2, 0.005), null));
        assertSpacePlaysAndPauses();

        clickOn("#more");
        assertSpacePlaysAndPauses();

        Set<Node> reached = new HashSet<>();
        do {
            type(KeyCode.TAB);
            assertThat(fx(() -> {
                        context.shell().root().applyCss();
                        Node owner = context.shell().stage().getScene().getFocusOwner();
                        boolean ringed = owner.lookupAll("*").stream()
                                .anyMatch(node -> node instanceof Region region
                                        && region.getBorder() != null
                                        && region.getBorder().getStrokes().stream()
                                                .anyMatch(stroke ->
                                                        stroke.getWidths().getTop() == 2
                                                                && stroke.getTopStroke()
                                                                        .isOpaque()));
                        return ringed ? "" : owner.toString();
                    }))
                    .as("a control with no ring")
                    .isEmpty();
        } while (reached.add(fx(() -> context.shell().stage().getScene().getFocusOwner())));
        assertThat(reached).hasSizeGreaterThan(10);
    }

    private void assertSpacePlaysAndPauses() {
        for (boolean playing : new boolean[] {true, false}) {
            type(KeyCode.SPACE);
            assertThat(fx(() -> context.playback().playing().get())).isEqualTo(playing);
        }
    }

    @Test
    @Tag("verification")
    void theQuestionAboutLongWorkHangsFromTheButtonThatAskedForIt() {
        openAsNewcomer(BOXED);
        boolean[] begun = {false};
        interact(() -> {
            Button run =
                    Controls.button("Run", () -> LongWork.start(context, "The scan", 60, () -> begun[0] = true, null));
            run.setId("long-run");
            context.shell().showTab(Workspace.INSPECT, new Tab("Scan", new StackPane(run)));
        });
        Bounds button = place("#long-run");

        clickOn("#long-run");

        Bounds question = place("#long-work");
        assertThat(question.getMinY() - button.getMaxY()).isBetween(0.0, 10.0);
        assertThat(button.getCenterX()).isBetween(question.getMinX(), question.getMaxX());
        assertThat(place("#long-run")).isEqualTo(button);
        clickOn("#long-go");
        assertThat(begun[0]).isTrue();
    }
}
