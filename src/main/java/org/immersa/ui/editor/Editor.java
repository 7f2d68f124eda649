package org.immersa.ui.editor;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Rectangle2D;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Subject;
import org.immersa.model.Subject.Kind;
import org.immersa.study.run.Result;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Document;
import org.immersa.ui.context.Outlines;
import org.immersa.ui.context.Parts;
import org.immersa.ui.context.Tool;
import org.immersa.ui.look.Look;

/** What the drawing tools share: snapping, what a new geometry becomes, and the way back to selecting. */
final class Editor {
    /** What a drawn geometry becomes. */
    enum Role {
        BODY,
        RECORDING,
        EMITTING
    }

    private static final double EDGE_PIXELS = 4;

    final Context context;
    final Document document;
    final ObjectProperty<Role> role = new SimpleObjectProperty<>(Role.BODY);
    final BooleanProperty snapping;
    final SelectTool selectTool;
    final PartMenu menu;

    Editor(Context context) {
        this.context = context;
        document = context.document();
        snapping = context.settings().flag("snap", true);
        selectTool = new SelectTool(this);
        menu = new PartMenu(this);
    }

    Look look() {
        return context.display().look().getValue();
    }

    /** A length or a coordinate on the nodes; or, with Alt or with snapping off, to no more digits than the screen shows. */
    double snapped(double value, Tool.Pointer pointer) {
        double pitch = snapping.get() && !pointer.event().isAltDown()
                ? context.model().grid().spacing()
                : Math.pow(10, Math.floor(Math.log10(pointer.metres(1))));
        return pitch * Math.rint(value / pitch) + 0.0;
    }

    Point snapped(Tool.Pointer pointer) {
        Grid grid = context.model().grid();
        return new Point(
                snapped(pointer.at().x(), grid.width(), pointer),
                snapped(pointer.at().z(), grid.depth(), pointer));
    }

    /** Where a cell is narrower than the hand is steady, a point near an edge would leave a sliver, so it goes to the edge. */
    private double snapped(double value, double farEdge, Tool.Pointer pointer) {
        double edge = value < farEdge / 2 ? 0 : farEdge;
        return snapping.get() && !pointer.event().isAltDown() && Math.abs(value - edge) <= pointer.metres(EDGE_PIXELS)
                ? edge
                : snapped(value, pointer);
    }

    /** Snapped, and within the model, as sources and receivers must be. */
    Point placed(Tool.Pointer pointer) {
        Grid grid = context.model().grid();
        Point at = snapped(pointer);
        return Edits.tidied(
                new Point(Math.max(0, Math.min(grid.width(), at.x())), Math.max(0, Math.min(grid.depth(), at.z()))));
    }

    /** The node where the keyboard puts a new part. */
    Point middleOfView() {
        Grid grid = context.model().grid();
        Point middle = context.display()
                .camera()
                .get()
                .viewport(grid, new Rectangle2D(0, 0, 1000, 1000))
                .point(500, 500);
        return new Point(
                grid.spacing() * Math.rint(middle.x() / grid.spacing()),
                grid.spacing() * Math.rint(middle.z() / grid.spacing()));
    }

    /** Makes an edit that adds parts, and selects them. */
    void add(String label, UnaryOperator<Model> edit) {
        Model before = context.model();
        document.edit(label, edit);
        document.select(Edits.newIn(context.model(), before));
        backToSelecting();
    }

    void draw(Geometry drawn) {
        Geometry geometry = Edits.tidied(drawn);
        if (role.get() == Role.BODY) {
            add("Draw " + Schema.typeName(geometry.getClass()), model -> NewBody.addedTo(model, geometry));
            return;
        }
        Subject surface =
                new Subject(role.get() == Role.RECORDING ? Kind.RECORDING : Kind.EMITTING, nearestDomain(geometry));
        document.edit(
                "Draw surface",
                model -> model.immersion() == null
                        ? model.withImmersion(Immersion.around(geometry))
                        : Parts.with(model, surface, geometry));
        document.select(List.of(surface));
        backToSelecting();
    }

    /** The lit view speaks of a library only once a run has used one. */
    boolean tellsOfTheLibrary() {
        return !context.lit().getValue()
                || context.results().result().map(Result::library).isPresent();
    }

    void backToSelecting() {
        context.display().tool().set(selectTool);
        role.set(Role.BODY);
    }

    private int nearestDomain(Geometry geometry) {
        Point centre = Outlines.bounds(geometry.outline(context.model().grid())).centre();
        return Parts.all(context.model(), Kind.RECORDING).stream()
                .min(Comparator.comparingDouble(
                        domain -> Outlines.bounds(document.figure().points(domain))
                                .centre()
                                .distance(centre)))
                .map(Subject::index)
                .orElse(0);
    }
}
