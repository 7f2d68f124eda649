package org.immersa.ui.wavefield;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.shape.Rectangle;
import org.immersa.model.Units;
import org.immersa.model.World;
import org.immersa.study.job.Plan;
import org.immersa.study.run.Result;
import org.immersa.study.run.RunName;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.Results;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Gains;
import org.immersa.ui.look.Glossary;
import org.immersa.ui.look.Look;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.javafx.FontIcon;

/** A canvas under a heading that says what it shows, and whether that is still the present model. */
final class FieldPanel extends BorderPane {
    private static final double LEAST_HEADING = 420;

    /** The size of a label's type over that on a canvas. */
    private static final double NOTE_SIZE = 1.1;

    /** In pixels, between the heading and the picture. A probe on the model's top edge stands out by so much. */
    private static final double HEADROOM = 6;

    private final Context context;
    private final FieldCanvas canvas;
    private final Labeled title;
    private final Label note = Controls.label("", "muted");
    private final StringProperty wholeNote = new SimpleStringProperty("");
    private final StringProperty overlayTitle = new SimpleStringProperty("");
    private final BooleanProperty overlayOutdated = new SimpleBooleanProperty();
    private final Label flag = Controls.label("outdated", "flag");
    private final HBox buttons = new HBox(2);
    private final Button enlarge;
    private final HBox heading;
    private final FontIcon sizeIcon = Controls.icon("arrow-expand");

    FieldPanel(Context context, FieldCanvas canvas, Labeled title) {
        this.context = context;
        this.canvas = canvas;
        this.title = title;
        title.getStyleClass().add("panel-title");
        buttons.setMinWidth(Region.USE_PREF_SIZE);
        flag.setMinWidth(Region.USE_PREF_SIZE);
        Tooltip whole = Controls.tooltip("");
        whole.textProperty().bind(wholeNote.map(text -> Glossary.explained(text, text)));
        Stream.<ObservableValue<?>>of(
                        wholeNote,
                        widthProperty(),
                        title.textProperty(),
                        buttons.widthProperty(),
                        flag.visibleProperty())
                .forEach(input -> input.addListener((source, before, now) -> fitNote()));
        note.setTooltip(whole);
        ObjectProperty<@Nullable View> enlarged = context.display().enlarged();
        enlarge = Controls.iconButton(
                "arrow-expand",
                "Fill the window with this panel, or give the room back",
                () -> enlarged.set(enlarged.get() == null ? canvas.view() : null));
        enlarge.setGraphic(sizeIcon);
        enlarge.setFocusTraversable(false);
        buttons.getChildren().add(enlarge);
        title.setMinWidth(0);
        buttons.setAlignment(Pos.CENTER);
        heading = Controls.row(title, flag, note, Controls.spring(), buttons);
        heading.getStyleClass().add("panel-heading");
        Label clock = Controls.label("", "clock");
        clock.setMinWidth(Region.USE_PREF_SIZE);
        ObservableValue<String> time =
                context.playback().time().map(now -> "t = " + context.playback().reading());
        context.display().captured().addListener((source, before, captured) -> {
            heading.setMinHeight(captured ? heading.getHeight() : Region.USE_COMPUTED_SIZE);
            clock.textProperty().bind(time.when(context.display().captured()));
            Controls.show(
                    clock,
                    getParent() != null && getParent().getChildrenUnmodifiable().indexOf(this) == 0);
            heading.getChildren().set(heading.getChildren().size() - 1, captured ? clock : buttons);
        });
        heading.setMinWidth(0);
        heading.paddingProperty().addListener((source, before, now) -> fitNote());
        // It may lie over the canvas, and must never reach the pane beside it.
        heading.setViewOrder(-1);
        Rectangle clip = new Rectangle();
        clip.widthProperty().bind(heading.widthProperty());
        clip.heightProperty().bind(heading.heightProperty());
        heading.setClip(clip);
        note.setMinWidth(0);
        // It starts over the picture's corner, unless a narrow picture in a wide panel would leave it too little room.
        canvas.frame().addListener((source, before, now) -> {
            double spare = Math.max(
                            0,
                            canvas.getWidth()
                                    - LEAST_HEADING * context.display().scale().get())
                    / 2;
            Insets padding = new Insets(
                    0, Math.min(spare, canvas.getWidth() - now.getMaxX()), 0, Math.min(now.getMinX(), 4 + spare));
            Platform.runLater(() -> heading.setPadding(padding));
            heading.setTranslateY(Math.max(
                    0,
                    Math.floor(
                            now.getMinY() - HEADROOM * context.display().scale().get())));
        });
        setTop(heading);
        setCenter(canvas);
        Results results = context.results();
        Stream.<ObservableValue<?>>of(
                        results.shown(),
                        results.preview(),
                        results.pinned(),
                        canvas.legend(),
                        enlarged,
                        context.lit(),
                        context.display().third(),
                        context.document().modelProperty(),
                        context.document().dragging())
                .forEach(input -> input.addListener((source, before, now) -> describe()));
        Stream.<ObservableValue<?>>of(overlayTitle, overlayOutdated)
                .forEach(input -> input.addListener((source, before, now) -> describe()));
        context.display()
                .onRedrawPanels(() -> overlayOutdated.set(
                        context.display().overlays().stream().anyMatch(Overlay::isOutdated)));
        context.display()
                .onRedrawPanels(() -> overlayTitle.set(context.display().overlays().stream()
                        .map(overlay -> overlay.title(canvas.view()))
                        .filter(text -> !text.isEmpty())
                        .findFirst()
                        .orElse("")));
        describe();
    }

