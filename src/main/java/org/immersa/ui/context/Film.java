package org.immersa.ui.context;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.immersa.study.run.Frame;

/** The frames of one run, in order of time. The task adds to it while any thread reads it. */
public final class Film {
    /** The window holds up to four: the one shown, the one being made, a drag's preview and a pinned one. */
    public static final long BUDGET_BYTES =
            Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 8);

    private final List<Frame> frames = new CopyOnWriteArrayList<>();

    /** Where whole frames are too large to play smoothly: coarse ones of one field, at least six a period. */
    private final List<Frame> pictures = new CopyOnWriteArrayList<>();

    private volatile String pictured = "";
    private volatile boolean showsPictures = true;

    private final boolean endless;

    /** The film of a run with an end. */
    public Film() {
        endless = false;
    }

    /** The film of a run without end. It holds only its latest frame. */
    public Film(Frame first) {
        endless = true;
        frames.add(first);
    }

    public boolean isEndless() {
        return endless;
    }

    void addPicture(String field, Frame picture) {
        pictured = field;
        pictures.add(picture);
    }

    /** Chooses what {@link #nearest} gives, for the field on show. Returns false if that field can only be played in jumps. */
    public boolean watch(String field) {
        showsPictures = pictured.isEmpty() || field.equals(pictured);
        return showsPictures;
    }

    private List<Frame> played() {
        return showsPictures && !pictures.isEmpty() ? pictures : frames;
    }

    public void add(Frame frame) {
        if (endless) {
            frames.set(0, frame);
        } else {
            frames.add(frame);
        }
    }

    /** The whole frames made so far. */
    public List<Frame> frames() {
        return List.copyOf(frames);
    }

    /** The time of the last frame so far; negative if there is none. */
    public double end() {
        List<Frame> played = played();
        return played.isEmpty() ? -1 : played.get(played.size() - 1).time();
    }

    public Optional<Frame> nearest(double time) {
        return neighbour(time, 0);
    }

    /** The frame some places after the one nearest a time, or the first or last. */
    public Optional<Frame> neighbour(double time, int places) {
        List<Frame> played = played();
        int last = played.size() - 1;
        int low = 0;
        int high = last;
        while (low < high) {
            int middle = (low + high) / 2;
            if (2 * time > played.get(middle).time() + played.get(middle + 1).time()) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return last < 0 ? Optional.empty() : Optional.of(played.get(Math.max(0, Math.min(last, low + places))));
    }
}
