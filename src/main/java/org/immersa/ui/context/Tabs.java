package org.immersa.ui.context;

import atlantafx.base.theme.Styles;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.application.Platform;
import javafx.beans.Observable;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.jspecify.annotations.Nullable;

/** The tabs of every workspace. Only one of them all is ever selected, so a tab computes and draws only while it is seen. */
final class Tabs {

    private final Map<Workspace, TabPane> panes = new EnumMap<>(Workspace.class);
    private final ObservableValue<Workspace> workspace;

    /** The tab that each workspace out of sight will come back to. */
    private final Map<Workspace, Tab> waiting = new HashMap<>();

    Tabs(ObservableValue<Workspace> workspace) {
        this.workspace = workspace;
        for (Workspace each : Workspace.values()) {
            panes.put(each, newPane());
            if (each != workspace.getValue()) {
                park(pane(each));
            }
        }
        workspace.addListener((source, before, now) -> {
            waiting.put(before, pane(before).getSelectionModel().getSelectedItem());
            park(pane(before));
            List<Tab> own = pane(now).getTabs();
            Tab blank = pane(now).getSelectionModel().getSelectedItem();
            Tab last = waiting.remove(now);
            own.stream()
                    .filter(tab -> own.contains(last) ? tab.equals(last) : !tab.equals(blank))
                    .findFirst()
                    .ifPresent(pane(now).getSelectionModel()::select);
            own.remove(blank);
        });
    }

    TabPane pane(Workspace owner) {
        return Objects.requireNonNull(panes.get(owner));
    }

    boolean has(Tab tab) {
        return panes.values().stream().anyMatch(pane -> pane.getTabs().contains(tab));
    }

    void add(Workspace owner, int place, Tab tab) {
        if (!has(tab)) {
            pane(owner).getTabs().add(place, tab);
        }
    }

    /** Puts a tab in front of the others of its workspace, whether that is on show or not. */
    void bringForward(Workspace owner, Tab tab) {
        add(owner, pane(owner).getTabs().size(), tab);
        if (owner == workspace.getValue()) {
            pane(owner).getSelectionModel().select(tab);
        } else {
            waiting.put(owner, tab);
        }
    }

    void remove(Tab tab) {
        panes.values().forEach(pane -> pane.getTabs().remove(tab));
    }

    /** Removes the tabs that the user could have closed. */
    void closeAll(Workspace owner) {
        List.copyOf(pane(owner).getTabs()).stream().filter(Tab::isClosable).forEach(this::remove);
    }

    /** A tab pane cannot be without a selection, so one that is out of sight selects a blank tab. */
    private static void park(TabPane pane) {
        Tab blank = new Tab();
        blank.setClosable(false);
        pane.getTabs().add(blank);
        pane.getSelectionModel().select(blank);
    }

    private static TabPane newPane() {
        TabPane pane = new TabPane();
        pane.setId("plots");
        pane.setTabClosingPolicy(TabPane.TabClosingPolicy.SELECTED_TAB);
        pane.getStyleClass().add(Styles.DENSE);
        pane.getSelectionModel().selectedItemProperty().addListener((source, before, now) -> {
            if (before != null && !pane.getTabs().contains(before)) {
                Platform.runLater(() -> leaveNeighbour(pane, now));
            }
        });
        // A tab pane does not notice by itself that a larger type has made its tabs taller.
        pane.skinProperty()
                .addListener((source, before, now) -> pane.lookup(".headers-region")
                        .layoutBoundsProperty()
                        .addListener((Observable bounds) -> Platform.runLater(pane::requestLayout)));
        return pane;
    }

    /** A tab that closes hands over to its neighbour, but the first one is of more use. */
    private static void leaveNeighbour(TabPane pane, @Nullable Tab neighbour) {
        if (neighbour != null && neighbour.isSelected()) {
            pane.getSelectionModel().selectFirst();
        }
    }
}
