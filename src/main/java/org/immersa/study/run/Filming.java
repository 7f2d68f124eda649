package org.immersa.study.run;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Field;
import org.immersa.model.Model;

/**
 * Which frames a job takes, and who gets them. The job keeps none itself.
 *
 * @param listener called on the job's thread, in order of time
 */
public record Filming(Schedule schedule, boolean withExterior, Consumer<Frame> listener) {
    public static final Filming NONE = new Filming((model, lastStep, step, bytes) -> new int[0], false, frame -> {});

    private static final int FRAMES_A_PERIOD = 12;
    private static final int MOST_FRAMES = 1200;

    /** Picks the steps, in rising order, given the step in seconds and the memory that one frame takes. */
    public interface Schedule {
        int[] steps(Model model, int lastStep, double step, long frameBytes);

        /** Whether the frame of a step needs a field. It is asked after {@link #steps}, and a solver may give more. */
        default boolean needs(int step, Field field) {
            return true;
        }

        /** Whether the listener keeps the frame of a step as it is. Those that it does are stored together. */
        default boolean keeps(int step) {
            return true;
        }
    }

    /** Evenly spaced frames from time 0: enough for smooth motion, or as many as fit a budget. */
    public static Filming within(long budgetBytes, Consumer<Frame> listener) {
        return new Filming(
                (model, lastStep, step, frameBytes) -> {
                    long most = Math.max(1, Math.min(MOST_FRAMES, budgetBytes / frameBytes));
                    // Multiples of one stride, so that films of one model share their times.
                    int fine = stride(model, lastStep, step);
                    long every = fine * (lastStep / most / fine + 1);
                    return IntStream.rangeClosed(0, (int) (lastStep / every))
                            .map(k -> (int) (k * every))
                            .toArray();
                },
                false,
                listener);
    }

    /** The steps from one frame to the next, for twelve frames a period of the highest source and at least a hundred in all. */
    public static int stride(Model model, int lastStep, double step) {
        double frequency = model.sources().stream()
                .mapToDouble(source -> source.wavelet().peakFrequency())
                .max()
                .orElse(0);
        return (int) Math.max(1, Math.min(lastStep / 100.0, 1 / (FRAMES_A_PERIOD * frequency * step)));
    }

    /** The frames nearest some times, in seconds. */
    public static Filming at(List<Double> times, Consumer<Frame> listener) {
        return new Filming(
                (model, lastStep, step, frameBytes) -> times.stream()
                        .mapToInt(time -> (int) Math.max(0, Math.min(lastStep, Math.round(time / step))))
                        .sorted()
                        .distinct()
                        .toArray(),
                false,
                listener);
    }

    /** Also the exterior's field, if it is live, and those of any fine grids. */
    public Filming andExterior() {
        return new Filming(schedule, true, listener);
    }
}
