package org.immersa.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Vectors;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Component;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.io.exports.Export;
import org.immersa.io.results.RunFolder;
import org.immersa.model.Grid;
import org.immersa.signal.Traces;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Result;

/** The traces and frames of one run, in SI units. Where both runs were made, they are the immersed run's. */
public final class Recording {
    private final Result result;
    private final List<Frame> frames;

    Recording(Result result, List<Frame> frames) {
        this.result = result;
        this.frames = frames;
    }

    /**
     * Gives one trace. A name that the run lacks throws {@link IllegalArgumentException}.
     *
     * @param receiver one of {@link #receivers}
     * @param component such as "vz" or "p"
     * @return its samples from time 0, one {@link #interval} apart
     */
    public double[] trace(String receiver, String component) {
        return result.traces().trace(receiver, component);
    }

    /**
     * Gives the sampling of the traces.
     *
     * @return the seconds from one sample to the next
     */
    public double interval() {
        return result.traces().interval();
    }

    /**
     * Lists the receivers.
     *
     * @return their names, in the model's order
     */
    public List<String> receivers() {
        return result.traces().stations().stream().map(Traces.Station::name).toList();
    }

    /** {@return the names of the components that each receiver recorded} */
    public List<String> components() {
        return result.traces().components().stream().map(Traces.Component::name).toList();
    }

    /**
     * Gives the wavefield at one of the times that the run was asked to keep. An immersed run alone has it only inside S_emt.
     *
     * @param time in seconds; the nearest frame is taken
     * @param component such as "vz" or "p"
     * @return the values at the model's nodes, by row and column; those of the full run if there was one
     */
    public float[][] frame(double time, String component) {
        Frame frame = frames.stream()
                .min(Comparator.comparingDouble(each -> Math.abs(each.time() - time)))
                .orElseThrow(
                        () -> new IllegalArgumentException("the run kept no frame. Give run() the times to keep."));
        Snapshot snapshot = Objects.requireNonNull(frame.full() != null ? frame.full() : frame.local());
        Component wanted = Export.component(result.model(), component);
        Grid grid = result.model().grid();
        float[][] rows = new float[grid.rows()][grid.columns()];
        IntStream.range(0, rows.length)
                .forEach(j -> snapshot.sample(wanted, new Box(0, j, grid.columns() - 1, j), rows[j]));
        return rows;
    }

    /**
     * Compares the two runs.
     *
     * @return the relative L2 error of the immersed run at its worst receiver; empty unless both were made
     */
    public OptionalDouble error() {
        return result.error();
    }

    /**
     * Lists the reasons to doubt the run, or its speed.
     *
     * @return a sentence for each, with its cure
     */
    public List<String> warnings() {
        return Stream.concat(result.warnings().stream(), Vectors.shortfall().stream())
                .toList();
    }

    /**
     * Writes the files that {@code immersa run} does.
     *
     * @param folder where they go
     * @throws IOException if they cannot be written
     */
    public void save(String folder) throws IOException {
        RunFolder.write(Path.of(folder), result);
    }

    /** A line for JShell to show. */
    @Override
    public String toString() {
        Traces traces = result.traces();
        return traces.stations().size() + " receivers x "
                + components() + " x " + traces.samples()
                + " samples" + (warnings().isEmpty() ? "" : ", with warnings");
    }
}
