package org.immersa.ui.context;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import javafx.scene.control.Button;
import org.immersa.model.Units;
import org.immersa.study.advice.CoarseDraft;
import org.immersa.ui.look.Controls;
import org.jspecify.annotations.Nullable;

/** Work that would take over ten seconds says so first, and offers a coarser draft. */
public final class LongWork {
    public static final double SECONDS = 10;

    private LongWork() {}

    /** Starts short work at once. {@code draft} gets the factor by which to coarsen; work that has no draft gives null. */
    public static void start(
            Context context, String what, double seconds, Runnable whole, @Nullable IntConsumer draft) {
        Notices notices = context.shell().notices();
        if (seconds <= SECONDS) {
            notices.offerAs("long-work", "");
            whole.run();
            return;
        }
        Button go = Controls.button("Go ahead", whole);
        go.setId("long-go");
        List<Button> buttons = new ArrayList<>(List.of(go));
        if (draft != null) {
            int factor = CoarseDraft.factor(seconds);
            buttons.add(Controls.button(
                    "Draft at 1/" + factor + " of the frequency, about "
                            + Units.duration(seconds / Math.pow(factor, 3)),
                    () -> draft.accept(factor)));
            buttons.get(1).setId("long-draft");
        }
        notices.ask(
                "long-work",
                what + " will take about " + Units.duration(seconds) + ".",
                buttons.toArray(Button[]::new));
    }
}
