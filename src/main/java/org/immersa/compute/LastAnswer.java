package org.immersa.compute;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Remembers one answer, for work that is asked for several times over in a row. Safe for any thread. */
public final class LastAnswer<Q, A> {
    private record Known<Q, A>(Q question, A answer) {}

    private volatile @Nullable Known<Q, A> known;

    /** The last answer if the question equals the last one, and else a new one. */
    public A to(Q question, Supplier<A> work) {
        Known<Q, A> last = known;
        if (last == null || !Objects.equals(last.question, question)) {
            last = new Known<>(question, work.get());
            known = last;
        }
        return last.answer;
    }
}
