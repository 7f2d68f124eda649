package org.immersa.io.exports;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Box;
import org.immersa.imaging.Firing;
import org.immersa.io.format.Npy;
import org.immersa.io.format.SeismicWriter;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.plot.field.FieldFrame;
import org.immersa.plot.field.FieldView;

/** Writes one view of the field, at several times, as NumPy or SU. */
final class SnapshotFiles {
    private SnapshotFiles() {}

    static void write(
            Outbox outbox,
            Product product,
            org.immersa.fd.grid.Component component,
            FieldView.Kind kind,
            List<FieldFrame> frames,
            Provenance provenance)
            throws IOException {
        List<FieldView> views = frames.stream().map(frame -> frame.view(kind)).toList();
        Box box = views.get(0).box();
        Model model = provenance.model();
        double spacing = model.grid().spacing();
        Point origin = model.grid().toWorld(new Point(box.left() * spacing, box.top() * spacing));
        String file = Schema.choiceName(kind) + "_s" + component.name() + "." + product.extension();
        Map<String, Object> facts = new HashMap<>(Map.of(
                "component",
                component.name(),
                "unit",
                component.unit(),
                "origin",
                origin,
                "spacing",
                spacing,
                "times",
                frames.stream().map(FieldFrame::time).toList()));
        if (product == Product.SNAPSHOTS_NPY) {
            facts.put("axes", List.of("time", "z", "x"));
            outbox.write(
                    file,
                    out -> new Npy(
                                    List.of(views.size(), box.rows(), box.columns()),
                                    views.stream()
                                            .flatMap(view -> IntStream.rangeClosed(box.top(), box.bottom())
                                                    .mapToObj(j -> IntStream.rangeClosed(box.left(), box.right())
                                                            .mapToDouble(i -> view.at(i, j))
                                                            .toArray()))
                                            .toList())
                            .write(out, true));
        } else {
            Point source = model.grid().toWorld(Firing.of(model).origin());
            List<SeismicWriter.Trace> traces = IntStream.range(0, views.size() * box.columns())
                    .mapToObj(k -> {
                        int i = box.left() + k % box.columns();
                        FieldView view = views.get(k / box.columns());
                        return new SeismicWriter.Trace(
                                k / box.columns() + 1,
                                i - box.left() + 1,
                                source,
                                origin.plus((i - box.left()) * spacing, 0),
                                // Seismic Unix's programs do not expect NaN.
                                () -> IntStream.rangeClosed(box.top(), box.bottom())
                                        .mapToDouble(j -> Float.isNaN(view.at(i, j)) ? 0 : view.at(i, j))
                                        .toArray());
                    })
                    .toList();
            double lengthUnit = TraceFiles.lengthUnit(model.grid(), outbox);
            facts.put("headerLengthUnit", lengthUnit);
            outbox.write(
                    file,
                    new SeismicWriter(
                                    traces,
                                    0,
                                    HeaderSampling.MICROSECOND,
                                    lengthUnit,
                                    origin,
                                    new Point(spacing, spacing))::writeSu);
        }
        outbox.describe(file, provenance, facts);
    }
}
