package org.immersa.ui.context;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.immersa.model.Model;
import org.immersa.model.Subject;
import org.immersa.study.Steps;
import org.jspecify.annotations.Nullable;

/** The model being edited, with its selection, its history and its file. */
public final class Document {
    private static final int MOST_UNDOS = 500;

    private record State(String label, Model model, List<Subject> selection) {}

    private final ReadOnlyObjectWrapper<Model> model;
    private final ReadOnlyObjectWrapper<List<Subject>> selection = new ReadOnlyObjectWrapper<>(List.of());
    private final ObjectProperty<@Nullable Path> file = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Model> saved;
    private final ReadOnlyBooleanWrapper dragging = new ReadOnlyBooleanWrapper();
    private final ObservableList<State> undos = FXCollections.observableArrayList();
    private final ObservableList<State> redos = FXCollections.observableArrayList();
    private final List<Runnable> openListeners = new ArrayList<>();
    private @Nullable State beforeDrag;
    private @Nullable Figure figure;
    private int openings;
    private Model opening;

    public Document(Model first) {
        model = new ReadOnlyObjectWrapper<>(first);
        saved = new SimpleObjectProperty<>(first);
        opening = first;
    }

    public Model model() {
        return model.get();
    }

    public ReadOnlyObjectProperty<Model> modelProperty() {
        return model.getReadOnlyProperty();
    }

    /** The present model as it is drawn. */
    public Figure figure() {
        if (figure == null || !figure.model().equals(model())) {
            figure = new Figure(model());
        }
        return figure;
    }

    /** One edit that can be undone. The label completes "Undo ...". */
    public void edit(String label, UnaryOperator<Model> change) {
        endDrag();
        State before = state(label);
        Model after = Steps.keptThrough(model(), change.apply(model()));
        if (!after.equals(model())) {
            remember(before);
            show(after, selection());
        }
    }

    /** Changes the model as a part of the last edit, which is undone together with it. */
    public void amend(Model after) {
        show(after, selection());
    }

    /** Shows a step of a drag, as a change to the model that the drag began with. The whole drag is one edit. */
    public void drag(String label, UnaryOperator<Model> change) {
        if (beforeDrag == null) {
            beforeDrag = state(label);
        }
        Model after = change.apply(beforeDrag.model);
        dragging.set(true);
        show(after, selection());
    }

    public void endDrag() {
        if (beforeDrag != null && !beforeDrag.model.equals(model())) {
            remember(beforeDrag);
        }
        beforeDrag = null;
        dragging.set(false);
    }

    public void abandonDrag() {
        if (beforeDrag != null) {
            show(beforeDrag.model, beforeDrag.selection);
        }
        endDrag();
    }

    public ReadOnlyBooleanProperty dragging() {
        return dragging.getReadOnlyProperty();
    }

    public void undo() {
        travel(undos, redos);
    }

    public void redo() {
        travel(redos, undos);
    }

    /** The label of the edit that would be undone; empty if there is none. */
    public StringBinding nextUndo() {
        return lastLabel(undos);
    }

    public StringBinding nextRedo() {
        return lastLabel(redos);
    }

    public List<Subject> selection() {
        return selection.get();
    }

    public ReadOnlyObjectProperty<List<Subject>> selectionProperty() {
        return selection.getReadOnlyProperty();
    }

    /** Parts that the model lacks are left out. */
    public void select(List<Subject> subjects) {
        selection.set(subjects.stream()
                .distinct()
                .filter(subject -> Parts.exists(model(), subject))
                .toList());
    }

    /** Starts afresh, with no question asked: see {@link Shell#confirmDiscard} first. */
    public void open(Model replacement, @Nullable Path from) {
        endDrag();
        openings++;
        undos.clear();
        redos.clear();
        opening = replacement;
        openListeners.forEach(Runnable::run);
        markSaved(replacement, from);
        selection.set(List.of());
        model.set(replacement);
    }

    /** Grows each time that a model is opened, so that a slow task can tell whether its own is still there. */
    public int openings() {
        return openings;
    }

    /** Called when another model is opened, just before it becomes the present one. */
    public void onOpen(Runnable listener) {
        openListeners.add(listener);
    }

    /** The model as it was opened, before any edit. */
    public Model opened() {
        return opening;
    }

    /** Records what a file now holds; null for work that is in no file. */
    public void markSaved(@Nullable Model content, @Nullable Path path) {
        file.set(path);
        saved.set(content);
    }

    public Optional<Path> file() {
        return Optional.ofNullable(file.get());
    }

    public boolean isModified() {
        return !model().equals(saved.get());
    }

    /** The file's name, or else the model's title. */
    public String name() {
        return file().map(path -> path.getFileName().toString())
                .orElse(model().title().isBlank() ? "Untitled" : model().title());
    }

    public StringBinding title() {
        return Bindings.createStringBinding(() -> name() + (isModified() ? " *" : ""), model, saved, file);
    }

    private State state(String label) {
        return new State(label, model(), selection());
    }

    private void remember(State before) {
        undos.add(before);
        undos.remove(0, Math.max(0, undos.size() - MOST_UNDOS));
        redos.clear();
    }

    private void travel(List<State> from, List<State> to) {
        endDrag();
        if (!from.isEmpty()) {
            State target = from.remove(from.size() - 1);
            to.add(state(target.label));
            show(target.model, target.selection);
        }
    }

    /** At no moment may a listener see a selected part that the model lacks. */
    private void show(Model next, List<Subject> selected) {
        selection.set(selection().stream()
                .filter(subject -> Parts.exists(next, subject))
                .toList());
        model.set(next);
        select(selected);
    }

    private static StringBinding lastLabel(ObservableList<State> states) {
        return Bindings.createStringBinding(() -> states.isEmpty() ? "" : states.get(states.size() - 1).label, states);
    }
}
