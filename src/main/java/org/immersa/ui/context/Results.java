package org.immersa.ui.context;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.immersa.model.Problem;
import org.immersa.study.run.Result;
import org.jspecify.annotations.Nullable;

/** What has been computed from the document. Each property is null while there is nothing. */
public final class Results {
    private final ObjectProperty<@Nullable Take> shown = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Take> preview = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Take> growingPreview = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Take> finished = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Take> pinned = new SimpleObjectProperty<>();
    private final ObjectProperty<List<Problem>> problems = new SimpleObjectProperty<>(List.of());
    private final ObservableList<Experiment> experiments = FXCollections.observableArrayList();
    private final ObjectProperty<Experiment> experiment = new SimpleObjectProperty<>();

    private List<Experiment> usual = List.of();

    Results() {}

    /** The run in the panels. Its film may still be growing. */
    public ObjectProperty<@Nullable Take> shown() {
        return shown;
    }

    /** The latest quick run of a drag. It covers the shown run in the panels for which it has frames. */
    public ObjectProperty<@Nullable Take> preview() {
        return preview;
    }

    /** The latest run of a drag whose film has reached the time cursor. It has no result, and is never older than {@link #preview}. */
    public ObjectProperty<@Nullable Take> growingPreview() {
        return growingPreview;
    }

    /** Uncovers the shown run. */
    public void clearPreviews() {
        growingPreview.set(null);
        preview.set(null);
    }

    /** The last run that finished, a drag's included: the one in the plots. It has a result and an empty film. */
    public ObjectProperty<@Nullable Take> finished() {
        return finished;
    }

    /** The traces and model of {@link #finished}. */
    public Optional<Result> result() {
        return Optional.ofNullable(finished.get()).map(Take::result);
    }

    /** A finished run that the user keeps to compare with. */
    public ObjectProperty<@Nullable Take> pinned() {
        return pinned;
    }

    /** The problems of the present model, errors first. They follow an edit by a moment. */
    public ObjectProperty<List<Problem>> problems() {
        return problems;
    }

    /** The ways to run that the user may choose from. Add yours. */
    public ObservableList<Experiment> experiments() {
        return experiments;
    }

    /** The way that is chosen; setting it starts a run. It need not be one of the list. */
    public ObjectProperty<Experiment> experiment() {
        return experiment;
    }

    /** Lists the ordinary ways to run, and chooses the first. */
    public void offerUsualExperiments(List<Experiment> ways) {
        usual = List.copyOf(ways);
        experiments.addAll(0, usual);
        chooseUsualExperiment();
    }

    public void chooseUsualExperiment() {
        experiment.set(usual.get(0));
    }

    /** Whether the chosen way is an ordinary one: full and immersed, or either alone. */
    public boolean isUsualExperiment() {
        return usual.stream().anyMatch(way -> way.equals(experiment.get()));
    }

    void clear() {
        clearPreviews();
        shown.set(null);
        finished.set(null);
        pinned.set(null);
        problems.set(List.of());
    }
}
