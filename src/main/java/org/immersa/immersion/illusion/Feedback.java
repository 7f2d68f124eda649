package org.immersa.immersion.illusion;

import org.immersa.fd.grid.Stage;
import org.jspecify.annotations.Nullable;

/** What passes from the real world's sensors to the virtual interior. */
public interface Feedback {
    /** All that they hear. */
    Feedback CLOSED = (stage, heard) -> heard;

    /** Called before each half step. Null switches the sources off for good. */
    double @Nullable [] admit(Stage stage, double[] heard);
}
