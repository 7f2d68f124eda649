package org.immersa.ui;

import com.sun.javafx.scene.NodeHelper;
import com.sun.javafx.scene.SceneHelper;
import com.sun.javafx.sg.prism.NGGroup;
import com.sun.javafx.sg.prism.NGNode;
import com.sun.javafx.tk.TKScene;
import javafx.scene.Scene;

/**
 * Works round JDK-8322619, which JavaFX 23 mends. When a node changes under another while the waves play, its ancestors stay
 * marked as waiting to be painted, and no later change among them reaches the screen: a pane shows old figures.
 *
 * <p>So once a frame is painted, all marks are cleared. No public class can do that. A snapshot of a node in this scene
 * would lose the changes that were waiting.
 */
final class RepaintRepair {
    private RepaintRepair() {}

    static void install(Scene scene) {
        SceneHelper.setAllowPGAccess(true);
        NGNode root = NodeHelper.getPeer(scene.getRoot());
        SceneHelper.setAllowPGAccess(false);
        // This is the last moment before the pulse's own changes are marked.
        scene.addPostLayoutPulseListener(() -> {
            TKScene painter = SceneHelper.getPeer(scene);
            if (painter != null) {
                painter.waitForRenderingToComplete();
                clear(root);
            }
        });
    }

    private static void clear(NGNode node) {
        node.clearDirtyTree();
        if (node instanceof NGGroup group) {
            for (NGNode child : group.getChildren()) {
                clear(child);
            }
        }
    }
}
