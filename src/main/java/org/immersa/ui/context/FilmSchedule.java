package org.immersa.ui.context;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Field;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Model;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Fills a {@link Film} within its budget, with at least six frames a period at any model size. If whole frames are too large for that, a third
 * of the budget goes to a few of them, and the rest to coarse pictures of the field on show.
 */
public final class FilmSchedule implements Filming.Schedule {
    private static final int MOST_WHOLE_FRAMES = 1200;

    private final Film film;
    private final String field;
    private final long budgetBytes;
    private final boolean hurried;
    private final Runnable onFrame;
    private @Nullable Watched watched;
    private int wholeEvery = 1;
    private long pictureBytes;

    /** With {@code hurried}, as in a drag, it takes only six frames a period. */
    private FilmSchedule(Film film, String field, long budgetBytes, boolean hurried, Runnable onFrame) {
        this.film = film;
        this.field = field;
        this.budgetBytes = budgetBytes;
        this.hurried = hurried;
        this.onFrame = onFrame;
    }

    public static Filming of(Film film, String field, long budgetBytes, boolean hurried, Runnable onFrame) {
        FilmSchedule schedule = new FilmSchedule(film, field, budgetBytes, hurried, onFrame);
        return new Filming(schedule, false, schedule::take);
    }

    @Override
    public int[] steps(Model model, int lastStep, double step, long frameBytes) {
        int fine = Filming.stride(model, lastStep, step);
        long most = Math.min(MOST_WHOLE_FRAMES, budgetBytes / frameBytes);
        int every = hurried || lastStep / fine >= most ? 2 * fine : fine;
        int count = lastStep / every + 1;
        if (count > most) {
            List<Watched> all = Watched.in(Discretisation.of(model));
            watched = all.stream()
                    .filter(each -> each.name().equals(field))
                    .findFirst()
                    .orElse(all.get(0));
            wholeEvery = every * (int) (count / Math.max(1, most / 3) + 1);
            pictureBytes = 2 * budgetBytes / 3 / count;
        }
        return IntStream.range(0, count).map(k -> k * every).toArray();
    }

    @Override
    public boolean keeps(int step) {
        return step % wholeEvery == 0;
    }

    @Override
    public boolean needs(int step, Field wanted) {
        return keeps(step)
                || Objects.requireNonNull(watched).parts().stream()
                        .flatMap(part -> part.parts().keySet().stream())
                        .anyMatch(quantity -> quantity.field().equals(wanted));
    }

    private void take(Frame frame) {
        if (keeps(frame.step())) {
            film.add(frame);
        }
        Watched shown = watched;
        if (shown != null) {
            // The whole grid gets three shares of a picture's memory, and each of the others one.
            long share = pictureBytes
                    / ((frame.local() == null ? 3 : frame.exterior() == null ? 5 : 8)
                            + frame.fine().size());
            film.addPicture(
                    field,
                    new Frame(
                            frame.step(),
                            frame.time(),
                            coarse(frame.full(), shown, 3 * share),
                            coarse(frame.local(), shown, share),
                            coarse(frame.difference(), shown, share),
                            coarse(frame.exterior(), shown, 3 * share),
                            frame.emission(),
                            frame.fine().stream()
                                    .map(fine -> fine.coarse(shown.parts(), share))
                                    .toList()));
        }
        onFrame.run();
    }

    private static @Nullable Snapshot coarse(@Nullable Snapshot snapshot, Watched shown, long bytes) {
        return snapshot == null ? null : snapshot.coarse(shown.parts(), bytes);
    }
}