    void addToHeading(Node button) {
        buttons.getChildren().add(0, button);
    }

    void offerEnlarging(boolean offered) {
        Controls.show(enlarge, offered);
    }

    FieldCanvas canvas() {
        return canvas;
    }

    private void describe() {
        Controls.setIcon(sizeIcon, context.display().enlarged().get() == null ? "arrow-expand" : "arrow-collapse");
        if (overlayTitle.get().isEmpty()) {
            describeWave();
        } else {
            title.setText(overlayTitle.get());
            wholeNote.set("");
            flag.setText("outdated");
            Controls.show(flag, overlayOutdated.get());
        }
    }

    private void describeWave() {
        View view = canvas.view();
        PanelSource footage = PanelSource.of(view, context.results()).orElse(null);
        Take take = footage != null ? footage.take() : context.results().shown().get();
        Rasteriser.Legend legend = canvas.legend().get();
        String gain = legend == null ? "" : Gains.text(legend.gain());
        boolean lit = view == View.FULL
                && take != null
                && context.lit().getValue()
                && take.plan().second() != null
                && !take.showsLiveWorld()
                && !take.plan().secondIs(RunName.Role.REAL);
        title.setText(
                switch (view) {
                    case FULL ->
                        take == null
                                ? "Full model"
                                : take.showsLiveWorld()
                                        ? "Live world"
                                        : lit
                                                ? "The box, lit in its world"
                                                : take.plan().first().title();
                    case LOCAL ->
                        context.lit().getValue()
                                ? "The box, close up"
                                : take == null ? "Immersed" : take.plan().secondTitle();
                    case DIFFERENCE -> "Difference" + gain;
                    case EXTERIOR -> "Exterior field";
                    case CHANGE -> "Change" + gain;
                });
        if (take == null || footage == null) {
            wholeNote.set(take == null ? "" : whyEmpty(view));
        } else if (lit) {
            wholeNote.set(litNote(take));
        } else {
            // A close-up beside the lit box needs no words, and an earlier model's agreement would mislead.
            boolean silent = view == View.DIFFERENCE
                    ? !take.model().equals(context.model())
                    : view == View.LOCAL && context.lit().getValue();
            wholeNote.set(silent ? "" : note(view, take));
        }
        Take preview = context.results().preview().get();
        boolean following = context.document().dragging().get()
                && take != null
                && (take.equals(preview) || take.film().isEndless());
        boolean outdated =
                footage != null && !following && !footage.take().model().equals(context.model());
        // A narrow panel has no room for its note, but must still say that it shows a draft.
        boolean draft =
                footage != null && (view == View.LOCAL || lit) && footage.take().isDraft();
        // In a drag the lit part follows, and only the full model round it waits.
        flag.setText(!outdated ? "draft" : lit && preview != null ? "outside is outdated" : "outdated");
        Controls.show(flag, outdated || draft);
    }

    /** In a narrow panel the last clauses are left to the tooltip. */
    private void fitNote() {
        Look look = context.display().look().getValue();
        double room = (getWidth()
                        - heading.getPadding().getLeft()
                        - heading.getPadding().getRight()
                        - title.prefWidth(-1)
                        - buttons.getWidth()
                        - (flag.isVisible() ? flag.getWidth() : 0)
                        - 4 * heading.getSpacing())
                / NOTE_SIZE;
        String text = wholeNote.get();
        while (look.width(text) > room && text.contains(", ")) {
            text = text.substring(0, text.lastIndexOf(", "));
        }
        note.setText(look.width(text) > room ? "" : text);
    }

    /** How well the box agrees with the whole model, as long as that is known of the present one. */
    private String litNote(Take take) {
        return take.isDraft()
                ? take.plan().note()
                : Agreement.of(take)
                        .filter(agreement -> take.model().equals(context.model()))
                        .map(agreement -> agreement.words() + ", the box against the full model")
                        .orElse("");
    }

    private String whyEmpty(View view) {
        return switch (view) {
            case CHANGE ->
                context.results().pinned().get() == null
                        ? "pin a result first"
                        : "the pinned run has another grid, or frames at other times";
            case DIFFERENCE -> "needs both runs";
            case EXTERIOR -> World.isIllusion(context.model()) ? "here it is the real world" : "not run";
            default -> "not run";
        };
    }

    private static String note(View view, Take take) {
        Result result = take.result();
        // The live exterior steps the whole grid too, so its time is no measure of immersion.
        boolean isLive = take.plan().second() != null
                && (take.plan().route().isLive()
                        || take.plan().route() == Plan.Route.TEACHING
                        || take.plan().secondIs(RunName.Role.REAL));
        return switch (view) {
            case FULL ->
                take.showsLiveWorld()
                        ? "with cells " + take.model().refinement() + " times finer in the box"
                        : take.plan().second() == null && take.isDraft()
                                ? take.plan().note()
                                : result == null || result.full() == null || isLive
                                        ? ""
                                        : "took " + Units.duration(result.full().seconds());
            case LOCAL ->
                Stream.of(
                                result == null || result.local() == null || isLive
                                        ? ""
                                        : Units.duration(result.local().seconds()),
                                take.plan().note())
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", "));
            case DIFFERENCE ->
                Agreement.of(take)
                        .map(agreement -> agreement.words() + ", at the worst receiver")
                        .orElse("");
            case EXTERIOR -> "what the live exterior holds";
            case CHANGE -> "this run minus the pinned one";
        };
    }
}
