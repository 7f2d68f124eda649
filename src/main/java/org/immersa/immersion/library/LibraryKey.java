package org.immersa.immersion.library;

import java.util.List;
import java.util.Objects;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.store.PartStore;
import org.immersa.model.Fingerprint;
import org.immersa.model.Grid;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Surfaces;

/** Names the exterior of a model: the key covers all that a library depends on, and nothing inside S_rec. */
public final class LibraryKey {
    private LibraryKey() {}

    /** Equal for two valid models exactly when one exterior serves both, given a long enough record and a wide enough band. */
    public static String of(Model model) {
        Immersion immersion = Objects.requireNonNull(model.immersion());
        Model background = Surfaces.background(model);
        Discretisation discretisation = Discretisation.of(model);
        boolean compressed = immersion.exterior().compresses();
        List<Object> method = compressed
                ? List.of(immersion.tolerance())
                : List.of(
                        model.grid().precision(),
                        immersion.scheme(),
                        immersion.scheme() == Immersion.Scheme.MPS
                                ? immersion.corners()
                                : immersion.refine() > 1 ? "wide" : "");
        Grid grid = model.grid();
        return Schema.choiceName(compressed ? Immersion.Exterior.COMPRESSED : immersion.exterior()) + "-"
                + Fingerprint.of(
                        PartStore.FORMAT,
                        Discretisation.VERSION,
                        model.physics(),
                        discretisation.equations().waveFields().size(),
                        grid.width(),
                        grid.depth(),
                        grid.spacing(),
                        grid.order(),
                        discretisation.step(),
                        model.edges(),
                        // A waveguide's layers depend on the record's length.
                        discretisation.whole().toString(),
                        method,
                        model.settled(model.background()),
                        background.shapes().stream()
                                .map(shape -> List.of(
                                        model.closedIfTight(shape).geometry(),
                                        shape.change() != null ? shape.change() : model.settled(shape.material())))
                                .toList(),
                        Surfaces.of(model).stream()
                                .map(pair -> List.of(pair.recording(), pair.emitting()))
                                .toList());
    }
}
