package org.immersa.io.exports;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Component;
import org.immersa.plot.field.FieldFigure;
import org.immersa.plot.field.FieldFrame;
import org.immersa.plot.field.FieldView;
import org.immersa.plot.movie.Movie;

/** Writes what a {@link FieldRecorder} has kept: snapshots, figures and movies. */
record FieldFiles(Outbox outbox, Provenance provenance, Component component, int dpi, Monitor monitor) {
    /** In pixels. */
    private static final int MP4_WIDTH = 1280;

    private static final int GIF_WIDTH = 800;

    void write(Product product, FieldRecorder camera) throws IOException {
        switch (product.kind()) {
            case "snapshots" -> {
                for (FieldView view : camera.stills().get(0).views()) {
                    SnapshotFiles.write(outbox, product, component, view.kind(), camera.stills(), provenance);
                }
            }
            case "figures" -> figures(product, camera);
            default -> movie(product, camera);
        }
    }

    private void figures(Product product, FieldRecorder camera) throws IOException {
        List<FieldFrame> stills = camera.stills();
        FieldFigure figure = new FieldFigure(
                provenance.model(), component, stills.get(0), camera.levels(), camera.secondTitle(), false);
        for (int k = 0; k < stills.size(); k++) {
            monitor.checkpoint();
            outbox.picture(
                    product,
                    String.format(Locale.ROOT, "%s-%03d", component.name(), k + 1),
                    figure.of(stills.get(k), ""),
                    dpi,
                    provenance);
        }
    }

    private void movie(Product product, FieldRecorder camera) throws IOException {
        List<FieldFrame> frames = camera.movie();
        FieldFigure figure = new FieldFigure(
                provenance.model(), component, frames.get(0), camera.levels(), camera.secondTitle(), true);
        Movie movie = Movie.of(
                frames.stream()
                        .map(frame -> figure.of(frame, provenance.line()))
                        .toList(),
                product == Product.MOVIE_MP4 ? MP4_WIDTH : GIF_WIDTH,
                monitor);
        String file = component.name() + "." + product.extension();
        outbox.write(file, product == Product.MOVIE_MP4 ? movie::writeMp4 : movie::writeGif);
        outbox.describe(
                file,
                provenance,
                Map.of("times", frames.stream().map(FieldFrame::time).toList()));
    }
}
