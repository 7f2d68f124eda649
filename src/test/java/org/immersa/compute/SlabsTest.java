package org.immersa.compute;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SlabsTest {
    @Test
    void piecesAreZeroAndNeverOverlap() {
        SplittableRandom random = new SplittableRandom(1);
        int[] lengths = random.ints(60, 1, 300_000).toArray();
        Slabs slabs = new Slabs(8L * Arrays.stream(lengths).sum());
        List<Slabs.Piece> pieces = new ArrayList<>();
        for (int k = 0; k < lengths.length; k++) {
            Slabs.Piece piece = slabs.take(k % 2 == 0, lengths[k]);
            for (int n = piece.start(); n < piece.start() + lengths[k]; n++) {
                piece.array().add(n, k);
            }
            pieces.add(piece);
        }
        for (int k = 0; k < lengths.length; k++) {
            Slabs.Piece piece = pieces.get(k);
            assertThat(IntStream.range(piece.start(), piece.start() + lengths[k])
                            .mapToDouble(piece.array()::get)
                            .distinct()
                            .toArray())
                    .containsExactly(k);
        }
        assertThat(pieces.stream().map(Slabs.Piece::array).distinct().count()).isLessThan(lengths.length / 2);
    }

    @Test
    void aLittleDataGetsNoSlab() {
        Slabs slabs = new Slabs(1600);
        assertThat((double[]) slabs.take(false, 100).array().raw()).hasSize(100);
    }
}
