package org.immersa.ui.context;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.immersa.study.Frame;

/** The frames of one run, in order of time. The job adds to it while any thread reads it. */
public final class Film {
    /** The window holds up to four: the one shown, the one being made, a drag's preview and a pinned one. */
    public static final long BUDGET_BYTES =
            Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 8);

    private final List<Frame> frames = new CopyOnWriteArrayList<>();

    public void add(Frame frame) {
        frames.add(frame);
    }

    /** Those made so far. */
    public List<Frame> frames() {
        return List.copyOf(frames);
    }

    /** The time of the last frame so far; negative if there is none. */
    public double end() {
        return frames.isEmpty() ? -1 : frames.get(frames.size() - 1).time();
    }

    public Optional<Frame> nearest(double time) {
        return neighbour(time, 0);
    }

    /** The frame some places after the one nearest a time, or the first or last. */
    public Optional<Frame> neighbour(double time, int places) {
        int last = frames.size() - 1;
        int low = 0;
        int high = last;
        while (low < high) {
            int middle = (low + high) / 2;
            if (2 * time > frames.get(middle).time() + frames.get(middle + 1).time()) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return last < 0 ? Optional.empty() : Optional.of(frames.get(Math.max(0, Math.min(last, low + places))));
    }
}
