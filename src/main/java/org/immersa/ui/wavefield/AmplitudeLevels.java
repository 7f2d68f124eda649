package org.immersa.ui.wavefield;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.immersa.fd.grid.Box;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.plot.ColourScale;
import org.immersa.study.run.Frame;
import org.immersa.ui.context.Film;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Watched;

/** How loud a film is, for a colour scale that holds steady through it. Safe for any thread. */
final class AmplitudeLevels {
    private record Key(View view, String field, int pinnedFilm) {}

    private final Map<Snapshot, Map<Key, Double>> known = Collections.synchronizedMap(new WeakHashMap<>());

    /** By endless film: the largest level that it has had. */
    private final Map<Film, Map<Key, Double>> held = Collections.synchronizedMap(new WeakHashMap<>());

    /** The largest level of frames spread over the film. */
    double of(PanelSource footage, Watched watched) {
        Key key = new Key(
                footage.view(),
                watched.name(),
                footage.pinned() == null ? 0 : footage.pinned().film().hashCode());
        double gap = footage.take().model().time().duration() / ColourScale.FRAMES_MEASURED;
        double level = 0;
        double due = 0;
        for (Frame frame : footage.take().film().frames()) {
            if (frame.time() >= due) {
                due = frame.time() + gap;
                level = Math.max(
                        level,
                        known.computeIfAbsent(footage.snapshot(frame), snapshot -> new ConcurrentHashMap<>())
                                .computeIfAbsent(key, unused -> measure(footage, frame, watched)));
            }
        }
        // A large model has few whole frames, so its film may go on show while only the silent first one is there.
        Film film = footage.take().film();
        if (film.isEndless()) {
            return held.computeIfAbsent(film, unused -> new ConcurrentHashMap<>())
                    .merge(key, level, Math::max);
        }
        return level > 0
                ? level
                : film.nearest(film.end())
                        .map(latest -> measure(footage, latest, watched))
                        .orElse(0.0);
    }

    private static double measure(PanelSource footage, Frame frame, Watched watched) {
        Box box = footage.box(frame);
        float[] values = new float[(int) box.size()];
        footage.sample(frame, watched, box, values);
        // Two solvers differ most at the source, which must not hide how they differ elsewhere.
        boolean even =
                footage.view() == View.DIFFERENCE && footage.take().model().compareWith() == null;
        return ColourScale.level(values, even);
    }
}
