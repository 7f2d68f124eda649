package org.immersa.hybrid;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/** Keeps the Green matrices of the last contour, for runs that change only what the bodies hold, or the survey. */
final class GreenStore {
    private static final long BUDGET = Runtime.getRuntime().maxMemory() / 8;

    /** The first wavenumbers stand for the background and the period. */
    private record Key(List<Segment> segments, boolean halfSpace, List<Complex> wavenumbers) {}

    /** The matrices of one contour, in one background, at the harmonics of one period. */
    static final class Shelf {
        final GreenMatrices.Collocation collocation;
        private final Key key;
        private final Map<Integer, GreenMatrices> matrices = new ConcurrentHashMap<>();

        private Shelf(Key key, Contour contour) {
            this.key = key;
            collocation = new GreenMatrices.Collocation(contour, contour.nullPoints());
        }

        boolean isEmpty() {
            return matrices.isEmpty();
        }

        GreenMatrices matrices(int frequency, GreenFunction green) {
            GreenMatrices found = matrices.get(frequency);
            if (found == null) {
                found = collocation.at(green);
                if ((matrices.size() + 1) * collocation.bytes() <= BUDGET) {
                    matrices.put(frequency, found);
                }
            }
            return found;
        }
    }

    /** Soft, so that a large job of another kind may take the memory back. */
    private SoftReference<Shelf> stored = new SoftReference<>(null);

    synchronized Shelf shelfFor(Interior interior, Synthesis synthesis) {
        Contour contour = interior.mesh().contour();
        Key key = new Key(
                contour.segments(),
                contour.halfSpace(),
                IntStream.range(0, 3)
                        .mapToObj(k -> Harmonic.green(interior.background(), synthesis.omega(k))
                                .wavenumber())
                        .toList());
        Shelf last = stored.get();
        if (last == null || !last.key.equals(key)) {
            last = new Shelf(key, contour);
            stored = new SoftReference<>(last);
        }
        return last;
    }
}
