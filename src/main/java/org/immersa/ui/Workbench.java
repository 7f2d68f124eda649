package org.immersa.ui;

import java.nio.file.Path;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.immersa.model.Model;
import org.immersa.study.Study;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Display;
import org.immersa.ui.context.Settings;
import org.immersa.ui.look.Look;
import org.immersa.ui.look.Theme;
import org.jspecify.annotations.Nullable;

/** Puts the window together. */
public final class Workbench {
    private Workbench() {}

    /** Shows a model on a stage, and stops all its work when the stage is hidden. Call it on the JavaFX thread. */
    public static Context show(Stage stage, Study study, Settings settings, Model model, @Nullable Path file) {
        Context context = new Context(stage, study, settings, model);
        context.document().markSaved(model, file);
        Features.all().forEach(feature -> feature.install(context));
        Scene scene = new Scene(context.shell().root());
        scene.getStylesheets().add(Theme.sheet());
        Display display = context.display();
        Runnable dress =
                () -> Theme.apply(new Look(display.dark().get(), display.scale().get()), scene);
        display.dark().addListener((source, before, now) -> dress.run());
        display.scale().addListener((source, before, now) -> dress.run());
        dress.run();
        RepaintRepair.install(scene);
        stage.setScene(scene);
        stage.getIcons().add(new Image(String.valueOf(Workbench.class.getResource("icon.png"))));
        stage.addEventHandler(WindowEvent.WINDOW_HIDING, event -> context.close());
        stage.show();
        // Otherwise the first control in the window would take the keys.
        context.shell().centre().requestFocus();
        return context;
    }
}
