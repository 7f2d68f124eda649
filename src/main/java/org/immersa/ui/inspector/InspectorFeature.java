package org.immersa.ui.inspector;

import java.util.List;
import javafx.scene.control.Menu;
import org.immersa.model.Material;
import org.immersa.model.Subject;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.context.Parts;

/** The inspector: a row for each key of the selected part. */
public final class InspectorFeature implements Feature {
    @Override
    public void install(Context context) {
        MaterialLibrary library = new MaterialLibrary(context.settings().folder());
        library.fault().ifPresent(context.shell().notices()::warn);
        context.shell().setInspector(new Inspector(context, library).node());

        Menu add = context.commands().menu("Edit/Materials/Add");
        Runnable list = () -> add.getItems()
                .setAll(library.suiting(context.model().physics()).entrySet().stream()
                        .map(offer -> new Command(
                                        "material-" + offer.getKey(),
                                        offer.getKey(),
                                        () -> add(context, offer.getKey(), offer.getValue()))
                                .menuItem())
                        .toList());
        context.commands().menu("Edit").setOnShowing(event -> list.run());
        context.commands()
                .add(
                        "Edit/Materials",
                        new Command("keep-material", "Keep the material in my library", () -> keep(context, library))
                                .enabledWhen(context.document()
                                        .selectionProperty()
                                        .map(selection -> selection.size() == 1
                                                && selection.get(0).kind() == Subject.Kind.MATERIAL)));
    }

    private static void add(Context context, String name, Material material) {
        context.document()
                .edit(
                        "Add material",
                        model -> model.withMaterial(
                                Parts.unusedName(name, model.materials().keySet()), material));
        context.document()
                .select(List.of(new Subject(
                        Subject.Kind.MATERIAL, context.model().materials().size() - 1)));
    }

    private static void keep(Context context, MaterialLibrary library) {
        String name = Parts.materialName(
                context.model(), context.document().selection().get(0).index());
        context.tasks()
                .start(
                        "Saving the material",
                        library.keep(name, context.model().material(name)),
                        file -> context.shell()
                                .notices()
                                .tell("Every model now offers \"" + name + "\". Your materials are in " + file + "."));
    }
}
