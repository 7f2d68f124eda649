package org.immersa.ui.look;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.Objects;
import javafx.application.Application;
import javafx.scene.Scene;

/** The style sheets of the window and its dialogs. */
public final class Theme {
    private Theme() {}

    public static void apply(Look look, Scene scene) {
        Application.setUserAgentStylesheet(
                (look.dark() ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheetBSS());
        scene.getRoot().setStyle(typeSize(look));
    }

    /** The style that gives a node, and all in it, the type of a look. */
    public static String typeSize(Look look) {
        return "-fx-font-size: " + Math.round(12 * look.scale()) + "px;";
    }

    /** The application's own sheet, which every scene and dialog needs. */
    public static String sheet() {
        return Objects.requireNonNull(Theme.class.getResource("workbench.css")).toExternalForm();
    }
}
