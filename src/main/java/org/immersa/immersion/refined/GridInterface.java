package org.immersa.immersion.refined;

import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;

/**
 * Passes the scattered wave from the fine grids to the coarse run, and its echoes back. On the fine grids that wave is the edited grid's
 * field less the empty one's. In the coarse run it is the disturbed field less the undisturbed one.
 *
 * <p>Near S_rec both grids hold some of it. The true scattered field is the {@link #fineShare} of the fine grids' one, plus the
 * coarse run's, less a <em>surplus</em>.
 */
interface GridInterface {
    /** Follows a coarse half step. It may add to the field that the edited grid's ring is about to let in. */
    default void receive(Stage stage, double[] incoming) {}

    /** Once the fine grids have caught up: adds what they send out to that half step. */
    void send(Stage stage);

    double fineShare(Node fine);

    /** After the half step that reads a stage's fields: takes the surplus from each channel of the near receivers. */
    void subtractSurplus(Stage read, double[] heard);

    /**
     * The surplus along a coarse row of a box.
     *
     * @param scattered the coarse run's scattered field there
     * @param inside how far each node lies inside the fine ring, from 0 to 1
     */
    double[] surplus(Field field, Box box, int j, double[] scattered, double[] inside);
}
