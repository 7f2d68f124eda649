package org.immersa.io.imports;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.immersa.io.observed.ObservedData;
import org.immersa.io.observed.TraceFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Units;
import org.immersa.model.Wavelet;
import org.jspecify.annotations.Nullable;

/** Gives a model's sources a sampled time function. */
public final class WaveletImport {
    private static final int MOST_SAMPLES = 1_000_000;

    /** What the times in a file count. */
    public enum TimeUnit {
        S(1),
        MS(1e-3),
        US(1e-6),
        NS(1e-9),
        PS(1e-12);

        private final double seconds;

        TimeUnit(double seconds) {
            this.seconds = seconds;
        }
    }

    private WaveletImport() {}

    /**
     * Gives every source a wavelet from a table of times and values, or from the first trace of a NumPy, SU or SEG-Y
     * file. Messages name the file.
     *
     * @param interval in seconds; null to take it from the file
     * @param unit of the file's times, where it names none
     */
    public static Imported into(Model model, Path file, @Nullable Double interval, TimeUnit unit) {
        return BadInputException.naming(file, () -> {
            ObservedData recording =
                    TraceFile.read(file, interval).withTimesScaled(interval == null ? unit.seconds : 1);
            double start = recording.traces().get(0).start();
            double[] samples = recording.traces().get(0).samples();
            if (samples.length < 2
                    || samples.length > MOST_SAMPLES
                    || Arrays.stream(samples).allMatch(value -> value == 0)) {
                throw new BadInputException(
                        "its first series has " + samples.length + " samples, but a wavelet needs 2 to " + MOST_SAMPLES
                                + ", not all zero. Check that it is the right file.");
            } else if (model.sources().isEmpty()) {
                throw new BadInputException("the model has no source to give the wavelet to. Add one first.");
            }
            Wavelet wavelet = new Wavelet.Sampled(
                    recording.interval(), Arrays.stream(samples).boxed().toList(), Math.max(0, start));
            double duration = model.time().duration();
            // Not even a tenth of its shortest period fits in the record, so it is the unit that is wrong.
            if (interval == null && unit == TimeUnit.S && wavelet.highestFrequency() * duration < 0.1) {
                double length = (samples.length - 1) * recording.interval();
                TimeUnit likely = Stream.of(TimeUnit.values())
                        .filter(each -> length * each.seconds < 10 * duration)
                        .findFirst()
                        .orElse(TimeUnit.PS);
                throw new BadInputException("with its times in seconds the wavelet lasts " + Units.si(length, "s")
                        + ", and the model's record only " + Units.si(duration, "s")
                        + ". Give the unit of its times, as with --time-unit " + Schema.choiceName(likely)
                        + ", or make the record longer first.");
            }
            List<String> notes = new ArrayList<>(List.of("Every source now has the wavelet of " + samples.length
                    + " samples at " + Units.si(recording.interval(), "s") + ", with frequencies up to "
                    + Units.si(wavelet.highestFrequency(), "Hz") + "."));
            if (start < 0) {
                notes.add("It began before time 0, so it was delayed by " + Units.si(-start, "s") + ".");
            }
            if (recording.traces().size() > 1) {
                notes.add("The file holds " + recording.traces().size() + " series, and the first was taken.");
            }
            return new Imported(
                    model.withSources(model.sources().stream()
                            .map(source -> Schema.with(source, "wavelet", wavelet))
                            .toList()),
                    notes);
        });
    }
}
