package org.immersa.ui.help;

import javafx.scene.control.Labeled;
import javafx.scene.input.MouseEvent;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Glossary;
import org.jspecify.annotations.Nullable;

/** The caption, the manual in the Help menu, and the meaning of any term that the pointer rests on. */
public final class HelpFeature implements Feature {
    private static final String OWN = "glossary";

    private @Nullable ManualWindow manual;

    @Override
    public void install(Context context) {
        new Caption(context);
        context.commands()
                .add(
                        "Help",
                        new Command("manual", "Manual", () -> open(context, "tutorial")).shortcut("Shift+F1"),
                        new Command("glossary", "Glossary", () -> open(context, "glossary")));
        context.shell().root().addEventFilter(MouseEvent.MOUSE_ENTERED_TARGET, event -> {
            // A control with help of its own adds the terms to that.
            if (event.getTarget() instanceof Labeled label
                    && label.getAccessibleHelp() == null
                    && (label.getTooltip() == null
                            || OWN.equals(label.getTooltip().getUserData()))) {
                String meanings = Glossary.explained(
                        "",
                        label.getText() + " "
                                + label.lookupAll(".label").stream()
                                        .map(inner -> ((Labeled) inner).getText())
                                        .toList());
                label.setTooltip(meanings.isEmpty() ? null : Controls.tooltip(meanings));
                if (!meanings.isEmpty()) {
                    label.getTooltip().setUserData(OWN);
                }
            }
        });
    }

    private void open(Context context, String page) {
        manual = manual == null ? new ManualWindow(context) : manual;
        manual.show(page, "");
    }
}
