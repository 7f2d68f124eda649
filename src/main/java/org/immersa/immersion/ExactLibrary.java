package org.immersa.immersion;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;
import org.immersa.fd.Footprints;
import org.immersa.model.Model;
import org.immersa.signal.Convolution;
import org.immersa.signal.Fourier;
import org.immersa.signal.PartitionedKernel;
import org.jspecify.annotations.Nullable;

/** The method of Li et al. (2022): the impulse response from every recording channel to all that S_emt reads. */
final class ExactLibrary extends Library {

    private final Seam seam;
    private final PartitionedKernel.Size size;
    private ExactExterior.@Nullable Kernel kernel;

    ExactLibrary(Shelf shelf, Model background, int steps) {
        super(shelf, background, steps);
        seam = new Seam(background);
        size = new PartitionedKernel.Size(
                seam.recording.size(),
                seam.exteriorReads.size(),
                0,
                steps - 1,
                seam.layout.discretisation().single());
    }

    @Override
    public Cost cost() {
        long raw = (long) size.inputs() * size.outputs() * steps * RealArray.bytes(size.single());
        return new Cost(raw, size.bytes(), size.inputs(), seam.layout.nodes());
    }

    @Override
    Layout layout() {
        return seam.layout;
    }

    @Override
    String waysToShrink() {
        return "use exterior \"compressed\", smaller surfaces, a shorter duration, single precision, or scheme \"mps\"";
    }

    @Override
    void buildColumns(IntPredicate chosen, int threads, Monitor monitor) {
        Supplier<Responses> responses = responses(monitor);
        int[] missing = IntStream.range(0, size.inputs())
                .filter(chosen)
                .filter(channel -> !shelf.has(columnName(channel)))
                .toArray();
        monitor.forEach(
                "Building library",
                missing.length,
                threads,
                k -> shelf.make(
                        columnName(missing[k]), size.single(), () -> computeColumn(missing[k], responses.get())));
    }

    @Override
    Summary buildCore(Model model, int threads, Monitor monitor) {
        buildColumns(column -> true, threads, monitor);
        return new Summary(size.inputs(), 0, 0, 0);
    }

    private static double impulse(int step) {
        return step == 0 ? 1 : 0;
    }

    private static String columnName(int channel) {
        return "green-" + channel;
    }

    /** By output and lag. */
    private double[][] computeColumn(int channel, Responses responses) {
        return Series.transposed(
                responses.run(
                        seam.exteriorDrive.channels().get(channel),
                        ExactLibrary::impulse,
                        seam.exteriorReads,
                        1,
                        steps),
                size.outputs());
    }

    /** By step: what the seam reads, then the outside receivers. */
    @Override
    double[][] computeIncident(Survey survey, Responses responses) {
        return responses.run(
                survey.exteriorSources(),
                survey.signal(),
                seam.exteriorReads.followedBy(survey.exteriorReceivers()),
                1,
                steps);
    }

    /** By the station's channel and the recording channel, then by lag. */
    @Override
    double[][] computeStation(Footprints channels, Responses responses) {
        return channels.channels().stream()
                .flatMap(channel -> Arrays.stream(Series.transposed(
                        responses.reciprocal(channel, ExactLibrary::impulse, seam.exteriorDrive, 1, steps),
                        size.inputs())))
                .toArray(double[][]::new);
    }

    @Override
    Exterior exterior(Survey survey, int runSteps, int threads, Monitor monitor) {
        ExactExterior.Kernel loaded = loadCore(threads, monitor);
        return new ExactExterior(
                seam,
                loaded,
                new Convolution(loaded.later(), runSteps, threads, monitor::checkpoint),
                runSteps,
                incident(survey, monitor, double[][].class, table -> table).orElse(null),
                stations(survey, monitor, double[][].class, table -> Series.spectra(table, Fourier.size(2 * steps))));
    }

    @Override
    synchronized ExactExterior.Kernel loadCore(int threads, Monitor monitor) {
        if (kernel == null) {
            refuseIfTooLarge();
            Supplier<Responses> responses = responses(monitor);
            PackedMatrix immediate = new PackedMatrix(size.single(), size.inputs(), size.outputs());
            PartitionedKernel later = new PartitionedKernel(
                    size,
                    channel -> {
                        double[][] column = shelf.get(
                                columnName(channel), size.single(), () -> computeColumn(channel, responses.get()));
                        immediate.setRow(
                                channel,
                                Arrays.stream(column)
                                        .mapToDouble(response -> response[0])
                                        .toArray());
                        return Arrays.stream(column)
                                .map(response -> Arrays.copyOfRange(response, 1, steps))
                                .toArray(double[][]::new);
                    },
                    threads,
                    monitor);
            kernel = new ExactExterior.Kernel(immediate, later);
        }
        return kernel;
    }
}
